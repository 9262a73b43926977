//! Tokens as a key. Printed text will not do: its spaces depend on where the tokens came from.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;

/// Equal for two types or paths that are written with the same tokens.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spelling(Vec<Piece>);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Piece {
    Word(String),
    Literal(String),
    Mark(char),
}

impl Spelling {
    pub fn of(tokens: impl ToTokens) -> Self {
        let mut spelling = Spelling(Vec::new());
        spelling.extend(tokens.into_token_stream());
        spelling
    }

    fn extend(&mut self, tokens: TokenStream) {
        for tree in tokens {
            match tree {
                TokenTree::Ident(ident) => self.0.push(Piece::Word(ident.to_string())),
                TokenTree::Literal(literal) => self.0.push(Piece::Literal(literal.to_string())),
                TokenTree::Punct(punct) => self.0.push(Piece::Mark(punct.as_char())),
                TokenTree::Group(group) => {
                    let (open, close) = match group.delimiter() {
                        Delimiter::Parenthesis => Some(('(', ')')),
                        Delimiter::Bracket => Some(('[', ']')),
                        Delimiter::Brace => Some(('{', '}')),
                        Delimiter::None => None,
                    }
                    .unzip();
                    self.0.extend(open.map(Piece::Mark));
                    self.extend(group.stream());
                    self.0.extend(close.map(Piece::Mark));
                }
            }
        }
    }

    pub fn has_mark(&self, marks: &str) -> bool {
        self.0.iter().any(|piece| matches!(piece, Piece::Mark(mark) if marks.contains(*mark)))
    }

    /// Whether the same tokens mean the same everywhere. Each crate has its own `$crate`.
    pub fn is_unambiguous(&self) -> bool {
        !self.0.iter().any(|piece| matches!(piece, Piece::Word(word) if word == "$crate"))
    }
}
