//! The map under sets and indexes: a hash table, or a grid where the keys are close enough.

use super::hashed::{self, Homes, Keys, Region};
use crate::base::Id;
use crate::store::{Axis, Grid, RowHasher, RowSlice, bytes_of};

/// A table with more words than this is not in the cache.
const CACHED: usize = 1 << 16;
const FIRST_BITS: u32 = 3;
/// A grid may take this many times the memory of a hash table. It is several times as quick.
const GRID_SLACK: usize = 3;
/// The slots that move to a larger table together.
const MOVED: usize = 1024;
/// The slots that are cleared together when a table grows where it lies.
const SPREAD: usize = 8 * MOVED;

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
#[cfg(feature = "rayon")]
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

/// Keys of which some have found no slot in a region, with their words.
#[derive(Default)]
pub(super) struct Strays<const P: usize> {
    keys: Vec<Id>,
    words: Vec<[u32; P]>,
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
            let (change, done) = (&mut change, keys.len - rest.len);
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
    fn update_while_it_fits(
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

    /// Whether a hash table of this size has outgrown the cache.
    pub(super) fn is_large(&self) -> bool {
        self.homes.capacity() * (self.width + P) >= CACHED
    }

    /// Settles on a size with room for so many more keys, and returns the words that it takes.
    pub(super) fn outgrow(&mut self, more: usize) -> usize {
        while !self.has_room(more) {
            self.homes.bits += 1;
        }
        self.homes.capacity() * (self.width + P)
    }

    /// Whether a hash table of this size may take so many more keys. Small ones stay sparse, since
    /// a probe that goes on costs more than their memory.
    pub(super) fn has_room(&self, more: usize) -> bool {
        let capacity = self.homes.capacity();
        let eighths = if self.is_large() { 5 } else { 3 };
        self.used <= capacity / 8 * eighths && self.used + more <= capacity / 8 * 7
    }

    /// Makes room for these keys, in whichever form suits them and the old ones.
    #[cold]
    fn reshape(&mut self, keys: RowSlice<'_>) {
        let size = self.outgrow(keys.len);
        match self.grid_with(keys, size / P * GRID_SLACK) {
            None if self.grid.is_none() => self.spread(size),
            grid => self.move_all(grid),
        }
    }

    /// Takes at once the grid that these keys of one id would lead to, by many steps that each move
    /// every key. It adds none of them.
    pub(super) fn foresee(&mut self, keys: impl ExactSizeIterator<Item = Id> + Clone) {
        let largest =
            |used| Slots::<P> { words: Vec::new(), used, ..*self }.outgrow(0) / P * GRID_SLACK;
        let coming = Grid::new(1, |_| Axis::of(keys.clone()));
        let mut ids = Vec::from([0, coming.area() - 1].map(|place| coming.key(place)[1]));
        let place = |grid: Option<Grid>, id| grid?.place(&[id]);
        let has_cell = |&id: &Id| place(self.grid, id).is_some_and(|at| at < self.words.len() / P);
        if ids.iter().all(has_cell) || coming.area() > largest(keys.len()) {
            return;
        }
        let mut is_met = vec![false; coming.area()];
        keys.filter_map(|id| place(Some(coming), id)).for_each(|at| is_met[at] = true);
        let distinct = is_met.iter().filter(|&&is_met| is_met).count();
        self.each_part(&self.words, |old, _| ids.extend(old.ids));
        let grid = Grid::new(1, |_| Axis::of(ids.iter().copied()));
        if grid.area() <= largest(distinct.max(self.used)) {
            self.move_all(Some(grid));
        }
    }

    /// Moves the keys to a grid, or to a hash table of the size that has been settled on.
    fn move_all(&mut self, grid: Option<Grid>) {
        let size = self.homes.capacity() * (self.width + P);
        let old = Slots { words: std::mem::take(&mut self.words), ..*self };
        self.words.resize(grid.map_or(size, |grid| grid.area() * P), 0);
        (self.grid, self.used) = (grid, 0);
        old.each_part(&old.words, |keys, words| {
            self.update_while_it_fits(keys, |at, new| *new = words[at]);
        });
    }

    /// Enlarges a hash table where it lies, which spares half the fresh memory. Homes only move up, so
    /// from the last slots to the first, nearly every key goes where all have been moved already.
    fn spread(&mut self, size: usize) {
        let (old, stride) = (self.words.len(), self.width + P);
        let (form, mut moved, mut strays) =
            (Slots::<P> { words: Vec::new(), ..*self }, Vec::new(), Strays::default());
        self.words.reserve_exact(size - old);
        self.words.resize(size, 0);
        for start in (0..old).step_by(SPREAD * stride).rev() {
            let part = &mut self.words[start..old.min(start + SPREAD * stride)];
            moved.clear();
            moved.extend_from_slice(part);
            part.fill(0);
            let (words, first) = (&mut self.words[start..], start / stride);
            form.move_to(
                &moved,
                &mut Region { words, first, homes: self.homes, gained: 0 },
                &mut strays,
            );
        }
        self.take_in(&strays);
    }

    /// Puts the keys in some old `words` of a hash table into a region, as far as they belong there.
    pub(super) fn move_to(&self, words: &[u32], region: &mut Region<'_>, strays: &mut Strays<P>) {
        self.each_part(words, |keys, words| {
            let before = region.gained;
            with_keys!(keys, |keys| keys
                .update_in(region, &mut |at, new: &mut [u32; P]| *new = words[at]));
            if region.gained - before < keys.len {
                strays.keys.extend_from_slice(keys.ids);
                strays.words.extend_from_slice(words);
            }
        });
    }

    pub(super) fn take_in(&mut self, Strays { keys, words }: &Strays<P>) {
        let keys = Keys::<0>(RowSlice { ids: keys, width: self.width, len: words.len() });
        keys.update(&mut self.words, self.homes, &mut |at, new: &mut [u32; P]| *new = words[at]);
    }

    /// A grid of at most this `area` for the old keys and these.
    fn grid_with(&self, keys: RowSlice<'_>, area: usize) -> Option<Grid> {
        let (width, stride) = (self.width, self.width + P);
        let over = |words: &[u32]| {
            let slots = words.chunks_exact(stride).filter(|slot| slot[width] != 0);
            Grid::new(width, |column| {
                let old = slots.clone().map(|slot| Id::from_bits(slot[column]));
                Axis::of(old.chain(keys.iter().map(|key| key[column])))
            })
        };
        let grid = match self.grid {
            _ if !(1..=2).contains(&width) => return None,
            Some(grid) => keys.iter().fold(grid, Grid::including),
            // A few slots are a fair sample, and most often spare a pass over all.
            None if over(&self.words[..self.words.len().min(MOVED * stride)]).area() > area => {
                return None;
            }
            None => over(&self.words),
        };
        (grid.area() <= area).then_some(grid)
    }

    /// Passes on the keys in some of this table's `words`, and their own words, a few at a time.
    fn each_part(&self, words: &[u32], mut visit: impl FnMut(RowSlice<'_>, &[[u32; P]])) {
        let (mut keys, mut values) = (vec![Id::FIRST; MOVED * self.width], [[0; P]; MOVED]);
        by_width!(self.width, |width| {
            let stride = if self.grid.is_some() { P } else { width + P };
            for (first, part) in (0..).step_by(MOVED).zip(words.chunks(MOVED * stride)) {
                let mut len = 0;
                for (place, slot) in (first..).zip(part.chunks_exact(stride)) {
                    let key = &mut keys[len * width..][..width];
                    values[len] = *slot.last_chunk().expect("a key has its words");
                    match self.grid {
                        Some(_) if values[len][0] == 0 => {}
                        Some(grid) => key.copy_from_slice(&grid.key(place)[2 - width.min(2)..]),
                        None => {
                            key.iter_mut().zip(slot).for_each(|(id, &w)| *id = Id::from_bits(w))
                        }
                    }
                    len += usize::from(values[len][0] != 0);
                }
                visit(RowSlice { ids: &keys[..len * width], width, len }, &values[..len]);
            }
        });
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
        let stride = if self.grid.is_some() { P } else { self.width + P };
        self.words
            .chunks_exact(stride)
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
