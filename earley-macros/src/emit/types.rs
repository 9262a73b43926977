//! The types, generics and names that the other parts of `emit` share.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, parse_quote};

use super::Emitter;
use crate::host::Host;
use crate::program::DomainId;
use crate::syntax::tree::Name;

/// The user's generics, with the bounds that columns need.
pub struct Generics {
    /// As they are declared after `impl`, each with a comma.
    pub parameters: TokenStream,
    /// As they follow a type's name, each with a comma.
    pub arguments: TokenStream,
    /// The predicates of a `where` clause, each with a comma.
    pub bounds: TokenStream,
    /// That the user's own types are fit for columns. With this assumed everywhere but in `new`, a
    /// type that is not gives one error. It is kept to bare names, since a bound on `Option<T>` would
    /// steer rustc's inference for every other `Option` in the user's blocks.
    assumptions: TokenStream,
}

fn mentions(tokens: TokenStream, names: &[&Ident]) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Ident(ident) => names.contains(&&ident),
        TokenTree::Group(group) => mentions(group.stream(), names),
        _ => false,
    })
}

impl Generics {
    pub fn new(host: &Host) -> Self {
        let declared = &host.database.generics;
        let (mut parameters, mut arguments) = (TokenStream::new(), TokenStream::new());
        for mut parameter in declared.params.iter().cloned() {
            let argument = match &mut parameter {
                GenericParam::Lifetime(lifetime) => lifetime.lifetime.to_token_stream(),
                GenericParam::Type(ty) => {
                    ty.default = None;
                    ty.ident.to_token_stream()
                }
                GenericParam::Const(constant) => {
                    constant.default = None;
                    constant.ident.to_token_stream()
                }
            };
            parameters.extend(quote!(#parameter,));
            arguments.extend(quote!(#argument,));
        }

        let predicates = declared.where_clause.iter().flat_map(|clause| &clause.predicates);
        let mut bounds = quote!(#(#predicates,)*);
        let names: Vec<_> = declared.type_params().map(|ty| &ty.ident).collect();
        for domain in
            host.domains.iter().filter(|domain| mentions(domain.ty.to_token_stream(), &names))
        {
            let ty = &domain.ty;
            let ordered = domain.is_ordered.then(|| quote!(+ __rt::Ord));
            let integer = domain.is_integer.then(|| quote!(+ __rt::Integer));
            bounds.extend(quote!(#ty: __rt::Value #ordered #integer,));
        }
        let opaque = host.domains.iter().filter(|domain| domain.is_opaque).map(|domain| &domain.ty);
        let opaque = opaque.filter(|ty| !mentions(ty.to_token_stream(), &names));
        let assumptions = quote!(#(for<'__any> #opaque: __rt::Value,)*);
        Generics { parameters, arguments, bounds, assumptions }
    }
}

/// A method's name. It is raw, since a relation may be named like a keyword.
pub fn method(name: &Name, suffix: &str) -> Ident {
    Ident::new_raw(&format!("{name}{suffix}"), name.span)
}

/// The field of `__Query` that holds a domain.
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
        self.host.domains[domain].ty.to_token_stream()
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

    /// `impl … Database where …`, with `of` before the type.
    pub(super) fn impl_database(&self, of: TokenStream) -> TokenStream {
        let (header, assumptions) = (self.impl_unassuming(of), &self.generics.assumptions);
        quote!(#header #assumptions)
    }

    /// The same without [`Generics::assumptions`].
    pub(super) fn impl_unassuming(&self, of: TokenStream) -> TokenStream {
        let (Generics { parameters, bounds, .. }, ty) = (&self.generics, self.database_type());
        quote!(impl<#parameters> #of #ty where #bounds)
    }

    /// The same for one query, or for all. More bounds may follow.
    pub(super) fn impl_query(&self, of: TokenStream, which: Option<usize>) -> TokenStream {
        let Generics { parameters, bounds, assumptions, .. } = &self.generics;
        let (more, ty) = match which {
            Some(which) => (quote!(), self.query_type(super::number(which))),
            None => (quote!(const __WHICH: __rt::usize), self.query_type(quote!(__WHICH))),
        };
        quote!(impl<'__db, #parameters #more> #of #ty where #bounds #assumptions)
    }
}
