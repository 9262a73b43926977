//! What the engine does next: the lowest level first, so that all below a clause is complete.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::{Level, RelationId};

/// The clauses that start together: one, or all of an aggregate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct UnitId(pub(super) usize);

/// An atom of a unit, which meets each row that comes after the unit has started.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ReaderId(pub(super) usize);

/// Within a level, the kinds go in this order, and tasks of one kind in the order of their coming.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Task {
    /// Copies a stored relation.
    Load(RelationId),
    /// Solves a clause over the rows that are visible.
    Start(UnitId),
    /// Solves a clause for the next rows of one atom.
    Read(ReaderId),
    /// Makes the next rows visible. A batch at a time, so that two rows meet about once.
    Reveal(RelationId),
    /// Makes rows of the best candidates.
    Settle(RelationId),
}

impl Task {
    fn place(self) -> (usize, usize) {
        match self {
            Task::Load(table) => (0, table.0),
            Task::Start(unit) => (1, unit.0),
            Task::Read(reader) => (2, reader.0),
            Task::Reveal(table) => (3, table.0),
            Task::Settle(table) => (4, table.0),
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Agenda {
    tasks: BinaryHeap<Reverse<(Level, usize, u64, Task)>>,
    /// By kind and number.
    is_listed: [Vec<bool>; 5],
    count: u64,
}

impl Agenda {
    /// Adds a task, unless it is there.
    pub(super) fn push(&mut self, level: Level, task: Task) {
        let (kind, number) = task.place();
        let listed = &mut self.is_listed[kind];
        listed.resize(listed.len().max(number + 1), false);
        if !std::mem::replace(&mut listed[number], true) {
            self.count += 1;
            self.tasks.push(Reverse((level, kind, self.count, task)));
        }
    }

    #[cfg(feature = "rayon")]
    pub(super) fn peek(&self) -> Option<(Level, Task)> {
        self.tasks.peek().map(|&Reverse((level, .., task))| (level, task))
    }

    pub(super) fn pop(&mut self) -> Option<Task> {
        let Reverse((.., task)) = self.tasks.pop()?;
        let (kind, number) = task.place();
        self.is_listed[kind][number] = false;
        Some(task)
    }
}
