//! Paths in terms: `Role::Admin`, `Option::<u8>::None`, `<u32>::MAX`, `$ty::MAX`.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote_spanned;

use super::fragment::{is_fragment, peeled, sealed_types};
use super::marks::{is_mark, is_word, starts_with};

/// How many trees make a path with at least one `::`, or 0.
pub fn length(trees: &[TokenTree]) -> usize {
    let segment = |at: usize| match trees.get(at)? {
        TokenTree::Ident(ident) => (ident != "_").then_some(1),
        tree if is_fragment(tree) => Some(1),
        _ => generics_length(&trees[at..]),
    };
    let (mut end, mut length) = (segment(0).unwrap_or(0), 0);
    while starts_with(&trees[end..], "::")
        && let Some(more) = segment(end + 2)
    {
        end += 2 + more;
        length = end;
    }
    length
}

fn generics_length(trees: &[TokenTree]) -> Option<usize> {
    let mut depth = 0;
    let closing = (0..trees.len()).position(|at| {
        let is_arrow = at > 0 && starts_with(&trees[at - 1..], "->");
        depth += i32::from(starts_with(&trees[at..], "<"));
        depth -= i32::from(starts_with(&trees[at..], ">") && !is_arrow);
        depth <= 0
    })?;
    (closing > 0).then_some(closing + 1)
}

/// How many trees make the type of a variable, which ends where the rule goes on.
pub fn type_length(trees: &[TokenTree]) -> usize {
    let mut at = 0;
    while at < trees.len() && !is_mark(trees.get(at), ",=;.") && !is_word(trees.get(at), &["in"]) {
        at += generics_length(&trees[at..]).unwrap_or(1);
    }
    at
}

/// The path as an expression.
pub fn expression(trees: &[TokenTree]) -> TokenStream {
    let (owner, rest) = (peeled([trees[0].clone()]), trees[1..].iter().cloned());
    if owner.len() == 1 && !matches!(owner[0], TokenTree::Group(_)) || length(&owner) == owner.len()
    {
        return sealed_types(owner.into_iter().chain(rest));
    }
    // A type such as `Vec<u8>` can start an expression only in angle brackets.
    sealed_types(quote_spanned!(trees[0].span()=> <#(#owner)*> #(#rest)*))
}
