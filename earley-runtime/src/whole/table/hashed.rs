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
            sum ^= touch(words, *place, key.len() + P);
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

/// Some consecutive slots, which one thread may change.
pub(super) struct Region<'a> {
    pub(super) words: &'a mut [u32],
    /// The place of the first.
    pub(super) first: usize,
    pub(super) homes: Homes,
    /// How many keys it has been given.
    pub(super) gained: usize,
}

impl<const W: usize> Keys<'_, W> {
    /// Updates the keys whose home is in a region, and returns whether none ran off its end.
    #[inline(never)]
    pub(super) fn update_in<const P: usize>(
        self,
        region: &mut Region<'_>,
        change: &mut impl FnMut(usize, &mut [u32; P]),
    ) -> bool {
        let (words, homes, first) = (&mut *region.words, region.homes, region.first);
        let (width, mut gained, mut is_done) = (if W == 0 { self.0.width } else { W }, 0, true);
        let (stride, mut own) = (width + P, [(0, 0); 2 * LOT]);
        let len = words.len() / stride;
        for start in (0..self.0.len).step_by(own.len()) {
            let mut count = 0;
            for at in start..self.0.len.min(start + own.len()) {
                let place = homes.of(self.get(at)).wrapping_sub(first);
                own[count % own.len()] = (at, place);
                count += usize::from(place < len);
            }
            black_box(
                own[..count].iter().fold(0, |sum, (_, place)| sum ^ touch(words, *place, stride)),
            );
            for &(at, mut place) in &own[..count] {
                let key = self.get(at);
                while place < len && is_taken(&words[place * stride..place * stride + stride], key)
                {
                    place += 1;
                }
                let Some(slot) = words.get_mut(place * stride..place * stride + stride) else {
                    is_done = false;
                    continue;
                };
                let words = claim(slot, key);
                gained += usize::from(words[0] == 0);
                change(at, words);
            }
        }
        region.gained += gained;
        is_done
    }
}

/// Loads what a probe is likely to read, which may lie across two lines of the cache.
#[inline(always)]
fn touch(words: &[u32], place: usize, stride: usize) -> u32 {
    words[place * stride] ^ words.get((place + 3) * stride - 1).unwrap_or(&0)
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
