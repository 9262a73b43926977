//! The map under sets and indexes. It is a hash table in which the keys lie, so that a probe waits for
//! memory once, or a grid where the keys are close enough.

use std::hint::black_box;

use crate::base::Id;
use crate::store::{Axis, Grid, RowHasher, bytes_of};

/// A table with more words than this is not in the cache, so a batch of probes touches it first.
const CACHED: usize = 1 << 16;
const FIRST_CAPACITY: usize = 8;
/// A grid may take this many times the memory of a hash table. It is several times as quick.
const GRID_SLACK: usize = 3;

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

/// Each key has `P` words, of which the first is not 0.
#[derive(Clone)]
pub(super) struct Slots<const P: usize> {
    /// The hash table, with linear probing. A slot is a key and then its words.
    words: Vec<Id>,
    width: usize,
    /// A power of two.
    capacity: usize,
    used: usize,
    hasher: RowHasher,
    /// Empty unless it is a grid.
    cells: Vec<[Id; P]>,
    grid: Grid,
}

const FREE: Id = Id::FIRST;

impl<const P: usize> Slots<P> {
    pub(super) fn new(width: usize) -> Self {
        let (words, (hasher, cells, grid)) =
            (vec![FREE; FIRST_CAPACITY * (width + P)], Default::default());
        Slots { words, width, capacity: FIRST_CAPACITY, used: 0, hasher, cells, grid }
    }

    #[inline(always)]
    fn is_grid(&self) -> bool {
        !self.cells.is_empty()
    }

    #[inline(always)]
    fn home(&self, key: &[Id]) -> usize {
        self.hasher.hash(key) as usize & (self.capacity - 1)
    }

    /// Where the words after the key start, in the key's slot or in the free one where it belongs.
    #[inline(always)]
    fn probe(&self, key: &[Id]) -> usize {
        let (mut at, stride) = (self.home(key), key.len() + P);
        loop {
            let slot = &self.words[at * stride..][..stride];
            let differs = key.iter().zip(slot).fold(0, |bits, (a, b)| bits | a.bits() ^ b.bits());
            if (differs == 0) | (slot[key.len()] == FREE) {
                return at * stride + key.len();
            }
            at = (at + 1) & (self.capacity - 1);
        }
    }

    /// The key's words, which are 0 if it has none.
    #[inline(always)]
    pub(super) fn get(&self, key: &[Id]) -> [Id; P] {
        if self.is_grid() {
            return self
                .grid
                .place(key)
                .and_then(|at| self.cells.get(at))
                .map_or([FREE; P], |cell| *cell);
        }
        *self.words[self.probe(key)..].first_chunk().expect("a slot has its words")
    }

    /// The key's words. If they are 0, the caller must change the first.
    #[inline(always)]
    pub(super) fn entry(&mut self, key: &[Id]) -> &mut [Id; P] {
        loop {
            if !self.is_grid() {
                let at = self.probe(key);
                if self.words[at] != FREE {
                    return self.words[at..].first_chunk_mut().expect("a slot has its words");
                } else if self.used < self.room(self.capacity) {
                    self.used += 1;
                    self.words[at - key.len()..at].copy_from_slice(key);
                    return self.words[at..].first_chunk_mut().expect("a slot has its words");
                }
            } else if let Some(at) = self.grid.place(key).filter(|&at| at < self.cells.len()) {
                self.used += usize::from(self.cells[at][0] == FREE);
                return &mut self.cells[at];
            }
            self.reshape(key);
        }
    }

    /// Small tables stay sparse, since a probe that goes on costs more than their memory.
    #[inline(always)]
    fn room(&self, capacity: usize) -> usize {
        capacity / 8 * if capacity * (self.width + P) < CACHED { 3 } else { 5 }
    }

    /// Makes room for a new key, in whichever form suits the keys.
    #[cold]
    fn reshape(&mut self, key: &[Id]) {
        while self.room(self.capacity) <= self.used {
            self.capacity *= 2;
        }
        let (width, size) = (self.width, self.capacity * (self.width + P));
        let (words, cells, old) =
            (std::mem::take(&mut self.words), std::mem::take(&mut self.cells), self.grid);
        let slots = words.chunks_exact(width + P).filter(|slot| slot[width] != FREE);
        let axis =
            |column: usize| Axis::of(slots.clone().map(|slot| slot[column]).chain([key[column]]));
        let grid = (width <= 2)
            .then(|| if cells.is_empty() { Grid::new(width, axis) } else { old.including(key) });
        match grid.filter(|grid| grid.area() / GRID_SLACK <= size / P) {
            Some(grid) => (self.grid, self.cells) = (grid, vec![[FREE; P]; grid.area()]),
            None => self.words = vec![FREE; size],
        }
        by_width!(width, |width| slots
            .for_each(|slot| self.put(&slot[..width], &slot[width..][..P])));
        for (at, cell) in cells.iter().enumerate().filter(|(_, cell)| cell[0] != FREE) {
            self.put(&old.key(at)[2 - width..], cell);
        }
    }

    #[inline(always)]
    fn put(&mut self, key: &[Id], words: &[Id]) {
        if let Some(at) = self.grid.place(key).filter(|_| self.is_grid()) {
            return self.cells[at].copy_from_slice(words);
        }
        let at = self.probe(key);
        self.words[at - key.len()..at].copy_from_slice(key);
        self.words[at..][..P].copy_from_slice(words);
    }

    /// Brings these keys' slots into the cache. The loop does little but load, so the waits overlap.
    #[inline(always)]
    pub(super) fn touch(&self, keys: &[Id], width: usize) {
        if self.words.len() > CACHED && width > 0 {
            let mut sum = 0;
            for key in keys.chunks_exact(width) {
                sum ^= self.words[self.home(key) * (width + P) + width].bits();
            }
            black_box(sum);
        }
    }

    /// The words of every key, in an order that differs from run to run.
    pub(super) fn values(&self) -> impl Iterator<Item = &[Id]> {
        let slots = self.words.chunks_exact(self.width + P).map(|slot| &slot[self.width..]);
        slots.chain(self.cells.iter().map(|cell| &cell[..])).filter(|words| words[0] != FREE)
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.words) + bytes_of(&self.cells)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn it_is_a_map_through_every_change_of_form() {
        for width in 1..=3 {
            let (mut slots, mut plain, mut forms) =
                (Slots::<1>::new(width), HashMap::new(), vec![false]);
            for round in 1..30_000_u32 {
                // The keys spread on both sides of zero, and late on there is one far away.
                let spread = if width == 1 { round } else { round.isqrt() };
                let id = |at: usize| {
                    (round.wrapping_mul([0x9e37_79b9, 0x85eb_ca6b, 7][at]) >> 8) % spread
                };
                let far = u32::from(round == 20_000) << 30;
                let key = Vec::from_iter(
                    (0..width).map(|at| Id::from_bits((id(at) + far).wrapping_sub(spread / 3))),
                );
                assert_eq!(
                    slots.get(&key),
                    [plain.insert(key.clone(), Id::from_bits(round)).unwrap_or(FREE)]
                );
                *slots.entry(&key) = [Id::from_bits(round)];
                forms.push(slots.is_grid());
            }
            assert_eq!(slots.values().count(), plain.len());
            assert_eq!((forms.contains(&true), slots.is_grid()), (width < 3, false));
        }
    }
}
