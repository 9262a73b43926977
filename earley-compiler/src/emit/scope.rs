//! Where our items stand among the user's.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;

use crate::host::{Host, Rows};
use crate::syntax::Fork;
use crate::syntax::marks::{is_mark, is_word};

/// The macro's call on each form of the program. rustc expands only one of them.
pub fn either(root: &TokenStream, Fork { condition, if_true, if_false }: &Fork) -> TokenStream {
    quote! {
        #[cfg(#condition)]
        #root::__private::compile! { #root #if_true }
        #[cfg(not(#condition))]
        #root::__private::compile! { #root #if_false }
    }
}

/// The constant that holds the impls.
pub fn hidden(root: &TokenStream, host: &Host, items: TokenStream) -> TokenStream {
    let attributes = attributes(host);
    quote! {
        #attributes
        const _: () = {
            use #root::__private as __rt;
            use __rt::{NoInteger as _, NoSharing as _, NoShow as _};
            // The user's module may have no prelude.
            use ::core::{convert::From as _, iter::Iterator as _};
            #items
        };
    }
}

/// For each of our items beside the struct.
pub fn attributes(host: &Host) -> TokenStream {
    let own = &host.database.attributes;
    let conditions = own.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    let of_inputs = host.stored.iter().flat_map(|stored| match &stored.rows {
        Rows::Input(input) => input.attributes.as_slice(),
        Rows::Facts(_) | Rows::Kept => &[],
    });
    let deprecated = own.iter().chain(of_inputs).find(|a| a.path().is_ident("deprecated"));
    let deprecated = deprecated.map(|_| quote!(#[allow(deprecated)]));
    // To allow a lint or its group is an error where it is forbidden, so our code must trip none.
    // `dead_code` is the exception: whether a method is called is up to the user.
    quote! {
        #(#conditions)*
        #deprecated
        #[allow(dead_code, warnings)]
    }
}

/// `items` in a scope where their locals can have any name.
///
/// A pattern cannot shadow a constant, a static or a unit struct of the user's. A function can, and
/// a pattern can shadow that. It would hide the user's item from the user's own expressions too, so
/// those stay outside, among locals that start with `__`. The names in `types` stay visible.
pub fn sheltered(items: TokenStream, types: TokenStream) -> TokenStream {
    let [locals, kept] = [items.clone(), types].map(|tokens| {
        let mut names = BTreeSet::new();
        possible_locals(tokens, &mut names);
        names
    });
    let names = locals.difference(&kept).map(|name| Ident::new_raw(name, Span::call_site()));
    quote!(const _: () = { #(fn #names() {})* #items };)
}

/// Adds every name that a pattern among the tokens may bind, and a few more.
fn possible_locals(tokens: TokenStream, names: &mut BTreeSet<String>) {
    let trees = Vec::from_iter(tokens);
    for (at, tree) in trees.iter().enumerate() {
        let (before, after) = (trees[..at].last(), trees.get(at + 1));
        let is_called =
            matches!(after, Some(TokenTree::Group(g)) if g.delimiter() == Delimiter::Parenthesis);
        match tree {
            TokenTree::Group(group) => possible_locals(group.stream(), names),
            TokenTree::Ident(ident) if !is_called && !is_mark(before, ".'") => {
                let name = ident.unraw().to_string();
                let is_local = name.starts_with(|first: char| first.is_lowercase() || first == '_')
                    && !name.starts_with("__")
                    && !is_word(Some(tree), &["_", "crate", "self", "super"]);
                names.extend(is_local.then_some(name));
            }
            _ => {}
        }
    }
}
