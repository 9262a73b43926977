//! The search that a query's generated state machine drives.
//!
//! A *job* is a label in the generated code with some ids as operands. Running one takes transitions
//! in nested loops until they end in an answer or in another job. Work is done in *batches* of
//! steps; a loop that finds the batch used up leaves its remainder as a job, so a search can pause
//! anywhere.

mod agenda;
mod best;
mod heap;
mod run;
mod seen;
mod shape;
mod table;
mod workspace;

use std::cmp::Ordering;

use agenda::Agenda;
pub(crate) use heap::Candidates;
pub(crate) use run::Run;
use seen::Seen;
pub use shape::{Extreme, HeapShape, Operand, Shape, Source, Split, TableKind, TableShape};
pub use table::Reading;
use table::Table;

use crate::id::{DomainId, Id, Label, Level, OperationId, SeenId};
use crate::meter::Meter;
use crate::plan::Plan;
use crate::rows::MAX_COLUMNS;
use crate::store::{Depth, Store};

/// A query's arguments, and room for the value of a [`Split`].
pub(crate) type Arguments = [Id; MAX_COLUMNS + 1];

/// What only generated code can do, because only it knows the types behind the ids.
pub trait Values {
    /// The rows of the database.
    fn store(&self) -> &Store;

    /// Compares two values of a `min` or `max` column.
    fn order(&self, domain: DomainId, a: Id, b: Id) -> Ordering;

    /// Runs an operation, and pushes what it gives. `None` means that it does not hold.
    fn operate(
        &mut self,
        operation: OperationId,
        meter: &mut Meter<'_>,
        inputs: &[Id],
        outputs: &mut Vec<Id>,
    ) -> Option<()>;
}

/// A compiled query whose answers are `T`s. Only `datalog!` implements it.
pub trait Query<T>: Values {
    /// The ids in an answer. An answer with no columns takes one.
    #[doc(hidden)]
    const WIDTH: usize;

    #[doc(hidden)]
    fn shape() -> &'static Shape;

    #[doc(hidden)]
    fn plan() -> &'static Plan;

    /// Runs jobs until there is none left, or the batch ends.
    #[doc(hidden)]
    fn run(&mut self, search: &mut Search<'_, '_>);

    #[doc(hidden)]
    fn decode(&self, ids: &[Id]) -> T;
}

/// A search, for the length of one batch.
pub struct Search<'a, 'm> {
    shape: &'static Shape,
    arguments: &'a Arguments,
    /// Counts the steps.
    pub meter: &'a mut Meter<'m>,
    /// No deeper level has work.
    level: Level,
    agendas: &'a mut [Agenda],
    seen: &'a mut [Seen],
    tables: &'a mut [Table],
    heaps: &'a mut [Candidates<best::Place>],
    batches: &'a mut best::Batches,
    waiters: &'a mut Vec<Id>,
    scratch: &'a mut Vec<Id>,
    answers: &'a mut Vec<Id>,
}

impl Search<'_, '_> {
    /// An argument of the query.
    #[inline]
    #[must_use]
    pub fn argument(&self, argument: usize) -> Id {
        self.arguments[argument]
    }

    /// Starts the next job, unless the batch has ended or the search has.
    #[inline]
    pub fn next_job(&mut self, values: &impl Values) -> Option<Label> {
        if self.meter.is_paused() {
            return None;
        }
        self.agendas[self.level.0].pop().or_else(|| self.next_job_elsewhere(values))
    }

    fn next_job_elsewhere(&mut self, values: &impl Values) -> Option<Label> {
        loop {
            if !self.settle(values, self.level) {
                self.level = Level(self.level.0.checked_sub(1)?);
            }
            if let Some(label) = self.agendas[self.level.0].pop() {
                return Some(label);
            }
        }
    }

    /// The operands of the job that has just started.
    #[inline]
    pub fn operands<const N: usize>(&mut self) -> [Id; N] {
        self.agendas[self.level.0].operands()
    }

    /// The operands of the next job, if it is another at this label, so that a run of them is one loop.
    ///
    /// `touch` reads what such a job will. One after another, each would wait for memory alone;
    /// touched in a tight loop, they wait together.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_alike<const N: usize>(
        &mut self,
        level: Level,
        label: Label,
        touch: impl Fn([Id; N], Depth) -> usize,
    ) -> Option<[Id; N]> {
        if self.meter.is_paused() || self.level != level {
            return None;
        }
        self.agendas[level.0].pop_same(label, touch)
    }

    /// Adds a job after the others of the running job's `level`, which makes the search breadth first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn go_on<const N: usize>(&mut self, level: Level, label: Label, operands: [Id; N]) {
        self.agendas[level.0].push_back(label, operands);
    }

    #[inline]
    fn agenda(&mut self, label: Label) -> &mut Agenda {
        let level = self.shape.labels[label.0];
        self.level = self.level.max(level);
        &mut self.agendas[level.0]
    }

    /// Adds a job after the others of its level, which may be any.
    #[inline]
    fn enqueue<const N: usize>(&mut self, label: Label, operands: [Id; N]) {
        self.agenda(label).push_back(label, operands);
    }

    /// Adds a job that runs as soon as every deeper level is drained. Its operands are the
    /// `registers`, and then `last`.
    #[inline]
    pub fn defer(&mut self, label: Label, registers: &[Id], last: Id) {
        self.agenda(label).push_front(label, registers, last);
    }

    /// Defers one job for each of a generator's items, and takes the vector back.
    pub fn defer_each(&mut self, label: Label, registers: &[Id], items: Vec<Id>) {
        if !self.meter.has_failed() {
            items.iter().rev().for_each(|&item| self.defer(label, registers, item));
        }
        self.give_back(items);
    }

    /// The rows from `from` on that this batch has steps for. The rest are deferred to `label`,
    /// which will look the rows up again and pass its last operand as `from`.
    #[inline]
    pub fn take<'r, const W: usize>(
        &mut self,
        rows: &'r [[Id; W]],
        from: Id,
        label: Label,
        registers: &[Id],
    ) -> &'r [[Id; W]] {
        let rows = &rows[from.number()..];
        if self.meter.spend(rows.len()) {
            rows
        } else {
            &rows[..self.defer_remainder(rows.len(), from, label, registers)]
        }
    }

    /// Takes back the steps of the rows that the batch has no room for, and returns how many it has.
    #[cold]
    fn defer_remainder(&mut self, rows: usize, from: Id, label: Label, registers: &[Id]) -> usize {
        self.meter.refund(rows);
        let taken = self.meter.fuel().min(rows);
        self.meter.spend(taken);
        if taken < rows {
            self.defer(label, registers, Id::word(from.number() + taken));
        }
        taken
    }

    /// Counts a transition that has at most one row.
    #[inline]
    pub fn step(&mut self) {
        self.meter.spend(1);
    }

    /// Whether this check meets the key for the first time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_new<const N: usize>(&mut self, check: SeenId, key: [Id; N]) -> bool {
        self.seen[check.0].insert(key)
    }

    /// Gives an answer of the query. One with no columns is the only one, and ends the search.
    #[inline]
    pub fn answer<const N: usize>(&mut self, answer: [Id; N]) {
        if N > 0 {
            self.answers.extend_from_slice(&answer);
        } else if self.answers.is_empty() {
            self.answers.push(Id::ABSENT);
            self.meter.finish();
        }
    }
}
