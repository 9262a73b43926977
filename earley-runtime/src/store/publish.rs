//! Kept relations enter and leave the store.

use std::pin::pin;
use std::sync::{MutexGuard, TryLockError};
use std::task::Poll;

use super::index::Index;
use super::kept::{Change, Keeping, Kept, Staleness, Withdrawn};
use super::lazy::{LazyIndex, lock};
use super::pieces::advance;
use super::relations::{Store, is_bulk};
use super::rows::{RowSlice, Rows};
use super::schema::Origin;
use crate::base::{IndexId, InputId, Meter};

impl Store {
    /// Whether a kept relation can be read.
    #[inline]
    pub(crate) fn is_ready(&self, input: InputId) -> bool {
        self.kept.as_ref().is_some_and(|kept| kept.is_ready(input))
    }

    /// The right to derive kept relations. `None` if the query ends while it waits.
    pub(crate) fn keeping(&self, meter: &mut Meter<'_>) -> Option<MutexGuard<'_, Keeping>> {
        lock(&self.kept.as_ref()?.keeping, meter)
    }

    pub(crate) fn keeping_mut(&mut self) -> Option<&mut Keeping> {
        self.kept.as_deref_mut().map(Kept::get_mut)
    }

    /// Makes a kept relation readable. `rows` starts with those that it had when it was withdrawn.
    /// `None` if a limit came first.
    pub(crate) fn publish(
        &self,
        withdrawn: &mut Withdrawn,
        input: InputId,
        rows: RowSlice<'_>,
        meter: &mut Meter<'_>,
    ) -> Option<()> {
        let places = self.input(input).indexes.clone();
        let mut indexes = withdrawn.0.remove(&input).unwrap_or_default();
        match indexes.first().and_then(Option::as_ref).map(Index::len) {
            Some(known) if !is_bulk(rows.len - known, known) => {
                for row in known..rows.len {
                    Index::change_all(indexes.iter_mut().flatten(), |index| {
                        index.insert(rows.get(row))
                    });
                }
            }
            _ => {
                indexes.clear();
                let rows = Rows { ids: rows.ids.to_vec(), width: rows.width, len: rows.len };
                let mut build = pin!(Index::set(self.layout(IndexId(places.start)), rows, |_| {}));
                while indexes.is_empty() {
                    meter.proceed()?;
                    if let Poll::Ready(index) = advance(build.as_mut()) {
                        indexes.push(Some(index));
                    }
                }
            }
        }
        for (place, index) in self.indexes[places].iter().zip(indexes) {
            index.into_iter().for_each(|index| _ = place.built.set(index));
        }
        self.kept.as_ref()?.set_ready(input);
        Some(())
    }

    /// Tells the kept relations of a change to an input.
    #[inline]
    pub(super) fn announce(&mut self, input: InputId, change: Change<'_>) {
        if let Some(upkeep) = self.keeping_mut().and_then(|keeping| keeping.upkeep.as_mut()) {
            let stale = upkeep.hear(input, change);
            stale.into_iter().for_each(|(kept, staleness)| self.withdraw(kept, staleness));
        }
    }

    pub(crate) fn withdraw(&mut self, input: InputId, staleness: Staleness) {
        let places = self.input(input).indexes.clone();
        let Some(kept) = &mut self.kept else { return };
        let indexes =
            self.indexes[places].iter_mut().map(|index| std::mem::take(index).built.into_inner());
        if kept.unset_ready(input) {
            kept.get_mut().withdrawn.0.insert(input, indexes.collect());
        }
        if staleness == Staleness::Wrong {
            kept.get_mut().withdrawn.discard(input);
        }
    }

    /// Frees all that is kept.
    pub(crate) fn drop_kept(&mut self) {
        let Some(kept) = &mut self.kept else { return };
        **kept = Kept::new(self.schema.inputs.len());
        for input in self.schema.inputs.iter().filter(|input| input.origin == Origin::Kept) {
            self.indexes[input.indexes.clone()].fill_with(LazyIndex::default);
        }
    }

    /// The memory of the derivation behind the kept relations, unless a thread is at work on it.
    pub(super) fn kept_bytes(&self) -> Option<usize> {
        let keeping = match self.kept.as_ref()?.keeping.try_lock() {
            Ok(keeping) => keeping,
            Err(TryLockError::Poisoned(error)) => error.into_inner(),
            Err(TryLockError::WouldBlock) => return None,
        };
        keeping.upkeep.as_ref().map(|upkeep| upkeep.bytes())
    }
}
