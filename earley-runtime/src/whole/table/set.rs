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

impl Sieve {
    /// The rows' blocks and bits, and room for positions.
    pub(super) fn locate(&mut self, rows: RowSlice<'_>) -> (RowSlice<'_>, &[u32], &mut Vec<u32>) {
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
        (RowSlice { ids: &self.blocks, ..rows }, &self.bits, &mut self.new)
    }
}

impl RowSet {
    pub(crate) fn new(width: usize) -> Self {
        RowSet { blocks: Slots::new(width) }
    }

    /// Adds rows, and returns the positions of those that it did not have.
    pub(crate) fn insert<'a>(&mut self, rows: RowSlice<'_>, sieve: &'a mut Sieve) -> &'a [u32] {
        let ((blocks, bits, new), mut count) = (sieve.locate(rows), 0);
        new.resize(rows.len, 0);
        let new = &mut new[..];
        self.blocks.update(
            blocks,
            #[inline(always)]
            |at, [word]| {
                new[count] = at as u32;
                count += usize::from(*word & bits[at] == 0);
                *word |= bits[at];
            },
        );
        &new[..count]
    }

    /// Says of each row whether the set has it.
    pub(crate) fn contains(&self, rows: RowSlice<'_>, sieve: &mut Sieve, found: &mut Vec<bool>) {
        let (blocks, bits, _) = sieve.locate(rows);
        found.resize(rows.len, false);
        let found = &mut found[..];
        self.blocks.find(blocks, move |at, [word]| found[at] = word & bits[at] != 0);
    }

    /// The positions of the rows that it lacks.
    #[cfg(feature = "rayon")]
    pub(super) fn lacking<'a>(&self, rows: RowSlice<'_>, sieve: &'a mut Sieve) -> &'a [u32] {
        let ((blocks, bits, new), mut count) = (sieve.locate(rows), 0);
        new.resize(rows.len, 0);
        self.blocks.find(blocks, |at, [word]| {
            new[count] = at as u32;
            count += usize::from(word & bits[at] == 0);
        });
        &new[..count]
    }

    pub(crate) fn bytes(&self) -> usize {
        self.blocks.bytes()
    }
}
