//! One automaton as code.
//!
//! A state is two small functions. The first is the *arrival*: it gives the state's answers and makes
//! its check for "seen". The second takes its transitions, each of which is a loop or a test around a
//! call to the next arrival. A transition that can pause or wait has a function of its own, with a
//! label at which the search resumes it.

mod states;
mod touches;
mod transitions;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Emitter, Label, SeenId, number};
use crate::automaton::{Automaton, Compiled, Flow, INITIAL, Level, MAIN, MachineId, StateId};
use crate::ids::IdVec;
use crate::plan::{Procedure, Term};

/// The code of one query, which its automata add to.
#[derive(Default)]
pub struct Code {
    pub functions: TokenStream,
    /// Each label's level, and the statements that run its job.
    pub jobs: IdVec<Label, (Level, TokenStream)>,
    pub checks: usize,
    /// In all of the query's automata.
    pub states: usize,
}

/// A query with more states is left to LLVM's own judgement, which keeps its build short.
const INLINED_STATES: usize = 100;

#[derive(Clone, Copy)]
enum Inline {
    Hint,
    /// For the body of a loop, where a call would cost as much as the work.
    Always,
}

struct Writer<'a> {
    emitter: &'a Emitter<'a>,
    compiled: &'a Compiled,
    id: MachineId,
    automaton: &'a Automaton,
    flow: &'a Flow,
    level: Level,
    code: &'a mut Code,
}

fn symbol(symbol: usize) -> Ident {
    format_ident!("c{symbol}")
}

/// Writes an automaton, and returns the label that starts it.
pub fn write(
    emitter: &Emitter<'_>,
    compiled: &Compiled,
    id: MachineId,
    automaton: &Automaton,
    code: &mut Code,
) -> Label {
    let (flow, level) = (&automaton.flow, compiled.machines[id].level);
    let mut writer = Writer { emitter, compiled, id, automaton, flow, level, code };
    let (initial, registers) = (writer.name(INITIAL, "arrive"), writer.with_instance([]));
    let operands = (id != MAIN).then(|| quote!(let [instance] = search.operands();));
    let start = writer.job(quote!(#operands self.#initial(search, [#(#registers),*])));
    let answer_check = writer.answer_check();
    for state in automaton.states.ids() {
        writer.arrival(state, answer_check.as_ref());
        writer.departures(state);
    }
    start
}

impl Writer<'_> {
    fn procedure(&self) -> &Procedure {
        &self.compiled.procedures[self.compiled.machines[self.id].procedure]
    }

    /// A table with arguments has many instances, so one more register says which is running.
    fn has_instances(&self) -> bool {
        self.id != MAIN && self.procedure().inputs() > 0
    }

    fn instance(&self) -> TokenStream {
        if self.has_instances() { quote!(instance) } else { quote!(__rt::Id::FIRST) }
    }

    fn with_instance(&self, symbols: impl IntoIterator<Item = usize>) -> Vec<Ident> {
        let instance = self.has_instances().then(|| format_ident!("instance"));
        instance.into_iter().chain(symbols.into_iter().map(symbol)).collect()
    }

    fn name(&self, state: StateId, part: impl std::fmt::Display) -> Ident {
        format_ident!("m{}_s{}_{}", self.id.0, state.0, part.to_string())
    }

    fn term(&self, term: Term) -> TokenStream {
        match term {
            Term::Symbol(number) => quote::ToTokens::into_token_stream(symbol(number)),
            Term::Constant(constant) => quote!(self.store.constant(#constant)),
            Term::Argument(argument) => match (self.id, number(argument)) {
                (MAIN, argument) => quote!(search.argument(#argument)),
                (table, argument) => quote!(search.called_with(#table, instance, #argument)),
            },
            Term::Variable(_) => {
                unreachable!("a selected literal's inputs and an answer are ground")
            }
        }
    }

    fn terms(&self, terms: impl IntoIterator<Item = Term>) -> TokenStream {
        let terms = terms.into_iter().map(|term| self.term(term));
        quote!([#(#terms),*])
    }

    fn function(&mut self, name: &Ident, inline: Inline, operands: &[Ident], body: TokenStream) {
        let count = number(operands.len());
        let inline = match inline {
            _ if self.code.states > INLINED_STATES => quote!(),
            Inline::Always => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            Inline::Hint => quote!(#[inline]),
        };
        self.code.functions.extend(quote! {
            #inline
            fn #name(&mut self, search: &mut __rt::Search<'_, '_>, [#(#operands),*]: [__rt::Id; #count]) { #body }
        });
    }

    fn job(&mut self, statements: TokenStream) -> Label {
        self.code.jobs.push((self.level, statements))
    }

    /// A job that passes its operands to the function `name`.
    fn call_job(&mut self, name: &Ident) -> Label {
        self.job(quote!(let operands = search.operands(); self.#name(search, operands)))
    }

    fn new_check(&mut self) -> SeenId {
        self.code.checks += 1;
        SeenId(self.code.checks - 1)
    }
}
