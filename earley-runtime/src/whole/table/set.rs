//! A set of rows. Rows that differ only in the low five bits of their last id share one word.

use super::slots::{Slots, by_width};
use crate::base::Id;
use crate::store::RowSlice;

#[derive(Clone)]
pub(crate) struct RowSet {
    pub(super) blocks: Slots<1>,
}

/// Vectors that each use of a set fills anew.
#[derive(Clone, Default)]
pub(crate) struct Sieve {
    /// The block of each row, and its bit there.
    blocks: Vec<Id>,
    bits: Vec<u32>,
    new: Vec<u32>,
}

/// Lists the rows of a batch that a set lacks.
pub(super) struct News<'a> {
    bits: &'a [u32],
    positions: &'a mut [u32],
    len: usize,
}

impl<'a> News<'a> {
    /// Looks for a row in the word of its block.
    #[inline(always)]
    fn note(&mut self, at: usize, word: u32) {
        self.positions[self.len] = at as u32;
        self.len += usize::from(word & self.bits[at] == 0);
    }

    /// The same, and puts it there.
    #[inline(always)]
    pub(super) fn add(&mut self, at: usize, word: &mut u32) {
        self.note(at, *word);
        *word |= self.bits[at];
    }

    pub(super) fn positions(self) -> &'a [u32] {
        &self.positions[..self.len]
    }
}

impl Sieve {
    /// The rows' blocks, and an empty list.
    pub(super) fn locate(&mut self, rows: RowSlice<'_>) -> (RowSlice<'_>, News<'_>) {
        self.new.resize(rows.len, 0);
        self.blocks.clear();
        self.blocks.extend_from_slice(rows.ids);
        self.bits.resize(rows.len, 0);
        if rows.width == 0 {
            self.bits.fill(1);
        } else {
            by_width!(rows.width, |width| {
                for (block, bit) in self.blocks.chunks_exact_mut(width).zip(&mut self.bits) {
                    let last = block[width - 1].signed();
                    (block[width - 1], *bit) =
                        (Id::from_bits((last >> 5) as u32), 1 << (last & 31));
                }
            });
        }
        let news = News { bits: &self.bits, positions: &mut self.new, len: 0 };
        (RowSlice { ids: &self.blocks, ..rows }, news)
    }
}

impl RowSet {
    pub(crate) fn new(width: usize) -> Self {
        RowSet { blocks: Slots::new(width) }
    }

    /// Adds rows, and returns the positions of those that it did not have.
    pub(crate) fn insert<'a>(&mut self, rows: RowSlice<'_>, sieve: &'a mut Sieve) -> &'a [u32] {
        let (blocks, mut news) = sieve.locate(rows);
        self.blocks.update(
            blocks,
            #[inline(always)]
            |at, [word]| news.add(at, word),
        );
        news.positions()
    }

    /// Says of each row whether the set has it.
    pub(crate) fn contains(&self, rows: RowSlice<'_>, sieve: &mut Sieve, found: &mut Vec<bool>) {
        let (blocks, News { bits, .. }) = sieve.locate(rows);
        found.resize(rows.len, false);
        let found = &mut found[..];
        self.blocks.find(blocks, move |at, [word]| found[at] = word & bits[at] != 0);
    }

    /// The positions of the rows that it lacks.
    pub(crate) fn lacking<'a>(&self, rows: RowSlice<'_>, sieve: &'a mut Sieve) -> &'a [u32] {
        let (blocks, mut news) = sieve.locate(rows);
        self.blocks.find(blocks, |at, [word]| news.note(at, word));
        news.positions()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.blocks.bytes()
    }
}
