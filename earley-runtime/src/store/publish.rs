//! Kept relations enter and leave the store.
//!
//! Queries share the store, so an index can be set only once while they do. A change, which has the
//! store to itself, *withdraws* the indexes that it outdates, and the next query *publishes* them again.

use std::pin::pin;
use std::sync::atomic::Ordering;
use std::task::Poll;

use earley_program::Supply;

use super::index::Index;
use super::pieces::advance;
use super::relations::{Store, is_bulk};
use super::rows::{RowSlice, Rows};
use crate::base::{IndexId, InputId, Meter};

/// Each index that a kept relation had, if it was built.
#[derive(Clone)]
pub(crate) struct Withdrawn(Vec<Option<Index>>);

impl Store {
    /// Whether a kept relation can be read.
    #[inline]
    pub(crate) fn is_ready(&self, input: InputId) -> bool {
        self.is_ready[input.0].load(Ordering::Acquire)
    }

    /// Makes a kept relation readable. `rows` starts with those of the `earlier` indexes. `None` if a
    /// limit came first.
    pub(crate) fn publish(
        &self,
        input: InputId,
        earlier: Option<Withdrawn>,
        rows: RowSlice<'_>,
        meter: &mut Meter<'_>,
    ) -> Option<()> {
        let places = self.input(input).indexes.clone();
        let mut indexes = earlier.map_or(Vec::new(), |earlier| earlier.0);
        match indexes.first().and_then(Option::as_ref).map(Index::len) {
            Some(known) if !is_bulk(rows.len - known, known) => {
                for row in (known..rows.len).map(|row| rows.get(row)) {
                    Index::change_all(indexes.iter_mut().flatten(), |index| index.insert(row));
                }
            }
            _ => {
                indexes.clear();
                let rows = Rows { ids: rows.ids.to_vec(), width: rows.width, len: rows.len };
                let layout = self.layout(IndexId(places.start)).clone();
                let mut build = pin!(Index::set(layout, rows, |_| {}));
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
        self.is_ready[input.0].store(true, Ordering::Release);
        Some(())
    }

    /// Returns the relation's indexes, if it was ready.
    pub(crate) fn withdraw(&mut self, input: InputId) -> Option<Withdrawn> {
        let places = self.input(input).indexes.clone();
        let indexes = self.indexes[places].iter_mut().map(std::mem::take);
        let indexes = indexes.map(|index| index.built.into_inner()).collect();
        std::mem::take(self.is_ready[input.0].get_mut()).then_some(Withdrawn(indexes))
    }

    pub(crate) fn drop_kept(&mut self) {
        for input in self.program.inputs.ids() {
            if self.input(input).supply == Supply::Kept {
                self.withdraw(input);
            }
        }
    }
}
