//! Tests of single tokens.

use proc_macro2::{Delimiter, Spacing, TokenTree};

/// Whether the tree is one of these characters.
pub fn is_mark(tree: Option<&TokenTree>, marks: &str) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if marks.contains(punct.as_char()))
}

pub fn is_word(tree: Option<&TokenTree>, words: &[&str]) -> bool {
    matches!(tree, Some(TokenTree::Ident(ident)) if words.iter().any(|word| ident == word))
}

/// Whether the trees begin with this punctuation, written without spaces.
pub fn starts_with(trees: &[TokenTree], mark: &str) -> bool {
    // `:-` is two tokens to Rust, and a macro around ours may not keep them joined.
    let joined =
        |at: usize, spacing| at + 1 == mark.len() || spacing == Spacing::Joint || mark == ":-";
    mark.chars().enumerate().all(|(at, char)| {
        matches!(trees.get(at), Some(TokenTree::Punct(p)) if p.as_char() == char && joined(at, p.spacing()))
    })
}

pub fn is_parenthesised(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis)
}
