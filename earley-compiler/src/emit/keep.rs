//! The code that looks after the values of kept relations.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use super::tokens::{Spelt, number};
use super::types::local;
use crate::host::Rows;

impl Emitter<'_> {
    fn keeps(&self) -> bool {
        self.host.stored.iter().any(|stored| matches!(stored.rows, Rows::Kept))
    }

    /// What a clone needs in order to bring kept relations up to date.
    pub(super) fn keeping_values(&self) -> TokenStream {
        let arguments = &self.generics.arguments;
        if self.keeps() {
            quote!(__rt::Some(&<__Values<'_, #arguments>>::new(self)))
        } else {
            quote!(__rt::None)
        }
    }

    /// What comes before each change to an input.
    pub(super) fn before_change(&self) -> Option<TokenStream> {
        let settle = quote!(__rt::Transaction::__open(self, &mut __rt::Facts::settle););
        self.keeps().then(|| quote!(if self.__store.is_due() { #settle }))
    }

    pub(super) fn keep(&self) -> TokenStream {
        let keep = self.impl_database(quote!(__rt::Keep for));
        let transaction = self.impl_database(quote!(__rt::Transaction for));
        let drop = self
            .keeps()
            .then(|| quote!(__rt::Transaction::__open(self, &mut __rt::Facts::drop_kept);));
        let locals = Vec::from_iter(self.host.domains.ids().map(local));
        let held = self.host.domains.ids().map(|domain| {
            let (field, sharing) = (number(domain.0), self.sharing(domain));
            let computed = match self.computed.iter().position(|&other| other == domain).map(number)
            {
                Some(at) => quote!(__rt::Some(&mut self.__computed.#at)),
                None => quote!(__rt::None),
            };
            quote!(__rt::Held::new(self.__domains.#field.write(#sharing), #computed))
        });
        let casts = self.host.domains.ids().map(|domain| self.cast(domain));
        quote! {
            #keep { fn drop_kept(&mut self) { #drop } }
            #transaction {
                #[inline]
                fn __open(&mut self, __work: &mut dyn __rt::FnMut(&mut __rt::Facts, __rt::Holders<'_, '_>)) {
                    #(let mut #locals = #held;)*
                    __rt::if_dataflow! { #(#locals.as_any = #casts;)* }
                    __work(&mut self.__store, &mut [#(&mut #locals),*]);
                }
            }
        }
    }

    /// The methods of `Values` that concern kept relations.
    pub(super) fn keeping_methods(&self) -> TokenStream {
        let (domains, locals) = (
            Vec::from_iter(self.computed.iter().map(|domain| domain.spelt())),
            Vec::from_iter(self.computed.iter().copied().map(local)),
        );
        let places: Vec<_> = (0..domains.len()).map(number).collect();
        quote! {
            fn keep(&self, derive: &mut dyn __rt::FnMut(&mut dyn __rt::Values)) {
                let mut fresh = Self::new(self.database);
                __rt::Values::read_kept(&mut fresh, &[], &mut []);
                derive(&mut fresh);
                #(fresh.#locals.leave(&self.database.__computed.#places);)*
            }

            fn read_kept(&mut self, domains: &[__rt::DomainId], arguments: &mut [__rt::Id]) {
                #(self.#locals.read_kept(&self.database.__computed.#places, #domains, domains, arguments);)*
            }
        }
    }
}
