//! The walk of a question of yes or no: its automaton once more, as one function that cannot pause.
//! The runtime's `search/walk.rs` says when it runs.

use earley_program::{
    Access, Action, Exchange, INITIAL, IndexId, Meaning, Operand, Shortcut, StateId, Transition,
};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::writer::{Writer, symbol};
use crate::emit::operations::operation;
use crate::emit::tokens::{Spelt, number};

/// A state is written out wherever it is entered. More transitions would slow the user's build, for
/// questions that are seldom short.
const MOST_TRANSITIONS: usize = 32;

struct Walker<'w, 'a> {
    writer: &'w Writer<'a>,
    /// The ids in a job.
    width: usize,
    transitions_left: usize,
}

/// The method, if the query's own automaton can have one.
pub fn write(writer: &Writer<'_>) -> Option<TokenStream> {
    (writer.shape.is_plain() && writer.automaton.outputs.is_empty()).then_some(())?;
    let queued =
        Vec::from_iter(writer.automaton.states.pairs().filter(|(_, state)| state.is_queued));
    let registers = queued.iter().map(|(_, state)| state.registers.len()).max().unwrap_or(0);
    let mut walker = Walker { writer, width: 1 + registers, transitions_left: MOST_TRANSITIONS };
    let start = walker.enter(INITIAL, &[])?;
    let mut arms = Vec::new();
    for (at, &(id, state)) in queued.iter().enumerate() {
        let which =
            if at + 1 == queued.len() { quote!(_) } else { number(id.0).into_token_stream() };
        let names = state.registers.iter().copied().map(symbol);
        let departures = walker.depart(id)?;
        arms.push(quote!(#which => { let [_, #(#names,)* ..] = job; #departures }));
    }
    let jobs = (!arms.is_empty()).then(|| {
        quote!(while let __rt::Some(job) = walk.next_job(&mut jobs) { match job[0].number() { #(#arms)* } })
    });
    let width = number(walker.width);
    let views = super::views::find(writer.views);
    let queue = jobs.is_some().then(|| quote!(let mut jobs = __rt::None;));
    Some(quote! {
        #[inline]
        fn walk(&mut self, search: __rt::Given<'_>) -> __rt::Option<__rt::bool> {
            #views
            let mut walk = <__rt::Walk<#width> as __rt::Default>::default();
            #queue
            #start
            #jobs
            __rt::Some(false)
        }
    })
}

impl Walker<'_, '_> {
    /// Enters a state, whose symbols have these values.
    fn enter(&mut self, id: StateId, moves: &[Operand]) -> Option<TokenStream> {
        let state = &self.writer.automaton.states[id];
        if !state.answers.is_empty() {
            return Some(quote!(return __rt::Some(true);));
        }
        let values = state.registers.iter().map(|&register| self.writer.term(moves[register]));
        if state.is_queued {
            let which = number(id.0);
            let padding = (1 + state.registers.len()..self.width).map(|_| quote!(__rt::Id::FIRST));
            return Some(
                quote!(walk.go_on(&mut jobs, [__rt::Id::word(#which), #(#values,)* #(#padding),*])?;),
            );
        }
        let names = state.registers.iter().copied().map(symbol);
        let bind = quote!(let (#(#names,)*) = (#(#values,)*););
        let departures = self.depart(id)?;
        Some(quote!({ #bind #departures }))
    }

    fn depart(&mut self, id: StateId) -> Option<TokenStream> {
        let state = &self.writer.automaton.states[id];
        state.transitions.iter().map(|transition| self.take(state.symbols, transition)).collect()
    }

    /// `None` if it could fail, run a block or wait.
    fn take(&mut self, symbols: usize, transition: &Transition) -> Option<TokenStream> {
        self.transitions_left = self.transitions_left.checked_sub(1)?;
        let writer = self.writer;
        let enter = self.enter(transition.target, &transition.moves)?;
        let condition = match transition.action {
            Action::Read(Access::Index(index)) if transition.fans_out => {
                let outputs = (symbols..symbols + transition.outputs).map(symbol);
                let row = quote!([#(#outputs),*]);
                let each = quote!(for &#row in walk.take(rows)? { #enter });
                let rows = self.rows(index, &transition.inputs);
                return match &transition.shortcut {
                    Shortcut::Exchange(exchange) => {
                        self.either_way(symbols, transition, exchange, &rows, &each)
                    }
                    _ => Some(self.unless_single(
                        index,
                        transition,
                        &row,
                        &enter,
                        quote!({ let rows = #rows; #each }),
                    )),
                };
            }
            Action::Read(access) => self.has_row(access, &transition.inputs),
            Action::Lack(access) => {
                let has_row = self.has_row(access, &transition.inputs);
                quote!(!(#has_row))
            }
            Action::Equal | Action::Differ => writer.guard(transition),
            Action::Pass => return Some(enter),
            Action::Compute(code)
                if matches!(writer.program.operations[code].meaning, Meaning::Order(_)) =>
            {
                let code = operation(code);
                let inputs = writer.terms(&transition.inputs);
                quote!({ let inputs = #inputs; self.0.#code(&mut __rt::Meter::unlimited(), inputs).is_some() })
            }
            _ => return None,
        };
        Some(quote!(if #condition { #enter }))
    }

    /// Puts a test for a link of a chain before the loop over `each` row.
    fn unless_single(
        &self,
        index: IndexId,
        transition: &Transition,
        row: &TokenStream,
        enter: &TokenStream,
        each: TokenStream,
    ) -> TokenStream {
        let is_link = self.writer.automaton.states[transition.target].is_queued;
        let Some(view) = self.writer.view(index).filter(|_| is_link) else { return each };
        let key = self.writer.terms(&transition.inputs);
        quote!(if let __rt::Some(#row) = __rt::IndexView::only(#view, #key) { walk.take(&[()])?; #enter } else #each)
    }

    /// Loops over whichever of this transition and the next has fewer rows.
    fn either_way(
        &mut self,
        symbols: usize,
        first: &Transition,
        exchange: &Exchange,
        rows: &TokenStream,
        each: &TokenStream,
    ) -> Option<TokenStream> {
        let second = &self.writer.automaton.states[first.target].transitions[0];
        let moves = Vec::from_iter(second.moves.iter().map(|&operand| match operand {
            Operand::Symbol(symbol) => first.moves.get(symbol).copied().unwrap_or(operand),
            _ => operand,
        }));
        let enter = self.enter(second.target, &moves)?;
        let output = symbol(symbols);
        let supplied = self.rows(exchange.supply, &exchange.key);
        let holds = self.has_row(exchange.test, &exchange.row);
        let fewer = quote! {
            if others.len() < rows.len() {
                for &[#output] in walk.take(others)? { if #holds { #enter } }
            } else { #each }
        };
        Some(if exchange.leads {
            quote!({ let others = #supplied; if !others.is_empty() { let rows = #rows; #fewer } })
        } else {
            quote!({ let rows = #rows; let others = if rows.len() > 1 { #supplied } else { rows }; #fewer })
        })
    }

    fn has_row(&self, access: Access, inputs: &[Operand]) -> TokenStream {
        let Access::Index(index) = access else { return self.writer.has_row(access, inputs) };
        let rows = self.rows(index, inputs);
        quote!(!#rows.is_empty())
    }

    fn rows(&self, index: IndexId, inputs: &[Operand]) -> TokenStream {
        let given = number(inputs.len());
        let rest = number(self.writer.program.indexes[index].rest.len());
        let key = self.writer.terms(inputs);
        let view = self.writer.view(index);
        let index = index.spelt();
        match view {
            Some(view) => quote!(self.0.store.peek_in::<#rest>(#view, #index, #key)?),
            None => quote!(self.0.store.peek::<#given, #rest>(#index, #key)?),
        }
    }
}
