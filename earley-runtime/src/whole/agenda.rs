//! What the engine does next: the lowest stratum first, so that all below a clause is complete.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::net::{NodeId, Stratum};

/// The clauses that start together: one, or all of an aggregate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct UnitId(pub(super) usize);

/// An atom of a unit, which meets each row that comes after the unit has started.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ReaderId(pub(super) usize);

/// Within a stratum, the kinds go in this order, and tasks of one kind in the order of their coming.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Task {
    /// Copies a stored relation.
    Load(NodeId),
    /// Solves a clause over the rows that are visible.
    Start(UnitId),
    /// Solves a clause for the next rows of one atom.
    Read(ReaderId),
    /// Makes the next rows visible. A batch at a time, so that two rows meet about once.
    Show(NodeId),
    /// Makes rows of the best candidates.
    Settle(NodeId),
    /// Finishes some arguments of a recursion that negates or aggregates itself.
    Finish(Stratum),
}

impl Task {
    fn place(self) -> (usize, usize) {
        match self {
            Task::Load(table) => (0, table.0),
            Task::Start(unit) => (1, unit.0),
            Task::Read(reader) => (2, reader.0),
            Task::Show(table) => (3, table.0),
            Task::Settle(table) => (4, table.0),
            Task::Finish(stratum) => (5, stratum.0),
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Agenda {
    tasks: BinaryHeap<Reverse<(Stratum, usize, u64, Task)>>,
    /// By kind and number.
    is_listed: [Vec<bool>; 6],
    count: u64,
}

impl Agenda {
    /// Adds a task, unless it is there.
    pub(super) fn push(&mut self, stratum: Stratum, task: Task) {
        let (kind, number) = task.place();
        let listed = &mut self.is_listed[kind];
        listed.resize(listed.len().max(number + 1), false);
        if !std::mem::replace(&mut listed[number], true) {
            self.count += 1;
            self.tasks.push(Reverse((stratum, kind, self.count, task)));
        }
    }

    #[cfg(feature = "rayon")]
    pub(super) fn peek(&self) -> Option<(Stratum, Task)> {
        self.tasks.peek().map(|&Reverse((stratum, .., task))| (stratum, task))
    }

    pub(super) fn pop(&mut self) -> Option<Task> {
        let Reverse((.., task)) = self.tasks.pop()?;
        let (kind, number) = task.place();
        self.is_listed[kind][number] = false;
        Some(task)
    }
}
