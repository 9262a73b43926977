//! Code that reads ahead of the search, so that waits for memory overlap. It changes no answer.

use earley_program::{StateId, Transition};
use proc_macro2::TokenStream;
use quote::quote;

use super::writer::{Writer, symbol};
use crate::emit::tokens::{Spelt, number};

impl Writer<'_> {
    /// The statement that finds the indexes for [`Self::touches`].
    pub(super) fn aheads(&self, state: StateId) -> TokenStream {
        let lookups = self.automaton.states[state].varying_lookups();
        let indexes = Vec::from_iter(lookups.map(|(index, _)| index.spelt()));
        if indexes.is_empty() {
            quote!()
        } else {
            quote!(let aheads = [#(self.0.store.ahead(#indexes)),*];)
        }
    }

    /// An expression that touches a state's lookups to some `depth`.
    pub(super) fn touches(&self, state: StateId) -> TokenStream {
        let lookups = self.automaton.states[state].varying_lookups().enumerate();
        let touches = lookups.map(|(at, (_, transition))| {
            let at = number(at);
            let rest = number(transition.outputs);
            let key = self.terms(&transition.inputs);
            quote!(aheads[#at].touch(&#key, #rest, depth))
        });
        quote!(0 #(^ #touches)*)
    }

    /// Touches what each of a table's `answers` will look up, which are bound to `row`.
    pub(super) fn touch_answers(&self, transition: &Transition, row: &TokenStream) -> TokenStream {
        let target = &self.automaton.states[transition.target];
        let Some((index, _)) = target.varying_lookups().next() else { return quote!() };
        let index = index.spelt();
        let needed = target.needed.iter().copied().map(symbol);
        let carried = target.needed.iter().map(|&symbol| self.term(transition.moves[symbol]));
        let aheads = self.aheads(transition.target);
        let touches = self.touches(transition.target);
        quote! {
            if self.0.store.ahead(#index).is_worthwhile() {
                #aheads
                __rt::look_ahead(answers.as_chunks().0.iter().copied(), |[#row], depth| {
                    let (#(#needed,)*) = (#(#carried,)*);
                    #touches
                });
            }
        }
    }
}
