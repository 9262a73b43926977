//! Code that reads ahead of the search, so that waits for memory overlap. It changes no answer.

use proc_macro2::TokenStream;
use quote::quote;

use super::writer::{Writer, symbol};
use crate::automaton::{StateId, Transition};
use crate::emit::indexes::Access;
use crate::emit::tokens::{IndexId, number};
use crate::plan::{Action, Term};

impl Writer<'_> {
    /// The lookups of a state whose keys are all registers.
    fn varying_lookups(&self, state: StateId) -> impl Iterator<Item = (IndexId, &Transition)> {
        self.automaton.states[state].transitions.iter().filter_map(|transition| {
            let Action::Read(relation, key) = transition.action else { return None };
            let Access::Index(index) = self.emitter.indexes.access(relation, key) else {
                return None;
            };
            let varies = transition.inputs.iter().all(|term| matches!(term, Term::Symbol(_)));
            varies.then_some((index, transition))
        })
    }

    /// An expression that touches those to some `depth`.
    pub(super) fn touches(&self, state: StateId) -> TokenStream {
        let touches = self.varying_lookups(state).map(|(index, transition)| {
            let (given, rest) = (number(transition.inputs.len()), number(transition.outputs.len()));
            let key = self.terms(transition.inputs.iter().copied());
            quote!(self.0.store.touch::<#given, #rest>(#index, #key, depth))
        });
        quote!(0 #(^ #touches)*)
    }

    /// Touches what each of a table's `answers` will look up, which are bound to `row`.
    pub(super) fn touch_answers(&self, transition: &Transition, row: &TokenStream) -> TokenStream {
        let Some((index, _)) = self.varying_lookups(transition.target).next() else {
            return quote!();
        };
        let needed = self.flow.states[transition.target].needed.iter().copied().map(symbol);
        let (carried, touches) =
            (self.flow.carried(transition).map(symbol), self.touches(transition.target));
        quote! {
            if self.0.store.is_large(#index) {
                __rt::look_ahead(answers.as_chunks().0.iter().copied(), |[#row], depth| {
                    let (#(#needed,)*) = (#(#carried,)*);
                    #touches
                });
            }
        }
    }
}
