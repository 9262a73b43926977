//! The two functions of a state.

use proc_macro2::TokenStream;
use quote::quote;

use super::writer::{Inline, Writer};
use crate::automaton::{MAIN, StateId};
use crate::emit::tokens::{Label, SeenId};
use crate::plan::Term;
use crate::program::{Fold, Meaning, RelationKind};

impl Writer<'_> {
    fn is_best(&self) -> bool {
        matches!(
            self.emitter.program.relations[self.procedure().relation].kind,
            RelationKind::Best(_)
        )
    }

    /// The aggregate whose terms its answers are.
    pub(super) fn fold(&self) -> Option<Fold> {
        let operation = &self.emitter.program.operations[self.compiled.machines[self.id].fold?];
        if let Meaning::Fold(fold) = operation.meaning { Some(fold) } else { None }
    }

    /// The check that answers need, with the columns in which they can differ.
    pub(super) fn answer_check(&mut self) -> Option<(SeenId, Vec<usize>)> {
        let width = self.procedure().outputs();
        // The runtime keeps one empty answer at most, and only improvements to a `min` or `max`.
        let is_extreme = self.is_best() || matches!(self.fold(), Some(Fold::Min | Fold::Max));
        if !self.flow.repeats_answers || width == 0 || is_extreme {
            return None;
        }
        let answers: Vec<_> =
            self.automaton.states.iter().flat_map(|state| &state.answers).map(|(_, a)| a).collect();
        let varies = |&column: &usize| {
            answers.iter().any(|answer| {
                matches!(answer[column], Term::Symbol(_)) || answer[column] != answers[0][column]
            })
        };
        Some((self.new_check(), (0..width).filter(varies).collect()))
    }

    fn answer(&self, answer: &[Term], check: Option<&(SeenId, Vec<usize>)>) -> TokenStream {
        let (table, instance, row) = (self.id, self.instance(), self.terms(answer.iter().copied()));
        let give = match self.id {
            MAIN => quote!(search.answer(#row);),
            _ if self.is_best() => {
                quote!({ let row = #row; search.offer(&mut self.0, #table, #instance, row); })
            }
            _ if self.compiled.machines[self.id].fold.is_some() => {
                quote!({ let row = #row; search.add_term(&mut self.0, #table, #instance, row); })
            }
            _ => quote!(search.publish(#table, #instance, #row);),
        };
        let Some((check, columns)) = check else { return give };
        let (instance, key) =
            (self.with_instance([]), columns.iter().map(|&column| self.term(answer[column])));
        quote!(if search.is_new(#check, [#(#instance,)* #(#key),*]) { #give })
    }

    pub(super) fn arrival(&mut self, state: StateId, answer_check: Option<&(SeenId, Vec<usize>)>) {
        let (flow, rules) = (&self.flow.states[state], &self.automaton.states[state]);
        let answers: TokenStream =
            rules.answers.iter().map(|(_, answer)| self.answer(answer, answer_check)).collect();
        let (registers, depart) =
            (self.with_instance(flow.registers.iter().copied()), self.name(state, "depart"));
        let registers = quote!([#(#registers),*]);
        let check = flow.is_checked.then(|| self.new_check());
        self.state_checks.extend(check.map(|check| (state, check)));
        let check = check.map(|check| quote!(if !search.is_new(#check, #registers) { return; }));
        let go_on = if rules.transitions.is_empty() {
            quote!()
        } else if flow.is_queued {
            let label = self.queued_job(state, &registers);
            let level = self.level;
            quote!(search.go_on(#level, #label, #registers);)
        } else {
            quote!(self.#depart(search, #registers);)
        };
        let body = if flow.checks_first() {
            quote!(#check #answers #go_on)
        } else {
            quote!(#answers #check #go_on)
        };
        self.function(
            &self.name(state, "arrive"),
            Inline::Always,
            &self.with_instance(flow.needed.iter().copied()),
            body,
        );
    }

    pub(super) fn departures(&mut self, state: StateId) {
        let transitions = &self.automaton.states[state].transitions;
        if transitions.is_empty() {
            return;
        }
        let (table, instance) = (self.id, self.instance());
        let is_yes_or_no = self.id != MAIN && self.procedure().outputs() == 0;
        let stop =
            is_yes_or_no.then(|| quote!(if search.is_answered(#table, #instance) { return; }));
        let each = transitions
            .iter()
            .enumerate()
            .map(|(at, t)| self.transition(state, &self.name(state, format_args!("t{at}")), t));
        let each: TokenStream = each.collect();
        let registers = self.with_instance(self.flow.states[state].registers.iter().copied());
        self.function(&self.name(state, "depart"), Inline::Hint, &registers, quote!(#stop #each));
    }

    /// Makes the job of a queued state.
    fn queued_job(&mut self, state: StateId, registers: &TokenStream) -> Label {
        let (label, depart) = (self.code.jobs.next_id(), self.name(state, "depart"));
        let (touches, level) = (self.touches(state), self.level);
        self.job(self.first_credit(state), quote! {
            let mut job = __rt::Some(search.operands());
            while let __rt::Some(operands) = job {
                self.#depart(search, operands);
                job = search.next_alike(#level, #label, #[inline(always)] |#registers, depth| #touches);
            }
        })
    }
}
