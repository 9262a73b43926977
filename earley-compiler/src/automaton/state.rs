//! States, whose symbols become registers, and transitions between them.

use earley_program::{DomainId, IdVec, StateId};

use super::rule::Rule;
use crate::plan::{Action, Credit, Term};

pub type States = IdVec<StateId, State>;

#[derive(Clone)]
pub struct State {
    pub rules: Vec<Rule>,
    /// The domain of each symbol.
    pub symbols: Vec<DomainId>,
    /// Each answer fact, with its position among the rules. A state that has one is final.
    pub answers: Vec<(usize, Vec<Term>)>,
    pub transitions: Vec<Transition>,
}

#[derive(Clone)]
pub struct Transition {
    /// Never a [`Action::Call`].
    pub action: Action,
    pub inputs: Vec<Term>,
    /// The domain of each output. Outputs are numbered on from the source's symbols.
    pub outputs: Vec<DomainId>,
    pub target: StateId,
    /// For each of the target's symbols, the source's symbol or the output that it takes.
    pub moves: Vec<usize>,
    pub credit: Credit,
}

/// Each transition with its source.
pub fn transitions(states: &States) -> impl Iterator<Item = (StateId, &Transition)> {
    states.pairs().flat_map(|(id, state)| state.transitions.iter().map(move |t| (id, t)))
}

/// The symbols among some terms.
pub fn symbols(terms: &[Term]) -> impl Iterator<Item = usize> {
    terms
        .iter()
        .filter_map(|term| if let Term::Symbol(symbol) = *term { Some(symbol) } else { None })
}
