//! Lookups through a view of an index, and those of a walk, which builds none.

use super::packed::is_among;
use super::relations::Store;
use super::rows::same;
use super::view::IndexView;
use crate::base::{Id, IndexId, Meter};

impl Store {
    /// It builds nothing.
    #[inline]
    pub fn view(&self, index: IndexId) -> IndexView<'_> {
        self.built(index).and_then(|index| index.view()).unwrap_or_default()
    }

    /// [`Store::lookup`], with a view of the index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lookup_in<'a, const W: usize>(
        &'a self,
        view: &IndexView<'a>,
        meter: &mut Meter<'_>,
        index: IndexId,
        [key]: [Id; 1],
    ) -> &'a [[Id; W]] {
        view.get(key).unwrap_or_else(|| self.lookup_apart(meter, index, key))
    }

    #[cold]
    #[inline(never)]
    fn lookup_apart<const W: usize>(
        &self,
        meter: &mut Meter<'_>,
        index: IndexId,
        key: Id,
    ) -> &[[Id; W]] {
        self.lookup(meter, index, [key])
    }

    /// [`Store::lookup`] for a walk. `None` if the index is not built.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek<const K: usize, const W: usize>(
        &self,
        index: IndexId,
        key: [Id; K],
    ) -> Option<&[[Id; W]]> {
        Some(self.built(index)?.get(&key, W).ids.as_chunks().0)
    }

    /// The same with a view of the index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek_in<'a, const W: usize>(
        &'a self,
        view: &IndexView<'a>,
        index: IndexId,
        [key]: [Id; 1],
    ) -> Option<&'a [[Id; W]]> {
        view.get(key).or_else(|| self.peek_apart(index, key))
    }

    #[cold]
    #[inline(never)]
    fn peek_apart<const W: usize>(&self, index: IndexId, key: Id) -> Option<&[[Id; W]]> {
        self.peek(index, [key])
    }

    /// [`Store::has`], with a view of the index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_in<const W: usize>(
        &self,
        view: &IndexView<'_>,
        index: IndexId,
        [key]: [Id; 1],
        rest: [Id; W],
    ) -> bool {
        if let Some(row) = view.place::<W>(key) {
            return same(row, &rest) && row[0] != Id::ABSENT;
        }
        match view.several(key, W) {
            Some(rows) => is_among(&rest, rows),
            None => self.has_apart(index, key, rest),
        }
    }

    #[cold]
    #[inline(never)]
    fn has_apart<const W: usize>(&self, index: IndexId, key: Id, rest: [Id; W]) -> bool {
        self.has(index, [key], rest)
    }
}
