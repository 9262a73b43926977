//! The map under sets and indexes, from a *key* of some ids to a few *words*.
//!
//! It has one of two forms. A hash table has *slots*, each a key and its words, and a key's *home* is
//! the slot at which its probe starts. A *grid*, for keys of one or two ids that lie close together,
//! has a *cell* of words for every key in a range. The first word of a free slot or cell is 0.
//!
//! This file finds and changes keys, and says when there is no room. `reshape` then makes some.

use super::hashed::{self, Homes, Keys};
use crate::base::Id;
use crate::store::{Grid, RowHasher, RowSlice, bytes_of};

/// A table with more words than this is not in the cache.
const CACHED: usize = 1 << 16;
const FIRST_BITS: u32 = 3;

/// Runs code with a width that is a constant where it is small, so that its loops unroll.
macro_rules! by_width {
    ($width:expr, |$name:ident| $body:expr) => {
        match $width {
            1 => by_width!(@ 1, $name, $body),
            2 => by_width!(@ 2, $name, $body),
            3 => by_width!(@ 3, $name, $body),
            $name => $body,
        }
    };
    (@ $width:literal, $name:ident, $body:expr) => {{
        let $name: usize = $width;
        $body
    }};
}
pub(in crate::whole) use by_width;

/// The same for code that takes [`Keys`].
macro_rules! with_keys {
    ($rows:expr, |$name:ident| $body:expr) => {
        match $rows.width {
            1 => with_keys!(@ 1, $rows, $name, $body),
            2 => with_keys!(@ 2, $rows, $name, $body),
            3 => with_keys!(@ 3, $rows, $name, $body),
            _ => with_keys!(@ 0, $rows, $name, $body),
        }
    };
    (@ $width:literal, $rows:expr, $name:ident, $body:expr) => {{
        let $name = $crate::whole::table::hashed::Keys::<$width>($rows);
        $body
    }};
}
pub(super) use with_keys;

/// Each key has `P` words, of which the first is not 0.
#[derive(Clone)]
pub(super) struct Slots<const P: usize> {
    /// A slot of the hash table is a key and then its words. A cell of the grid is the words alone.
    pub(super) words: Vec<u32>,
    pub(super) width: usize,
    pub(super) used: usize,
    /// Those of the hash table, or of the one that the grid stands in for.
    pub(super) homes: Homes,
    pub(super) grid: Option<Grid>,
}

#[inline(always)]
fn cell<const P: usize>(cells: &[[u32; P]], grid: &Grid, key: &[Id]) -> [u32; P] {
    grid.place(key).and_then(|place| cells.get(place)).map_or([0; P], |cell| *cell)
}

#[inline(never)]
fn find_cells<const W: usize, const P: usize>(
    cells: &[[u32; P]],
    grid: Grid,
    keys: Keys<'_, W>,
    mut found: impl FnMut(usize, [u32; P]),
) {
    for at in 0..keys.0.len {
        found(at, cell(cells, &grid, keys.get(at)));
    }
}

/// Returns how many keys come before one that has no cell, and how many of those were new.
#[inline(never)]
fn update_cells<const W: usize, const P: usize>(
    cells: &mut [[u32; P]],
    grid: Grid,
    keys: Keys<'_, W>,
    change: &mut impl FnMut(usize, &mut [u32; P]),
) -> (usize, usize) {
    let mut gained = 0;
    for at in 0..keys.0.len {
        let Some(cell) = grid.place(keys.get(at)).and_then(|place| cells.get_mut(place)) else {
            return (at, gained);
        };
        gained += usize::from(cell[0] == 0);
        change(at, cell);
    }
    (keys.0.len, gained)
}

impl<const P: usize> Slots<P> {
    pub(super) fn new(width: usize) -> Self {
        let homes = Homes { hasher: RowHasher::default(), bits: FIRST_BITS };
        Slots { words: vec![0; homes.capacity() * (width + P)], width, used: 0, homes, grid: None }
    }

    /// Gives an empty hash table room for so many keys.
    pub(super) fn reserve(&mut self, keys: usize) {
        let size = self.outgrow(keys);
        // A fresh page that is read before it is written would fault twice.
        self.words.resize(size, 0);
    }

    /// The key's words, which are 0 if it has none.
    #[inline(always)]
    pub(super) fn get(&self, key: &[Id]) -> [u32; P] {
        match &self.grid {
            Some(grid) => cell(self.words.as_chunks().0, grid, key),
            None => hashed::get(&self.words, self.homes, key, self.homes.of(key)),
        }
    }

    /// Passes on each key's position and words.
    #[inline(always)]
    pub(super) fn find(&self, keys: RowSlice<'_>, found: impl FnMut(usize, [u32; P])) {
        with_keys!(keys, |keys| match self.grid {
            Some(grid) => find_cells(self.words.as_chunks().0, grid, keys, found),
            None => keys.find(&self.words, self.homes, found),
        });
    }

    /// Passes on each key's position and words. If they are 0, `change` must change the first.
    #[inline(always)]
    pub(super) fn update(
        &mut self,
        keys: RowSlice<'_>,
        mut change: impl FnMut(usize, &mut [u32; P]),
    ) {
        let mut rest = keys;
        loop {
            let change = &mut change;
            let done = keys.len - rest.len;
            let changed = self.update_while_it_fits(
                rest,
                #[inline(always)]
                move |at, words| change(done + at, words),
            );
            rest = rest.some(changed..rest.len);
            if rest.len == 0 {
                return;
            }
            self.reshape(rest);
        }
    }

    /// Returns for how many of the keys there was room.
    #[inline(always)]
    pub(super) fn update_while_it_fits(
        &mut self,
        keys: RowSlice<'_>,
        mut change: impl FnMut(usize, &mut [u32; P]),
    ) -> usize {
        let (done, gained) = with_keys!(keys, |keys| match self.grid {
            Some(grid) => update_cells(self.words.as_chunks_mut().0, grid, keys, &mut change),
            None if !self.has_room(keys.0.len) => (0, 0),
            None => (keys.0.len, keys.update(&mut self.words, self.homes, &mut change)),
        });
        self.used += gained;
        done
    }

    /// The words that the hash table takes, or would take.
    pub(super) fn hashed_size(&self) -> usize {
        self.homes.capacity() * (self.width + P)
    }

    /// The words of one slot, or of one cell.
    pub(super) fn stride(&self) -> usize {
        if self.grid.is_some() { P } else { self.width + P }
    }

    /// Whether a hash table of this size has outgrown the cache.
    pub(super) fn is_large(&self) -> bool {
        self.hashed_size() >= CACHED
    }

    /// Settles on a size with room for so many more keys, and returns the words that it takes.
    pub(super) fn outgrow(&mut self, more: usize) -> usize {
        while !self.has_room(more) {
            self.homes.bits += 1;
        }
        self.hashed_size()
    }

    /// Whether a hash table of this size may take so many more keys. Small ones stay sparse, since
    /// a probe that goes on costs more than their memory.
    pub(super) fn has_room(&self, more: usize) -> bool {
        let capacity = self.homes.capacity();
        let eighths = if self.is_large() { 5 } else { 3 };
        self.used <= capacity / 8 * eighths && self.used + more <= capacity / 8 * 7
    }

    /// Frees the empty cells at the end of a grid. A key that needs one brings them back.
    pub(super) fn trim(&mut self) {
        if self.grid.is_some() {
            let last = self.words.as_chunks::<P>().0.iter().rposition(|cell| cell[0] != 0);
            self.words.truncate(last.map_or(0, |last| (last + 1) * P));
            self.words.shrink_to_fit();
        }
    }

    /// The words of every key, in an order that differs from run to run.
    pub(super) fn values(&self) -> impl Iterator<Item = &[u32; P]> {
        self.words
            .chunks_exact(self.stride())
            .filter_map(<[u32]>::last_chunk)
            .filter(|words| words[0] != 0)
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.words)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn it_is_a_map_through_every_change_of_form() {
        for width in 1..=4 {
            let (mut slots, mut plain, mut forms) =
                (Slots::<1>::new(width), HashMap::new(), vec![false]);
            let mut rounds = 1..30_000_u32;
            for len in [1, 3, 40, 700].into_iter().cycle().take(150) {
                let batch = Vec::from_iter(rounds.by_ref().take(len));
                let ids = Vec::from_iter(batch.iter().flat_map(|&round| key(round, width)));
                let keys = RowSlice { ids: &ids, width, len };
                let (mut found, mut olds) = (vec![0; len], Vec::new());
                slots.find(keys, |at, [word]| found[at] = word);
                assert!(keys.iter().map(|key| plain.get(key).copied().unwrap_or(0)).eq(found));
                slots.update(keys, |at, [word]| olds.push(std::mem::replace(word, batch[at])));
                let each = keys.iter().zip(&batch);
                assert!(
                    each.map(|(key, &round)| plain.insert(key.to_vec(), round).unwrap_or(0))
                        .eq(olds)
                );
                if len == 3 {
                    slots.trim();
                }
                forms.push(slots.grid.is_some());
            }
            assert_eq!((slots.values().count(), slots.used), (plain.len(), plain.len()));
            assert_eq!((forms.contains(&true), slots.grid.is_some()), (width < 3, false));
        }
    }

    #[test]
    fn it_foresees_a_grid_only_for_keys_that_fill_it() {
        let ids = |step: u32, each: u32| {
            Vec::from_iter((0..8000).map(|n| Id::from_bits(n / each * step)))
        };
        let mut slots = Slots::<1>::new(1);
        slots.update(
            RowSlice { ids: &[Id::from_bits(-5_i32 as u32)], width: 1, len: 1 },
            |_, [word]| *word = 7,
        );
        for sparse in [ids(1000, 1), ids(300, 100)] {
            slots.foresee(sparse.into_iter());
            assert!(slots.grid.is_none());
        }
        let dense = ids(2, 1);
        slots.foresee(dense.iter().copied());
        assert_eq!((slots.words.len(), slots.used), (5 + 15_999, 1));
        slots.update(RowSlice { ids: &dense, width: 1, len: dense.len() }, |_, [word]| *word += 1);
        assert_eq!(
            (slots.words.len(), slots.values().map(|[word]| word).sum()),
            (5 + 15_999, 8007)
        );
    }

    /// The keys spread on both sides of zero, and late on there is one far away.
    fn key(round: u32, width: usize) -> impl Iterator<Item = Id> {
        let spread = if width == 1 { round } else { round.isqrt() };
        let far = u32::from(round == 20_000) << 30;
        [0x9e37_79b9, 0x85eb_ca6b, 7, 11].into_iter().take(width).map(move |factor: u32| {
            let id = (round.wrapping_mul(factor) >> 8) % spread;
            Id::from_bits((id + far).wrapping_sub(spread / 3))
        })
    }
}
