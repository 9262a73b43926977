//! An automaton, ready to run.

use super::flow::Flow;
use super::state::{StateId, States, Transition, transitions};
use super::successor::Lineage;
use crate::plan::{ProcedureId, Reason};

pub struct Automaton {
    pub states: States,
    /// For each rule of the initial state.
    pub lineage: Vec<Lineage>,
    /// The calls that it leaves to tables, in the order met.
    pub tabled: Vec<(ProcedureId, Reason)>,
    pub flow: Flow,
}

impl Automaton {
    pub fn new(states: States, lineage: Vec<Lineage>, tabled: Vec<(ProcedureId, Reason)>) -> Self {
        Automaton { flow: Flow::new(&states), states, lineage, tabled }
    }

    pub fn transitions(&self) -> impl Iterator<Item = (StateId, &Transition)> {
        transitions(&self.states)
    }
}
