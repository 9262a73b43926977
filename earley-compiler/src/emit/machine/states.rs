//! The two functions of a state.

use earley_program::{Answer, Check, StateId, TableKind};
use proc_macro2::TokenStream;
use quote::quote;

use super::writer::{Inline, Writer};
use crate::emit::tokens::Spelt;

impl Writer<'_> {
    fn answer(&self, answer: &Answer) -> TokenStream {
        let row = self.terms(&answer.row);
        let instance = self.instance();
        let give = match self.automaton.table.map(|id| (id.spelt(), &self.shape.tables[id].kind)) {
            None => quote!(search.answer(&row)),
            Some((table, TableKind::Best(..))) => {
                quote!(search.offer(&mut self.0, #table, #instance, &row))
            }
            Some((table, TableKind::Terms(..))) => {
                quote!(search.add_term(&mut self.0, #table, #instance, &row))
            }
            Some((table, TableKind::Running(..))) => {
                quote!(search.add_to_total(&mut self.0, #table, #instance, &row))
            }
            Some((table, _)) => quote!(search.publish(#table, #instance, &row)),
        };
        let give = quote!({ let row = #row; #give; });
        let Some(check) = &self.automaton.answer_check else { return give };
        let seen = check.seen.spelt();
        let instance = self.with_instance([]);
        let key = check.columns.iter().map(|&column| self.term(answer.row[column]));
        quote!(if search.is_new(#seen, [#(#instance,)* #(#key),*]) #give)
    }

    pub(super) fn arrival(&mut self, id: StateId) {
        let state = &self.automaton.states[id];
        let answers: TokenStream = state.answers.iter().map(|answer| self.answer(answer)).collect();
        let registers = self.with_instance(&state.registers);
        let registers = quote!([#(#registers),*]);
        let is_new =
            if let Check::Loose(_) = state.check { quote!(may_be_new) } else { quote!(is_new) };
        let check = state.check.seen().map(Spelt::spelt);
        let check = check.map(|seen| quote!(if !search.#is_new(#seen, #registers) { return; }));
        let go_on = if state.transitions.is_empty() {
            quote!()
        } else if state.is_queued {
            let label = self.queued_job(id, &registers);
            let level = self.automaton.level.spelt();
            quote!(search.go_on(#level, #label, #registers);)
        } else {
            let depart = self.name(id, "depart");
            quote!(self.#depart(search, views, #registers);)
        };
        let body = match state.check {
            Check::First(_) | Check::Loose(_) => quote!(#check #answers #go_on),
            Check::Never | Check::AfterAnswers(_) => quote!(#answers #check #go_on),
        };
        let needed = self.with_instance(&state.needed);
        self.function(&self.name(id, "arrive"), Inline::Always, &needed, body);
    }

    pub(super) fn departures(&mut self, id: StateId) {
        let state = &self.automaton.states[id];
        if state.transitions.is_empty() {
            return;
        }
        let instance = self.instance();
        let stop = self.shape.stops_early(self.automaton).map(Spelt::spelt);
        let stop = stop.map(|table| quote!(if search.is_answered(#table, #instance) { return; }));
        let each = state.transitions.iter().enumerate().map(|(at, transition)| {
            self.transition(state, &self.name(id, format_args!("t{at}")), transition)
        });
        let each: TokenStream = each.collect();
        let registers = self.with_instance(&state.registers);
        self.function(&self.name(id, "depart"), Inline::Hint, &registers, quote!(#stop #each));
    }

    /// Makes the job of a queued state.
    fn queued_job(&mut self, id: StateId, registers: &TokenStream) -> TokenStream {
        let own = self.automaton.states[id].label;
        let label = own.spelt();
        let level = self.automaton.level.spelt();
        let depart = self.name(id, "depart");
        let aheads = self.aheads(id);
        let touches = self.touches(id);
        self.job(own, quote! {
            let mut job = __rt::Some(search.operands());
            #aheads
            while let __rt::Some(operands) = job {
                self.#depart(search, views, operands);
                job = search.next_alike(#level, #label, #[inline(always)] |#registers, depth| #touches);
            }
        })
    }
}
