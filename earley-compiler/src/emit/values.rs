//! `__Values`: a running query's view of the values, and the runtime's way to its typed code. Each
//! query's own type, `__Query`, only wraps it, so that the operations are compiled once.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use super::generics::Generics;
use super::operations::operation;
use super::tokens::number;
use super::types::local;
use crate::host::{Code, Need, Operation};

impl Emitter<'_> {
    pub(super) fn query_struct(&self) -> TokenStream {
        let (Generics { parameters, .. }, database) = (&self.generics, self.database_type());
        let (visibility, bounds) =
            (&self.host.database.visibility, &self.host.database.generics.where_clause);
        let locals = self.host.domains.ids().map(local);
        let types = self.host.domains.ids().map(|domain| self.stored_type(domain));
        let values = self.values_type();
        quote! {
            #[doc(hidden)]
            #visibility struct __Query<'__db, #parameters const __WHICH: __rt::usize>(#values) #bounds;
            struct __Values<'__db, #parameters> #bounds {
                store: &'__db __rt::Store,
                #(#locals: __rt::Local<'__db, #types>,)*
                database: &'__db #database,
            }
        }
    }

    pub(super) fn values(&self) -> TokenStream {
        let database = self.database_type();
        let locals: Vec<_> = self.host.domains.ids().map(local).collect();
        let fields = self.host.domains.ids().map(|domain| number(domain.0));
        let [inherent, clone, values] =
            [quote!(), quote!(__rt::Clone for), quote!(__rt::Values for)]
                .map(|of| self.impl_values(of));
        let [query, query_clone] =
            [quote!(), quote!(__rt::Clone for)].map(|of| self.impl_query(of, None));
        let shared = self.values_type();
        let (dispatch, keeping) = (self.dispatch(), self.keeping_methods());
        quote! {
            #inherent {
                #[inline]
                fn new(database: &'__db #database) -> Self {
                    Self {
                        store: &database.__store,
                        #(#locals: __rt::Local::new(&database.__domains.#fields),)*
                        database,
                    }
                }
            }
            #clone {
                fn clone(&self) -> Self {
                    Self { #(#locals: __rt::Clone::clone(&self.#locals),)* ..*self }
                }
            }
            #values { #dispatch #keeping }
            #query {
                #[inline]
                fn new(database: &'__db #database) -> Self { Self(<#shared>::new(database)) }
            }
            #query_clone {
                fn clone(&self) -> Self { Self(__rt::Clone::clone(&self.0)) }
            }

        }
    }

    /// The methods of `Values`, through which the runtime reaches typed code by number.
    fn dispatch(&self) -> TokenStream {
        let with = |need| {
            let domains = self
                .host
                .domains
                .pairs()
                .filter(move |(_, domain)| domain.needs.contains_key(&need));
            domains.map(|(domain, _)| (number(domain.0), local(domain)))
        };
        let orders =
            with(Need::Order).map(|(number, local)| quote!(#number => self.#local.order(a, b),));
        let joins = with(Need::Lattice)
            .map(|(number, local)| quote!(#number => self.#local.join(meter, a, b),));
        let all_joins = with(Need::Lattice)
            .map(|(number, local)| quote!(#number => self.#local.join_all(meter, held, others),));
        let operations = self.host.operations.pairs().map(|(id, Operation { inputs, code, .. })| {
            let (ids, name, id) = ((0..inputs.len()).map(number), operation(id), number(id.0));
            match code {
                _ if code.generates() => quote!(#id => self.#name(meter, [#(__rt::id_at(inputs, #ids)),*], outputs),),
                Code::Fold(..) | Code::Collect { .. } => quote!(#id => __rt::collect(self.#name(meter, inputs), outputs),),
                _ => quote!(#id => __rt::collect(self.#name(meter, [#(__rt::id_at(inputs, #ids)),*]), outputs),),
            }
        });
        quote! {
            #[inline]
            fn store(&self) -> &__rt::Store { self.store }
            fn open(&mut self) -> (&__rt::Store, &mut dyn __rt::Values) { (self.store, self) }

            fn order(&self, domain: __rt::DomainId, a: __rt::Id, b: __rt::Id) -> __rt::Ordering {
                match domain.0 { #(#orders)* _ => __rt::unknown_number() }
            }

            fn join(&mut self, domain: __rt::DomainId, meter: &mut __rt::Meter<'_>, a: __rt::Id, b: __rt::Id) -> __rt::Option<__rt::Id> {
                match domain.0 { #(#joins)* _ => __rt::unknown_number() }
            }

            fn join_all(&mut self, domain: __rt::DomainId, meter: &mut __rt::Meter<'_>, held: __rt::Id, others: &[__rt::Id]) -> __rt::Option<__rt::Id> {
                match domain.0 { #(#all_joins)* _ => __rt::unknown_number() }
            }

            fn operate(
                &mut self,
                operation: __rt::OperationId,
                meter: &mut __rt::Meter<'_>,
                inputs: &[__rt::Id],
                outputs: &mut __rt::Vec<__rt::Id>,
            ) -> __rt::Option<()> {
                match operation.0 { #(#operations)* _ => __rt::unknown_number() }
            }
        }
    }
}
