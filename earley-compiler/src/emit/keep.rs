//! The code that looks after the values of kept relations.

use std::collections::BTreeSet;

use earley_program::graph::postorder;
use earley_program::{DomainId, Extreme, Literal, Program, Relation, RelationKind};
use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use super::tokens::{Spelt, number};
use super::types::local;
use crate::host::{Host, Rows};

/// The domains in which kept relations compute values. Each gets a shelf in the database.
pub fn shelved(program: &Program, host: &Host) -> Vec<DomainId> {
    let kept = host.stored.iter().filter(|stored| matches!(stored.rows, Rows::Kept));
    let reached = postorder(&program.graph(), kept.map(|stored| stored.relation));
    let relations = || reached.iter().map(|&id| &program.relations[id]);
    let operations = relations().flat_map(Relation::literals).filter_map(Literal::operation);
    let computed = operations.filter_map(|operation| program.operations[operation].output);
    let joins = relations().filter(|relation| relation.kind == RelationKind::Best(Extreme::Join));
    let joined = joins.filter_map(|relation| relation.columns.last().copied());
    Vec::from_iter(computed.chain(joined).collect::<BTreeSet<_>>())
}

impl Emitter<'_> {
    /// A call of the runtime's `function`, with the store and each shelf beside its domain.
    fn with_holders(&self, function: TokenStream) -> TokenStream {
        let holders = self.shelved.iter().enumerate().map(|(shelf, domain)| {
            let (shelf, field) = (number(shelf), number(domain.0));
            let domain = domain.spelt();
            quote!((#domain, &mut (&mut self.__shelves.#shelf, &mut self.__domains.#field)))
        });
        quote!(self.__store.#function(&mut [#(#holders),*]);)
    }

    /// What comes before each change to an input.
    pub(super) fn before_change(&self) -> Option<TokenStream> {
        (!self.shelved.is_empty()).then(|| quote!(self.__settle_kept();))
    }

    pub(super) fn keep(&self) -> TokenStream {
        let (inherent, keep) =
            (self.impl_database(quote!()), self.impl_database(quote!(__rt::Keep for)));
        let [settle, drop] =
            [quote!(settle_kept), quote!(drop_kept)].map(|function| self.with_holders(function));
        let settle = self
            .before_change()
            .map(|_| quote!(#inherent { fn __settle_kept(&mut self) { #settle } }));
        quote!(#settle #keep { fn drop_kept(&mut self) { #drop } })
    }

    /// The methods of `Values` that concern kept relations.
    pub(super) fn keeping_methods(&self) -> TokenStream {
        let (domains, locals) = (
            Vec::from_iter(self.shelved.iter().map(|domain| domain.spelt())),
            Vec::from_iter(self.shelved.iter().copied().map(local)),
        );
        let shelves: Vec<_> = (0..domains.len()).map(number).collect();
        quote! {
            fn keep(&self, derive: &mut dyn __rt::FnMut(&mut dyn __rt::Values)) {
                let mut fresh = Self::new(self.database);
                __rt::Values::read_kept(&mut fresh, &[], &mut []);
                derive(&mut fresh);
                #(fresh.#locals.shelve(&self.database.__shelves.#shelves);)*
            }

            fn read_kept(&mut self, domains: &[__rt::DomainId], arguments: &mut [__rt::Id]) {
                #(self.#locals.read_kept(&self.database.__shelves.#shelves, #domains, domains, arguments);)*
            }
        }
    }
}
