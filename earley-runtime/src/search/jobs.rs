//! The search as generated code sees it: jobs, rows, checks and answers.

use super::agenda::Agenda;
use super::best::{Batches, Heap};
use super::lanes::Lanes;
use super::parked::Parked;
use super::seen::Seen;
use super::table::Table;
use super::tally::Checks;
use crate::base::{Id, Label, Level, Meter, SeenId, Shortcuts};
use crate::compiled::{Shape, Values};
use crate::store::{Depth, MAX_COLUMNS};

/// A query's arguments, and room for the value of a split.
pub(crate) type Arguments = [Id; MAX_COLUMNS + 1];

/// Fewer rows are quicker to read than to look up again.
const UNSORTED_ROWS: usize = 32;

/// A query's automata, as far as they have code.
pub trait Machine {
    /// The values that they work on.
    fn values(&mut self) -> &mut dyn Values;

    /// Runs jobs until there is none left, or the batch ends.
    fn run(&mut self, search: &mut Search<'_, '_>);
}

/// A search, for the length of one batch.
pub struct Search<'a, 'm> {
    pub(super) shape: &'a Shape,
    pub(super) arguments: &'a Arguments,
    /// Counts the steps.
    pub meter: &'a mut Meter<'m>,
    /// No deeper level has work.
    pub(super) level: Level,
    /// The label whose work is under way, or which used up the batch.
    pub(super) running: Label,
    pub(super) checks: Checks,
    /// The terms of counts and sums in this batch.
    pub(super) terms: u64,
    /// The facts that its generators have drawn.
    pub(super) drawn: u64,
    /// The rows of its lookups that the batch had no room for.
    pub(super) rows_left: usize,
    pub(super) shortcuts: Shortcuts,
    /// Empty until the search has gone on long enough to need them.
    pub(super) lanes: &'a mut [Lanes],
    pub(super) agendas: &'a mut [Agenda],
    pub(super) seen: &'a mut [Seen],
    pub(super) tables: &'a mut [Table],
    pub(super) heaps: &'a mut [Heap],
    pub(super) batches: &'a mut Batches,
    pub(super) waiters: &'a mut Vec<Id>,
    pub(super) parked: &'a mut Option<Box<Parked>>,
    /// The interpreter's.
    pub(super) memory: &'a mut Vec<Id>,
    pub(super) scratch: &'a mut Vec<Id>,
    pub(super) answers: &'a mut Vec<Id>,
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
    pub fn next_job(&mut self, values: &mut dyn Values) -> Option<Label> {
        if self.meter.is_paused() {
            return None;
        }
        self.running =
            self.agendas[self.level.0].pop().or_else(|| self.next_job_elsewhere(values))?;
        Some(self.running)
    }

    /// Says that the steps that follow belong to this label.
    #[inline]
    pub fn credit(&mut self, label: Label) {
        if !self.meter.is_paused() {
            self.running = label;
        }
    }

    fn next_job_elsewhere(&mut self, values: &mut dyn Values) -> Option<Label> {
        loop {
            if !self.start_waiting(self.level) && !self.settle(values, self.level) {
                if self.parked.is_none() || !self.finish_arguments(values) {
                    self.level = Level(self.level.0.checked_sub(1)?);
                } else if self.meter.is_paused() {
                    return None;
                }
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

    /// The next one of them.
    #[inline]
    pub(super) fn operand(&mut self) -> Id {
        self.operands::<1>()[0]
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
        self.agendas[level.0].push_back(label, &operands);
    }

    #[inline]
    fn agenda(&mut self, label: Label) -> &mut Agenda {
        let level = self.shape.jobs[label].level;
        self.level = self.level.max(level);
        &mut self.agendas[level.0]
    }

    /// Adds a job after the others of its level, which may be any.
    #[inline(always)]
    pub(super) fn enqueue(&mut self, label: Label, operands: &[Id]) {
        self.agenda(label).push_back(label, operands);
    }

    /// Adds a job that runs as soon as every deeper level is drained. Its operands are the
    /// `registers`, and then `last`.
    #[inline]
    pub fn defer(&mut self, label: Label, registers: &[Id], last: Id) {
        self.agenda(label).push_front(label, registers, last);
    }

    /// Whether a generator may run now. A loop that is paid for goes on after the batch has ended,
    /// and a generator in it could go far past the batch. So it is deferred, with no item.
    #[inline]
    pub fn may_generate(&mut self, label: Label, registers: &[Id]) -> bool {
        if self.meter.is_paused() {
            self.defer(label, registers, Id::ABSENT);
            return false;
        }
        self.running = label;
        true
    }

    /// Defers one job for each of a generator's items, and takes the vector back.
    pub fn defer_each(&mut self, label: Label, registers: &[Id], items: Vec<Id>) {
        if self.shape.jobs[label].draws_facts {
            self.drawn += items.len() as u64;
        }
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
    pub(super) fn defer_remainder(
        &mut self,
        rows: usize,
        from: Id,
        label: Label,
        registers: &[Id],
    ) -> usize {
        self.meter.refund(rows);
        self.credit(label);
        let taken = self.meter.fuel().min(rows);
        self.meter.spend(taken);
        if taken < rows {
            self.rows_left += rows - taken;
            self.defer(label, registers, Id::word(from.number() + taken));
        }
        taken
    }

    /// Whether a comparison should read a range of this many rows, and not all.
    #[inline]
    #[must_use]
    pub fn is_worth_sorting(&self, rows: usize) -> bool {
        self.shortcuts.is_due(rows > UNSORTED_ROWS)
    }

    /// Counts a transition that has at most one row.
    #[inline]
    pub fn step(&mut self) {
        self.meter.spend(1);
    }

    /// Whether this check meets the key for the first time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_new<const N: usize>(&mut self, check: SeenId, key: [Id; N]) -> bool {
        let is_new = self.seen[check.0].insert(key);
        self.checks.count(is_new);
        is_new
    }

    /// The same for a key whose width is known only at run time. It may change the key.
    #[inline(always)]
    pub(super) fn is_new_key(&mut self, check: SeenId, key: &mut [Id]) -> bool {
        let is_new = self.seen[check.0].insert_any(key);
        self.checks.count(is_new);
        is_new
    }

    /// [`Search::is_new`] for a loose check. That is in a query's only automaton, and so on its only level.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn may_be_new<const N: usize>(&mut self, check: SeenId, key: [Id; N]) -> bool {
        let seen = &mut self.seen[check.0];
        if self.agendas[0].is_empty() && seen.has_one_at_most(N) {
            seen.pass(&key)
        } else {
            self.is_new(check, key)
        }
    }

    #[inline(always)]
    pub(super) fn may_be_new_key(&mut self, check: SeenId, key: &mut [Id]) -> bool {
        match *key {
            [a] => self.may_be_new(check, [a]),
            [a, b] => self.may_be_new(check, [a, b]),
            _ if self.agendas[0].is_empty() && self.seen[check.0].has_one_at_most(key.len()) => {
                self.seen[check.0].pass(key)
            }
            _ => self.is_new_key(check, key),
        }
    }

    /// Gives an answer of the query. One with no columns is the only one, and ends the search.
    #[inline]
    pub fn answer(&mut self, answer: &[Id]) {
        if !answer.is_empty() {
            self.answers.extend_from_slice(answer);
        } else if self.answers.is_empty() {
            self.answers.push(Id::ABSENT);
            self.meter.finish();
        }
    }
}
