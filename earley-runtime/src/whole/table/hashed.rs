//! A hash table in which the keys lie, so that a probe waits for memory once.
//!
//! A slot is a key and then `P` words, of which the first is 0 if the slot is free.

use std::hint::black_box;

use crate::base::Id;
use crate::store::{RowHasher, RowSlice};

/// The keys that probe together. Their slots fit the nearest cache.
const LOT: usize = 128;

/// The slot at which each key starts to probe. A larger table keeps the keys in their order.
#[derive(Clone, Copy)]
pub(super) struct Homes {
    pub(super) hasher: RowHasher,
    /// The logarithm of the number of slots.
    pub(super) bits: u32,
}

impl Homes {
    #[inline(always)]
    pub(super) fn of(self, key: &[Id]) -> usize {
        (self.hasher.hash(key) >> (u64::BITS - self.bits)) as usize
    }

    #[inline(always)]
    pub(super) fn capacity(self) -> usize {
        1 << self.bits
    }
}

/// Some keys. `W` is their width, which lets loops over a key unroll, or 0 if that is not known.
#[derive(Clone, Copy)]
pub(super) struct Keys<'a, const W: usize>(pub(super) RowSlice<'a>);

impl<'a, const W: usize> Keys<'a, W> {
    #[inline(always)]
    pub(super) fn get(self, at: usize) -> &'a [Id] {
        let width = if W == 0 { self.0.width } else { W };
        &self.0.ids[at * width..at * width + width]
    }

    /// The homes of the lot that starts with the `first` key, brought into the cache. The loop does
    /// little but load, so the waits overlap.
    #[inline(always)]
    fn touch<const P: usize>(
        self,
        first: usize,
        words: &[u32],
        homes: Homes,
        places: &mut [usize],
    ) {
        let mut sum = 0;
        for (at, place) in places.iter_mut().enumerate() {
            let key = self.get(first + at);
            *place = homes.of(key);
            sum ^= words[*place * (key.len() + P) + key.len()];
        }
        black_box(sum);
    }

    /// Passes on each key's position and words.
    #[inline(never)]
    pub(super) fn find<const P: usize>(
        self,
        words: &[u32],
        homes: Homes,
        mut found: impl FnMut(usize, [u32; P]),
    ) {
        let mut places = [0; LOT];
        for first in (0..self.0.len).step_by(LOT) {
            let places = &mut places[..LOT.min(self.0.len - first)];
            self.touch::<P>(first, words, homes, places);
            for (at, &home) in places.iter().enumerate() {
                found(first + at, get(words, homes, self.get(first + at), home));
            }
        }
    }

    /// The same for keys that the table has room for. It returns how many were new.
    #[inline(never)]
    pub(super) fn update<const P: usize>(
        self,
        words: &mut [u32],
        homes: Homes,
        change: &mut impl FnMut(usize, &mut [u32; P]),
    ) -> usize {
        let (mut places, mut gained) = ([0; LOT], 0);
        for first in (0..self.0.len).step_by(LOT) {
            let places = &mut places[..LOT.min(self.0.len - first)];
            self.touch::<P>(first, words, homes, places);
            for (at, &home) in places.iter().enumerate() {
                let key = self.get(first + at);
                let start = probe::<P>(words, homes, key, home);
                let words = claim(&mut words[start..start + key.len() + P], key);
                gained += usize::from(words[0] == 0);
                change(first + at, words);
            }
        }
        gained
    }
}

/// Whether a slot has some other key.
#[inline(always)]
fn is_taken(slot: &[u32], key: &[Id]) -> bool {
    let mut difference = 0;
    for (at, id) in key.iter().enumerate() {
        difference |= id.bits() ^ slot[at];
    }
    difference.min(slot[key.len()]) != 0
}

/// Where the slot of a key starts, or the free one where it belongs.
#[inline(always)]
fn probe<const P: usize>(words: &[u32], homes: Homes, key: &[Id], mut place: usize) -> usize {
    let stride = key.len() + P;
    while is_taken(&words[place * stride..place * stride + stride], key) {
        place = (place + 1) & (homes.capacity() - 1);
    }
    place * stride
}

/// The key's words, which are 0 if it has none.
#[inline(always)]
pub(super) fn get<const P: usize>(
    words: &[u32],
    homes: Homes,
    key: &[Id],
    home: usize,
) -> [u32; P] {
    let start = probe::<P>(words, homes, key, home);
    *words[start..start + key.len() + P].last_chunk().expect("a key has its words")
}

#[inline(always)]
fn claim<'a, const P: usize>(slot: &'a mut [u32], key: &[Id]) -> &'a mut [u32; P] {
    for (at, id) in key.iter().enumerate() {
        slot[at] = id.bits();
    }
    slot.last_chunk_mut().expect("a key has its words")
}
