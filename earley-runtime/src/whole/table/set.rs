//! A set of rows. Rows that differ only in the low five bits of their last id share one word.

use super::slots::{Slots, by_width};
use crate::base::Id;
use crate::store::RowSlice;

#[derive(Clone)]
pub(crate) struct RowSet {
    blocks: Slots<1>,
    /// The blocks of the batch at hand.
    keys: Vec<Id>,
}

#[inline(always)]
fn bit(row: &[Id]) -> u32 {
    1 << (row[row.len() - 1].bits() % 32)
}

impl RowSet {
    pub(crate) fn new(width: usize) -> Self {
        RowSet { blocks: Slots::new(width), keys: Vec::new() }
    }

    #[inline(always)]
    fn locate(&mut self, ids: &[Id], width: usize) {
        self.keys.clear();
        self.keys.extend_from_slice(ids);
        for key in self.keys.chunks_exact_mut(width) {
            key[width - 1] = Id::from_bits((key[width - 1].signed() >> 5) as u32);
        }
        self.blocks.touch(&self.keys, width);
    }

    /// Adds rows, and lists in `new` the positions of those that it did not have.
    pub(crate) fn insert(&mut self, rows: RowSlice<'_>, new: &mut Vec<u32>) {
        new.clear();
        if rows.width == 0 {
            if rows.len > 0 && self.blocks.get(&[]) == [Id::FIRST] {
                *self.blocks.entry(&[]) = [Id::word(1)];
                new.push(0);
            }
            return;
        }
        new.resize(rows.len, 0);
        let mut count = 0;
        by_width!(rows.width, |width| {
            self.locate(rows.ids, width);
            let each = rows.ids.chunks_exact(width).zip(self.keys.chunks_exact(width));
            for (at, (row, key)) in each.enumerate() {
                let [word] = self.blocks.entry(key);
                new[count] = at as u32;
                count += usize::from(word.bits() & bit(row) == 0);
                *word = Id::from_bits(word.bits() | bit(row));
            }
        });
        new.truncate(count);
    }

    /// Says of each row whether the set has it.
    pub(crate) fn contains(&mut self, rows: RowSlice<'_>, found: &mut Vec<bool>) {
        found.clear();
        if rows.width == 0 {
            return found.resize(rows.len, self.blocks.get(&[]) != [Id::FIRST]);
        }
        by_width!(rows.width, |width| {
            self.locate(rows.ids, width);
            found.resize(rows.len, false);
            let each = rows.ids.chunks_exact(width).zip(self.keys.chunks_exact(width));
            for (found, (row, key)) in found.iter_mut().zip(each) {
                *found = self.blocks.get(key)[0].bits() & bit(row) != 0;
            }
        });
    }

    pub(crate) fn bytes(&self) -> usize {
        self.blocks.bytes()
    }
}
