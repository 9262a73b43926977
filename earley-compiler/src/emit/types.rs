//! The types and names that the other parts of `emit` share.

use earley_program::DomainId;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::parse_quote;

use super::emitter::Emitter;
use super::floats;
use super::generics::Generics;
use super::tokens::{number, shown_at};
use crate::syntax::tree::Name;

/// A method's name. It is raw, since a relation may be named like a keyword, and ours, so
/// that no lint judges it.
pub fn method(name: &Name, suffix: &str) -> Ident {
    Ident::new_raw(&format!("{name}{suffix}"), shown_at(name.span))
}

/// The field of `__Values` that holds a domain.
pub fn local(domain: DomainId) -> Ident {
    format_ident!("domain{}", domain.0)
}

/// One value is bare, and any other number is a tuple.
pub fn row(fields: Vec<TokenStream>) -> TokenStream {
    if fields.len() == 1 { quote!(#(#fields)*) } else { quote!((#(#fields),*)) }
}

/// `attributes`, with `text` as their documentation unless they have some.
pub fn documented(attributes: &[syn::Attribute], text: &str) -> TokenStream {
    let mut attributes = attributes.to_vec();
    if !attributes.iter().any(|attribute| attribute.path().is_ident("doc")) {
        attributes.push(parse_quote!(#[doc = #text]));
    }
    quote!(#(#attributes)*)
}

impl Emitter<'_> {
    pub(super) fn ty(&self, domain: DomainId) -> TokenStream {
        self.aliases.domains[domain].checked.clone()
    }

    /// The type in which the domain holds its values.
    pub(super) fn stored_type(&self, domain: DomainId) -> TokenStream {
        floats::stored(&self.host.domains[domain], &self.ty(domain), &quote!(__rt))
    }

    /// The value of an id, from a query's `values`.
    pub(super) fn decoded(
        &self,
        values: &TokenStream,
        domain: DomainId,
        id: &TokenStream,
    ) -> TokenStream {
        let (local, stored) = (local(domain), self.stored_type(domain));
        quote!(#values.#local.value_by(__rt::Probe::<#stored>::DIRECT, #id))
    }

    /// The same as a reference, which lasts for the statement.
    pub(super) fn lent(
        &self,
        values: &TokenStream,
        domain: DomainId,
        id: &TokenStream,
    ) -> TokenStream {
        let (local, stored) = (local(domain), self.stored_type(domain));
        quote!(&*#values.#local.get_by(__rt::Probe::<#stored>::DIRECT, #id))
    }

    /// All of the user's types that our impls spell out.
    pub(super) fn written_types(&self) -> TokenStream {
        let Generics { parameters, bounds, .. } = &self.generics;
        let types = self.host.domains.ids().map(|domain| self.ty(domain));
        let fields = self.field_types();
        quote!(#parameters #bounds #(#types,)* #(#fields,)*)
    }

    pub(super) fn database_type(&self) -> TokenStream {
        let (name, arguments) = (&self.host.database.name, &self.generics.arguments);
        quote!(#name<#arguments>)
    }

    /// The type of a running query, whose number is `which`.
    pub(super) fn query_type(&self, which: impl ToTokens) -> TokenStream {
        let arguments = &self.generics.arguments;
        quote!(__Query<'__db, #arguments #which>)
    }

    /// The type of what all queries share: their view of the values, and the operations.
    pub(super) fn values_type(&self) -> TokenStream {
        let arguments = &self.generics.arguments;
        quote!(__Values<'__db, #arguments>)
    }

    /// `impl … Database where …`, with `of` before the type.
    pub(super) fn impl_database(&self, of: TokenStream) -> TokenStream {
        let (Generics { parameters, bounds, .. }, ty) = (&self.generics, self.database_type());
        quote!(impl<#parameters> #of #ty where #bounds)
    }

    /// The same for `__Values`.
    pub(super) fn impl_values(&self, of: TokenStream) -> TokenStream {
        let (Generics { parameters, bounds, .. }, ty) = (&self.generics, self.values_type());
        quote!(impl<'__db, #parameters> #of #ty where #bounds)
    }

    /// The same for one query, or for all. More bounds may follow.
    pub(super) fn impl_query(&self, of: TokenStream, which: Option<usize>) -> TokenStream {
        let Generics { parameters, bounds, .. } = &self.generics;
        let (more, ty) = match which {
            Some(which) => (quote!(), self.query_type(number(which))),
            None => (quote!(const __WHICH: __rt::usize), self.query_type(quote!(__WHICH))),
        };
        quote!(impl<'__db, #parameters #more> #of #ty where #bounds)
    }
}
