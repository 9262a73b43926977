//! The user's generics, with the bounds that columns need.

use std::collections::{HashMap, HashSet};

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::GenericParam;

use super::aliases::Aliases;
use super::parameters::{are_lifetimes, argument, map_names, mentioned};
use crate::host::{Domain, Host, Need};
use crate::syntax::Spelling;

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
        let columns = column_bounds(host, aliases);
        let bounds = quote!(#(#predicates,)* #columns);
        Generics {
            parameters: quote!(#(#parameters,)*),
            arguments: quote!(#(#arguments,)*),
            bounds,
        }
    }
}

/// What is asked of each column type that has a type or a constant of the struct's in it.
fn column_bounds(host: &Host, aliases: &Aliases) -> TokenStream {
    let is_generic = |ty| !are_lifetimes(&mentioned(&host.database.generics, ty));
    let domains: Vec<_> =
        host.domains.pairs().filter(|(_, domain)| is_generic(&domain.ty)).collect();
    let mut spellings: HashMap<Spelling, HashSet<Spelling>> = HashMap::new();
    for (_, Domain { ty, .. }) in &domains {
        spellings.entry(Spelling::of(for_all_lifetimes(ty))).or_default().insert(Spelling::of(ty));
    }
    let bounds = domains.iter().map(|&(id, domain @ Domain { ty, needs, .. })| {
        // rustc cannot choose between bounds that differ only in lifetimes, so one stands for all.
        let general = for_all_lifetimes(ty);
        let has_twin = spellings[&Spelling::of(&general)].len() > 1;
        let ty = if has_twin { &general } else { &aliases.domains[id].checked };
        let needs = needs.keys().map(|need| match need {
            Need::Arithmetic => quote!(__rt::Integer),
            Need::Unsigned => quote!(__rt::Unsigned),
            Need::Lattice => quote!(__rt::Lattice),
            Need::Order | Need::Comparison => quote!(__rt::Ord),
        });
        let bound = quote!(__rt::Value #(+ #needs)*);
        match domain.floats().map(|floats| floats.exact_parts()) {
            Some(parts) => quote!(#(#parts: #bound,)*),
            None => quote!(#ty: #bound,),
        }
    });
    bounds.collect()
}

/// `for<'__0> &'__0 T` for `&'a T`.
fn for_all_lifetimes(ty: &impl ToTokens) -> TokenStream {
    let mut lifetimes = Vec::new();
    let ty = map_names(ty.to_token_stream(), &mut |name| {
        name.starts_with('\'').then(|| {
            let fresh = format_ident!("__{}", lifetimes.len());
            lifetimes.push(syn::Lifetime { apostrophe: fresh.span(), ident: fresh.clone() });
            fresh
        })
    });
    quote!(for<#(#lifetimes),*> #ty)
}
