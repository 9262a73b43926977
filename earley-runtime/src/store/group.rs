//! The rows under one key, once they have been changed.

use super::row_map::RowMap;
use super::rows::{RowSlice, Rows, partition_point, same};
use crate::base::Id;

/// Up to this many rows, a scan is as quick as a search.
const SHORT: usize = 32;
/// Up to this many, moving them along for a few changes is quicker than hashing them all for the first.
const LONG: usize = 1 << 14;

/// A set of rows that reads as one slice, and changes in bounded time however long it is.
#[derive(Clone)]
pub(super) enum Group {
    /// So many of its first rows are in order, and the others are few.
    Ordered(Rows, usize),
    /// A copy from an index that is only searched for a removal.
    Unordered(Rows),
    Hashed(Box<RowMap>),
}

impl Group {
    pub(super) fn new(rows: RowSlice<'_>) -> Self {
        let copy = || Rows { ids: rows.ids.to_vec(), width: rows.width, len: rows.len };
        let is_sorted =
            || if rows.width == 1 { rows.ids.is_sorted() } else { rows.iter().is_sorted() };
        if rows.len <= SHORT / 2 {
            Group::Ordered(copy(), 0)
        } else if !is_sorted() {
            Group::Unordered(copy())
        } else if rows.len > LONG {
            Group::Hashed(Box::new(RowMap::of(copy())))
        } else {
            Group::Ordered(copy(), rows.len)
        }
    }

    fn hash(&mut self) {
        if let Group::Ordered(rows, _) | Group::Unordered(rows) = self {
            *self = Group::Hashed(Box::new(RowMap::of(std::mem::take(rows))));
        }
    }

    #[inline]
    pub(super) fn rows(&self) -> RowSlice<'_> {
        match self {
            Group::Ordered(rows, _) | Group::Unordered(rows) => rows.as_slice(),
            Group::Hashed(map) => map.rows(),
        }
    }

    pub(super) fn position(&self, row: &[Id]) -> Option<usize> {
        let (rows, ordered) = match self {
            Group::Ordered(rows, ordered) => (rows, *ordered),
            Group::Unordered(rows) => (rows, 0),
            Group::Hashed(map) => return map.find(row),
        };
        if let [id] = *row {
            let (early, late) = rows.ids.split_at(ordered);
            return early
                .binary_search(&id)
                .ok()
                .or_else(|| Some(ordered + late.iter().position(|&other| other == id)?));
        }
        let place = partition_point(0..ordered, |at| rows.get(at) < row);
        let mut places = (place..ordered).take(1).chain(ordered..rows.len);
        places.find(|&at| same(row, rows.get(at)))
    }

    /// Adds a row that the group does not have.
    pub(super) fn push(&mut self, row: &[Id]) {
        match self {
            Group::Ordered(rows, _) | Group::Unordered(rows) => rows.push(row),
            Group::Hashed(map) => {
                map.number(row);
                return;
            }
        }
        if matches!(self, Group::Ordered(rows, _) if rows.len > LONG) {
            self.hash();
        } else if let Group::Ordered(rows, ordered) = self
            && rows.len - *ordered > SHORT
        {
            merge(rows, *ordered);
            *ordered = rows.len;
        }
    }

    pub(super) fn remove(&mut self, row: &[Id]) {
        if matches!(self, Group::Unordered(rows) if rows.len > LONG) {
            self.hash();
        }
        let Some(at) = self.position(row) else { return };
        match self {
            Group::Ordered(rows, ordered) if at < *ordered => {
                rows.ids.drain(at * rows.width..(at + 1) * rows.width);
                rows.len -= 1;
                *ordered -= 1;
            }
            Group::Ordered(rows, _) | Group::Unordered(rows) => rows.swap_remove(at),
            Group::Hashed(map) => map.swap_remove(at),
        }
    }
}

/// Puts the rows in order, of which those before `end` are.
fn merge(rows: &mut Rows, mut end: usize) {
    let width = rows.width;
    if width == 1 {
        // It finds the run that is in order.
        return rows.ids.sort();
    }
    let late = rows.ids[end * width..].to_vec();
    let mut late = Vec::from_iter(late.chunks_exact(width));
    late.sort_unstable();
    // From the back, so that each old row moves once.
    for (before, row) in late.into_iter().enumerate().rev() {
        let at = partition_point(0..end, |other| rows.get(other) < row);
        rows.ids.copy_within(at * width..end * width, (at + before + 1) * width);
        rows.ids[(at + before) * width..][..width].copy_from_slice(row);
        end = at;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_are_found_through_every_form() {
        let row = |n: usize| [n * 7919 % 101, n].map(Id::word);
        for first in [0, 100] {
            let ids = Vec::from_iter((0..first).flat_map(row));
            let mut group = Group::new(RowSlice { ids: &ids, width: 2, len: first });
            for n in first..if first == 0 { 2 * LONG } else { 900 } {
                group.push(&row(n));
                if n % 3 == 2 {
                    group.remove(&row(n / 3));
                    assert_eq!(group.position(&row(n / 3)), None);
                }
                let at = group.position(&row(n / 2 + 1));
                assert!(n < 6 || at.is_some_and(|at| group.rows().get(at) == row(n / 2 + 1)));
            }
            assert!(matches!(group, Group::Hashed(_) | Group::Unordered(_)));
        }
    }

    #[test]
    fn a_long_copy_is_hashed_only_for_a_removal() {
        let ids = Vec::from_iter((0..2 * LONG).rev().map(Id::word));
        let mut group = Group::new(RowSlice { ids: &ids, width: 1, len: ids.len() });
        group.push(&[Id::word(2 * LONG)]);
        assert!(matches!(group, Group::Unordered(_)));
        group.remove(&[Id::word(7)]);
        assert!(matches!(group, Group::Hashed(_)));
        assert_eq!((group.rows().len, group.position(&[Id::word(7)])), (2 * LONG, None));
    }
}
