//! A rule's body with its names resolved: literals, and the alternatives that are not yet flat.

use std::rc::Rc;

use super::variables::Variables;
use crate::program::{Literal, LiteralKind, Term};

#[derive(Clone)]
pub enum Goal {
    Literal(Literal),
    Either(Rc<Either>),
}

pub struct Either {
    pub branches: Vec<Vec<Goal>>,
    pub variables: Variables,
    pub fallible: bool,
    pub source: String,
}

impl Goal {
    pub fn plain(kind: LiteralKind, terms: Vec<Term>) -> Goal {
        Goal::Literal(Literal { kind, terms, fallible: false })
    }

    pub fn variables(&self) -> Variables {
        match self {
            Goal::Literal(literal) => literal.variables().collect(),
            Goal::Either(either) => either.variables.clone(),
        }
    }

    pub fn is_fallible(&self) -> bool {
        match self {
            Goal::Literal(literal) => literal.fallible,
            Goal::Either(either) => either.fallible,
        }
    }
}
