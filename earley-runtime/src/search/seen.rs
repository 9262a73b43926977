//! The set behind a check for "seen".
//!
//! It takes the form that suits what it holds: a short list, then a hash table, and a grid of bits
//! as soon as keys of one or two ids lie close enough. So its size follows the search, never the
//! database.

use crate::id::Id;
use crate::rows::{RowHasher, bytes_of};

/// Up to this many keys are kept in a list.
const FEW: usize = 16;
/// Vectors up to this many elements are cleared and kept without a second thought.
const SMALL: usize = 256;

/// One side of the grid.
#[derive(Clone, Copy, Default)]
struct Axis {
    lowest: u32,
    len: usize,
}

impl Axis {
    /// Covers `ids` with a margin, so that outgrowing it takes a good deal more.
    fn around(ids: impl Iterator<Item = Id>) -> Axis {
        let ids = ids.map(|id| i64::from(id.signed()));
        let (low, high) = ids.fold((i64::MAX, i64::MIN), |(lo, hi), id| (lo.min(id), hi.max(id)));
        let margin = (high - low + 3) / 4;
        Axis { lowest: (low - margin) as u32, len: (high - low + 2 * margin + 1) as usize }
    }

    #[inline]
    fn offset(self, id: Id) -> usize {
        id.bits().wrapping_sub(self.lowest) as usize
    }

    fn id(self, offset: usize) -> Id {
        Id::from_bits(self.lowest.wrapping_add(offset as u32))
    }
}

/// A set of keys of one width.
#[derive(Default)]
pub(super) struct Seen {
    /// Empty unless the set is a grid. A key of one id uses only `across`.
    bits: Vec<u64>,
    down: Axis,
    across: Axis,
    /// The list if `capacity` is 0, and otherwise that many slots with linear probing.
    slots: Vec<Id>,
    capacity: usize,
    len: usize,
    hasher: RowHasher,
    /// Holds the keys while the set changes form.
    spare: Vec<Id>,
}

impl Seen {
    /// Adds a key, and returns whether it is new.
    #[inline]
    pub(super) fn insert<const N: usize>(&mut self, key: [Id; N]) -> bool {
        let bit = match *key.as_slice() {
            [] => return std::mem::replace(&mut self.len, 1) == 0,
            [id] => self.across.offset(id),
            [a, b] if self.across.offset(b) < self.across.len => {
                self.down.offset(a).wrapping_mul(self.across.len) + self.across.offset(b)
            }
            _ => usize::MAX,
        };
        let Some(word) = self.bits.get_mut(bit / 64) else { return self.insert_sparse(key) };
        let new = *word >> (bit % 64) & 1 == 0;
        if new {
            *word |= 1 << (bit % 64);
        }
        new
    }

    #[inline(never)]
    fn insert_sparse<const N: usize>(&mut self, key: [Id; N]) -> bool {
        if self.capacity > 0 {
            let slot = self.probe(key);
            if slot[0] != Id::VACANT {
                return false;
            }
            if self.len * 8 < self.capacity * 5 {
                *self.probe(key) = key;
                self.len += 1;
                return true;
            }
        } else if self.bits.is_empty() {
            if self.slots.as_chunks().0.contains(&key) {
                return false;
            }
            if self.len < FEW {
                self.slots.reserve(FEW * N - self.slots.len());
                self.slots.extend(key);
                self.len += 1;
                return true;
            }
        }
        self.reshape(key);
        true
    }

    /// The slot that holds the key, or the vacant one where it belongs.
    #[inline]
    fn probe<const N: usize>(&mut self, key: [Id; N]) -> &mut [Id; N] {
        let slots = self.slots.as_chunks_mut::<N>().0;
        let mut at = self.hasher.hash(&key) as usize & (self.capacity - 1);
        while slots[at] != key && slots[at][0] != Id::VACANT {
            at = (at + 1) & (self.capacity - 1);
        }
        &mut slots[at]
    }

    /// Adds a new key that does not fit the present form.
    #[cold]
    fn reshape<const N: usize>(&mut self, key: [Id; N]) {
        let mut keys = self.drain(N);
        keys.extend(key);
        if !self.become_grid(&keys, N) {
            self.len = keys.len() / N;
            self.capacity = (self.len * 2).next_power_of_two();
            self.slots.resize(self.capacity * N, Id::VACANT);
            for &key in keys.as_chunks::<N>().0 {
                *self.probe(key) = key;
            }
        }
        recycle(&mut keys);
        self.spare = keys;
    }

    /// Empties the set, and returns its keys.
    fn drain(&mut self, width: usize) -> Vec<Id> {
        let mut keys = std::mem::take(&mut self.spare);
        keys.reserve((self.len + 1) * width);
        keys.extend(self.slots.chunks_exact(width).filter(|key| key[0] != Id::VACANT).flatten());
        for (at, mut word) in self.bits.iter().copied().enumerate() {
            while word != 0 {
                let bit = at * 64 + word.trailing_zeros() as usize;
                keys.extend((width == 2).then(|| self.down.id(bit / self.across.len)));
                keys.push(self.across.id(bit % self.across.len));
                word &= word - 1;
            }
        }
        self.reset();
        keys
    }

    /// Takes the keys as a grid if that is no larger than a hash table, or is small anyway.
    fn become_grid(&mut self, keys: &[Id], width: usize) -> bool {
        if width > 2 {
            return false;
        }
        let axis = |column| Axis::around(keys.chunks_exact(width).map(|key| key[column]));
        let down = if width == 2 { axis(0) } else { Axis { lowest: 0, len: 1 } };
        let across = axis(width - 1);
        let across = Axis { len: across.len.next_multiple_of(64), ..across };
        let (area, count) = (down.len.saturating_mul(across.len), keys.len() / width);
        if area > (count * 128).max((count * 512).min(1 << 26)) || area > 1 << 32 {
            return false;
        }
        (self.down, self.across) = (down, across);
        self.bits.resize(area / 64, 0);
        for key in keys.chunks_exact(width) {
            let row = if width == 2 { down.offset(key[0]) } else { 0 };
            let bit = row * across.len + across.offset(key[width - 1]);
            self.bits[bit / 64] |= 1 << (bit % 64);
        }
        true
    }

    /// Empties the set for another search like the last, which took `steps`. The grid stays unless
    /// wiping it would cost more than that search did.
    pub(super) fn clear(&mut self, steps: u64) {
        if !self.bits.is_empty() && self.bits.len() as u64 <= SMALL as u64 + steps * 16 {
            self.bits.fill(0);
        } else {
            self.reset();
        }
    }

    /// Empties the set for keys of any width.
    #[inline]
    pub(super) fn reset(&mut self) {
        recycle(&mut self.bits);
        recycle(&mut self.slots);
        (self.capacity, self.len) = (0, 0);
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.bits) + bytes_of(&self.slots) + bytes_of(&self.spare)
    }
}

/// Empties a vector, and keeps its memory only if that is little.
#[inline]
pub(super) fn recycle<T>(vector: &mut Vec<T>) {
    if vector.capacity() > 4 * SMALL {
        *vector = Vec::new();
    }
    vector.clear();
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    fn agrees_with_a_plain_set<const N: usize>(seen: &mut Seen) {
        let mut state = 1_u64;
        let mut next = |below: u64| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 33) % below
        };
        for range in [3, 50, 2_000, 40, 100_000, 1 << 30, 60] {
            let mut plain = HashSet::new();
            for round in 0..20_000 {
                // The range widens as it goes, on both sides of zero, with a rare far outlier.
                let range = if next(9_000) == 0 { 1 << 30 } else { range.min(round + 1) };
                let key = [(); N].map(|()| (next(range) as i32 - range as i32 / 3) as u32);
                assert_eq!(seen.insert(key.map(Id::from_bits)), plain.insert(key), "{key:?}");
            }
            seen.clear(range);
        }
        seen.reset();
    }

    #[test]
    fn every_form_is_a_set() {
        let mut seen = Seen::default();
        agrees_with_a_plain_set::<0>(&mut seen);
        agrees_with_a_plain_set::<1>(&mut seen);
        agrees_with_a_plain_set::<2>(&mut seen);
        agrees_with_a_plain_set::<3>(&mut seen);
    }

    #[test]
    fn dense_keys_take_a_few_bits_each() {
        let mut seen = Seen::default();
        assert!((0..1_000_000).all(|id| seen.insert([Id::from_bits(id)])));
        assert!(seen.bytes() < 300_000, "{}", seen.bytes());
    }
}
