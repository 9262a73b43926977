//! The user's generics, with the bounds that columns need.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::GenericParam;

use super::aliases::Aliases;
use crate::host::{Host, Need};

/// Lists in which each item ends in a comma, so that more can follow.
pub struct Generics {
    /// As they are declared after `impl`.
    pub parameters: TokenStream,
    /// As they follow a type's name.
    pub arguments: TokenStream,
    /// The predicates of a `where` clause.
    pub bounds: TokenStream,
}

impl Generics {
    pub fn new(host: &Host, aliases: &Aliases) -> Self {
        let declared = &host.database.generics;
        let parameters = declared.params.iter().cloned().map(|mut parameter| {
            match &mut parameter {
                GenericParam::Lifetime(_) => {}
                GenericParam::Type(ty) => ty.default = None,
                GenericParam::Const(constant) => constant.default = None,
            }
            parameter
        });
        let arguments = declared.params.iter().map(argument);
        let predicates = declared.where_clause.iter().flat_map(|clause| &clause.predicates);
        let mut bounds = quote!(#(#predicates,)*);
        for (id, domain) in host.domains.pairs() {
            if !are_lifetimes(&mentioned(declared, &domain.ty)) {
                let needs = domain.needs.keys().map(|need| match need {
                    Need::Arithmetic => quote!(__rt::Integer),
                    Need::Order | Need::Comparison => quote!(__rt::Ord),
                });
                let ty = &aliases.domains[id].checked;
                bounds.extend(quote!(#ty: __rt::Value #(+ #needs)*,));
            }
        }
        Generics {
            parameters: quote!(#(#parameters,)*),
            arguments: quote!(#(#arguments,)*),
            bounds,
        }
    }
}

/// A parameter as it is passed on.
pub fn argument(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(lifetime) => lifetime.lifetime.to_token_stream(),
        GenericParam::Type(ty) => ty.ident.to_token_stream(),
        GenericParam::Const(constant) => constant.ident.to_token_stream(),
    }
}

pub fn are_lifetimes(parameters: &[&GenericParam]) -> bool {
    parameters.iter().all(|parameter| matches!(parameter, GenericParam::Lifetime(_)))
}

/// The parameters whose names are among a type's tokens.
pub fn mentioned<'g>(generics: &'g syn::Generics, ty: &impl ToTokens) -> Vec<&'g GenericParam> {
    let mut names = Vec::new();
    add_names(ty.to_token_stream(), &mut names);
    let is_named = |parameter: &&GenericParam| names.contains(&argument(parameter).to_string());
    generics.params.iter().filter(is_named).collect()
}

/// A lifetime's name has its `'`.
fn add_names(tokens: TokenStream, names: &mut Vec<String>) {
    let mut quote = "";
    for tree in tokens {
        match &tree {
            TokenTree::Ident(ident) => names.push(format!("{quote}{ident}")),
            TokenTree::Group(group) => add_names(group.stream(), names),
            _ => {}
        }
        quote = if matches!(&tree, TokenTree::Punct(p) if p.as_char() == '\'') { "'" } else { "" };
    }
}
