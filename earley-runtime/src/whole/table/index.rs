//! An index that grows with its table: for each key, the other columns of its rows, side by side.

use std::cmp::Ordering;

use super::slots::{Slots, by_width};
use crate::base::{Id, narrow};
use crate::store::{RowSlice, bytes_of};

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
    /// Each key's number of rows, and its first row in `rest`.
    groups: Slots<2>,
    /// A group has room for a power of two of rows, and moves when that is full.
    rest: Vec<Id>,
    /// The rows that `rest` has room for.
    end: usize,
    /// The places that groups have left, by the logarithm of their size.
    free: Vec<Vec<u32>>,
    /// How many of the table's rows it has.
    pub(super) len: usize,
    /// The work that it would have spared, had it been up to date.
    pub(super) missed: usize,
}

impl Index {
    pub(super) fn new(layout: Layout) -> Self {
        let (groups, free) = (Slots::new(layout.key.len()), Vec::new());
        Index { layout, groups, rest: Vec::new(), end: 0, free, len: 0, missed: 0 }
    }

    /// The rows that spans count in.
    pub(in crate::whole) fn ids(&self) -> &[Id] {
        &self.rest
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
            self.groups.touch(keys, width);
            for (at, row) in rows.iter().enumerate() {
                self.push(&keys[at * width..][..width], row);
            }
        });
        self.len += rows.len;
    }

    #[inline(always)]
    fn push(&mut self, key: &[Id], row: &[Id]) {
        let Index { layout, groups, rest, end, free, .. } = self;
        let (group, width) = (groups.entry(key), layout.rest.len());
        let [len, mut start] = group.map(Id::number);
        if len & len.wrapping_sub(1) == 0 {
            let room = (2 * len).max(1);
            let size = room.ilog2() as usize;
            free.resize_with(free.len().max(size + 1), Vec::new);
            let place = free[size].pop().map_or(*end, |place| place as usize);
            if place == *end {
                *end += room;
                rest.resize(*end * width, Id::FIRST);
            }
            if len > 0 {
                rest.copy_within(start * width..(start + len) * width, place * width);
                free[size - 1].push(narrow(start));
            }
            start = place;
        }
        *group = [Id::word(len + 1), Id::word(start)];
        let place = rest[(start + len) * width..].iter_mut();
        place.zip(&layout.rest).for_each(|(id, &column)| *id = row[column]);
    }

    /// The rows of each key.
    pub(in crate::whole) fn lookup(&self, keys: RowSlice<'_>, spans: &mut Vec<Span>) {
        spans.clear();
        spans.resize(keys.len, Span::default());
        by_width!(keys.width, |width| {
            self.groups.touch(keys.ids, width);
            for (at, span) in spans.iter_mut().enumerate() {
                let [len, start] = self.groups.get(&keys.ids[at * width..][..width]);
                *span = Span { start: start.bits(), len: len.bits() };
            }
        });
    }

    /// Puts every group in the order of its first column.
    pub(super) fn sort(&mut self, order: impl Fn(Id, Id) -> Ordering) {
        let width = self.layout.rest.len();
        for group in self.groups.values().filter(|group| group[0].number() > 1) {
            let ids = &mut self.rest[group[1].number() * width..][..group[0].number() * width];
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
        self.groups.bytes() + bytes_of(&self.rest) + self.free.iter().map(bytes_of).sum::<usize>()
    }
}
