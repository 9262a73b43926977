//! Rows that carry their values.
//!
//! A database's ids are reused, and mean nothing to another process. So a *cell* is a small integer
//! or a counted reference into a *pool*, and a value lives for as long as some operator holds it.

mod cell;
mod fault;
mod kind;
mod pool;
mod row;
mod wire;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) use cell::{Cell, PoolId};
pub(crate) use fault::{Fault, attempt, guarded};
pub(crate) use kind::typed;
pub use kind::{Boxed, Kind};
pub(crate) use pool::{Pool, Sample};
pub use row::Row;
pub(crate) use wire::receive_into;

/// A change in the number of times that a row is derived.
pub(crate) type Diff = i64;

/// A key and the rest of a row.
pub(crate) type Pair = (Row, Row);

pub(crate) type Map<K, V> = std::collections::HashMap<K, V, foldhash::fast::RandomState>;

/// A user's code runs only under the lock of a value that need not be `Sync`, and leaves it whole.
pub(crate) fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Adds to a key's count, keeps no count of 0, and returns the count that it had.
pub(crate) fn tally<K: Eq + std::hash::Hash>(counts: &mut Map<K, Diff>, key: K, by: Diff) -> Diff {
    use std::collections::hash_map::Entry;
    match counts.entry(key) {
        Entry::Occupied(entry) if *entry.get() == -by => entry.remove(),
        Entry::Occupied(mut entry) => {
            *entry.get_mut() += by;
            *entry.get() - by
        }
        Entry::Vacant(entry) => {
            if by != 0 {
                entry.insert(by);
            }
            0
        }
    }
}

/// Changes to some rows, which take memory in proportion to their net effect.
#[derive(Default)]
pub(crate) struct Log {
    changes: Vec<(Pair, Diff)>,
    /// How many there were when they were last summed.
    summed: usize,
}

impl Log {
    /// Fewer changes than this are not worth summing.
    const SHORT: usize = 1 << 12;
    const LARGE: usize = 1 << 22;

    /// Adds changes that are known not to cancel.
    pub(crate) fn starting_with(changes: Vec<(Pair, Diff)>) -> Self {
        Log { summed: changes.len(), changes }
    }

    #[inline]
    pub(crate) fn push(&mut self, pair: Pair, diff: Diff) {
        self.changes.push((pair, diff));
    }

    pub(crate) fn append(&mut self, mut changes: Vec<(Pair, Diff)>) {
        if changes.len() > self.changes.len() {
            std::mem::swap(&mut self.changes, &mut changes);
        }
        self.changes.append(&mut changes);
    }

    /// Sums the changes to each row, if their number has doubled.
    pub(crate) fn tidy(&mut self) {
        if self.changes.len() > 2 * self.summed + Self::SHORT {
            differential_dataflow::consolidation::consolidate(&mut self.changes);
            self.summed = self.changes.len();
        }
    }

    /// The same for a log that will soon be read, where summing only saves memory.
    pub(crate) fn tidy_if_large(&mut self) {
        if self.changes.len() > Self::LARGE {
            self.tidy();
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    pub(crate) fn take(&mut self) -> Vec<(Pair, Diff)> {
        std::mem::take(self).changes
    }
}
