//! An automaton as *hops*: the chains of transitions from one state that is checked for repeats to
//! the next.

use super::operand::Operand;
use super::plan::Action;
use crate::base::{Label, SeenId, TableId};

/// Where a hop starts or ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// The initial state. Its registers are the arguments that differ between searches.
    Start,
    /// The state that has this check.
    State(SeenId),
    /// Its registers are an answer.
    Answer,
}

/// Its symbols are the registers of `from`, and then the outputs of each move.
pub struct Hop {
    /// Where it starts.
    pub from: Place,
    /// How many that place has.
    pub registers: usize,
    /// None calls a table or a generator.
    pub moves: &'static [Move],
    /// Where it ends.
    pub to: Place,
    /// The registers there.
    pub result: &'static [Operand],
}

/// One transition of a hop.
pub struct Move {
    /// What it does.
    pub action: Action,
    /// What it is given.
    pub inputs: &'static [Operand],
    /// How many values it gives.
    pub outputs: usize,
}

/// An automaton whose searches differ only in their first hop.
pub struct LanesShape {
    /// The job that runs them together.
    pub label: Label,
    /// The aggregate whose instances they are, or `None` for the parts of the query. Then the answers
    /// of its hops lack the column of the split.
    pub table: Option<TableId>,
    /// The automaton.
    pub hops: &'static [Hop],
}
