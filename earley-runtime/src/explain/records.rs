//! What the explorer remembers.

use std::collections::HashMap;

use super::memory::{map_bytes, vector_bytes};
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
    pub(super) support: Support,
}

/// The answers of tables that a transition read.
#[derive(Clone, Copy)]
pub(super) enum Support {
    None,
    One(AnswerId),
    /// All those of a complete table, which every caller of a fold shares.
    All(InstanceId),
}

pub(super) enum Task {
    /// Takes a transition, skipping this many rows of a lookup.
    Take(Exit, usize),
    /// Takes a generator's transition with the next of its items, which are in reverse.
    Yield(Exit, Vec<Id>),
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
    /// In a `join` column, the answer whose value this derivation's was joined with to give the row.
    pub(super) joined: Option<AnswerId>,
}

pub(super) struct Instance {
    pub(super) table: Option<TableId>,
    pub(super) arguments: Vec<Id>,
    pub(super) answers: Vec<AnswerId>,
    /// The answer for each key, and whether one has been published. A key is the whole row, or in a
    /// `min` or `max` table all but its last column.
    pub(super) current: HashMap<Vec<Id>, (AnswerId, bool)>,
    pub(super) waiters: Vec<Exit>,
    /// Its memory when that was last counted.
    counted: usize,
}

impl Instance {
    pub(super) fn new(table: Option<TableId>, arguments: Vec<Id>) -> Self {
        let (answers, current, waiters) = Default::default();
        Instance { table, arguments, answers, current, waiters, counted: 0 }
    }

    /// How much its memory has grown since the last call, leaving out the keys of `current`.
    pub(super) fn growth(&mut self) -> usize {
        let bytes = vector_bytes(&self.arguments)
            + vector_bytes(&self.answers)
            + map_bytes(&self.current)
            + vector_bytes(&self.waiters);
        bytes - std::mem::replace(&mut self.counted, bytes)
    }
}
