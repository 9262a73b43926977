//! A program's rules as data, for every way of evaluation but the automata.

use std::cmp::Ordering;
use std::ops::Range;

use super::fold::Fold;
use super::template::Template;
use crate::base::{
    ConstantId, DomainId, Id, InputId, OperationId, OriginId, RelationId, Site, Variable,
};
use crate::store::partition_point;

/// Flat rules that are range-restricted and stratified.
pub struct Program {
    /// By [`RelationId`].
    pub relations: Vec<Definition>,
    /// By [`OperationId`].
    pub operations: Vec<Signature>,
    /// By [`OriginId`].
    pub origins: Vec<Written>,
}

/// A relation with its rules.
pub struct Definition {
    /// As the program writes it.
    pub name: &'static str,
    /// An atom of it, with a hole for each column.
    pub text: Template,
    /// Where each column's values are kept.
    pub columns: Vec<DomainId>,
    /// How it comes by its rows.
    pub kind: Kind,
    /// The columns that every caller binds. Its rules count them as bound.
    pub given: Vec<usize>,
    /// Relations that depend on each other share this, and none reads one that has a higher.
    pub recursion: usize,
    /// Where its rows are kept between queries, if they are.
    pub kept: Option<InputId>,
    /// The rule that stands for it in a profile.
    pub home: Option<OriginId>,
    /// None if it is stored.
    pub rules: Vec<Rule>,
}

/// How a relation comes by its rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// From the user, or from the program's facts.
    Stored(InputId),
    /// From its rules.
    Derived,
    /// From its rules, whose last columns for each key are merged into one.
    Best(Extreme),
}

/// What a key keeps of its values.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Extreme {
    /// The least value.
    Min,
    /// The greatest value.
    Max,
    /// The join of all, which [`Values::join`](super::Values::join) gives.
    Join,
}

/// How an operation reads.
pub struct Signature {
    /// With a hole for each term of its literal.
    pub text: Template,
    /// The domain of each input, and then of the output. A fold lists only its output.
    pub domains: Vec<DomainId>,
    /// What it is for.
    pub purpose: Purpose,
}

/// What an operation is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// It only takes a value apart or puts one together, which a proof need not tell.
    Pattern,
    /// Any other.
    Computation,
}

/// A rule as the user wrote it. Alternatives make several flat rules of one.
pub struct Written {
    /// Its text.
    pub text: &'static str,
    /// Its place.
    pub site: Site,
}

/// A flat rule.
#[derive(Clone)]
pub struct Rule {
    /// `None` for a rule that the compiler made up.
    pub origin: Option<OriginId>,
    /// A term for each column.
    pub head: Vec<Term>,
    /// In an order that is safe when only the given columns are bound. Any other order must keep
    /// each literal that waits after all that come before it here.
    pub body: Vec<Literal>,
}

/// One condition of a rule.
#[derive(Clone)]
pub struct Literal {
    /// What it asks of its terms.
    pub kind: LiteralKind,
    /// For an atom, one for each column.
    pub terms: Vec<Term>,
    /// Whether it runs arithmetic or a user's code, which may fail on values that earlier literals
    /// would have ruled out.
    pub waits: bool,
}

/// What a literal asks of its terms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LiteralKind {
    /// They are a row.
    Atom(RelationId),
    /// They are no row.
    Not(RelationId),
    /// The two are equal. Either may bind the other.
    Equal,
    /// The two differ.
    Differ,
    /// The two stand in this order. The operation says the same.
    Order(Comparison, OperationId),
    /// The operation holds of them.
    Test(OperationId),
    /// The last is a function of the others, which may have no value, as where a pattern fails.
    Compute(OperationId),
    /// The last is one of the items that the others give.
    Generate(OperationId),
    /// The last is a fold over the last column of a relation, whose given columns are the others.
    Aggregate(RelationId, Fold, OperationId),
}

/// How a left value stands to a right one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>`
    Greater,
    /// `>=`
    AtLeast,
}

impl Comparison {
    /// Whether it holds of two values that stand in this order.
    #[inline]
    #[must_use]
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Comparison::Less => order.is_lt(),
            Comparison::AtMost => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::AtLeast => order.is_ge(),
        }
    }

    /// The part of some sorted rows for which it holds, given how each stands to the right side.
    #[inline]
    pub(crate) fn narrow(
        self,
        rows: Range<usize>,
        order: impl Fn(usize) -> Ordering,
    ) -> Range<usize> {
        let is_lower = matches!(self, Comparison::Greater | Comparison::AtLeast);
        let cut = partition_point(rows.clone(), |row| self.holds(order(row)) != is_lower);
        if is_lower { cut..rows.end } else { rows.start..cut }
    }

    /// The same with its sides exchanged.
    #[must_use]
    pub fn mirrored(self) -> Self {
        match self {
            Comparison::Less => Comparison::Greater,
            Comparison::AtMost => Comparison::AtLeast,
            Comparison::Greater => Comparison::Less,
            Comparison::AtLeast => Comparison::AtMost,
        }
    }
}

/// What stands in a column of a literal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Term {
    /// A variable of the rule.
    Variable(Variable),
    /// A constant of the program.
    Constant(ConstantId),
    /// A constant or an argument of a query, once its id is known. The macro emits none.
    Value(Id),
    /// `_` in a negation.
    Any,
}

impl Term {
    /// The variable, if it is one.
    #[must_use]
    pub fn variable(&self) -> Option<Variable> {
        if let Term::Variable(variable) = *self { Some(variable) } else { None }
    }
}

impl Literal {
    /// An atom.
    #[must_use]
    pub fn atom(relation: RelationId, terms: Vec<Term>) -> Self {
        Literal { kind: LiteralKind::Atom(relation), terms, waits: false }
    }

    /// That two terms are equal.
    #[must_use]
    pub fn equal(a: Term, b: Term) -> Self {
        Literal { kind: LiteralKind::Equal, terms: vec![a, b], waits: false }
    }

    /// Its variables, with repeats.
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.terms.iter().filter_map(Term::variable)
    }

    /// The relation that it reads.
    #[must_use]
    pub fn relation(&self) -> Option<RelationId> {
        use LiteralKind::{Aggregate, Atom, Not};
        if let Atom(read) | Not(read) | Aggregate(read, ..) = self.kind { Some(read) } else { None }
    }
}

impl Rule {
    /// The terms of the head and of the body.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.head.iter().chain(self.body.iter().flat_map(|literal| &literal.terms))
    }

    /// Replaces each term.
    pub fn substitute(&mut self, mut replace: impl FnMut(Term) -> Term) {
        let body = self.body.iter_mut().flat_map(|literal| &mut literal.terms);
        self.head.iter_mut().chain(body).for_each(|term| *term = replace(*term));
    }

    /// One more than the number of its highest variable.
    #[must_use]
    pub fn variables(&self) -> usize {
        self.terms().filter_map(Term::variable).map(|variable| variable.0 + 1).max().unwrap_or(0)
    }
}

impl Definition {
    /// The literals of all its rules.
    pub fn literals(&self) -> impl Iterator<Item = &Literal> {
        self.rules.iter().flat_map(|rule| &rule.body)
    }
}

impl Program {
    /// For each relation, whether `roots` read it, through relations for which `is_open` holds.
    pub fn reached(
        &self,
        roots: &[RelationId],
        is_open: impl Fn(&Definition) -> bool,
    ) -> Vec<bool> {
        let (mut reached, mut pending) = (vec![false; self.relations.len()], roots.to_vec());
        while let Some(RelationId(next)) = pending.pop() {
            if !std::mem::replace(&mut reached[next], true) && is_open(&self.relations[next]) {
                pending.extend(self.relations[next].literals().filter_map(Literal::relation));
            }
        }
        reached
    }
}
