//! An automaton as partial evaluation leaves it. It still speaks of relations and procedures.

use earley_program::StateId;

use super::flow::Flow;
use super::state::{States, Transition, transitions};
use crate::plan::{ProcedureId, Reason};

pub struct Draft {
    pub states: States,
    /// The calls that it leaves to tables, in the order met.
    pub tabled: Vec<(ProcedureId, Reason)>,
    pub flow: Flow,
}

impl Draft {
    pub fn new(states: States, tabled: Vec<(ProcedureId, Reason)>) -> Self {
        Draft { flow: Flow::new(&states), states, tabled }
    }

    pub fn transitions(&self) -> impl Iterator<Item = (StateId, &Transition)> {
        transitions(&self.states)
    }
}
