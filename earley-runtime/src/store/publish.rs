//! Rows pass between the store and the tables behind kept relations.
//!
//! Queries share the store, so an index can be set only once while they do. A change, which has the
//! store to itself, *withdraws* the indexes that it outdates, and the next query *publishes* them again.

use std::sync::atomic::Ordering;

use earley_program::{IndexKey, Supply};

use super::relations::Store;
use super::table::Table;
use crate::base::InputId;

impl Store {
    /// Whether a kept relation can be read.
    #[inline]
    pub(crate) fn is_ready(&self, input: InputId) -> bool {
        self.is_ready[input.0].load(Ordering::Acquire)
    }

    /// Those of a relation's indexes, the primary one first.
    pub(crate) fn layouts(&self, input: InputId) -> &[IndexKey] {
        &(*self.program.indexes)[self.input(input).indexes.clone()]
    }

    /// An input as it is now.
    pub(crate) fn table(&self, input: InputId) -> Table {
        self.primary(input);
        Table::of(self.layouts(input), &self.indexes[self.input(input).indexes.clone()])
    }

    /// Makes a kept relation readable. The table must be prepared, with the relation's primary layout.
    pub(crate) fn publish(&self, input: InputId, table: &Table) {
        let places = &self.indexes[self.input(input).indexes.clone()];
        for (place, layout) in places.iter().zip(self.layouts(input)) {
            let same = table
                .layouts
                .iter()
                .position(|other| other.key == layout.key && other.rest == layout.rest);
            if let Some(index) = same.and_then(|at| table.indexes[at].built.get()) {
                _ = place.built.set(index.clone());
            }
        }
        self.is_ready[input.0].store(true, Ordering::Release);
    }

    /// Makes it unreadable. The `table` that was published takes the indexes that queries have added.
    pub(crate) fn withdraw(&mut self, input: InputId, mut table: Option<&mut Table>) {
        if !std::mem::take(self.is_ready[input.0].get_mut()) {
            return;
        }
        for place in self.program.inputs[input].indexes.clone() {
            let mut index = std::mem::take(&mut self.indexes[place]);
            if let Some(table) = table.as_deref_mut().filter(|_| index.is_wanted()) {
                table.adopt(&(*self.program.indexes)[place], index);
            }
        }
    }

    pub(crate) fn drop_kept(&mut self) {
        for input in self.program.inputs.ids() {
            if self.input(input).supply == Supply::Kept {
                self.withdraw(input, None);
            }
        }
    }
}
