//! What the form of a Rust block says of its type.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::knowledge::is_integer;
use crate::syntax::fragment::peeled;
use crate::syntax::marks::is_mark;
use crate::syntax::tree::Name;

/// The type of a block's value, or of its items.
pub enum Hint {
    Type(String),
    /// A range that ends at, or starts from, this name.
    Like(String),
    /// A range or an array of integer literals.
    Integer,
}

/// As much of a tree as a hint depends on.
#[derive(Clone, Copy)]
enum Shape<'a> {
    Word(&'a str),
    Mark(char),
    /// `()`
    NoArguments,
    /// An integer literal, or an array or a fragment that starts with one.
    Number,
    Other,
}

fn starts_with_integer(tree: &TokenTree) -> bool {
    match tree {
        TokenTree::Literal(literal) => matches!(syn::Lit::new(literal.clone()), syn::Lit::Int(_)),
        TokenTree::Group(group) => {
            let first = group.stream().into_iter().find(|tree| !is_mark(Some(tree), "-"));
            matches!(group.delimiter(), Delimiter::Bracket | Delimiter::None)
                && first.as_ref().is_some_and(starts_with_integer)
        }
        _ => false,
    }
}

/// Used only where no declared type decides.
pub fn hint(code: TokenStream) -> Option<Hint> {
    use Shape::{Mark, NoArguments, Number, Other, Word};
    let written = Vec::from_iter(code.clone());
    let trees = peeled(code);
    let word = |tree: &TokenTree| match peeled([tree.clone()]).as_slice() {
        [TokenTree::Ident(ident)] => Some(Name::new(ident).text),
        _ => None,
    };
    let words: Vec<_> = trees.iter().map(word).collect();
    let shapes = trees.iter().zip(&words).map(|(tree, word)| match (tree, word) {
        (_, Some(word)) => Word(word),
        (TokenTree::Punct(punct), _) => Mark(punct.as_char()),
        (TokenTree::Group(group), _)
            if group.delimiter() == Delimiter::Parenthesis && group.stream().is_empty() =>
        {
            NoArguments
        }
        _ if starts_with_integer(tree) => Number,
        _ => Other,
    });
    let ty = match *Vec::from_iter(shapes).as_slice() {
        [.., Word("as"), Word(ty)] if is_integer(ty) || ["char", "f32", "f64"].contains(&ty) => ty,
        [.., Mark('.'), Word("len" | "count"), NoArguments]
        | [.., Mark('.'), Word("len"), NoArguments, Mark('+' | '-' | '/'), _] => "usize",
        [.., Mark('.'), Word("chars"), NoArguments] => "char",
        [.., Mark('.'), Word("char_indices"), NoArguments] => "(usize, char)",
        [.., Mark('.'), Word("bytes"), NoArguments] => "u8",
        [.., Mark('.'), Word("split" | "split_whitespace" | "lines"), _]
        | [Word("format"), Mark('!'), _]
        | [.., Mark('.'), Word("to_string" | "to_lowercase" | "to_uppercase"), NoArguments] => {
            "String"
        }
        [.., Mark('.'), Mark('.' | '='), Word(name)] | [Word(name), Mark('.'), Mark('.'), ..] => {
            return Some(Hint::Like(name.to_owned()));
        }
        [Number, Mark('.'), Mark('.'), ..] => return Some(Hint::Integer),
        _ => {
            return matches!(&written[..], [one] if starts_with_integer(one))
                .then_some(Hint::Integer);
        }
    };
    Some(Hint::Type(ty.to_owned()))
}
