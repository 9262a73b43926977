//! Rows grouped by key, as offsets into one array.

use std::ops::Range;

use earley_program::IndexKey;

use super::grouping::{Stamps, dense_range, number_keys, presort, scatter, sort_rows};
use super::pieces::{filled, in_pieces};
use super::row_map::RowMap;
use super::rows::{RowSlice, Rows, Tuple, bytes_of, same};
use super::view::IndexView;
use crate::base::{Id, narrow};

/// Finds the number of a key's group.
enum Directory {
    /// Keys of at most one column that lie close together: the distance from the lowest.
    Dense {
        lowest: u32,
    },
    Hashed(RowMap),
}

/// The part of an index that never changes once it is built.
pub(super) struct Packed {
    directory: Directory,
    /// Group `g` is the rows `offsets[g]..offsets[g + 1]`. If no key has two rows there may be no
    /// offsets: group `g` is then row `g`, unless that starts with [`Id::ABSENT`], and following a
    /// chain of parents waits for memory half as often.
    offsets: Vec<u32>,
    /// The columns outside the key.
    rest: Rows,
    groups: usize,
    len: usize,
}

/// A group up to this long is scanned, so it need not be sorted.
const SHORT: usize = 16;

impl Packed {
    /// Groups whole rows with a counting sort.
    pub(super) async fn new(layout: &IndexKey, mut rows: Rows) -> Self {
        let (len, end) = (rows.len, narrow(rows.len));
        let range = dense_range(layout, rows.as_slice()).await;
        match (range, rows.width) {
            (Some(range), 2) => presort::<2>(&mut rows.ids, layout.key[0], range).await,
            (Some(range), 3) => presort::<3>(&mut rows.ids, layout.key[0], range).await,
            _ => {}
        }
        let (directory, offsets, rest) = match (&layout.key[..], range) {
            (&[], _) => (Directory::Dense { lowest: 0 }, vec![0, end], rows.ids),
            (&[column], Some((lowest, groups))) => {
                let rows = rows.as_slice();
                let group = move |row: &[Id]| row[column].bits().wrapping_sub(lowest) as usize;
                let keys = |piece| rows.part(piece).map(group);
                let (offsets, rest) = scatter(layout, rows, groups, keys).await;
                (Directory::Dense { lowest }, offsets, rest)
            }
            _ => {
                let (map, numbers) = number_keys(layout, rows.as_slice()).await;
                let keys =
                    |piece: Range<usize>| numbers[piece].iter().map(|&number| number as usize);
                let (offsets, rest) = scatter(layout, rows.as_slice(), map.len(), keys).await;
                (Directory::Hashed(map), offsets, rest)
            }
        };
        let rest = Rows { ids: rest, width: layout.rest.len(), len };
        Packed { directory, groups: offsets.len() - 1, len, offsets, rest }
    }

    /// Drops repeated rows, each of which is passed to `dropped`, and sorts every long group.
    pub(super) fn make_set(&mut self, mut dropped: impl FnMut(&[Id], &[Id])) {
        let width = self.rest.width;
        let (mut start, mut kept, mut stamps) = (0, 0, Stamps::new());
        for group in 0..self.groups() {
            let (end, first) = (self.offsets[group + 1] as usize, kept);
            if end - start <= 1 && kept == start {
                (start, kept) = (end, end);
                continue;
            }
            let ids = &mut self.rest.ids[start * width..end * width];
            let mut is_set =
                end - start <= SHORT && stamps.all_differ(group, ids, width, end - start);
            if !is_set {
                sort_rows(ids, width);
                is_set = width == 1 && ids.is_sorted_by(|a, b| a != b);
            }
            if is_set {
                if kept < start {
                    self.rest.ids.copy_within(start * width..end * width, kept * width);
                }
                kept += end - start;
            } else {
                for row in start..end {
                    if kept > first && same(self.rest.get(kept - 1), self.rest.get(row)) {
                        dropped(&self.key(group), self.rest.get(row));
                    } else {
                        (0..width).for_each(|at| {
                            self.rest.ids[kept * width + at] = self.rest.ids[row * width + at]
                        });
                        kept += 1;
                    }
                }
            }
            (start, self.offsets[group + 1]) = (end, narrow(kept));
        }
        (self.rest.len, self.len) = (kept, kept);
        self.rest.ids.truncate(kept * width);
        self.rest.ids.shrink_to_fit();
    }

    /// Does without offsets, if it can at no cost in memory. This is the last step of a build.
    pub(super) async fn drop_offsets(&mut self) {
        let (groups, width) = (self.groups, self.rest.width);
        // With more rows than groups, some group has two.
        if width == 0 || self.len > groups || (groups - self.len).saturating_mul(width) > groups {
            return;
        }
        let mut is_single = true;
        in_pieces(0..groups, |piece| {
            let mut ends = self.offsets[piece.start..=piece.end].windows(2);
            is_single = is_single && ends.all(|group| group[1] - group[0] <= 1);
        })
        .await;
        if is_single && !self.rest.ids.contains(&Id::ABSENT) {
            let mut ids = filled(Id::ABSENT, groups * width).await;
            in_pieces(0..groups, |piece| self.spread(piece, &mut ids)).await;
            self.rest = Rows { ids, width, len: groups };
            self.offsets = Vec::new();
        }
    }

    /// Writes the one row of each of these groups at the group's own number.
    fn spread(&self, groups: Range<usize>, ids: &mut [Id]) {
        let width = self.rest.width;
        let places = ids[groups.start * width..].chunks_exact_mut(width);
        for (group, place) in groups.zip(places) {
            place.iter_mut().zip(self.group(group, width).ids).for_each(|(place, &id)| *place = id);
        }
    }

    /// Whether there is such a row. This needs [`Packed::make_set`].
    #[inline(always)]
    pub(super) fn contains(&self, key: &[Id], rest: &[Id]) -> bool {
        is_among(rest, self.get(key, rest.len()))
    }

    #[inline]
    pub(super) fn view(&self) -> Option<IndexView<'_>> {
        let Directory::Dense { lowest } = self.directory else { return None };
        let ids = &self.rest.ids[..];
        let singles = if self.offsets.is_empty() { ids } else { &[] };
        Some(IndexView { is_whole: true, lowest, singles, offsets: &self.offsets, ids })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn bytes(&self) -> usize {
        let directory = if let Directory::Hashed(map) = &self.directory { map.bytes() } else { 0 };
        directory + bytes_of(&self.offsets) + bytes_of(&self.rest.ids)
    }

    pub(super) fn groups(&self) -> usize {
        self.groups
    }

    /// The key of a group. An empty key reads as one id, which nothing looks at.
    #[inline]
    pub(super) fn key(&self, group: usize) -> Tuple {
        match &self.directory {
            Directory::Dense { lowest } => {
                [Id::from_bits(lowest.wrapping_add(narrow(group)))].into_iter().collect()
            }
            Directory::Hashed(map) => map.rows().get(group).iter().copied().collect(),
        }
    }

    /// The rows of a group. The caller passes their `width`, as it often knows it as a constant.
    #[inline(always)]
    pub(super) fn group(&self, group: usize, width: usize) -> RowSlice<'_> {
        let none = RowSlice { ids: &[], width, len: 0 };
        // A stray key gives any number, on which arithmetic can wrap where `usize` has 32 bits.
        // An index without offsets takes the second way, and so does a group out of range.
        if let Some(&[start, end]) = self.offsets.get(group..group.wrapping_add(2)) {
            let (start, end) = (start as usize, end as usize);
            return if start == end {
                none
            } else {
                RowSlice {
                    ids: &self.rest.ids[start * width..end * width],
                    width,
                    len: end - start,
                }
            };
        }
        if group >= self.groups {
            return none;
        }
        match self.rest.ids.get(group * width..(group + 1) * width) {
            Some(ids) if ids[0] != Id::ABSENT => RowSlice { ids, width, len: 1 },
            _ => none,
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, key: &[Id], width: usize) -> RowSlice<'_> {
        let group = match &self.directory {
            Directory::Dense { lowest } => {
                key.first().map_or(0, |id| id.bits().wrapping_sub(*lowest) as usize)
            }
            Directory::Hashed(map) => hashed_group(map, key) as usize,
        };
        self.group(group, width)
    }
}

/// Apart, so that the dense path stays short enough to inline.
#[inline(never)]
fn hashed_group(map: &RowMap, key: &[Id]) -> u32 {
    narrow(map.find(key).unwrap_or(map.len()))
}

/// Whether a group of a set has this row.
#[inline(always)]
pub(super) fn is_among(row: &[Id], mut group: RowSlice<'_>) -> bool {
    if row.is_empty() {
        return group.len > 0;
    } else if group.len > SHORT {
        group = narrowed(group, row);
    }
    group.ids.chunks_exact(row.len()).any(|other| same(row, other))
}

/// The few rows of a sorted group among which this one would be.
#[inline(always)]
fn narrowed<'a>(group: RowSlice<'a>, row: &[Id]) -> RowSlice<'a> {
    let (mut low, mut len) = (0, group.len);
    while len > SHORT {
        let half = len / 2;
        low += if group.get(low + half).iter().le(row) { half } else { 0 };
        len -= half;
    }
    group.some(low..low + len)
}
