//! The rules as they were written, for explanations. No rewrite touches them.

use std::sync::{Arc, OnceLock};

use crate::ids::{Component, DomainId, IdVec, OriginId, RelationId, Variable};
use crate::operation::Extreme;
use crate::rule::{Literal, Rule};
use crate::schema::Name;
use crate::text::Text;

/// The checker's relations, under the numbers that they have in the program.
pub type Rulebook = IdVec<RelationId, Definition>;

/// A [`Rulebook`] that is decoded only if an explanation asks for it.
#[derive(Clone, Default)]
pub struct LazyRulebook {
    pub(crate) text: &'static str,
    pub(crate) book: OnceLock<Arc<Rulebook>>,
}

impl LazyRulebook {
    pub fn new(book: Rulebook) -> Self {
        LazyRulebook { text: "", book: Arc::new(book).into() }
    }
}

pub struct Definition {
    pub name: Name,
    pub columns: Vec<DomainId>,
    pub given: Vec<usize>,
    pub nature: Nature,
    pub recursion: Component,
    /// The stored relations whose rows are its own, beside what its rules derive.
    pub twins: Vec<RelationId>,
    /// Where the first of the rows that the program states were written. Any others follow the last.
    pub stated: Vec<OriginId>,
    pub rules: Vec<Variant>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nature {
    Stored,
    /// A derived relation of the user's, or a query.
    Named,
    /// One of the user's whose last column is `min`, `max` or `join`.
    Best(Extreme),
    /// It stands for a part of a body: alternatives, a group, an aggregate or an atom with patterns.
    Helper,
}

impl Nature {
    pub fn is_best(self) -> bool {
        matches!(self, Nature::Best(_))
    }
}

/// A flat rule: a written one, with one choice among its alternatives.
pub struct Variant {
    /// Its variables are numbered from 0.
    pub rule: Rule,
    pub variables: usize,
    /// Whether it is another choice for the same written rule as the one before it.
    pub is_sibling: bool,
    pub law: Law,
    /// In written order. A literal that is in none serves the head.
    pub phrases: Vec<Phrase>,
}

/// What a rule says of a closure. A *step* is a row whose proof needs no transitive rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Law {
    None,
    /// It gives every row, even if the atom at this position reads only steps.
    Transitive(usize),
    /// The same holds of its one atom.
    Symmetric,
}

/// One literal as it was written.
#[derive(Clone)]
pub struct Phrase {
    pub kind: PhraseKind,
    /// The positions of the flat literals that it became.
    pub literals: Vec<usize>,
    /// A number for each literal that encloses it, and last its own. No two literals share one.
    pub place: Vec<usize>,
    /// An atom has one for each column if it has patterns or blocks, and otherwise none. Any other has one.
    pub texts: Vec<Text>,
    /// What fills the holes of those.
    pub variables: Vec<(Variable, DomainId)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PhraseKind {
    Atom,
    /// Alternatives that have become a relation.
    Alternatives,
    /// An atom or a group under `!`.
    Negation,
    Other,
}

impl Variant {
    /// The one of a phrase's literals that reads a relation, with its position.
    pub fn reader(&self, phrase: &Phrase) -> Option<(usize, &Literal)> {
        let mut literals = phrase.literals.iter().map(|&at| (at, &self.rule.body[at]));
        literals.find(|(_, literal)| literal.relation().is_some())
    }
}
