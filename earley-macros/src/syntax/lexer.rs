//! Rust's token trees as the flat tokens of the grammar.

use proc_macro2::{Delimiter, Group, Ident, Literal, Spacing, Span, TokenStream, TokenTree};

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
    /// How many parentheses are open.
    depth: usize,
}

impl Lexed {
    pub fn new(trees: &[TokenTree]) -> Self {
        let mut lexed = Lexed::default();
        lexed.trees(trees);
        lexed
    }

    fn push(&mut self, token: Token, span: Span, text: impl ToString) {
        self.tokens.push(token);
        self.spans.push(span);
        self.texts.push(text.to_string());
    }

    fn trees(&mut self, mut trees: &[TokenTree]) {
        while let [first, rest @ ..] = trees {
            let path = path_length(trees);
            let used = match first {
                _ if path > 0 => {
                    let tokens: TokenStream = trees[..path].iter().cloned().collect();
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
                    let token = self.word(Name::new(ident), first, rest.first());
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
            .position(|tree| ["=", "in"].contains(&tree.to_string().as_str()))?;
        matches!(rest.get(end + 1), Some(TokenTree::Group(_))).then(|| &rest[1..end])
    }

    /// Keywords are keywords only in their own places, so that relations can take their names.
    fn word(&self, name: Name, tree: &TokenTree, next: Option<&TokenTree>) -> Token {
        use Token::{Block, Close, Equals, Path, Value, Variable};
        let previous = self.tokens.last();
        let is_call = matches!(previous, Some(Equals)) && next.is_some_and(is_parenthesised);
        let follows_term = matches!(
            previous,
            Some(
                Variable(_)
                    | Token::Typed(_)
                    | Value(_)
                    | Path(_)
                    | Block(_)
                    | Close
                    | Token::Name(_)
            )
        );
        match tree.to_string().as_str() {
            "true" | "false" => Value(tree.clone().into()),
            "in" if follows_term => Token::In,
            "count" if is_call => Token::Aggregate(Fold::Count),
            "sum" if is_call => Token::Aggregate(Fold::Sum),
            "min" if is_call => Token::Aggregate(Fold::Min),
            "max" if is_call => Token::Aggregate(Fold::Max),
            _ if name.is_variable() => Variable(name),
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
        let inner: Vec<_> = group.stream().into_iter().collect();
        match group.delimiter() {
            Delimiter::Parenthesis => {
                self.push(Token::Open, group.span_open(), "(");
                self.depth += 1;
                self.trees(&inner);
                self.depth -= 1;
                self.push(Token::Close, group.span_close(), ")");
            }
            Delimiter::Bracket => self.push(Token::Other, group.span(), "["),
            // A `macro_rules!` fragment is a term of ours if it is simple, and otherwise Rust.
            Delimiter::None if is_simple(&inner) => self.trees(&inner),
            Delimiter::None | Delimiter::Brace => {
                let mut block = Group::new(Delimiter::Brace, group.stream());
                block.set_span(group.span());
                self.push(Token::Block(block), group.span(), "{");
            }
        }
        1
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
        let mut marks = marks.into_iter().skip(usize::from(self.depth > 0));
        let known = marks.find(|(mark, _)| starts_with(trees, mark));
        let (text, token) = known.map_or_else(
            || (trees[0].to_string(), Token::Other),
            |(mark, token)| (mark.to_owned(), token),
        );
        self.push(token, trees[0].span(), &text);
        text.len()
    }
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

/// Rust reads the end of `X < 3.` as one float.
pub fn number_before_full_stop(literal: &Literal) -> Option<Literal> {
    let mut number: Literal = literal.to_string().strip_suffix('.')?.parse().ok()?;
    number.set_span(literal.span());
    Some(number)
}

fn is_simple(trees: &[TokenTree]) -> bool {
    let negative = starts_with(trees, "-") && matches!(trees, [_, TokenTree::Literal(_)]);
    let single = matches!(trees, [tree] if !is_parenthesised(tree));
    single || negative || path_length(trees) == trees.len()
}

/// How many trees make a path with at least one `::`, or 0.
fn path_length(trees: &[TokenTree]) -> usize {
    let is_word = |at: usize| match trees.get(at) {
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::None,
        tree => matches!(tree, Some(TokenTree::Ident(ident)) if ident != "_"),
    };
    let (mut end, mut length) = (usize::from(is_word(0)), 0);
    while starts_with(&trees[end..], "::") {
        end += 2;
        if is_word(end) {
            end += 1;
        } else if let Some(generics) = generics_length(&trees[end..]) {
            end += generics;
        } else {
            break;
        }
        length = end;
    }
    length
}

fn generics_length(trees: &[TokenTree]) -> Option<usize> {
    let mut depth = 0;
    let closing = trees.iter().position(|tree| {
        let tree = std::slice::from_ref(tree);
        depth += i32::from(starts_with(tree, "<")) - i32::from(starts_with(tree, ">"));
        depth <= 0
    })?;
    (closing > 0).then_some(closing + 1)
}
