//! What the explorer remembers.

use std::collections::HashMap;

use crate::base::{Id, TableId};
use crate::compiled::Transition;

#[derive(Clone, Copy)]
pub(super) struct NodeId(pub(super) usize);

/// A state with a value for each symbol.
pub(super) struct Node {
    pub(super) instance: InstanceId,
    pub(super) state: usize,
    pub(super) symbols: Vec<Id>,
    /// `None` in an initial state.
    pub(super) arrival: Option<Arrival>,
}

/// A transition out of a node.
#[derive(Clone, Copy)]
pub(super) struct Exit {
    pub(super) node: NodeId,
    pub(super) transition: &'static Transition,
}

pub(super) struct Arrival {
    pub(super) exit: Exit,
    pub(super) outputs: Vec<Id>,
    /// The answers of tables that the transition read.
    pub(super) support: Vec<AnswerId>,
}

pub(super) enum Task {
    /// Takes a transition, skipping this many rows of a lookup.
    Take(Exit, usize),
    /// Hands a table's answer to a caller.
    Deliver(Exit, AnswerId),
    /// Takes a transition whose table is now complete.
    Conclude(Exit, InstanceId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Visit {
    First,
    Repeat,
}

pub(super) enum Event {
    Step(NodeId, Visit),
    Answer(AnswerId),
}

/// The query itself is instance 0.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct InstanceId(pub(super) usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct AnswerId(pub(super) usize);

/// The first derivation of an answer.
pub(super) struct Answer {
    pub(super) row: Vec<Id>,
    pub(super) node: NodeId,
    /// Its line among the rules of that node's state.
    pub(super) line: usize,
}

pub(super) struct Instance {
    pub(super) table: Option<TableId>,
    pub(super) arguments: Vec<Id>,
    pub(super) answers: Vec<AnswerId>,
    /// The answer for each key, and whether one has been published. A key is the whole row, or in a
    /// `min` or `max` table all but its last column.
    pub(super) current: HashMap<Vec<Id>, (AnswerId, bool)>,
    pub(super) waiters: Vec<Exit>,
}

impl Instance {
    pub(super) fn new(table: Option<TableId>, arguments: Vec<Id>) -> Self {
        let (answers, current, waiters) = Default::default();
        Instance { table, arguments, answers, current, waiters }
    }
}
