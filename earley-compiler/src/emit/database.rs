//! The database's struct, its constructor, and the methods for its inputs.

use earley_program::DomainId;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::spanned::Spanned;

use super::emitter::Emitter;
use super::fields::Derived;
use super::parameters::mentioned;
use super::tokens::{Spelt, number};
use super::types::{documented, method};
use super::{floats, patterns};
use crate::host::{Constant, Domain, Input, Rows, Stored, Typing};
use crate::syntax::Spelling;
use crate::syntax::tree::Database;

/// A type that uses every generic parameter, since a column need not.
pub fn unused_parameters(generics: &syn::Generics) -> TokenStream {
    let lifetimes = generics.lifetimes().map(|parameter| &parameter.lifetime);
    let types = generics.type_params().map(|parameter| &parameter.ident);
    quote!(::core::marker::PhantomData<fn() -> (#(&#lifetimes (),)* #(*const #types,)*)>)
}

/// Constants are interned by functions of at most this many, as one long function is slow to compile.
const CONSTANTS_IN_A_FUNCTION: usize = 256;

impl Emitter<'_> {
    pub(super) fn definition(&self, root: &TokenStream) -> TokenStream {
        let Database { attributes, visibility, name, generics, fields } = &self.host.database;
        let marker = unused_parameters(generics);
        let stored = |domain: DomainId| {
            floats::stored(
                &self.host.domains[domain],
                &self.aliases.domains[domain].field,
                &quote!(#root::__private),
            )
        };
        let (bounds, types) = (&generics.where_clause, self.host.domains.ids().map(stored));
        let computed = self.computed.iter().copied().map(stored);
        let witnesses = self.witnesses_field(root);
        quote! {
            #(#attributes)*
            #visibility struct #name #generics #bounds {
                #(#fields,)*
                __store: #root::__private::Facts,
                __domains: (#(#root::__private::Shareable<#types>,)*),
                __computed: (#(#root::__private::Computed<#computed>,)*),
                #witnesses
                __marker: #marker,
            }
        }
    }

    pub(super) fn database(&self) -> TokenStream {
        let inputs: Vec<_> = self
            .host
            .stored
            .iter()
            .filter_map(|stored| match &stored.rows {
                Rows::Input(input) => Some((stored, input)),
                Rows::Facts(_) | Rows::Kept => None,
            })
            .collect();
        let accessors = inputs.iter().map(|&(stored, input)| self.accessors(stored, input));
        let load_dir = self.load_dir(inputs.iter().map(|(stored, _)| *stored));
        let name = self.host.database.name.to_string();
        let (fields, computed) =
            ((0..self.host.domains.len()).map(number), (0..self.computed.len()).map(number));
        let [inherent, default, clone, debug] = [
            quote!(),
            quote!(__rt::Default for),
            quote!(__rt::Clone for),
            quote!(__rt::fmt::Debug for),
        ]
        .map(|of| self.impl_database(of));
        let witnesses = self.new_witnesses();
        let Derived { bounds: have_defaults, values: defaults } = self.default_fields();
        let Derived { bounds: have_clones, values: clones } = self.cloned_fields();
        let own = self.field_names();
        let values = self.keeping_values();
        quote! {
            #inherent { #(#accessors)* #load_dir }
            #default #have_defaults {
                fn default() -> Self { Self::new(#(#defaults),*) }
            }
            #clone #have_clones {
                fn clone(&self) -> Self {
                    Self {
                        #(#own: #clones,)*
                        __store: self.__store.share(#values),
                        __domains: (#(__rt::Clone::clone(&self.__domains.#fields),)*),
                        __computed: (#(__rt::Clone::clone(&self.__computed.#computed),)*),
                        #witnesses
                        __marker: __rt::PhantomData,
                    }
                }
            }
            #debug {
                fn fmt(&self, f: &mut __rt::fmt::Formatter<'_>) -> __rt::fmt::Result { self.__store.debug(#name, f) }
            }
        }
    }

    pub(super) fn constructor(&self) -> TokenStream {
        let visibility = &self.host.database.visibility;
        let (fields, field_types, parameters) =
            (self.field_names(), self.field_types(), self.field_parameters());
        let types: Vec<_> =
            self.host.domains.ids().map(|domain| self.stored_type(domain)).collect();
        let computed = self.computed.iter().map(|_| quote!(__rt::Default::default()));
        let shareable = self.host.domains.ids().map(|domain| {
            let (field, sharing) = (number(domain.0), self.sharing(domain));
            quote!(__rt::Shareable::new(__domains.#field, #sharing))
        });
        let joins = &self.aliases.generic_joins;
        let constants = self.host.constants.chunks(CONSTANTS_IN_A_FUNCTION).map(|chunk| {
            let ids = chunk.iter().map(|constant| self.constant(constant));
            quote!((|| __constants.extend_from_slice(&[#(#ids),*]))();)
        });

        let inherent = self.impl_database(quote!());
        let witnesses = self.new_witnesses();
        let new = quote! {
            /// A database with no rows in its inputs.
            #[must_use]
            #visibility fn new(#(#parameters: #field_types),*) -> Self {

                #joins
                let mut __domains = (#(__rt::Domain::<#types>::new(__rt::Probe::<#types>::DIRECT),)*);
                let mut __constants = __rt::Vec::new();
                #(#constants)*
                Self { #(#fields: #parameters,)* __store: __rt::Facts::new(__PROGRAM.get(), __constants), __domains: (#(#shareable,)*), __computed: (#(#computed,)*), #witnesses __marker: __rt::PhantomData }
            }
        };
        quote!(#inherent { #new })
    }

    /// The proof that clones can share a domain, if there is one. A type with a parameter of the
    /// struct's might borrow.
    pub(super) fn sharing(&self, domain: DomainId) -> TokenStream {
        let generics = &self.host.database.generics;
        let written = &self.host.domains[domain].ty;
        let names_self = || written.to_token_stream().to_string().contains("Self");
        if generics.params.is_empty() || mentioned(generics, written).is_empty() && !names_self() {
            let ty = self.stored_type(domain);
            quote!(__rt::Probe::<#ty>::SHARING)
        } else {
            quote!(__rt::None)
        }
    }

    /// An expression for the id of a constant.
    fn constant(&self, constant: &Constant) -> TokenStream {
        match constant {
            Constant::Value(domain, value) => {
                let (field, value) = (number(domain.0), self.through_alias(*domain, value));
                quote!(__domains.#field.constant(#value))
            }
            Constant::Text(domain, text) => {
                let (field, acquire) =
                    (number(domain.0), format_ident!("acquire", span = text.span()));
                quote!(__domains.#field.#acquire(#text))
            }
            Constant::Built(domain, built) => {
                let (field, value) = (number(domain.0), patterns::constant(built));
                quote!(__domains.#field.constant(#value))
            }
            Constant::Absent => quote!(__rt::Id::ABSENT),
        }
    }

    /// `Role::Admin` with the alias in place of `Role`, so that only the alias can fail to find it.
    fn through_alias(&self, domain: DomainId, value: &TokenStream) -> TokenStream {
        let Domain { ty, typing, .. } = &self.host.domains[domain];
        match Vec::from_iter(value.clone()).last() {
            Some(last)
                if *typing == Typing::Opaque
                    && Spelling::of(value) == Spelling::of(quote!(#ty::#last)) =>
            {
                let alias = self.ty(domain);
                quote!(#alias::#last)
            }
            // A variant may be meant for an `Rc` of its enum. Anything else may need Rust's coercions.
            Some(last)
                if *typing == Typing::Opaque
                    && matches!(ty, Some(syn::Type::Path(_)))
                    && patterns::is_variant(value) =>
            {
                patterns::fit(value, last.span())
            }
            _ => floats::fitted(&self.host.domains[domain], value),
        }
    }

    pub(super) fn columns(&self, stored: &Stored) -> (&[DomainId], TokenStream) {
        let domains = &self.program.relations[stored.relation].columns;
        let types = domains.iter().map(|&domain| self.stored_type(domain));
        (domains, quote!((#(#types,)*)))
    }

    fn accessors(&self, stored: &Stored, input: &Input) -> TokenStream {
        let (visibility, name) = (&self.host.database.visibility, &stored.name);
        let (id, (domains, columns)) = (self.input(stored).spelt(), self.columns(stored));
        let fields = domains.iter().map(|domain| number(domain.0));
        let slots = domains.iter().enumerate().map(|(at, domain)| {
            let field = number(domain.0);
            match domains[..at].iter().position(|earlier| earlier == domain).map(number) {
                None => { let sharing = self.sharing(*domain); quote!(__rt::Slot::Own(self.__domains.#field.write(#sharing))) }
                Some(first) => quote!(__rt::Slot::<#columns, _>::Shared(|slots| slots.#first.own(), |slots| slots.#first.own_mut())),
            }
        });
        let (before_change, with_casts) = (self.before_change(), self.with_casts(domains));
        let (read, change) = (method(name, ""), method(name, "_mut"));
        let read_attributes = documented(&input.attributes, &format!("The rows of `{name}`."));
        let change_attributes =
            documented(&input.attributes, &format!("The rows of `{name}`, to change."));
        quote! {
            #read_attributes
            #[must_use]
            #visibility fn #read(&self) -> __rt::Relation<'_, #columns> {
                __rt::Relation::new(&self.__store, #id, (#(self.__domains.#fields.read(),)*))
            }
            #change_attributes
            #visibility fn #change(&mut self) -> __rt::RelationMut<'_, #columns> {
                #before_change
                let __relation = __rt::RelationMut::<#columns>::new(&mut self.__store, #id, (#(#slots,)*));
                #with_casts
                __relation
            }
        }
    }
}
