//! Rows grouped by key, as offsets into one array.

use std::ops::Range;

use super::IndexKey;
use crate::id::{Id, narrow};
use crate::rows::{RowMap, RowSlice, Rows, Tuple, same};

/// Finds the number of a key's group.
#[derive(Clone)]
enum Directory {
    /// Keys of at most one column that lie close together: the distance from the lowest.
    Dense {
        lowest: u32,
    },
    Hashed(RowMap),
}

/// The part of an index that never changes once it is built.
#[derive(Clone)]
pub(super) struct Packed {
    directory: Directory,
    /// Group `g` is the rows `offsets[g]..offsets[g + 1]`.
    offsets: Vec<u32>,
    /// The columns outside the key.
    rest: Rows,
}

/// A dense directory may have this many empty groups for each row, which is a hash table's size.
const SLACK: usize = 4;

impl Packed {
    /// Groups whole rows with a counting sort.
    pub(super) fn new(layout: &IndexKey, rows: RowSlice<'_>) -> Self {
        let (directory, offsets, rest) = match (layout.key, dense_range(layout, rows)) {
            (&[], _) => {
                (Directory::Dense { lowest: 0 }, vec![0, narrow(rows.len)], rows.ids.into())
            }
            (&[column], Some((lowest, groups))) => {
                let keys = rows.ids.chunks_exact(rows.width);
                let keys = keys.map(|row| row[column].bits().wrapping_sub(lowest));
                let (offsets, rest) = scatter(layout, rows, groups, keys);
                (Directory::Dense { lowest }, offsets, rest)
            }
            _ => {
                let mut map = RowMap::new(layout.key.len());
                let number = |row| narrow(map.number(&pick(row, layout.key)));
                let keys: Vec<u32> = rows.iter().map(number).collect();
                let (offsets, rest) = scatter(layout, rows, map.len(), keys.iter().copied());
                (Directory::Hashed(map), offsets, rest)
            }
        };
        let rest = Rows { ids: rest, width: layout.rest.len(), len: rows.len };
        Packed { directory, offsets, rest }
    }

    /// Sorts each group and drops repeated rows, each of which is passed to `dropped`.
    pub(super) fn sort(&mut self, mut dropped: impl FnMut(&[Id], &[Id])) {
        let width = self.rest.width;
        let (mut start, mut kept) = (0, 0);
        for group in 0..self.groups() {
            let (end, first) = (self.offsets[group + 1] as usize, kept);
            let ids = &mut self.rest.ids[start * width..end * width];
            sort_rows(ids, width);
            if kept == start && is_distinct(RowSlice { ids, width, len: end - start }) {
                (start, kept) = (end, end);
            }
            for row in start..end {
                if kept > first && same(self.rest.get(kept - 1), self.rest.get(row)) {
                    dropped(&self.key(group), self.rest.get(row));
                } else {
                    (0..width).for_each(|at| {
                        self.rest.ids[kept * width + at] = self.rest.ids[row * width + at];
                    });
                    kept += 1;
                }
            }
            (start, self.offsets[group + 1]) = (end, narrow(kept));
        }
        self.rest.len = kept;
        self.rest.ids.truncate(kept * width);
        self.rest.ids.shrink_to_fit();
    }

    pub(super) fn len(&self) -> usize {
        self.rest.len
    }

    pub(super) fn groups(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The key of a group. An empty key reads as one id, which nothing looks at.
    pub(super) fn key(&self, group: usize) -> Tuple {
        match &self.directory {
            Directory::Dense { lowest } => {
                [Id::from_bits(lowest.wrapping_add(narrow(group)))].into_iter().collect()
            }
            Directory::Hashed(map) => map.rows().get(group).iter().copied().collect(),
        }
    }

    #[inline]
    fn range(&self, group: usize) -> Range<usize> {
        match self.offsets.get(group..group.saturating_add(2)) {
            Some(&[start, end]) => start as usize..end as usize,
            _ => 0..0,
        }
    }

    /// The rows of a group. The caller passes their `width`, as it often knows it as a constant.
    #[inline]
    pub(super) fn group(&self, group: usize, width: usize) -> RowSlice<'_> {
        let rows = self.range(group);
        RowSlice {
            ids: &self.rest.ids[rows.start * width..rows.end * width],
            width,
            len: rows.len(),
        }
    }

    #[inline]
    pub(super) fn get(&self, key: &[Id], width: usize) -> RowSlice<'_> {
        let group = match &self.directory {
            Directory::Dense { lowest } => {
                key.first().map_or(0, |id| id.bits().wrapping_sub(*lowest) as usize)
            }
            Directory::Hashed(map) => map.find(key).unwrap_or(usize::MAX),
        };
        self.group(group, width)
    }
}

/// The given columns of a row.
#[inline]
pub(crate) fn pick(row: &[Id], columns: &[usize]) -> Tuple {
    columns.iter().map(|&column| row[column]).collect()
}

/// The lowest key and the number of groups, if an array over all of them is worth its size.
fn dense_range(layout: &IndexKey, rows: RowSlice<'_>) -> Option<(u32, usize)> {
    let &[column] = layout.key else { return None };
    let keys = rows.ids.chunks_exact(rows.width).map(|row| row[column].signed());
    let (low, high) = keys.fold((i32::MAX, i32::MIN), |(low, high), k| (low.min(k), high.max(k)));
    let groups = if rows.len == 0 { 0 } else { high.abs_diff(low) as usize + 1 };
    (groups <= SLACK * rows.len + 256).then_some((low as u32, groups))
}

fn scatter(
    layout: &IndexKey,
    rows: RowSlice<'_>,
    groups: usize,
    keys: impl Iterator<Item = u32> + Clone,
) -> (Vec<u32>, Vec<Id>) {
    narrow(rows.len);
    let mut offsets = vec![0_u32; groups + 1];
    keys.clone().for_each(|group| offsets[group as usize + 1] += 1);
    // Each group's start goes where its end belongs, and grows into the end as rows are placed.
    let mut total = 0;
    for offset in &mut offsets[1..] {
        total += std::mem::replace(offset, total);
    }
    let width = layout.rest.len();
    let mut rest = vec![Id::word(0); rows.len * width];
    for (group, row) in keys.zip(rows.ids.chunks_exact(rows.width)) {
        let next = &mut offsets[group as usize + 1];
        match *layout.rest {
            [column] => rest[*next as usize] = row[column],
            _ => {
                let place = rest[*next as usize * width..].iter_mut();
                place.zip(layout.rest).for_each(|(id, &column)| *id = row[column]);
            }
        }
        *next += 1;
    }
    (offsets, rest)
}

#[inline]
fn sort_rows(ids: &mut [Id], width: usize) {
    match width {
        _ if ids.len() <= width => {}
        1 => ids.sort_unstable(),
        2 => ids.as_chunks_mut::<2>().0.sort_unstable(),
        _ => {
            let mut rows: Vec<&[Id]> = ids.chunks_exact(width).collect();
            rows.sort_unstable();
            let sorted = rows.concat();
            ids.copy_from_slice(&sorted);
        }
    }
}

#[inline]
fn is_distinct(sorted: RowSlice<'_>) -> bool {
    match sorted.width {
        1 => sorted.ids.windows(2).all(|pair| pair[0] != pair[1]),
        _ => (1..sorted.len).all(|row| !same(sorted.get(row - 1), sorted.get(row))),
    }
}
