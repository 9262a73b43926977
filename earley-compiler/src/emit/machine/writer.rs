//! The names, functions and jobs that an automaton's code is made of.

use earley_program::{Automaton, AutomatonId, IndexId, Label, Operand, Program, Shape, StateId};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::emit::tokens::{Spelt, number};

/// The code of one query, which its automata add to.
#[derive(Default)]
pub struct Code {
    pub functions: TokenStream,
    pub jobs: Vec<(Label, TokenStream)>,
}

#[derive(Clone, Copy)]
pub enum Inline {
    Hint,
    /// For the body of a loop, where a call would cost as much as the work.
    Always,
}

pub struct Writer<'a> {
    pub program: &'a Program,
    pub shape: &'a Shape,
    pub id: AutomatonId,
    pub automaton: &'a Automaton,
    /// The indexes that every function is given a view of.
    pub views: &'a [IndexId],
    pub code: &'a mut Code,
}

pub fn symbol(symbol: usize) -> Ident {
    format_ident!("c{symbol}")
}

impl Writer<'_> {
    pub fn instance(&self) -> TokenStream {
        if self.automaton.has_instances() { quote!(instance) } else { quote!(__rt::Id::FIRST) }
    }

    pub fn with_instance<'s>(&self, symbols: impl IntoIterator<Item = &'s usize>) -> Vec<Ident> {
        let instance = self.automaton.has_instances().then(|| format_ident!("instance"));
        instance.into_iter().chain(symbols.into_iter().copied().map(symbol)).collect()
    }

    pub fn name(&self, state: StateId, part: impl std::fmt::Display) -> Ident {
        format_ident!("m{}_s{}_{}", self.id.0, state.0, part.to_string())
    }

    pub fn term(&self, operand: Operand) -> TokenStream {
        match operand {
            Operand::Symbol(number) => symbol(number).into_token_stream(),
            Operand::Constant(constant) => {
                let constant = constant.spelt();
                quote!(self.0.store.constant(#constant))
            }
            Operand::Argument(argument) => {
                let argument = number(argument);
                match self.automaton.table.map(Spelt::spelt) {
                    None => quote!(search.argument(#argument)),
                    Some(table) => quote!(search.called_with(#table, instance, #argument)),
                }
            }
        }
    }

    pub fn terms(&self, operands: &[Operand]) -> TokenStream {
        let terms = operands.iter().map(|&operand| self.term(operand));
        quote!([#(#terms),*])
    }

    /// The view of an index, if there is one.
    pub fn view(&self, index: IndexId) -> Option<TokenStream> {
        let at = number(self.views.iter().position(|&other| other == index)?);
        Some(quote!(&views[#at]))
    }

    pub fn function(
        &mut self,
        name: &Ident,
        inline: Inline,
        operands: &[Ident],
        body: TokenStream,
    ) {
        let count = number(operands.len());
        let views = number(self.views.len());
        let inline = match inline {
            Inline::Always => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            Inline::Hint => quote!(#[inline]),
        };
        self.code.functions.extend(quote! {
            #inline
            fn #name(&mut self, search: &mut __rt::Search<'_, '_>, views: &[__rt::IndexView<'__db>; #views], [#(#operands),*]: [__rt::Id; #count]) { #body }
        });
    }

    pub fn job(&mut self, label: Label, statements: TokenStream) -> TokenStream {
        self.code.jobs.push((label, statements));
        label.spelt()
    }

    /// A job that passes its operands to the function `name`.
    pub fn call_job(&mut self, label: Label, name: &Ident) -> TokenStream {
        self.job(
            label,
            quote!(let operands = search.operands(); self.#name(search, views, operands)),
        )
    }
}
