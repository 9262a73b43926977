//! The best values so far of a `min` or `max` table.

use super::seen::recycle;
use crate::base::{Id, TableId};
use crate::compiled::{Candidates, Gathering};
use crate::store::{RowMap, Tuple, bytes_of};

/// The best value so far for each key: an instance and all the outputs but the last.
#[derive(Default)]
pub(super) struct Best {
    pub(super) keys: RowMap,
    pub(super) entries: Vec<Entry>,
    /// Whether a settled value has ever improved. Until then every answer is current.
    pub(super) has_superseded: bool,
    pub(super) gathering: Gathering,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) value: Id,
    /// Whether some value for this key has been settled.
    pub(super) settled: bool,
}

/// Where a candidate belongs.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) table: u32,
    pub(super) key: u32,
}

/// The candidates of one recursion, and who wants them.
#[derive(Default)]
pub(super) struct Heap {
    pub(super) candidates: Candidates<Place>,
    /// The callers outside the recursion that wait for an answer.
    pub(super) callers: usize,
    pub(super) wanted: Wanted,
}

/// The values that some caller has had a use for.
#[derive(Clone, Copy, Default)]
pub(super) enum Wanted {
    #[default]
    None,
    /// This one, and all that are better.
    UpTo(Id),
    All,
}

impl Heap {
    pub(super) fn reset(&mut self) {
        self.candidates.reset();
        (self.callers, self.wanted) = (0, Wanted::None);
    }
}

/// The batches under way.
#[derive(Default)]
pub(super) struct Batches {
    /// The table of all the offers.
    pub(super) table: Option<TableId>,
    /// Each is a key and a value.
    pub(super) offers: Vec<Id>,
    pub(super) numbers: Vec<u32>,
    pub(super) ties: Vec<(Id, Place)>,
    /// Takes the result of an aggregate.
    pub(super) result: Vec<Id>,
}

impl Batches {
    #[inline]
    pub(super) fn reset(&mut self) {
        self.table = None;
        recycle(&mut self.offers);
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.offers) + bytes_of(&self.numbers) + bytes_of(&self.ties)
    }
}

#[inline]
fn key(instance: Id, outputs: &[Id]) -> Tuple {
    [instance].into_iter().chain(outputs[..outputs.len() - 1].iter().copied()).collect()
}

impl Best {
    pub(super) fn prepare(&mut self, shape: &earley_program::Table) {
        self.keys.reset(shape.outputs);
        self.entries.clear();
        self.has_superseded = false;
        self.gathering = Gathering::default();
    }

    pub(super) fn is_current(&self, instance: Id, outputs: &[Id]) -> bool {
        if !self.has_superseded {
            return true;
        }
        let number = self.keys.find(&key(instance, outputs));
        number.is_some_and(|number| outputs.last() == Some(&self.entries[number].value))
    }

    pub(super) fn bytes(&self) -> usize {
        self.keys.bytes() + bytes_of(&self.entries) + self.gathering.bytes()
    }
}
