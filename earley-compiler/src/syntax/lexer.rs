//! Rust's token trees as the flat tokens of the grammar.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};

use super::fragment::peeled;
use super::marks::{is_mark, is_parenthesised, is_word, starts_with};
use super::paths;
use super::print::compact;
use super::tree::{Comparison, Fold, Name, Operator};

#[derive(Clone, Debug)]
pub enum Token {
    Name(Name),
    Variable(Name),
    Typed((Name, TokenStream)),
    Value(TokenStream),
    Path(TokenStream),
    Block(Group),
    /// A path or a capitalised name, before its parts.
    Constructor(TokenStream),
    /// A field's name, with its colon.
    Label(TokenTree),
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
    Rest,
    /// The parenthesis before literals that stand together as one.
    OpenGroup,
    OpenFields,
    CloseFields,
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
    open: Vec<Contents>,
    lone: Vec<Lone>,
}

/// What a pair of brackets holds.
#[derive(Clone, Copy, PartialEq)]
enum Contents {
    Literals,
    /// An atom's terms.
    Arguments,
    /// Those of a tuple or a constructor.
    Parts,
    Fields,
}

/// A fragment that is one name, literal or path. What it means depends on the whole rule.
struct Lone {
    at: usize,
    fragment: Group,
    inside: Contents,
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
            if let Some(label) = self.label(trees) {
                self.push(Token::Label(label.clone()), label.span(), label);
                trees = &trees[2..];
                continue;
            }
            let is_comparison = starts_with(trees, "<") && self.follows_term();
            let path = if is_comparison { 0 } else { paths::length(trees) };
            let used = match first {
                _ if path > 0 => {
                    let tokens = paths::expression(&trees[..path]);
                    self.push(Token::Path(tokens.clone()), first.span(), compact(tokens));
                    path
                }
                TokenTree::Punct(_) => self.punctuation(trees),
                TokenTree::Group(group) => self.group(group, rest),
                TokenTree::Literal(literal) => self.literal(literal),
                TokenTree::Ident(ident) => self.ident(ident, rest),
            };
            trees = &trees[used..];
        }
    }

    /// Returns how many trees it has used.
    fn ident(&mut self, ident: &Ident, rest: &[TokenTree]) -> usize {
        if let Some(ty) = self.stated_type(ident, rest) {
            let token = Token::Typed((Name::new(ident), ty.iter().cloned().collect()));
            self.push(token, ident.span(), ident);
            return ty.len() + 2;
        }
        let token = self.word(ident, rest.first());
        self.push(token, ident.span(), ident);
        1
    }

    fn contents(&self) -> Contents {
        self.open.last().copied().unwrap_or(Contents::Literals)
    }

    fn is_in_compound(&self) -> bool {
        matches!(self.contents(), Contents::Parts | Contents::Fields)
    }

    fn starts_literal(&self) -> bool {
        use Token::{Colon, Comma, If, Not, Open, OpenGroup, Semicolon};
        self.contents() == Contents::Literals
            && matches!(
                self.tokens.last(),
                Some(If | Comma | Semicolon | Open | OpenGroup | Colon | Not)
            )
    }

    /// The name in `{ name: … }`.
    fn label(&self, trees: &[TokenTree]) -> Option<TokenTree> {
        let is_due = self.contents() == Contents::Fields
            && matches!(self.tokens.last(), Some(Token::OpenFields | Token::Comma));
        (is_due && starts_with(&trees[1..], ":") && !starts_with(&trees[1..], "::"))
            .then_some(())?;
        match peeled([trees[0].clone()]).as_slice() {
            [label @ (TokenTree::Ident(_) | TokenTree::Literal(_))] => Some(label.clone()),
            _ => None,
        }
    }

    /// The type in `X: u32 = …`, `X: u32 in …` or `Some(X: u32)`, given what follows the variable.
    fn stated_type<'t>(&self, variable: &Ident, rest: &'t [TokenTree]) -> Option<&'t [TokenTree]> {
        (Name::new(variable).is_variable() && starts_with(rest, ":")).then_some(())?;
        let (ty, after) = rest[1..].split_at(paths::type_length(&rest[1..]));
        let is_term_of_aggregate = matches!(self.tokens[..], [.., Token::Aggregate(fold), Token::Open] if fold != Fold::Count);
        let is_bound_here = self.starts_literal()
            && !is_term_of_aggregate
            && (is_mark(after.first(), "=") || is_word(after.first(), &["in"]));
        (!ty.is_empty() && !starts_with(ty, "-") && (is_bound_here || self.is_in_compound()))
            .then_some(ty)
    }

    fn follows_term(&self) -> bool {
        use Token::{Block, Close, CloseFields, Name, Path, Typed, Value, Variable};
        matches!(
            self.tokens.last(),
            Some(
                Variable(_)
                    | Typed(_)
                    | Value(_)
                    | Path(_)
                    | Block(_)
                    | Close
                    | CloseFields
                    | Name(_)
            )
        )
    }

    /// Keywords are keywords only in their own places, so that relations can take their names.
    fn word(&self, ident: &Ident, next: Option<&TokenTree>) -> Token {
        let name = Name::new(ident);
        let is_call =
            matches!(self.tokens.last(), Some(Token::Equals)) && next.is_some_and(is_parenthesised);
        match ident.to_string().as_str() {
            "true" | "false" => Token::Value(TokenTree::from(ident.clone()).into()),
            "None" => Token::Path(TokenTree::from(ident.clone()).into()),
            "in" if self.follows_term() => Token::In,
            "count" if is_call => Token::Aggregate(Fold::Count),
            "collect" if is_call => Token::Aggregate(Fold::Collect),
            "sum" if is_call => Token::Aggregate(Fold::Sum),
            "min" if is_call => Token::Aggregate(Fold::Min),
            "max" if is_call => Token::Aggregate(Fold::Max),
            _ if name.is_variable() => Token::Variable(name),
            _ => Token::Name(name),
        }
    }

    fn literal(&mut self, literal: &Literal) -> usize {
        let number = number_before_full_stop(literal).filter(|_| self.open.is_empty());
        let value = number.as_ref().unwrap_or(literal);
        self.push(Token::Value(TokenTree::from(value.clone()).into()), literal.span(), value);
        if number.is_some() {
            self.push(Token::FullStop, literal.span(), ".");
        }
        1
    }

    fn group(&mut self, group: &Group, after: &[TokenTree]) -> usize {
        match group.delimiter() {
            Delimiter::Parenthesis => {
                let (open, contents) = match self.tokens.last() {
                    Some(Token::Name(_)) => (Token::Open, Contents::Arguments),
                    Some(Token::Aggregate(_)) => (Token::Open, Contents::Literals),
                    _ if self.starts_literal() && !goes_on_as_term(after) => {
                        (Token::OpenGroup, Contents::Literals)
                    }
                    _ => (Token::Open, Contents::Parts),
                };
                self.mark_constructor();
                self.bracketed(group, contents, [(open, "("), (Token::Close, ")")]);
            }
            Delimiter::Brace if self.mark_constructor() => {
                let brackets = [(Token::OpenFields, "{"), (Token::CloseFields, "}")];
                self.bracketed(group, Contents::Fields, brackets);
            }
            Delimiter::Brace => self.push(block(group), group.span(), "{"),
            Delimiter::Bracket => self.push(Token::Other, group.span(), "["),
            Delimiter::None => self.fragment(group),
        }
        1
    }

    fn bracketed(&mut self, group: &Group, contents: Contents, [open, close]: [(Token, &str); 2]) {
        self.push(open.0, group.span_open(), open.1);
        self.open.push(contents);
        self.trees(&Vec::from_iter(group.stream()));
        self.open.pop();
        self.push(close.0, group.span_close(), close.1);
    }

    /// Makes the last token a constructor, now that brackets follow it, if it can be one.
    fn mark_constructor(&mut self) -> bool {
        let Some(last) = self.tokens.last_mut() else { return false };
        *last = Token::Constructor(match last {
            Token::Path(path) => path.clone(),
            Token::Variable(name) => TokenTree::from(Ident::new(&name.text, name.span)).into(),
            _ => return false,
        });
        true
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
        self.lone.push(Lone { at, fragment: fragment.clone(), inside: self.contents() });
    }

    /// As in a block, a name in a fragment is Rust's unless the rule itself has such a variable.
    fn settle_fragments(&mut self, parameters: &[&Name]) {
        use Token::{Close, Colon, Comma, FullStop, If, In, Not, Open, OpenGroup, Semicolon};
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
                _ if inside != Contents::Literals => false,
                (
                    [.., If | Comma | Semicolon | Open | OpenGroup | Colon | Not],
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
            ("..", if self.is_in_compound() { Token::Rest } else { Token::Other }),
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

/// Whether what follows a pair of parentheses shows that they hold a term, as in `(A, B) = P`.
fn goes_on_as_term(after: &[TokenTree]) -> bool {
    is_mark(after.first(), "=!<>+-*/%:") || is_word(after.first(), &["in"])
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
