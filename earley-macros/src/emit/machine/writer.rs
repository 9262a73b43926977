//! The names, functions and jobs that an automaton's code is made of.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::automaton::{Automaton, Compiled, Flow, Level, MAIN, MachineId, StateId};
use crate::emit::emitter::Emitter;
use crate::emit::heaps::Heaps;
use crate::emit::tokens::{Label, LanesId, SeenId, number};
use crate::ids::IdVec;
use crate::plan::{Credit, Procedure, Term};

/// The code of one query, which its automata add to.
pub struct Code {
    pub functions: TokenStream,
    pub jobs: IdVec<Label, Job>,
    pub checks: usize,
    /// In all of the query's automata.
    pub states: usize,
    pub heaps: Heaps,
    /// The job of each machine that has lanes.
    pub lanes: IdVec<LanesId, (MachineId, Label)>,
}

/// What starts at a label.
pub struct Job {
    pub level: Level,
    pub credit: Credit,
    pub statements: TokenStream,
}

/// A query with more states is left to LLVM's own judgement, which keeps its build short.
const INLINED_STATES: usize = 100;

#[derive(Clone, Copy)]
pub enum Inline {
    Hint,
    /// For the body of a loop, where a call would cost as much as the work.
    Always,
}

pub struct Writer<'a> {
    pub emitter: &'a Emitter<'a>,
    pub compiled: &'a Compiled,
    pub id: MachineId,
    pub automaton: &'a Automaton,
    pub flow: &'a Flow,
    pub level: Level,
    pub code: &'a mut Code,
    /// The check of each state that has one.
    pub state_checks: Vec<(StateId, SeenId)>,
}

pub fn symbol(symbol: usize) -> Ident {
    format_ident!("c{symbol}")
}

impl Writer<'_> {
    pub fn procedure(&self) -> &Procedure {
        &self.compiled.procedures[self.compiled.machines[self.id].procedure]
    }

    /// A table with arguments has many instances, so one more register says which is running.
    pub fn has_instances(&self) -> bool {
        self.id != MAIN && self.procedure().inputs() > 0
    }

    pub fn instance(&self) -> TokenStream {
        if self.has_instances() { quote!(instance) } else { quote!(__rt::Id::FIRST) }
    }

    pub fn with_instance(&self, symbols: impl IntoIterator<Item = usize>) -> Vec<Ident> {
        let instance = self.has_instances().then(|| format_ident!("instance"));
        instance.into_iter().chain(symbols.into_iter().map(symbol)).collect()
    }

    pub fn name(&self, state: StateId, part: impl std::fmt::Display) -> Ident {
        format_ident!("m{}_s{}_{}", self.id.0, state.0, part.to_string())
    }

    pub fn term(&self, term: Term) -> TokenStream {
        match term {
            Term::Symbol(number) => quote::ToTokens::into_token_stream(symbol(number)),
            Term::Constant(constant) => quote!(self.0.store.constant(#constant)),
            Term::Argument(argument) => match (self.id, number(argument)) {
                (MAIN, argument) => quote!(search.argument(#argument)),
                (table, argument) => quote!(search.called_with(#table, instance, #argument)),
            },
            Term::Variable(_) => {
                unreachable!("a selected literal's inputs and an answer are ground")
            }
        }
    }

    pub fn terms(&self, terms: impl IntoIterator<Item = Term>) -> TokenStream {
        let terms = terms.into_iter().map(|term| self.term(term));
        quote!([#(#terms),*])
    }

    pub fn function(
        &mut self,
        name: &Ident,
        inline: Inline,
        operands: &[Ident],
        body: TokenStream,
    ) {
        let count = number(operands.len());
        let inline = match inline {
            _ if self.code.states > INLINED_STATES => quote!(),
            Inline::Always => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            Inline::Hint => quote!(#[inline]),
        };
        self.code.functions.extend(quote! {
            #inline
            pub fn #name(&mut self, search: &mut __rt::Search<'_, '_>, [#(#operands),*]: [__rt::Id; #count]) { #body }
        });
    }

    /// The rule that a profile charges for a job that starts in this state.
    pub fn first_credit(&self, state: StateId) -> Credit {
        self.automaton.states[state]
            .transitions
            .first()
            .map_or(Credit(None), |transition| transition.credit)
    }

    pub fn job(&mut self, credit: Credit, statements: TokenStream) -> Label {
        self.code.jobs.push(Job { level: self.level, credit, statements })
    }

    /// A job that passes its operands to the function `name`.
    pub fn call_job(&mut self, credit: Credit, name: &Ident) -> Label {
        self.job(credit, quote!(let operands = search.operands(); self.#name(search, operands)))
    }

    pub fn new_check(&mut self) -> SeenId {
        self.code.checks += 1;
        SeenId(self.code.checks - 1)
    }
}
