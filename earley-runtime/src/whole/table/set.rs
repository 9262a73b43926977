//! A set of rows. Rows that differ only in the low five bits of their last id's number
//! share one word.
//!
//! Joins take single rows, not words: every new row must be stored, indexed and read alone, and an
//! analysis offers each only a few times, so joining words could spare little.

use super::numbering::Numbering;
use super::slots::{Slots, by_width};
use crate::base::{Id, Shortcuts};
use crate::store::{Grid, RowSlice, Rows};

/// A set with fewer rows is near the cache however they are numbered.
const FEWEST_RENUMBERED: usize = 1 << 19;
/// A new numbering costs as much as inserting every row again, so it must save one word in this many.
const WORTHWHILE: usize = 3;
/// The rows must grow by this factor between tries. With less, the refills cost what they save.
const BETWEEN_TRIES: usize = 4;

#[derive(Clone)]
pub(crate) struct RowSet {
    pub(super) blocks: Slots<1>,
    pub(super) numbering: Numbering,
    /// The rows from which on it may try another numbering.
    next_try: usize,
}

/// Vectors that each use of a set fills anew.
#[derive(Clone, Default)]
pub(crate) struct SetScratch {
    /// The block of each row, and its bit there.
    blocks: Vec<Id>,
    bits: Vec<u32>,
    new: Vec<u32>,
}

#[derive(Clone, Copy)]
pub(in crate::whole) struct BitGrid<'a> {
    words: &'a [u32],
    grid: Grid,
}

/// The second ids of the pairs that start with one id.
#[derive(Clone, Copy)]
pub(in crate::whole) struct BitRow<'a> {
    words: &'a [u32],
    /// The block of the first word.
    lowest: u32,
}

impl<'a> BitGrid<'a> {
    #[inline]
    pub(in crate::whole) fn row(self, first: Id) -> BitRow<'a> {
        let [_, lowest] = self.grid.corner();
        let later = self.grid.place(&[first, lowest]).and_then(|start| self.words.get(start..));
        let words = later.map_or(&[][..], |words| &words[..words.len().min(self.grid.row_len())]);
        BitRow { words, lowest: lowest.bits() }
    }
}

impl BitRow<'_> {
    #[inline(always)]
    pub(in crate::whole) fn has(self, id: Id) -> bool {
        let place = ((id.signed() >> 5) as u32).wrapping_sub(self.lowest);
        self.words.get(place as usize).is_some_and(|word| word >> (id.bits() % 32) & 1 == 1)
    }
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

impl SetScratch {
    /// The rows' blocks, and an empty list.
    pub(super) fn locate(
        &mut self,
        rows: RowSlice<'_>,
        numbering: &Numbering,
    ) -> (RowSlice<'_>, News<'_>) {
        self.new.resize(rows.len, 0);
        self.blocks.clear();
        self.blocks.extend_from_slice(rows.ids);
        numbering.apply(&mut self.blocks, rows.width);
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
        RowSet { blocks: Slots::new(width), numbering: Numbering::default(), next_try: 1 }
    }

    /// Rather than grow for `more` rows, it may take a numbering under which `all` of its own need fewer
    /// words. Then it is empty, and returns how many to make room for. Like growing, that cannot pause.
    pub(super) fn renumber(
        &mut self,
        all: RowSlice<'_>,
        more: usize,
        shortcuts: Shortcuts,
    ) -> Option<usize> {
        let (Slots { width, used, grid, .. }, at_once) =
            (&self.blocks, shortcuts == Shortcuts::AtOnce);
        let is_due = all.len >= FEWEST_RENUMBERED && grid.is_none() && !self.blocks.has_room(more);
        if all.len < self.next_try || *width < 2 || !(is_due || at_once) {
            return None;
        }
        self.next_try = all.len.saturating_mul(BETWEEN_TRIES);
        let (numbering, sample) = Numbering::suiting(all, all.len.max(FEWEST_RENUMBERED))?;
        let [old, new] = [&self.numbering, &numbering].map(|numbering| words(&sample, numbering));
        if new >= old - old / WORTHWHILE && !at_once {
            return None;
        }
        // Room for as many words again, as growing would have made.
        let room = 2 * new * used.div_ceil(old.max(1));
        (self.blocks, self.numbering) = (Slots::new(*width), numbering);
        Some(room)
    }

    /// Adds rows, and returns the positions of those that it did not have.
    pub(crate) fn insert<'a>(
        &mut self,
        rows: RowSlice<'_>,
        scratch: &'a mut SetScratch,
    ) -> &'a [u32] {
        let (blocks, mut news) = scratch.locate(rows, &self.numbering);
        self.blocks.update(
            blocks,
            #[inline(always)]
            |at, [word]| news.add(at, word),
        );
        news.positions()
    }

    /// Says of each row whether the set has it.
    pub(crate) fn contains(
        &self,
        rows: RowSlice<'_>,
        scratch: &mut SetScratch,
        found: &mut Vec<bool>,
    ) {
        let (blocks, News { bits, .. }) = scratch.locate(rows, &self.numbering);
        found.resize(rows.len, false);
        let found = &mut found[..];
        self.blocks.find(blocks, move |at, [word]| found[at] = word & bits[at] != 0);
    }

    /// Its words, if it is a set of pairs whose bits can be read in place.
    pub(in crate::whole) fn grid(&self) -> Option<BitGrid<'_>> {
        let Slots { words, width, grid, .. } = &self.blocks;
        let grid = grid.filter(|_| *width == 2 && self.numbering.is_plain())?;
        Some(BitGrid { words, grid })
    }

    /// The positions of the rows that it lacks.
    pub(crate) fn lacking<'a>(&self, rows: RowSlice<'_>, scratch: &'a mut SetScratch) -> &'a [u32] {
        let (blocks, mut news) = scratch.locate(rows, &self.numbering);
        self.blocks.find(blocks, |at, [word]| news.note(at, word));
        news.positions()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.blocks.bytes() + self.numbering.bytes()
    }
}

/// How many words a set of these rows takes.
fn words(rows: &Rows, numbering: &Numbering) -> usize {
    let (mut blocks, mut scratch) = (Slots::<1>::new(rows.width), SetScratch::default());
    blocks.update(scratch.locate(rows.as_slice(), numbering).0, |_, [word]| *word = 1);
    blocks.used
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_of_bits_has_the_pairs_of_one_id_and_no_others() {
        let id = |number: i32| Id::from_bits(number as u32);
        let is_in = |a: i32, b: i32| a.abs() < 20 && b.abs() < 100 && (a + b) % 3 == 0;
        let all = || (-40..40).flat_map(|a| (-300..300).map(move |b| (a, b)));
        let ids =
            Vec::from_iter(all().filter(|&(a, b)| is_in(a, b)).flat_map(|(a, b)| [id(a), id(b)]));
        let mut set = RowSet::new(2);
        for ids in ids.chunks(100) {
            set.insert(RowSlice { ids, width: 2, len: ids.len() / 2 }, &mut SetScratch::default());
        }
        let grid = set.grid().expect("the pairs lie close together");
        assert!(all().all(|(a, b)| grid.row(id(a)).has(id(b)) == is_in(a, b)));
    }
}
