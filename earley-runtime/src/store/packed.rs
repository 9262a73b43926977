//! Rows grouped by key, as offsets into one array.

use super::IndexKey;
use crate::id::{Id, narrow};
use crate::row_map::RowMap;
use crate::rows::{RowSlice, Rows, Tuple, same};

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
    /// Group `g` is the rows `offsets[g]..offsets[g + 1]`. If no key has two rows there may be no
    /// offsets: group `g` is then row `g`, unless that starts with [`Id::ABSENT`], and following a
    /// chain of parents waits for memory half as often.
    offsets: Vec<u32>,
    /// The columns outside the key.
    rest: Rows,
    groups: usize,
    len: usize,
}

/// A dense directory may have this many empty groups for each row, which is about a hash table's size.
const SLACK: usize = 8;
/// A group up to this long is scanned, so it need not be sorted.
const SHORT: usize = 16;

impl Packed {
    /// Groups whole rows with a counting sort.
    pub(super) fn new(layout: &IndexKey, mut rows: Rows) -> Self {
        let range = dense_range(layout, rows.as_slice());
        match (range, rows.width) {
            (Some(range), 2) => presort::<2>(&mut rows.ids, layout.key[0], range),
            (Some(range), 3) => presort::<3>(&mut rows.ids, layout.key[0], range),
            _ => {}
        }
        let rows = rows.as_slice();
        let (directory, offsets, rest) = match (layout.key, range) {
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
        Packed { directory, groups: offsets.len() - 1, len: rest.len, offsets, rest }
    }

    /// Drops repeated rows, each of which is passed to `dropped`, and sorts every long group.
    pub(super) fn make_set(&mut self, mut dropped: impl FnMut(&[Id], &[Id])) {
        let width = self.rest.width;
        let (mut start, mut kept, mut stamps) = (0, 0, Stamps::new());
        for group in 0..self.groups() {
            let (end, first) = (self.offsets[group + 1] as usize, kept);
            let ids = &mut self.rest.ids[start * width..end * width];
            if end - start <= SHORT && stamps.all_differ(group, ids, width, end - start) {
                if kept < start {
                    self.rest.ids.copy_within(start * width..end * width, kept * width);
                }
                kept += end - start;
            } else {
                sort_rows(ids, width);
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
    pub(super) fn drop_offsets(&mut self) {
        let width = self.rest.width;
        let is_worth_it = width > 0 && self.groups * width <= self.groups + self.len * width;
        if is_worth_it && self.offsets.windows(2).all(|group| group[1] - group[0] <= 1) {
            let mut ids = vec![Id::ABSENT; self.groups * width];
            for (group, place) in ids.chunks_exact_mut(width).enumerate() {
                place
                    .iter_mut()
                    .zip(self.group(group, width).ids)
                    .for_each(|(place, &id)| *place = id);
            }
            self.rest = Rows { ids, width, len: self.groups };
            self.offsets = Vec::new();
        }
    }

    /// Whether there is such a row. This needs [`Packed::make_set`].
    #[inline(always)]
    pub(super) fn contains(&self, key: &[Id], rest: &[Id]) -> bool {
        let rows = self.get(key, rest.len());
        let (mut low, mut len) = (0, rows.len);
        while len > SHORT {
            let half = len / 2;
            low += if rows.get(low + half).iter().le(rest) { half } else { 0 };
            len -= half;
        }
        match *rest {
            [id] => rows.ids[low..low + len].iter().any(|&other| other == id),
            _ => (low..low + len).any(|row| same(rest, rows.get(row))),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn groups(&self) -> usize {
        self.groups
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

    /// The rows of a group. The caller passes their `width`, as it often knows it as a constant.
    #[inline(always)]
    pub(super) fn group(&self, group: usize, width: usize) -> RowSlice<'_> {
        let none = RowSlice { ids: &[], width, len: 0 };
        // An index without offsets takes the second way, and so does a group out of range.
        if let Some(&[start, end]) = self.offsets.get(group..group + 2) {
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
        match self.rest.ids.get(group * width..(group + 1) * width) {
            Some(ids) if self.offsets.is_empty() && ids[0] != Id::ABSENT => {
                RowSlice { ids, width, len: 1 }
            }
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

/// Brings rows with nearby keys together, in place, so that [`scatter`] then works within the cache.
fn presort<const W: usize>(ids: &mut [Id], column: usize, (lowest, groups): (u32, usize)) {
    const BINS: usize = 64;
    if groups < 1 << 17 {
        return;
    }
    let rows = ids.as_chunks_mut::<W>().0;
    let shift = groups.div_ceil(BINS).next_power_of_two().ilog2();
    let bin = |row: &[Id; W]| (row[column].bits().wrapping_sub(lowest) >> shift) as usize % BINS;
    let (mut next, mut ends) = ([0; BINS], [0; BINS]);
    rows.iter().for_each(|row| ends[bin(row)] += 1);
    for at in 1..BINS {
        (next[at], ends[at]) = (ends[at - 1], ends[at - 1] + ends[at]);
    }
    // Each swap puts one row in its bin. A sweep does not wait to see what it got in exchange, so the
    // swaps overlap; a few sweeps place nearly all, and that is enough.
    for own in (0..BINS).cycle().take(4 * BINS) {
        for at in next[own]..ends[own] {
            let place = &mut next[bin(&rows[at])];
            rows.swap(at, *place);
            *place += 1;
        }
    }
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

/// Apart, so that the dense path stays short enough to inline.
#[inline(never)]
fn hashed_group(map: &RowMap, key: &[Id]) -> u32 {
    narrow(map.find(key).unwrap_or(map.len()))
}

/// Finds that a short group has no repeats, several times faster than sorting it would.
struct Stamps([u32; 1 << 12]);

impl Stamps {
    fn new() -> Self {
        Stamps([u32::MAX; 1 << 12])
    }

    /// Each row stamps a cell with the group's number. Two that pick one cell may be equal.
    #[inline]
    fn all_differ(&mut self, group: usize, ids: &[Id], width: usize, len: usize) -> bool {
        let mix = |hash: u32, id: &Id| (hash ^ id.bits()).wrapping_mul(0x9e37_79b9);
        let mut stamp = |hash: u32| {
            std::mem::replace(&mut self.0[(hash >> 20) as usize], group as u32) != group as u32
        };
        match width {
            0 => len <= 1,
            1 => ids.iter().all(|id| stamp(mix(0, id))),
            _ => ids.chunks_exact(width).all(|row| stamp(row.iter().fold(0, mix))),
        }
    }
}
