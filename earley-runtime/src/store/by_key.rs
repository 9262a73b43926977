//! Lookups by any columns, whether or not the program has an index for them.

use std::sync::atomic::Ordering::Relaxed;

use earley_program::IndexKey;

use super::lazy::Rank;
use super::relations::Store;
use super::rows::RowSlice;
use crate::base::{Id, IndexId, InputId, Meter};

impl Store {
    fn declared(&self, input: InputId, key: &[usize]) -> Option<IndexId> {
        let mut indexes = self.input(input).indexes.clone().map(IndexId);
        indexes.find(|&index| *self.layout(index).key == *key)
    }

    /// How many rows have these `values` in the `key` columns, if an index for that is built.
    pub(crate) fn count_by(&self, input: InputId, key: &[usize], values: &[Id]) -> Option<usize> {
        let lazy = match self.declared(input, key) {
            Some(index) => &self.indexes[index.0],
            None => &self.spares.find(input, key)?.index,
        };
        let index = lazy.built.get()?;
        Some(index.get(values, index.layout().rest.len()).len)
    }

    /// Notes steps that such an index would have spared, and returns whether they have paid for it.
    pub(crate) fn earns(&self, input: InputId, key: &[usize], steps: usize) -> bool {
        let lazy = match self.declared(input, key) {
            Some(index) => &self.indexes[index.0],
            None => &self.spares.declare(input, key, self.input(input).columns.len()).index,
        };
        lazy.missed.fetch_add(steps, Relaxed).saturating_add(steps) >= self.len(input)
    }

    /// The other columns of those rows. `None` if the query ends before the index is built.
    pub(crate) fn rows_by(
        &self,
        input: InputId,
        key: &[usize],
        values: &[Id],
        meter: &mut Meter<'_>,
    ) -> Option<(&IndexKey, RowSlice<'_>)> {
        if let Some(index) = self.declared(input, key) {
            self.primary(input);
            return Some((self.layout(index), self.rows_under(meter, index, values)?));
        }
        let spare = self.spares.declare(input, key, self.input(input).columns.len());
        let build =
            || spare.index.build(&spare.layout, self.primary(input), Rank::Secondary, meter);
        let index = spare.index.built.get().or_else(build)?;
        Some((&spare.layout, index.get(values, spare.layout.rest.len())))
    }
}
