//! A rule's body with its names resolved: literals, and what is not yet flat.

use std::rc::Rc;

use earley_program::{DomainId, Literal, LiteralKind, Phrase, Term, Variable};

use super::variables::Variables;
use crate::host::Pattern;

#[derive(Clone)]
pub enum Goal {
    Literal(Literal),
    Either(Rc<Either>),
    Equation(Rc<Equation>),
    /// Says that so many goals before it were one written literal. It always holds.
    Mark(usize, Rc<Phrase>),
}

/// That a value has the form of a pattern. Whether that matches or builds waits for the body's order.
pub struct Equation {
    pub whole: Term,
    pub class: DomainId,
    pub pattern: Pattern,
    /// The variable at each leaf of the pattern.
    pub leaves: Vec<Variable>,
    pub direction: Direction,
    pub source: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Match,
    /// It matches if the whole is bound, and otherwise builds that.
    Either,
}

impl Equation {
    pub fn is_ready(&self, bound: &Variables) -> bool {
        self.whole.variable().is_none_or(|whole| bound.contains(&whole))
            || self.direction == Direction::Either
                && self.leaves.iter().all(|leaf| bound.contains(leaf))
    }
}

pub struct Either {
    pub branches: Vec<Vec<Goal>>,
    pub variables: Variables,
    pub waits: bool,
    pub source: String,
}

impl Goal {
    pub fn plain(kind: LiteralKind, terms: Vec<Term>) -> Goal {
        Goal::Literal(Literal { kind, terms, waits: false })
    }

    pub fn variables(&self) -> Variables {
        match self {
            Goal::Literal(literal) => literal.variables().collect(),
            Goal::Either(either) => either.variables.clone(),
            Goal::Mark(..) => Variables::new(),
            Goal::Equation(equation) => {
                equation.leaves.iter().copied().chain(equation.whole.variable()).collect()
            }
        }
    }

    pub fn waits(&self) -> bool {
        match self {
            Goal::Literal(literal) => literal.waits,
            Goal::Either(either) => either.waits,
            Goal::Mark(..) => false,
            Goal::Equation(equation) => equation.direction == Direction::Either,
        }
    }
}
