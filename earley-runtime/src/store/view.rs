//! An index as a loop reads it. The way from the store to an index's rows is several loads and tests
//! long, and the same for every key, so generated code takes it once for each batch.

use super::rows::RowSlice;
use crate::base::Id;

/// The rows of an index on one column, if that is built, has not changed since it was packed, and
/// needs no hash. Otherwise it covers no key, and each lookup goes through the store.
#[derive(Clone, Copy, Default)]
pub struct IndexView<'a> {
    /// Whether it covers every key.
    pub(super) is_whole: bool,
    pub(super) lowest: u32,
    /// A place for one row of each key, if none has more.
    pub(super) singles: &'a [Id],
    /// Otherwise, where the rows of each key start in `ids`.
    pub(super) offsets: &'a [u32],
    pub(super) ids: &'a [Id],
}

impl<'a> IndexView<'a> {
    #[inline(always)]
    fn group(&self, key: Id) -> usize {
        key.bits().wrapping_sub(self.lowest) as usize
    }

    /// The place for a key's one row, if it has such a place.
    #[inline(always)]
    pub(super) fn place<const W: usize>(&self, key: Id) -> Option<&'a [Id; W]> {
        let group = self.group(key);
        (W > 0 && group < self.singles.len() / W)
            .then(|| self.singles[group * W..].first_chunk())?
    }

    /// A key's row, if it is known to have just one. So a chain needs no loop.
    #[inline(always)]
    #[must_use]
    pub fn only<const W: usize>(&self, [key]: [Id; 1]) -> Option<[Id; W]> {
        self.place(key).filter(|row| row[0] != Id::ABSENT).copied()
    }

    /// The rows of a key that has no such place.
    #[inline(always)]
    pub(super) fn several(&self, key: Id, width: usize) -> Option<RowSlice<'a>> {
        let group = self.group(key);
        let Some(&[start, end]) = self.offsets.get(group..group.wrapping_add(2)) else {
            return self.is_whole.then_some(RowSlice { ids: &[], width, len: 0 });
        };
        let (start, end) = (start as usize, end as usize);
        Some(RowSlice { ids: self.ids.get(start * width..end * width)?, width, len: end - start })
    }

    #[inline(always)]
    pub(super) fn get<const W: usize>(&self, key: Id) -> Option<&'a [[Id; W]]> {
        match self.place(key) {
            Some(row) => Some(&std::slice::from_ref(row)[..usize::from(row[0] != Id::ABSENT)]),
            None => Some(self.several(key, W)?.ids.as_chunks().0),
        }
    }
}
