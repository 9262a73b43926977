//! Tabled calls: their answers, and the callers that wait for them.
//!
//! An *instance* is one call of a table, with its own arguments. A *waiter* is a caller's registers
//! and how many of the instance's answers it has read. It is either on an agenda or idle, in a list
//! that the next answer moves to the agendas. So answers are read in runs, and no native recursion
//! follows the calls.

use earley_program::{Completion, View};

use super::jobs::Search;
use super::table::{Instance, Table};
use crate::base::{Id, Label, TableId};
use crate::compiled::{Accumulator, Folder, Reading, TableKind, Values};
use crate::store::{Tuple, bytes_of, pick};

/// A lent vector with room for more ids than this is freed when it comes back.
const KEPT_SCRATCH: usize = 1 << 16;

// A waiter is these words, and then the caller's registers.
const LABEL: usize = 0;
const INSTANCE: usize = 1;
const CURSOR: usize = 2;
const NEXT_IDLE: usize = 3;
const REGISTERS: usize = 4;

impl Search<'_, '_> {
    /// The instance of a table for these arguments. A new one is started.
    pub fn call(&mut self, table: TableId, arguments: &[Id]) -> Id {
        let (instance, new) = self.tables[table.0].instance(arguments);
        if new {
            self.start(table, instance);
        }
        instance
    }

    fn start(&mut self, table: TableId, instance: Id) {
        match self.shape.tables[table].kind {
            TableKind::Plain(start) | TableKind::Best(start, _) | TableKind::Running(start, _) => {
                self.enqueue(start, &[instance]);
            }
            TableKind::Terms(start, _) => {
                self.tables[table.0].accumulators.push(Accumulator::default());
                if self.shape.tables[table].lanes.is_none() && !self.is_ranged(table) {
                    self.enqueue(start, &[instance]);
                }
            }
            TableKind::View(View { whole, ref key, .. }) => {
                let view = self.tables[table.0].calls.rows().get(instance.number());
                let passed = key
                    .iter()
                    .zip(view)
                    .filter(|(at, _)| **at < self.shape.tables[whole].arguments);
                let arguments: Tuple = passed.map(|(_, &id)| id).collect();
                if let (instance, true) = self.tables[whole.0].instance(&arguments) {
                    self.start(whole, instance);
                }
            }
        }
    }

    /// An argument of an instance.
    #[inline]
    #[must_use]
    pub fn called_with(&self, table: TableId, instance: Id, argument: usize) -> Id {
        self.tables[table.0].calls.rows().get(instance.number())[argument]
    }

    /// Makes a caller wait for an instance's answers. Its job at `label` has one operand, for
    /// [`Search::resume`].
    pub fn wait(&mut self, table: TableId, instance: Id, label: Label, registers: &[Id]) {
        let waiter = Id::word(self.waiters.len());
        self.waiters.extend_from_slice(&[Id::word(label.0), instance, Id::word(0), Id::ABSENT]);
        self.waiters.extend_from_slice(registers);
        let instance = &mut self.tables[table.0].instances[instance.number()];
        if instance.answers.is_empty() {
            rest(instance, self.waiters, waiter);
        } else {
            self.enqueue(label, &[waiter]);
        }
    }

    /// A waiter's registers, and a copy of its next answers: the caller may add to the originals as
    /// it reads. The copy goes back through [`Search::give_back`].
    #[inline]
    pub fn resume<const R: usize>(
        &mut self,
        table: TableId,
        reading: Reading,
    ) -> ([Id; R], Vec<Id>) {
        let [waiter] = self.operands();
        let registers = self.saved(waiter).first_chunk();
        (*registers.expect("a waiter has its registers"), self.next_answers(table, waiter, reading))
    }

    /// Starts with a waiter's registers.
    #[inline]
    pub(super) fn saved(&self, waiter: Id) -> &[Id] {
        &self.waiters[waiter.number() + REGISTERS..]
    }

    pub(super) fn next_answers(&mut self, table: TableId, waiter: Id, reading: Reading) -> Vec<Id> {
        let width = self.shape.tables[table].outputs.max(1);
        let record = &mut self.waiters[waiter.number()..][..REGISTERS];
        let (label, number) = (Label(record[LABEL].number()), record[INSTANCE]);
        let Table { instances, best, .. } = &mut self.tables[table.0];
        let instance = &mut instances[number.number()];
        let unread = &instance.answers[record[CURSOR].number()..];
        let most = if reading == Reading::First { 1 } else { self.meter.fuel() };
        let taken = &unread[..unread.len().min(most * width)];
        record[CURSOR] = Id::word(record[CURSOR].number() + taken.len());

        let mut copy = std::mem::take(self.scratch);
        if reading == Reading::Final {
            copy.extend(taken.chunks(width).filter(|row| best.is_current(number, row)).flatten());
        } else {
            copy.extend_from_slice(taken);
        }
        self.meter.spend(copy.len() / width);
        match reading {
            Reading::First => {}
            _ if taken.len() < unread.len() => self.enqueue(label, &[waiter]),
            _ => rest(instance, self.waiters, waiter),
        }
        copy
    }

    /// An empty vector that has some room.
    #[inline]
    pub fn borrow_scratch(&mut self) -> Vec<Id> {
        std::mem::take(self.scratch)
    }

    /// Returns a vector that the search lent.
    #[inline]
    pub fn give_back(&mut self, mut scratch: Vec<Id>) {
        if scratch.capacity() <= KEPT_SCRATCH {
            scratch.clear();
            *self.scratch = scratch;
        }
    }

    /// Adds an answer that the instance does not have.
    pub fn publish(&mut self, table: TableId, instance: Id, outputs: &[Id]) {
        self.append(table, instance, outputs);
        if !self.shape.tables[table].views.is_empty() {
            self.feed_views(table, instance, outputs);
        }
    }

    pub(super) fn feed_views(&mut self, whole: TableId, instance: Id, outputs: &[Id]) {
        let arguments = self.tables[whole.0].calls.rows().get(instance.number());
        let row: &Tuple = &arguments.iter().chain(outputs).copied().collect();
        for &view in &self.shape.tables[whole].views {
            if let TableKind::View(View { key, rest, .. }) = &self.shape.tables[view].kind {
                let (instance, _) = self.tables[view.0].instance(&pick(row, key));
                self.append(view, instance, &pick(row, rest));
            }
        }
    }

    #[inline]
    pub(super) fn append(&mut self, table: TableId, instance: Id, outputs: &[Id]) {
        let Table { instances, answer_bytes, .. } = &mut self.tables[table.0];
        let Instance { answers, idle, .. } = &mut instances[instance.number()];
        let before = bytes_of(answers);
        if !outputs.is_empty() {
            answers.extend(outputs.iter().copied());
        } else if answers.is_empty() {
            answers.push(Id::ABSENT);
        }
        *answer_bytes += bytes_of(answers) - before;
        if let Some(first) = idle.take() {
            self.wake(first);
        }
    }

    fn wake(&mut self, mut waiter: Id) {
        loop {
            let record = &self.waiters[waiter.number()..][..REGISTERS];
            let next = record[NEXT_IDLE];
            self.enqueue(Label(record[LABEL].number()), &[waiter]);
            if next == waiter {
                return;
            }
            waiter = next;
        }
    }

    /// Whether an instance has an answer.
    #[inline]
    #[must_use]
    pub fn is_answered(&self, table: TableId, instance: Id) -> bool {
        !self.tables[table.0].instances[instance.number()].answers.is_empty()
    }

    #[inline]
    pub(super) fn folder(&self, table: TableId) -> Folder {
        let TableKind::Terms(_, folder) = self.shape.tables[table].kind else {
            unreachable!("only an aggregate has terms")
        };
        folder
    }

    /// Folds in an answer that the instance does not have. The term is its last output.
    pub fn add_term(
        &mut self,
        values: &mut dyn Values,
        table: TableId,
        instance: Id,
        outputs: &[Id],
    ) {
        if outputs.is_empty() {
            if self.is_answered(table, instance) {
                return;
            }
            self.append(table, instance, &[]);
        }
        let (folder, term) = (self.folder(table), outputs.last().copied().unwrap_or(Id::ABSENT));
        self.tables[table.0].add_term(instance, folder, term, values);
        self.terms += u64::from(folder.0.counts_repeats());
    }

    /// The aggregate of a complete instance, which is worked out for its first caller only.
    pub fn fold(&mut self, values: &mut dyn Values, id: TableId, instance: Id) -> Option<[Id; 1]> {
        if self.is_ranged(id) && self.tables[id.0].instances[instance.number()].folded.is_none() {
            let total = self.total(values, id, instance)?;
            self.tables[id.0].answer_bytes += total.bytes();
            self.tables[id.0].accumulators[instance.number()] = total;
        }
        let (folder, table) = (self.folder(id), &mut self.tables[id.0]);
        let folded = &mut table.instances[instance.number()].folded;
        if folded.is_none() {
            let shape = &self.shape.tables[id];
            // Every instance that has begun is then complete, so none will meet its keys again.
            if shape.completion == Completion::Together {
                self.seen[shape.seen.clone()].iter_mut().for_each(|seen| seen.reset());
            }
            let accumulator = std::mem::take(&mut table.accumulators[instance.number()]);
            table.answer_bytes -= accumulator.bytes();
            *folded = accumulator.finish(
                folder,
                values,
                self.meter,
                [self.scratch, &mut self.batches.result],
            );
        }
        folded.map(|id| [id])
    }
}

/// Puts a waiter first in its instance's idle list. The last of a list points to itself.
#[inline]
fn rest(instance: &mut Instance, waiters: &mut [Id], waiter: Id) {
    waiters[waiter.number() + NEXT_IDLE] = instance.idle.replace(waiter).unwrap_or(waiter);
}
