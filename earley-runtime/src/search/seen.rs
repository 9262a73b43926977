//! The set behind a check for "seen".
//!
//! The first few keys go in a list. After that, keys that differ only in the low five bits of their
//! last id share a *block*: one word, with a bit for each. Blocks are kept in a hash table, or in a
//! grid as soon as keys of one or two ids lie close enough. So the set's size follows the search,
//! never the database.

use crate::base::Id;
use crate::store::{Axis, Grid, RowHasher, Tuple, bytes_of, same};

/// The list has room for this many ids.
const LISTED: usize = 32;
/// Vectors up to this many words are cleared and kept without a second thought.
pub(super) const SMALL: usize = 1024;
/// Spreads ids of any stride over the bits of a filter. It is 2³² over the golden ratio.
const SPREAD: u32 = 0x9e37_79b9;
/// The word of a block that has no key, and so of a free slot.
const EMPTY: Id = Id::FIRST;

/// A set of keys of one width.
#[derive(Default)]
pub(super) struct Seen {
    /// Empty unless the set is a grid.
    grid: Vec<Id>,
    axes: Grid,
    /// A hash table with linear probing. Each slot is a block's name and then its word.
    slots: Vec<Id>,
    capacity: usize,
    blocks: usize,
    list: List,
    hasher: RowHasher,
    /// Holds the slots while the set changes form.
    spare: Vec<Id>,
}

/// The keys of a short search.
struct List {
    ids: [Id; LISTED],
    /// Past the end once the set has taken another form.
    len: usize,
    /// A bit for each key, which spares most new keys the scan.
    filter: u64,
    /// The keys that have gone by in [`Seen::pass`].
    passed: u32,
}

impl Default for List {
    fn default() -> Self {
        List { ids: [EMPTY; LISTED], len: 0, filter: 0, passed: 0 }
    }
}

impl List {
    /// Adds a key if that is quick: it is surely new, and there is room.
    #[inline(always)]
    fn push<const N: usize>(&mut self, key: [Id; N]) -> bool {
        let bit = filter_bit(&key);
        let is_new = self.filter & bit == 0;
        self.filter |= bit;
        is_new && self.append(&key)
    }

    #[inline(always)]
    fn append(&mut self, key: &[Id]) -> bool {
        let Some(room) = self.ids.get_mut(self.len..).and_then(|ids| ids.get_mut(..key.len()))
        else {
            return false;
        };
        room.copy_from_slice(key);
        self.len += key.len();
        true
    }
}

/// A quick hash, of which only the high bits are good.
#[inline(always)]
pub(super) fn spread(key: &[Id]) -> u32 {
    key.iter().fold(0, |hash, id| (hash ^ id.bits()).wrapping_mul(SPREAD))
}

#[inline(always)]
fn filter_bit(key: &[Id]) -> u64 {
    1 << (spread(key) >> 26)
}

/// Turns a key into the name of its block, and returns its bit there.
#[inline(always)]
fn locate(key: &mut [Id]) -> u32 {
    let last = key[key.len() - 1];
    key[key.len() - 1] = Id::from_bits((last.signed() >> 5) as u32);
    1 << (last.bits() % 32)
}

/// Sets the bits of `mask` in `word`, and returns whether they were clear.
#[inline(always)]
fn mark(word: &mut Id, mask: u32) -> bool {
    let new = word.bits() & mask == 0;
    if new {
        *word = Id::from_bits(word.bits() | mask);
    }
    new
}

impl Seen {
    /// Adds a key, and returns whether it is new.
    #[inline(always)]
    pub(super) fn insert<const N: usize>(&mut self, key: [Id; N]) -> bool {
        if N == 0 {
            return std::mem::replace(&mut self.blocks, 1) == 0;
        }
        let mut block = key;
        let mask = locate(&mut block);
        match self.cell(&block) {
            Some(word) => mark(word, mask),
            None => self.list.push(key) || self.insert_slowly(&mut { key }),
        }
    }

    /// The same for a key whose width is known only at run time. It may change the key.
    #[inline(always)]
    pub(super) fn insert_any(&mut self, key: &mut [Id]) -> bool {
        match *key {
            [] => self.insert([]),
            [a] => self.insert([a]),
            [a, b] => self.insert([a, b]),
            _ => self.insert_slowly(key),
        }
    }

    #[inline(always)]
    pub(super) fn has_one_at_most(&self, width: usize) -> bool {
        self.list.len <= width
    }

    /// Takes the next key of a chain, and returns `false` if that has surely come before. It keeps one
    /// key, and trades it for the newest ever more seldom, which is Brent's way to find a cycle.
    #[inline(always)]
    pub(super) fn pass(&mut self, key: &[Id]) -> bool {
        let List { ids, len, filter, passed } = &mut self.list;
        if same(key, ids) && *len > 0 {
            return false;
        }
        *passed = passed.wrapping_add(1);
        if passed.is_power_of_two() {
            ids[..key.len()].copy_from_slice(key);
            (*len, *filter) = (key.len(), filter_bit(key));
        }
        true
    }

    /// Whether it has a key, whose width is known only at run time.
    pub(super) fn contains(&self, key: &[Id]) -> bool {
        let Some((&last, start)) = key.split_last() else { return self.blocks > 0 };
        if let Some(listed) = self.list.ids.get(..self.list.len) {
            return listed.chunks_exact(key.len()).any(|other| same(key, other));
        }
        let mut last = [last];
        let mask = locate(&mut last);
        match *start {
            [] => self.has_bit(&last, mask),
            [first] => self.has_bit(&[first, last[0]], mask),
            _ => self.has_bit(&start.iter().copied().chain(last).collect::<Tuple>(), mask),
        }
    }

    #[inline(always)]
    fn has_bit(&self, block: &[Id], mask: u32) -> bool {
        let word = match self.capacity {
            0 => self.axes.place(block).and_then(|at| self.grid.get(at)),
            _ => self.slots.get(self.slot_place(block) + block.len()),
        };
        word.is_some_and(|word| word.bits() & mask != 0)
    }

    #[inline(always)]
    fn cell(&mut self, block: &[Id]) -> Option<&mut Id> {
        let at = self.axes.place(block)?;
        self.grid.get_mut(at)
    }

    /// The common widths get code of their own, in which the loops over a key are gone.
    #[inline(never)]
    fn insert_slowly(&mut self, key: &mut [Id]) -> bool {
        match *key {
            [a] => self.insert_elsewhere(&mut [a]),
            [a, b] => self.insert_elsewhere(&mut [a, b]),
            [a, b, c] => self.insert_elsewhere(&mut [a, b, c]),
            _ => self.insert_elsewhere(key),
        }
    }

    /// For a key that has no cell in the grid.
    #[inline(always)]
    fn insert_elsewhere(&mut self, key: &mut [Id]) -> bool {
        let width = key.len();
        if let Some(listed) = self.list.ids.get(..self.list.len) {
            if listed.chunks_exact(width).any(|other| same(key, other)) {
                return false;
            }
            return self.list.append(key) || self.leave_list(key);
        }
        let mask = locate(key);
        if self.capacity > 0 {
            let has_room = self.blocks * 4 < self.capacity * 3;
            let slot = self.probe(key);
            if slot[width] != EMPTY {
                return mark(&mut slot[width], mask);
            } else if has_room {
                slot[..width].copy_from_slice(key);
                slot[width] = Id::from_bits(mask);
                self.blocks += 1;
                return true;
            }
        }
        self.reshape(key, mask);
        true
    }

    /// Moves the listed keys to a hash table, and adds one more.
    #[cold]
    fn leave_list(&mut self, key: &mut [Id]) -> bool {
        let mut ids = self.list.ids;
        let len = std::mem::replace(&mut self.list.len, usize::MAX);
        self.capacity = 2 * LISTED;
        self.slots.resize(self.capacity * (key.len() + 1), EMPTY);
        for listed in ids[..len].chunks_exact_mut(key.len()) {
            self.insert_slowly(listed);
        }
        self.insert_slowly(key)
    }

    /// The slot that holds the block, or the free one where it belongs.
    #[inline(always)]
    fn probe(&mut self, block: &[Id]) -> &mut [Id] {
        let at = self.slot_place(block);
        &mut self.slots[at..][..=block.len()]
    }

    #[inline(always)]
    fn slot_place(&self, block: &[Id]) -> usize {
        let (mut at, stride) = (self.hasher.hash(block) as usize, block.len() + 1);
        loop {
            at &= self.capacity - 1;
            let slot = &self.slots[at * stride..][..stride];
            if same(block, slot) || slot[block.len()] == EMPTY {
                return at * stride;
            }
            at += 1;
        }
    }

    /// Adds a new block that does not fit the present form.
    #[cold]
    fn reshape(&mut self, block: &[Id], mask: u32) {
        match *block {
            [a] => self.reshape_for(&[a], mask),
            [a, b] => self.reshape_for(&[a, b], mask),
            _ => self.reshape_for(block, mask),
        }
    }

    #[inline(always)]
    fn reshape_for(&mut self, block: &[Id], mask: u32) {
        let width = block.len();
        let mut all = self.drain(width);
        all.extend(block.iter().copied().chain([Id::from_bits(mask)]));
        self.prepare(&all, width);
        for slot in all.chunks_exact(width + 1) {
            match self.cell(&slot[..width]) {
                Some(word) => *word = slot[width],
                None => {
                    self.probe(&slot[..width]).iter_mut().zip(slot).for_each(|(to, &id)| *to = id)
                }
            }
        }
        recycle(&mut all);
        self.spare = all;
    }

    /// Empties the set, and returns its slots without the free ones.
    #[inline(always)]
    fn drain(&mut self, width: usize) -> Vec<Id> {
        let mut all = std::mem::take(&mut self.spare);
        all.reserve((self.blocks + 1) * (width + 1));
        for slot in self.slots.chunks_exact(width + 1).filter(|slot| slot[width] != EMPTY) {
            all.extend_from_slice(slot);
        }
        for (at, &word) in self.grid.iter().enumerate().filter(|(_, word)| **word != EMPTY) {
            all.extend(&self.axes.key(at)[2 - width..]);
            all.push(word);
        }
        self.reset();
        self.list.len = usize::MAX;
        all
    }

    /// Makes room for these slots: a grid if that is little larger than a table, or is small anyway.
    #[inline(always)]
    fn prepare(&mut self, all: &[Id], width: usize) {
        let blocks = all.len() / (width + 1);
        if width <= 2 {
            let axis = |column| {
                Axis::of(all.chunks_exact(width + 1).map(|slot| slot[column])).with_margins()
            };
            let axes = Grid::new(width, axis);
            if axes.area() <= (blocks * 8).max(blocks.saturating_mul(32).min(1 << 21)) {
                // Only a grid's axes are kept: the product of wider ones can wrap in `cell`.
                self.axes = axes;
                return self.grid.resize(axes.area(), EMPTY);
            }
        }
        (self.blocks, self.capacity) = (blocks, (blocks * 3 / 2).next_power_of_two());
        self.slots.resize(self.capacity * (width + 1), EMPTY);
    }

    /// Empties the set for another search like the last, which took `steps`. The grid stays unless
    /// wiping it would cost more than that search did.
    pub(super) fn clear(&mut self, steps: u64) {
        if !self.grid.is_empty() && self.grid.len() as u64 <= SMALL as u64 + steps * 32 {
            self.grid.fill(EMPTY);
        } else {
            self.reset();
        }
    }

    /// Empties the set for keys of any width.
    #[inline]
    pub(super) fn reset(&mut self) {
        if self.list.len > LISTED {
            self.free();
        }
        (self.blocks, self.list.len, self.list.filter, self.list.passed) = (0, 0, 0, 0);
    }

    fn free(&mut self) {
        recycle(&mut self.grid);
        recycle(&mut self.slots);
        self.capacity = 0;
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.grid) + bytes_of(&self.slots) + bytes_of(&self.spare)
    }
}

/// Empties a vector, and keeps its memory only if that is little.
#[inline]
pub(super) fn recycle<T>(vector: &mut Vec<T>) {
    if vector.capacity() > SMALL {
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
                assert_eq!(seen.contains(&key.map(Id::from_bits)), plain.contains(&key), "{key:?}");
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
