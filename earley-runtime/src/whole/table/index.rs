//! An index that grows with its table: for each key, the other columns of its rows, side by side.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use super::slots::{Slots, by_width};
use crate::base::{Id, narrow};
use crate::store::{RowSlice, Rows, bytes_of};

/// The rows whose keys an index looks at in advance: at least so many, and at most the larger number
/// or as many as it has. It cannot pause meanwhile.
const FORESEEN: RangeInclusive<usize> = 1 << 12..=1 << 17;
/// That may move every key, so there must be a row to come for this many.
const KEYS_FOR_A_ROW: usize = 4;

/// Some consecutive rows.
#[derive(Clone, Copy, Default)]
pub(in crate::whole) struct Span {
    pub(in crate::whole) start: u32,
    pub(in crate::whole) len: u32,
}

/// How an index divides and orders a row.
#[derive(Clone, PartialEq, Eq)]
pub(in crate::whole) struct Layout {
    pub(in crate::whole) key: Vec<usize>,
    pub(in crate::whole) rest: Vec<usize>,
    pub(in crate::whole) order: RowOrder,
}

/// The order of the rows under one key.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::whole) enum RowOrder {
    Arrival,
    /// By the value of the first of the other columns.
    Sorted,
}

#[derive(Clone)]
pub(in crate::whole) struct Index {
    pub(in crate::whole) layout: Layout,
    /// Each key's number of rows, and its first row.
    groups: Slots<2>,
    store: Groups,
    /// How many of the table's rows it has.
    pub(super) len: usize,
    /// How many it has looked at.
    foreseen: usize,
    /// The work that it would have spared, had it been up to date.
    pub(super) missed: usize,
}

/// The other columns of the rows. A group has room for a power of two, and moves when that is full.
#[derive(Clone, Default)]
struct Groups {
    ids: Vec<Id>,
    /// The rows that `ids` has room for.
    end: usize,
    /// The places that groups have left, by the logarithm of their size.
    free: [Vec<u32>; u32::BITS as usize],
}

impl Groups {
    /// Room for one more row in a group that has `len`.
    #[inline(always)]
    fn next(&mut self, start: &mut u32, len: usize, width: usize) -> &mut [Id] {
        if len & len.wrapping_sub(1) == 0 {
            let room = (2 * len).max(1);
            let size = room.ilog2() as usize;
            let place = self.free[size].pop().map_or(self.end, |place| place as usize);
            if place == self.end {
                self.end += room;
                self.ids.resize(self.end * width, Id::FIRST);
            }
            if len > 0 {
                let old = *start as usize;
                self.ids.copy_within(old * width..(old + len) * width, place * width);
                self.free[size - 1].push(*start);
            }
            *start = narrow(place);
        }
        &mut self.ids[(*start as usize + len) * width..][..width]
    }
}

impl Index {
    pub(super) fn new(layout: Layout) -> Self {
        let groups = Slots::new(layout.key.len());
        Index { layout, groups, store: Groups::default(), len: 0, foreseen: 0, missed: 0 }
    }

    /// The rows that spans count in.
    pub(in crate::whole) fn ids(&self) -> &[Id] {
        &self.store.ids
    }

    /// Gets ready for those of the table's rows that it lacks, if they are many.
    pub(super) fn foresee(&mut self, all: &Rows) {
        let len = (all.len - self.len).min(self.len.max(*FORESEEN.end()));
        if let [column] = self.layout.key[..]
            && self.len >= self.foreseen
            && len >= (self.groups.used / KEYS_FOR_A_ROW).max(*FORESEEN.start())
        {
            let rows = all.ids.chunks_exact(all.width).skip(self.len).take(len);
            self.groups.foresee(rows.map(|row| row[column]));
            self.foreseen = self.len + len;
        }
    }

    /// Adds the table's next rows. `keys` is scratch.
    pub(super) fn extend(&mut self, rows: RowSlice<'_>, keys: &mut Vec<Id>) {
        keys.resize(rows.len * self.layout.key.len(), Id::FIRST);
        by_width!(self.layout.key.len(), |width| {
            for (at, &column) in self.layout.key.iter().enumerate() {
                keys.chunks_exact_mut(width)
                    .zip(rows.ids.chunks_exact(rows.width))
                    .for_each(|(key, row)| key[at] = row[column]);
            }
        });
        let Index { layout, groups, store, .. } = self;
        let keys = RowSlice { ids: keys, width: layout.key.len(), len: rows.len };
        let mut add = {
            #[inline(always)]
            |at, [len, start]: &mut [u32; 2], rest: &[usize]| {
                let (row, ids) = (rows.get(at), store.next(start, *len as usize, rest.len()));
                ids.iter_mut().zip(rest).for_each(|(id, &column)| *id = row[column]);
                *len += 1;
            }
        };
        match layout.rest[..] {
            [only] => groups.update(
                keys,
                #[inline(always)]
                |at, group| add(at, group, &[only]),
            ),
            ref rest => groups.update(
                keys,
                #[inline(always)]
                |at, group| add(at, group, rest),
            ),
        }
        self.len += rows.len;
    }

    /// Frees the room that it has kept for more keys.
    pub(super) fn trim(&mut self) {
        self.groups.trim();
    }

    /// The rows of each key.
    pub(in crate::whole) fn lookup(&self, keys: RowSlice<'_>, spans: &mut Vec<Span>) {
        spans.resize(keys.len, Span::default());
        let spans = &mut spans[..];
        self.groups.find(keys, move |at, [len, start]| spans[at] = Span { start, len });
    }

    /// Puts every group in the order of its first column.
    pub(super) fn sort(&mut self, order: impl Fn(Id, Id) -> Ordering) {
        let width = self.layout.rest.len();
        for &[len, start] in self.groups.values().filter(|[len, _]| *len > 1) {
            let ids = &mut self.store.ids[start as usize * width..][..len as usize * width];
            if width == 1 {
                ids.sort_unstable_by(|&a, &b| order(a, b));
            } else {
                let mut rows: Vec<&[Id]> = ids.chunks_exact(width).collect();
                rows.sort_by(|a, b| order(a[0], b[0]));
                let sorted = rows.concat();
                ids.copy_from_slice(&sorted);
            }
        }
    }

    pub(super) fn bytes(&self) -> usize {
        let Groups { ids, free, .. } = &self.store;
        self.groups.bytes() + bytes_of(ids) + free.iter().map(bytes_of).sum::<usize>()
    }
}
