//! The program tree. Every value in it is an `i64`.

use crate::Rng;

/// A safe program with one finite model. It displays as the text inside `datalog! { }`.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub(crate) relations: Vec<Relation>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) queries: Vec<Query>,
    /// Whether the text uses the forms that need [`TYPES`](crate::TYPES), floats or a field.
    pub(crate) has_terms: bool,
}

/// How a query is called.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    /// The name of the method.
    pub name: String,
    /// How many values it takes.
    pub arguments: usize,
    /// How many values each answer has: 0 for a yes/no question.
    pub outputs: usize,
}

impl Program {
    /// The name and the number of columns of each input, in the order of the text.
    pub fn inputs(&self) -> Vec<(String, usize)> {
        let inputs = self.relations.iter().filter(|relation| relation.kind == Kind::Input);
        inputs.map(|input| (input.name.clone(), input.columns)).collect()
    }

    /// The queries, in the order of the text.
    pub fn queries(&self) -> Vec<Signature> {
        let signature = |query: &Query| Signature {
            name: query.name.clone(),
            arguments: query.arguments.len(),
            outputs: query.outputs.len(),
        };
        self.queries.iter().map(signature).collect()
    }

    /// Whether its queries can be watched.
    pub fn can_be_watched(&self) -> bool {
        self.relations.iter().all(|relation| relation.kind != Kind::Acyclic)
    }

    /// Keeps a random `count` of the queries, for tests that pay to compile each one.
    pub fn keep_queries(&mut self, rng: &mut Rng, count: usize) {
        while self.queries.len() > count {
            self.queries.remove(rng.below(self.queries.len()));
        }
    }
}

/// An index into [`Program::relations`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RelationId(pub usize);

#[derive(Clone, Debug)]
pub(crate) struct Relation {
    pub name: String,
    pub columns: usize,
    pub kind: Kind,
    /// Its rules read no higher stratum. They negate or aggregate its own only in a "for all" or a
    /// threshold, or else for lesser arguments.
    pub stratum: usize,
    /// How many of its first columns are `in`.
    pub given: usize,
    pub packing: Option<Packing>,
}

/// How the text makes one column of a relation's first two. It changes no meaning, so every
/// pattern is judged by the plain rule that it stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Packing {
    Tuple,
    Variant,
    /// A variant with named fields, one of them boxed, in an `Arc`.
    Fields,
    /// A tuple in an `Option`.
    Nested,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// It may have rules too.
    Input,
    Derived,
    /// Derived, and marked `#[table]`.
    Tabled,
    /// Derived, with a `min`, `max` or `join` last column.
    Best(Extreme),
    /// Derived, with `in` columns. It may negate or aggregate its own stratum in any way.
    Acyclic,
    /// Facts of the program whose last column is unsigned, as the terms of a recursive sum must be.
    Weights,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extreme {
    Min,
    Max,
    /// The union of their bits.
    Join,
}

/// A rule, or a program fact if the body is empty.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub heads: Vec<Atom>,
    pub body: Vec<Literal>,
}

#[derive(Clone, Debug)]
pub(crate) struct Query {
    pub name: String,
    pub arguments: Vec<Variable>,
    pub outputs: Vec<Variable>,
    pub body: Vec<Literal>,
}

#[derive(Clone, Debug)]
pub(crate) enum Literal {
    Atom(Atom),
    Not(Atom),
    Compare(Comparison),
    /// A comparison written as a Rust block.
    Test(Comparison),
    In(Variable, Generator),
    Either(Vec<Vec<Literal>>),
    Aggregate(Aggregate),
    /// A negated group.
    Neither(Vec<Literal>),
    /// Stands for the caller of an `in` column, which passes one of [`ARGUMENTS`]. It is not written.
    Given(Variable),
}

/// Every value that is passed to an `in` column.
pub(crate) const ARGUMENTS: std::ops::RangeInclusive<i64> = -4..=4;

#[derive(Clone, Debug)]
pub(crate) struct Atom {
    pub relation: RelationId,
    pub terms: Vec<Term>,
}

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub left: Term,
    pub comparator: Comparator,
    pub right: Term,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparator {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Debug)]
pub(crate) enum Generator {
    /// From 0 up to the term, exclusive.
    Below(Term),
    /// An array, which may repeat an item.
    Items(Vec<Term>),
}

#[derive(Clone, Debug)]
pub(crate) struct Aggregate {
    pub result: Variable,
    pub function: Function,
    pub body: Vec<Literal>,
}

#[derive(Clone, Debug)]
pub(crate) enum Function {
    Count,
    Sum(Term),
    Best(Extreme, Term),
    /// The [`digest`](crate::digest) of the list.
    Collect(Term),
}

/// Numbered from 0 in each rule. One that appears only once is written as a wildcard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Variable(pub usize);

#[derive(Clone, Debug)]
pub(crate) enum Term {
    Variable(Variable),
    /// The `_` of a negated atom, which nothing binds.
    Any,
    Constant(i64),
    Negative(Variable),
    Binary(Box<Term>, Operator, Box<Term>),
    /// The term, written as a Rust block.
    Block(Box<Term>),
    /// `X.min(term)` or `X.max(term)`, which is Rust and so stands only in a block.
    Best(Extreme, Variable, Box<Term>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl From<Variable> for Term {
    fn from(variable: Variable) -> Self {
        Self::Variable(variable)
    }
}

impl From<i64> for Term {
    fn from(value: i64) -> Self {
        Self::Constant(value)
    }
}

impl Term {
    pub fn binary(left: impl Into<Self>, operator: Operator, right: impl Into<Self>) -> Self {
        Self::Binary(Box::new(left.into()), operator, Box::new(right.into()))
    }

    /// Each appearance of a variable.
    pub fn variables(&self) -> Vec<Variable> {
        match self {
            Self::Any | Self::Constant(_) => Vec::new(),
            Self::Variable(variable) | Self::Negative(variable) => vec![*variable],
            Self::Binary(left, _, right) => [left.variables(), right.variables()].concat(),
            Self::Block(term) => term.variables(),
            Self::Best(_, variable, term) => [vec![*variable], term.variables()].concat(),
        }
    }
}

impl Atom {
    pub fn new(relation: RelationId, variables: &[Variable]) -> Self {
        Self { relation, terms: variables.iter().copied().map(Term::from).collect() }
    }

    /// Each appearance of a variable.
    pub fn variables(&self) -> Vec<Variable> {
        self.terms.iter().flat_map(Term::variables).collect()
    }
}

impl Aggregate {
    /// Each appearance of a variable between the parentheses.
    pub fn inner_variables(&self) -> Vec<Variable> {
        let mut found = variables(&self.body);
        if let Function::Sum(term) | Function::Best(_, term) | Function::Collect(term) =
            &self.function
        {
            found.extend(term.variables());
        }
        found
    }
}

impl Literal {
    pub fn compare(left: impl Into<Term>, comparator: Comparator, right: impl Into<Term>) -> Self {
        Self::Compare(Comparison { left: left.into(), comparator, right: right.into() })
    }

    /// Each appearance of a variable.
    pub fn variables(&self) -> Vec<Variable> {
        match self {
            Self::Atom(atom) | Self::Not(atom) => atom.variables(),
            Self::Compare(test) | Self::Test(test) => {
                [test.left.variables(), test.right.variables()].concat()
            }
            Self::In(item, generator) => [vec![*item], generator.variables()].concat(),
            Self::Either(branches) => branches.iter().flat_map(|body| variables(body)).collect(),
            Self::Aggregate(it) => [vec![it.result], it.inner_variables()].concat(),
            Self::Neither(body) => variables(body),
            Self::Given(variable) => vec![*variable],
        }
    }
}

impl Generator {
    /// Each appearance of a variable.
    pub fn variables(&self) -> Vec<Variable> {
        match self {
            Self::Below(end) => end.variables(),
            Self::Items(items) => items.iter().flat_map(Term::variables).collect(),
        }
    }
}

/// Each appearance of a variable in `body`.
pub(crate) fn variables(body: &[Literal]) -> Vec<Variable> {
    body.iter().flat_map(Literal::variables).collect()
}
