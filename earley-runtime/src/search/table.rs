//! The instances of one table, with their answers.

use super::best::Best;
use super::totals::Totals;
use crate::base::Id;
use crate::compiled::{Accumulator, Folder, Values};
use crate::store::{RowMap, bytes_of};

/// A table that held more than this gives its memory back when its query ends.
const KEPT_BYTES: usize = 1 << 14;

#[derive(Default)]
pub(super) struct Table {
    /// Numbers the instances by their arguments.
    pub(super) calls: RowMap,
    /// May be longer than `calls`: the rest are spares from an earlier query.
    pub(super) instances: Vec<Instance>,
    /// What the instances' answers take.
    pub(super) answer_bytes: usize,
    pub(super) best: Best,
    /// How many instances have started, if the table has lanes.
    pub(super) started: usize,
    /// By instance, if the answers are the terms of an aggregate.
    pub(super) accumulators: Vec<Accumulator>,
    pub(super) totals: Option<Box<Totals>>,
}

#[derive(Default)]
pub(super) struct Instance {
    /// An answer with no outputs takes one id.
    pub(super) answers: Vec<Id>,
    /// The first idle waiter.
    pub(super) idle: Option<Id>,
    /// The aggregate of the answers, once somebody has needed it.
    pub(super) folded: Option<Id>,
}

impl Table {
    pub(super) fn prepare(&mut self, shape: &earley_program::Table) {
        self.calls.reset(shape.arguments);
        self.best.prepare(shape);
        self.started = 0;
        self.totals = None;
    }

    pub(super) fn trim(&mut self) {
        self.answer_bytes -= self.accumulators.drain(..).map(|held| held.bytes()).sum::<usize>();
        if self.bytes() > KEPT_BYTES {
            *self = Table::default();
        }
    }

    /// The instance with these arguments, and whether it is new.
    #[inline]
    pub(super) fn instance(&mut self, arguments: &[Id]) -> (Id, bool) {
        let count = self.calls.len();
        let number = self.calls.number(arguments);
        if number == count {
            match self.instances.get_mut(number) {
                Some(spare) => {
                    spare.answers.clear();
                    (spare.idle, spare.folded) = (None, None);
                }
                None => self.instances.push(Instance::default()),
            }
        }
        (Id::word(number), number == count)
    }

    #[inline]
    pub(super) fn add_term(
        &mut self,
        instance: Id,
        folder: Folder,
        term: Id,
        values: &mut dyn Values,
    ) {
        let accumulator = &mut self.accumulators[instance.number()];
        let before = accumulator.bytes();
        accumulator.add(folder, term, values);
        if before != accumulator.bytes() {
            self.answer_bytes = self.answer_bytes + accumulator.bytes() - before;
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.calls.bytes()
            + bytes_of(&self.instances)
            + bytes_of(&self.accumulators)
            + self.answer_bytes
            + self.best.bytes()
            + self.totals.as_deref().map_or(0, Totals::bytes)
    }
}
