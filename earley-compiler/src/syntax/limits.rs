//! Limits on size, checked before anything recurses over the input.

use proc_macro2::{TokenStream, TokenTree};

use super::lexer::{Lexed, Token};
use crate::diagnostic::{Diagnostic, Place};
use crate::work;

/// Brackets of any kind inside one another.
const NESTING: usize = 64;
/// Operators in one term.
const OPERATORS: usize = 128;
/// Literals in one rule, inside alternatives and aggregates too.
const LITERALS: usize = 256;
/// Marks such as `<` and `&` in the types of one declaration.
const TYPE_MARKS: usize = 128;
/// At run time, the tokens in the types of one declaration, and in a type that is inferred.
pub const TYPE_TOKENS: usize = 1024;
/// At run time, the bytes of a name or a number.
#[cfg(feature = "dynamic")]
const WORD: usize = 512;

/// Visits every tree with its depth, and stops at the first for which `refuse` holds.
fn find_tree(
    trees: impl IntoIterator<Item = TokenTree>,
    mut refuse: impl FnMut(&TokenTree, usize) -> bool,
) -> Option<TokenTree> {
    let mut open = vec![TokenStream::from_iter(trees).into_iter()];
    while let Some(trees) = open.last_mut() {
        match trees.next() {
            Some(tree) if refuse(&tree, open.len()) => return Some(tree),
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => _ = open.pop(),
        }
    }
    None
}

/// Every identifier in the trees, at any depth.
pub fn words(trees: &[TokenTree]) -> Vec<String> {
    let mut words = Vec::new();
    find_tree(trees.iter().cloned(), |tree, _| {
        if let TokenTree::Ident(ident) = tree {
            words.push(super::tree::Name::new(ident).text);
        }
        false
    });
    words
}

pub fn nesting(trees: &[TokenTree]) -> Result<(), Diagnostic> {
    let too_deep = |tree: &TokenTree, depth| matches!(tree, TokenTree::Group(_)) && depth > NESTING;
    find_tree(trees.iter().cloned(), too_deep).map_or(Ok(()), |tree| {
        let span =
            if let TokenTree::Group(group) = &tree { group.span_open() } else { tree.span() };
        Err(Diagnostic::new(span, format!("brackets nest more than {NESTING} deep here"))
            .help("move the inner part to a relation or a Rust function of its own"))
    })
}

pub fn types(trees: &[TokenTree]) -> Result<(), Diagnostic> {
    nesting(trees)?;
    if work::is_bounded() && Size::of(trees).tokens > TYPE_TOKENS {
        let message = format!("these types have more than {TYPE_TOKENS} tokens");
        return Err(Diagnostic::new(Place::of(&trees[0]), message));
    }
    let mut marks = 0;
    let too_many = |tree: &TokenTree, _| {
        marks += usize::from(matches!(tree, TokenTree::Punct(p) if !",:".contains(p.as_char())));
        marks > TYPE_MARKS
    };
    find_tree(trees.iter().cloned(), too_many).map_or(Ok(()), |tree| {
        let message = format!("these types have more than {TYPE_MARKS} marks such as `<` and `&`");
        Err(Diagnostic::new(&tree, message).help("give the longest a name with `type`"))
    })
}

#[derive(Default)]
pub struct Size {
    pub tokens: usize,
    bytes: usize,
}

impl Size {
    pub fn of(trees: &[TokenTree]) -> Size {
        let mut size = Size::default();
        find_tree(trees.iter().cloned(), |tree, _| {
            size.tokens += 1;
            size.bytes += match tree {
                TokenTree::Ident(_) | TokenTree::Literal(_) => tree.to_string().len(),
                TokenTree::Group(_) | TokenTree::Punct(_) => 2,
            };
            false
        });
        size
    }

    pub fn of_type(ty: &syn::Type) -> Size {
        Size::of(&Vec::from_iter(quote::ToTokens::to_token_stream(ty)))
    }
}

/// Pays for reading and checking a rule, in which each part may be copied or printed for each other.
pub fn work(trees: &[TokenTree]) -> Result<(), Diagnostic> {
    let cost = || {
        let Size { tokens, bytes } = Size::of(trees);
        tokens.saturating_mul(bytes) / 16 + 32
    };
    let refusal = || Diagnostic::new(proc_macro2::Span::call_site(), "this takes too much work");
    work::afford(cost).then_some(()).ok_or_else(refusal)
}

/// A name is copied at each use, and reading a number takes quadratic time.
#[cfg(feature = "dynamic")]
pub fn lengths(trees: &[TokenTree]) -> Result<(), Diagnostic> {
    let too_long = |tree: &TokenTree, _| match tree {
        TokenTree::Ident(name) => name.to_string().len() > WORD,
        TokenTree::Literal(literal) => {
            let text = literal.to_string();
            text.len() > WORD && text.starts_with(|first: char| first.is_ascii_digit())
        }
        TokenTree::Group(_) | TokenTree::Punct(_) => false,
    };
    find_tree(trees.iter().cloned(), too_long).map_or(Ok(()), |tree| {
        Err(Diagnostic::new(&tree, format!("this name or number has more than {WORD} bytes")))
    })
}

/// What is counted inside one pair of parentheses.
#[derive(Clone, Copy, Default)]
struct Tally {
    /// Commas here separate terms, not literals.
    is_atom: bool,
    operators: usize,
    most_operators: usize,
}

pub fn rule(lexed: &Lexed) -> Result<(), Diagnostic> {
    let (mut outer, mut tally, mut literals) = (Vec::new(), Tally::default(), 1);
    for (at, token) in lexed.tokens.iter().enumerate() {
        match token {
            Token::Plus | Token::Minus | Token::Product(_) => tally.operators += 1,
            Token::Comma | Token::Semicolon => {
                literals += usize::from(!tally.is_atom);
                tally.operators = 0;
            }
            Token::Open | Token::OpenGroup | Token::OpenFields => {
                let is_atom = !matches!(
                    lexed.tokens[..=at],
                    [.., Token::OpenGroup] | [.., Token::Aggregate(_), _]
                );
                outer.push(std::mem::replace(&mut tally, Tally { is_atom, ..Tally::default() }));
            }
            Token::Close | Token::CloseFields => {
                let inner = std::mem::replace(&mut tally, outer.pop().unwrap_or_default());
                tally.operators += inner.most_operators;
            }
            _ => {}
        }
        tally.most_operators = tally.most_operators.max(tally.operators);
        let refuse = |message| Diagnostic::new(lexed.spans[at], message);
        if tally.operators > OPERATORS {
            return Err(refuse(format!("this term has more than {OPERATORS} operators"))
                .help("name a part of it with a variable, or move it to a Rust function"));
        } else if literals > LITERALS {
            return Err(refuse(format!("this rule has more than {LITERALS} literals"))
                .help("move some of them to a relation of their own"));
        }
    }
    Ok(())
}
