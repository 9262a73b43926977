//! The syntax tree: what the user wrote, before any name means anything.

pub use earley_program::{Extreme, Fold};
use std::collections::HashSet;
use std::fmt::{self, Display};
use std::rc::Rc;

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;

use crate::diagnostic::Place;

/// A whole `datalog!` block.
pub struct Source {
    pub database: Database,
    pub declarations: Vec<Declaration>,
    pub queries: Vec<Query>,
    pub rules: Vec<Rule>,
    /// The words of the items that did not parse. Any may name a relation that is meant to exist.
    pub lost_words: HashSet<String>,
    /// Whether an included file could not be read. It may have defined any name.
    pub lacks_a_file: bool,
    /// Present at run time, where a block is a call of one of these.
    #[cfg(feature = "dynamic")]
    pub functions: Option<crate::functions::Functions>,
}

/// A line of an included file, with those that its brackets run on to.
pub struct Line {
    pub file: String,
    pub number: usize,
    pub text: String,
    /// A note for each `include` with a list that it came through, the innermost first.
    pub made_by: Rc<str>,
}

/// `pub struct Name<T>;`
#[derive(Clone)]
pub struct Database {
    pub attributes: Vec<syn::Attribute>,
    pub visibility: syn::Visibility,
    pub name: Ident,
    pub generics: syn::Generics,
    pub fields: Vec<syn::Field>,
}

/// The name of a relation, a query or a variable.
#[derive(Clone, Debug)]
pub struct Name {
    /// Without any `r#`.
    pub text: String,
    pub span: Span,
}

impl Name {
    pub fn new(ident: &Ident) -> Self {
        Name { text: ident.unraw().to_string(), span: ident.span() }
    }

    pub fn is_variable(&self) -> bool {
        self.text.starts_with(|first: char| first == '_' || first.is_uppercase())
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Keyword {
    Input,
    Relation,
}

/// `input edge(from: u32, to: u32);` or `relation cost(u32, min u64);`
pub struct Declaration {
    pub attributes: Vec<syn::Attribute>,
    pub keyword: Keyword,
    pub name: Name,
    pub columns: Vec<Column>,
    /// Whether the list of an `include` gave it its name.
    pub is_renamed: bool,
}

pub struct Column {
    pub name: Option<Name>,
    pub modifier: Option<(Modifier, Span)>,
    pub ty: syn::Type,
}

/// The word before a column's type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Modifier {
    /// `in`
    Given,
    Merged(Extreme),
}

/// `query name(A, B) -> (C, D) :- body.`
pub struct Query {
    pub attributes: Vec<syn::Attribute>,
    pub name: Name,
    pub arguments: Vec<Parameter>,
    pub outputs: Vec<Parameter>,
    pub body: Vec<Literal>,
    pub included_at: Option<Rc<Line>>,
}

pub struct Parameter {
    pub name: Name,
    pub ty: Option<syn::Type>,
}

/// A fact is a rule with no body.
pub struct Rule {
    pub heads: Vec<Atom>,
    pub body: Vec<Literal>,
    pub included_at: Option<Rc<Line>>,
}

#[derive(Clone, Debug)]
pub struct Atom {
    pub name: Name,
    pub terms: Vec<Term>,
}

#[derive(Debug)]
pub enum Literal {
    /// An atom or a Rust block. `check` refuses any other term.
    Holds(Term),
    Not(Term),
    Compare(Term, Comparison, Term),
    In(Term, Term),
    Either(Branches),
    Neither(Branches),
    Aggregate(Term, Aggregate),
}

/// `(a, b ; c)`
#[derive(Debug)]
pub struct Branches {
    pub bodies: Vec<Vec<Literal>>,
    pub place: Place,
}

#[derive(Debug)]
pub struct Aggregate {
    pub fold: Fold,
    pub span: Span,
    pub term: Option<Term>,
    pub body: Vec<Literal>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Differ,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    /// `None` for `=` and `!=`, which need no order.
    pub fn order(self) -> Option<earley_program::Comparison> {
        use earley_program::Comparison as Order;
        match self {
            Comparison::Equal | Comparison::Differ => None,
            Comparison::Less => Some(Order::Less),
            Comparison::AtMost => Some(Order::AtMost),
            Comparison::Greater => Some(Order::Greater),
            Comparison::AtLeast => Some(Order::AtLeast),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    Variable(Name),
    /// `X: u32`, in a pattern or before `=` or `in`.
    Typed(Name, TokenStream),
    /// A Rust literal, `true` and `false` among them.
    Value(TokenStream),
    Path(TokenStream),
    Block(Group),
    /// The grammar cannot tell an atom from a misplaced word or call, so it takes all as terms.
    Atom(Atom),
    Negative(Box<Term>),
    Binary(Box<Term>, Operator, Box<Term>),
    Parenthesised(Box<Term>),
    Compound(Compound<Term>),
}

/// A pattern, or a value that is built in the same words.
#[derive(Clone, Debug)]
pub struct Compound<Part> {
    pub shape: Shape,
    pub parts: Vec<Part>,
    /// The `..` after the parts.
    pub rest: Option<Span>,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub enum Shape {
    Tuple,
    /// `Op::Add(…)`
    Positional(TokenStream),
    /// `Call { callee: … }`, with the name of each part.
    Named(TokenStream, Vec<TokenTree>),
}

impl<Part> Compound<Part> {
    pub fn with_parts<New>(&self, parts: Vec<New>) -> Compound<New> {
        Compound { shape: self.shape.clone(), parts, rest: self.rest, place: self.place }
    }
}

impl Term {
    pub(super) fn new(kind: TermKind, place: impl Into<Place>) -> Self {
        Term { kind, place: place.into() }
    }

    pub(super) fn binary(left: Term, operator: Operator, right: Term) -> Self {
        let place = left.place.to(right.place);
        Term::new(TermKind::Binary(Box::new(left), operator, Box::new(right)), place)
    }

    pub fn is_variable(&self) -> bool {
        matches!(self.bare().kind, TermKind::Variable(_) | TermKind::Typed(..))
    }

    pub fn is_wildcard(&self) -> bool {
        matches!(&self.bare().kind, TermKind::Variable(name) if name.text == "_")
    }

    pub fn compound(&self) -> Option<&Compound<Term>> {
        if let TermKind::Compound(compound) = &self.bare().kind { Some(compound) } else { None }
    }

    /// The term inside any parentheses.
    pub fn bare(&self) -> &Term {
        match &self.kind {
            TermKind::Parenthesised(inner) => inner.bare(),
            _ => self,
        }
    }
}

impl Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
