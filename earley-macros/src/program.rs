//! A checked program as pure logic: flat rules over numbered things, with no Rust in sight.
//!
//! Every rule is range-restricted, the program is stratified, and alternatives and aggregates'
//! bodies have become relations of their own.

use crate::graph::Component;
use crate::ids::{IdVec, ids};
pub use crate::syntax::tree::Extreme;
use crate::text::Text;

ids! {
    RelationId,
    /// Columns that share a type, and with it the ids of their values.
    DomainId,
    ConstantId,
    /// Something that Rust code decides or computes.
    OperationId,
    Variable,
    /// A rule or a query as the user wrote it.
    Origin,
}

#[derive(Default)]
pub struct Program {
    pub relations: IdVec<RelationId, Relation>,
    pub constants: IdVec<ConstantId, Constant>,
    pub operations: IdVec<OperationId, Signature>,
    pub origins: IdVec<Origin, String>,
}

pub struct Relation {
    pub name: String,
    /// How an atom of it reads, with a hole for each column.
    pub text: Text,
    pub columns: Vec<DomainId>,
    pub kind: RelationKind,
    pub rules: Vec<Rule>,
    /// The columns that every caller must bind. Its rules count them as bound.
    pub given: Vec<usize>,
    /// Relations that depend on each other share this.
    pub recursion: Component,
    /// For a `min` or `max` relation, a plain copy of its final rows. Only that can be indexed by value,
    /// or negated.
    pub finals: Option<RelationId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RelationKind {
    /// It has rows and no rules. An input with rules is two relations.
    Stored,
    Derived,
    /// `#[table]`
    Tabled,
    /// Its last column is `min` or `max`.
    Best(Extreme),
    /// Its given columns are a query's arguments, and the rest the query's outputs.
    Query,
}

impl Relation {
    pub fn new(name: &str, columns: Vec<DomainId>, kind: RelationKind) -> Self {
        let text = Text::atom(name, columns.len());
        let (name, rules, given) = (name.to_owned(), Vec::new(), Vec::new());
        Relation { name, text, columns, kind, rules, given, recursion: Component(0), finals: None }
    }
}

pub struct Constant {
    pub text: String,
    /// Two different literals are different values. A path may equal any other constant.
    pub is_literal: bool,
}

/// What the planner knows of an operation.
pub struct Signature {
    /// How it reads, with a hole for each of its literal's terms.
    pub text: Text,
    pub output: Option<DomainId>,
}

pub struct Rule {
    /// `None` for a rule that the compiler made up.
    pub origin: Option<Origin>,
    pub head: Vec<Term>,
    /// In an order that is safe when only the given columns are bound. Any other order must keep
    /// each fallible literal after all that come before it here.
    pub body: Vec<Literal>,
}

#[derive(Clone)]
pub struct Literal {
    pub kind: LiteralKind,
    pub terms: Vec<Term>,
    /// Whether it runs arithmetic or a user's code, which may fail on values that earlier literals
    /// would have ruled out.
    pub fallible: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LiteralKind {
    Atom(RelationId),
    Not(RelationId),
    Equal,
    Differ,
    /// Holds or not, given all its terms.
    Test(OperationId),
    /// Its last term is a function of the others.
    Compute(OperationId),
    /// Its last term is one of the items that the others give.
    Generate(OperationId),
    /// Its last term is a fold over the last column of a relation, whose given columns are the others.
    Aggregate(RelationId, OperationId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Term {
    Variable(Variable),
    Constant(ConstantId),
    /// `_` in a negation.
    Any,
}

impl Term {
    pub fn variable(&self) -> Option<Variable> {
        if let Term::Variable(variable) = *self { Some(variable) } else { None }
    }

    pub fn constant(&self) -> Option<ConstantId> {
        if let Term::Constant(constant) = *self { Some(constant) } else { None }
    }
}

impl Literal {
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.terms.iter().filter_map(Term::variable)
    }

    pub fn relation(&self) -> Option<RelationId> {
        use LiteralKind::{Aggregate, Atom, Not};
        if let Atom(relation) | Not(relation) | Aggregate(relation, _) = self.kind {
            Some(relation)
        } else {
            None
        }
    }

    /// The terms that it can bind.
    pub fn outputs(&self) -> &[Term] {
        match self.kind {
            LiteralKind::Atom(_) | LiteralKind::Equal => &self.terms,
            LiteralKind::Not(_) | LiteralKind::Differ | LiteralKind::Test(_) => &[],
            _ => &self.terms[self.terms.len() - 1..],
        }
    }

    /// Whether enough is bound for it to run.
    pub fn is_ready(&self, program: &Program, is_bound: impl Fn(Variable) -> bool) -> bool {
        let is_known = |term: &Term| term.variable().is_none_or(&is_bound);
        match self.kind {
            LiteralKind::Atom(relation) => program.relations[relation]
                .given
                .iter()
                .all(|&column| is_known(&self.terms[column])),
            LiteralKind::Equal => self.terms.iter().any(is_known),
            _ => self.terms[..self.terms.len() - self.outputs().len()].iter().all(is_known),
        }
    }
}
