//! One flat rule.

use crate::id::Id;
use crate::ids::{ConstantId, OperationId, OriginId, RelationId, Variable};
use crate::operation::{Comparison, Threshold};

/// `R` names what a literal reads: a relation of the program, unless an engine has its own tables.
#[derive(Clone)]
pub struct Rule<R = RelationId> {
    /// `None` for a rule that the compiler made up.
    pub origin: Option<OriginId>,
    pub head: Vec<Term>,
    /// In an order that is safe when only the given columns are bound. Any other order must keep
    /// each literal that waits after all that come before it here.
    pub body: Vec<Literal<R>>,
}

#[derive(Clone)]
pub struct Literal<R = RelationId> {
    pub kind: LiteralKind<R>,
    pub terms: Vec<Term>,
    /// Whether it runs arithmetic or a user's code, which may fail on values that earlier literals
    /// would have ruled out.
    pub waits: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LiteralKind<R = RelationId> {
    Atom(R),
    Not(R),
    Equal,
    Differ,
    /// Its two terms stand in this order. The operation says the same.
    Order(Comparison, OperationId),
    /// Holds or not, given all its terms.
    Test(OperationId),
    /// Its last term is a function of the others. That may have no value, as where a pattern fails.
    Compute(OperationId),
    /// Its last term is one of the items that the others give.
    Generate(OperationId),
    /// Its last term is a fold over the last column of a relation, whose given columns are the others.
    Aggregate(R, OperationId),
    /// Holds once such a count or sum has passed the last term. More rows cannot undo that, so the
    /// relation need not be complete.
    Threshold(R, Threshold),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Term {
    Variable(Variable),
    Constant(ConstantId),
    /// A constant or an argument of a query, once the runtime knows its id.
    Value(Id),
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

impl<R> LiteralKind<R> {
    /// The same, with another name for what it reads.
    pub fn map<S>(self, rename: impl FnOnce(R) -> S) -> LiteralKind<S> {
        match self {
            Self::Atom(read) => LiteralKind::Atom(rename(read)),
            Self::Not(read) => LiteralKind::Not(rename(read)),
            Self::Aggregate(read, code) => LiteralKind::Aggregate(rename(read), code),
            Self::Threshold(read, threshold) => LiteralKind::Threshold(rename(read), threshold),
            Self::Equal => LiteralKind::Equal,
            Self::Differ => LiteralKind::Differ,
            Self::Order(comparison, code) => LiteralKind::Order(comparison, code),
            Self::Test(code) => LiteralKind::Test(code),
            Self::Compute(code) => LiteralKind::Compute(code),
            Self::Generate(code) => LiteralKind::Generate(code),
        }
    }
}

impl<R: Copy> Literal<R> {
    /// One that cannot fail.
    pub fn plain(kind: LiteralKind<R>, terms: Vec<Term>) -> Self {
        Literal { kind, terms, waits: false }
    }

    pub fn atom(relation: R, terms: Vec<Term>) -> Self {
        Literal::plain(LiteralKind::Atom(relation), terms)
    }

    pub fn equal(a: Term, b: Term) -> Self {
        Literal::plain(LiteralKind::Equal, vec![a, b])
    }

    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.terms.iter().filter_map(Term::variable)
    }

    pub fn relation(&self) -> Option<R> {
        use LiteralKind::{Aggregate, Atom, Not, Threshold};
        match self.kind {
            Atom(read) | Not(read) | Aggregate(read, _) | Threshold(read, _) => Some(read),
            _ => None,
        }
    }

    pub fn operation(&self) -> Option<OperationId> {
        use LiteralKind::{Aggregate, Compute, Generate, Order, Test, Threshold};
        match self.kind {
            Order(_, code) | Test(code) | Compute(code) | Generate(code) | Aggregate(_, code) => {
                Some(code)
            }
            Threshold(_, threshold) => Some(threshold.fold),
            _ => None,
        }
    }

    /// The terms that it can bind.
    pub fn outputs(&self) -> &[Term] {
        match self.kind {
            LiteralKind::Atom(_) | LiteralKind::Equal => &self.terms,
            LiteralKind::Not(_)
            | LiteralKind::Differ
            | LiteralKind::Order(..)
            | LiteralKind::Test(_)
            | LiteralKind::Threshold(..) => &[],
            _ => &self.terms[self.terms.len() - 1..],
        }
    }
}

impl<R> Rule<R> {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.head.iter().chain(self.body.iter().flat_map(|literal| &literal.terms))
    }

    pub fn uses(&self, term: Term) -> usize {
        self.terms().filter(|&&other| other == term).count()
    }

    pub fn substitute(&mut self, mut replace: impl FnMut(Term) -> Term) {
        let body = self.body.iter_mut().flat_map(|literal| &mut literal.terms);
        self.head.iter_mut().chain(body).for_each(|term| *term = replace(*term));
    }

    pub fn replace(&mut self, old: Term, new: Term) {
        self.substitute(|term| if term == old { new } else { term });
    }

    /// Numbers its variables from 0, as they occur.
    pub fn renumber(&mut self) {
        let mut order = Vec::new();
        self.substitute(|term| match term {
            Term::Variable(old) => {
                Term::Variable(Variable(crate::ids::position_or_push(&mut order, old)))
            }
            _ => term,
        });
    }

    /// One more than the number of its highest variable.
    pub fn variables(&self) -> usize {
        self.terms().filter_map(Term::variable).max().map_or(0, |last| last.0 + 1)
    }

    /// Variables that the rule does not have.
    pub fn fresh(&self) -> impl Iterator<Item = Term> + use<R> {
        (self.variables()..).map(Variable).map(Term::Variable)
    }
}
