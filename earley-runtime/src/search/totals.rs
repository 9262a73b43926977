//! Sums over a range of sorted rows, without reading each.
//!
//! A sum is made of those of aligned blocks. Each block is added up once, when a range first covers it.

use std::ops::Range;

use crate::base::{Id, Meter};
use crate::compiled::{Accumulator, Folder, Values};
use crate::store::{RowMap, RowSlice};

/// The rows of the smallest block.
const BLOCK: usize = 8;

#[derive(Default)]
pub(super) struct Totals {
    /// Each is a key, its first row and its length.
    blocks: RowMap,
    sums: Vec<Accumulator>,
}

pub(super) struct Adder<'a, 'm> {
    pub(super) totals: &'a mut Totals,
    pub(super) key: &'a [Id],
    pub(super) rows: RowSlice<'a>,
    pub(super) term: usize,
    pub(super) folder: Folder,
    pub(super) values: &'a mut dyn Values,
    pub(super) meter: &'a mut Meter<'m>,
}

impl Totals {
    pub(super) fn bytes(&self) -> usize {
        self.blocks.bytes() + size_of_val(&self.sums[..])
    }
}

impl Adder<'_, '_> {
    pub(super) fn add(&mut self, mut rows: Range<usize>, total: &mut Accumulator) {
        while !rows.is_empty() && !self.meter.has_failed() {
            let len = 1 << rows.len().ilog2().min(rows.start.trailing_zeros());
            if len < BLOCK {
                total.add(self.folder, self.rows.get(rows.start)[self.term], self.values);
                rows.start += 1;
            } else {
                let block = self.block(rows.start, len);
                total.merge(self.folder, &self.totals.sums[block], self.values);
                rows.start += len;
            }
            self.meter.spend(1);
        }
    }

    fn block(&mut self, start: usize, len: usize) -> usize {
        let name = [self.key, &[start, len].map(Id::word)].concat();
        if self.totals.sums.is_empty() {
            self.totals.blocks.reset(name.len());
        }
        self.totals.blocks.find(&name).unwrap_or_else(|| {
            let mut sum = Accumulator::default();
            self.add(start..start + len / 2, &mut sum);
            self.add(start + len / 2..start + len, &mut sum);
            sum.shorten(self.folder, self.values);
            self.meter.proceed();
            self.totals.sums.push(sum);
            self.totals.blocks.number(&name)
        })
    }
}
