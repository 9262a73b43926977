//! Rust's token trees as the flat tokens of the grammar.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};

use super::fragment::peeled;
use super::marks::{is_mark, is_parenthesised, is_word, starts_with};
use super::paths;
use super::print::compact;
use super::tree::{Comparison, Fold, Name, Operator};

/// How far to look for the end of a variable's type.
const TYPE_TOKENS: usize = 64;

#[derive(Clone, Debug)]
pub enum Token {
    Name(Name),
    Variable(Name),
    Typed((Name, TokenStream)),
    Value(TokenStream),
    Path(TokenStream),
    Block(Group),
    Aggregate(Fold),
    Comparison(Comparison),
    Product(Operator),
    Plus,
    Minus,
    Equals,
    Not,
    In,
    If,
    Colon,
    Comma,
    Semicolon,
    FullStop,
    Open,
    Close,
    /// Nothing that the grammar has a use for.
    Other,
}

/// The tokens of one item, with each one's span and text.
#[derive(Default)]
pub struct Lexed {
    pub tokens: Vec<Token>,
    pub spans: Vec<Span>,
    pub texts: Vec<String>,
    open: Vec<Parentheses>,
    lone: Vec<Lone>,
}

#[derive(Clone, Copy, PartialEq)]
enum Parentheses {
    /// An atom's, or any inside those.
    Arguments,
    Other,
}

/// A fragment that is one name, literal or path. What it means depends on the whole rule.
struct Lone {
    at: usize,
    fragment: Group,
    inside: Option<Parentheses>,
}

impl Lexed {
    /// `parameters` are the variables of a query's head.
    pub fn new(trees: &[TokenTree], parameters: &[&Name]) -> Self {
        let mut lexed = Lexed::default();
        lexed.trees(trees);
        lexed.settle_fragments(parameters);
        lexed
    }

    fn push(&mut self, token: Token, span: Span, text: impl ToString) {
        self.tokens.push(token);
        self.spans.push(span);
        self.texts.push(text.to_string());
    }

    fn trees(&mut self, mut trees: &[TokenTree]) {
        while let [first, rest @ ..] = trees {
            let is_comparison = starts_with(trees, "<") && self.follows_term();
            let path = if is_comparison { 0 } else { paths::length(trees) };
            let used = match first {
                _ if path > 0 => {
                    let tokens = paths::expression(&trees[..path]);
                    self.push(Token::Path(tokens.clone()), first.span(), compact(tokens));
                    path
                }
                TokenTree::Punct(_) => self.punctuation(trees),
                TokenTree::Group(group) => self.group(group),
                TokenTree::Literal(literal) => self.literal(literal),
                TokenTree::Ident(ident) if let Some(ty) = self.stated_type(ident, rest) => {
                    self.push(
                        Token::Typed((Name::new(ident), ty.iter().cloned().collect())),
                        ident.span(),
                        ident,
                    );
                    ty.len() + 2
                }
                TokenTree::Ident(ident) => {
                    let token = self.word(ident, rest.first());
                    self.push(token, ident.span(), ident);
                    1
                }
            };
            trees = &trees[used..];
        }
    }

    /// The type in `X: u32 = { … }` or `X: u32 in { … }`, given what follows the variable.
    fn stated_type<'t>(&self, variable: &Ident, rest: &'t [TokenTree]) -> Option<&'t [TokenTree]> {
        use Token::{Aggregate, Colon, Comma, If, Open, Semicolon};
        let starts_literal =
            !matches!(self.tokens[..], [.., Aggregate(Fold::Sum | Fold::Min | Fold::Max), Open])
                && matches!(self.tokens.last(), Some(If | Comma | Semicolon | Open | Colon));
        (starts_literal
            && Name::new(variable).is_variable()
            && starts_with(rest, ":")
            && !starts_with(rest, ":-"))
        .then_some(())?;
        let end = rest
            .iter()
            .take(TYPE_TOKENS)
            .position(|tree| is_mark(Some(tree), "=") || is_word(Some(tree), &["in"]))?;
        matches!(rest.get(end + 1), Some(TokenTree::Group(_))).then(|| &rest[1..end])
    }

    fn follows_term(&self) -> bool {
        use Token::{Block, Close, Name, Path, Typed, Value, Variable};
        matches!(
            self.tokens.last(),
            Some(Variable(_) | Typed(_) | Value(_) | Path(_) | Block(_) | Close | Name(_))
        )
    }

    /// Keywords are keywords only in their own places, so that relations can take their names.
    fn word(&self, ident: &Ident, next: Option<&TokenTree>) -> Token {
        let name = Name::new(ident);
        let is_call =
            matches!(self.tokens.last(), Some(Token::Equals)) && next.is_some_and(is_parenthesised);
        match ident.to_string().as_str() {
            "true" | "false" => Token::Value(TokenTree::from(ident.clone()).into()),
            "in" if self.follows_term() => Token::In,
            "count" if is_call => Token::Aggregate(Fold::Count),
            "sum" if is_call => Token::Aggregate(Fold::Sum),
            "min" if is_call => Token::Aggregate(Fold::Min),
            "max" if is_call => Token::Aggregate(Fold::Max),
            _ if name.is_variable() => Token::Variable(name),
            _ => Token::Name(name),
        }
    }

    fn literal(&mut self, literal: &Literal) -> usize {
        let number = number_before_full_stop(literal);
        let value = number.as_ref().unwrap_or(literal);
        self.push(Token::Value(TokenTree::from(value.clone()).into()), literal.span(), value);
        if number.is_some() {
            self.push(Token::FullStop, literal.span(), ".");
        }
        1
    }

    fn group(&mut self, group: &Group) -> usize {
        match group.delimiter() {
            Delimiter::Parenthesis => {
                let is_atom = matches!(self.tokens.last(), Some(Token::Name(_)))
                    || self.open.last() == Some(&Parentheses::Arguments);
                self.push(Token::Open, group.span_open(), "(");
                self.open.push(if is_atom { Parentheses::Arguments } else { Parentheses::Other });
                self.trees(&Vec::from_iter(group.stream()));
                self.open.pop();
                self.push(Token::Close, group.span_close(), ")");
            }
            Delimiter::Bracket => self.push(Token::Other, group.span(), "["),
            Delimiter::Brace => self.push(block(group), group.span(), "{"),
            Delimiter::None => self.fragment(group),
        }
        1
    }

    /// A `macro_rules!` fragment is a term of ours if it is simple, and otherwise a Rust block.
    fn fragment(&mut self, fragment: &Group) {
        let (at, inner) = (self.tokens.len(), peeled(fragment.stream()));
        match inner.as_slice() {
            [] => return,
            [TokenTree::Group(braces)] if braces.delimiter() == Delimiter::Brace => {
                return self.trees(&inner);
            }
            [_, TokenTree::Literal(_)] if starts_with(&inner, "-") => return self.trees(&inner),
            [literal @ TokenTree::Literal(_)] => {
                self.push(Token::Value(literal.clone().into()), literal.span(), literal);
            }
            [TokenTree::Ident(_)] => self.trees(&inner),
            _ if paths::length(&inner) == inner.len() => self.trees(&inner),
            _ => return self.push(block(fragment), fragment.span(), "{"),
        }
        self.lone.push(Lone { at, fragment: fragment.clone(), inside: self.open.last().copied() });
    }

    /// As in a block, a name in a fragment is Rust's unless the rule itself has such a variable.
    fn settle_fragments(&mut self, parameters: &[&Name]) {
        use Token::{Aggregate, Close, Colon, Comma, FullStop, If, In, Not, Open, Semicolon};
        let lone = std::mem::take(&mut self.lone);
        let own = self.tokens.iter().enumerate().filter_map(|(at, token)| match token {
            Token::Variable(name) | Token::Typed((name, _)) => {
                lone.iter().all(|lone| lone.at != at).then_some(name)
            }
            _ => None,
        });
        let variables: Vec<_> =
            own.chain(parameters.iter().copied()).map(|name| name.text.clone()).collect();
        for Lone { at, fragment, inside } in lone {
            let (before, after) = (&self.tokens[..at], self.tokens.get(at + 1));
            let is_literal = match (before, after) {
                _ if inside == Some(Parentheses::Arguments) => false,
                ([.., outer, Open], Some(Close)) => matches!(outer, Aggregate(_)),
                (
                    [.., If | Comma | Semicolon | Open | Colon | Not],
                    None | Some(Comma | Semicolon | FullStop | Close),
                ) => true,
                _ => false,
            };
            self.tokens[at] = match &self.tokens[at] {
                _ if at == 0 || matches!(after, Some(Open)) => continue,
                Token::Name(_) if is_literal => continue,
                _ if is_literal || matches!(before, [.., In]) => block(&fragment),
                Token::Variable(Name { text, .. })
                    if text.starts_with('_') || variables.contains(text) =>
                {
                    continue;
                }
                Token::Variable(_) | Token::Name(_) => {
                    Token::Path(peeled(fragment.stream()).into_iter().collect())
                }
                _ => continue,
            };
        }
    }

    fn punctuation(&mut self, trees: &[TokenTree]) -> usize {
        let marks = [
            (":-", Token::If),
            ("==", Token::Equals),
            ("!=", Token::Comparison(Comparison::Differ)),
            ("<=", Token::Comparison(Comparison::AtMost)),
            (">=", Token::Comparison(Comparison::AtLeast)),
            ("..", Token::Other),
            ("<", Token::Comparison(Comparison::Less)),
            (">", Token::Comparison(Comparison::Greater)),
            ("*", Token::Product(Operator::Multiply)),
            ("/", Token::Product(Operator::Divide)),
            ("%", Token::Product(Operator::Remainder)),
            ("+", Token::Plus),
            ("-", Token::Minus),
            ("=", Token::Equals),
            ("!", Token::Not),
            (":", Token::Colon),
            (",", Token::Comma),
            (";", Token::Semicolon),
            (".", Token::FullStop),
        ];
        // Inside parentheses `:-` is an aggregate's colon and a minus sign.
        let mut marks = marks.into_iter().skip(usize::from(!self.open.is_empty()));
        let known = marks.find(|(mark, _)| starts_with(trees, mark));
        let (text, token) = known.map_or_else(
            || (trees[0].to_string(), Token::Other),
            |(mark, token)| (mark.to_owned(), token),
        );
        self.push(token, trees[0].span(), &text);
        text.len()
    }
}

fn block(group: &Group) -> Token {
    let mut block = Group::new(Delimiter::Brace, group.stream());
    block.set_span(group.span());
    Token::Block(block)
}

/// Rust reads the end of `X < 3.` as one float.
pub fn number_before_full_stop(literal: &Literal) -> Option<Literal> {
    let mut number: Literal = literal.to_string().strip_suffix('.')?.parse().ok()?;
    number.set_span(literal.span());
    Some(number)
}
