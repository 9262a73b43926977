//! Whether a block only asks a list small questions, so that it needs no clone of it.

use proc_macro2::{TokenStream, TokenTree};

use crate::syntax::marks::{is_mark, is_word};

/// A slice's methods that take `&self`, and whose results borrow nothing.
const GLANCES: [&str; 7] = [
    "binary_search",
    "binary_search_by",
    "binary_search_by_key",
    "contains",
    "is_empty",
    "len",
    "partition_point",
];

/// How often the code calls one of those on this name.
pub fn glances(code: TokenStream, name: &str) -> usize {
    let trees = Vec::from_iter(code);
    let each = trees.iter().enumerate().map(|(at, tree)| match tree {
        TokenTree::Group(group) => glances(group.stream(), name),
        _ => usize::from(
            is_word(Some(tree), &[name])
                && !is_mark(trees[..at].last(), ".")
                && is_mark(trees.get(at + 1), ".")
                && is_word(trees.get(at + 2), &GLANCES),
        ),
    });
    each.sum()
}
