//! Gives each distinct value a slot, and counts its uses.
//!
//! The table is our own because loading is bound by the wait for memory, and a table that we can see
//! into lets a whole batch of rows wait at once.

use std::hash::{BuildHasher, Hash};
use std::num::NonZeroU32;

use foldhash::fast::RandomState;

use super::Field;
use crate::id::narrow;

/// Part of a value's hash. It is kept so that growing and removing call no code of the user's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Tag(u32);

#[derive(Clone, Copy)]
struct Bucket {
    tag: Tag,
    slot: u32,
}

const FREE: Bucket = Bucket { tag: Tag(0), slot: u32::MAX };

#[derive(Clone)]
struct Entry<T> {
    value: T,
    tag: Tag,
    /// Never 0, which leaves `Option` a place to say that the slot is free.
    uses: NonZeroU32,
}

/// Users' `Hash` and `Eq` run only before anything changes, so a panic in them harms nothing.
#[derive(Clone)]
pub(super) struct Interner<T> {
    entries: Vec<Option<Entry<T>>>,
    /// Linear probing. The length is a power of two, and at most half are in use.
    buckets: Vec<Bucket>,
    free: Vec<u32>,
    hasher: RandomState,
}

impl<T> Interner<T> {
    pub(super) fn new() -> Self {
        Interner {
            entries: Vec::new(),
            buckets: Vec::new(),
            free: Vec::new(),
            hasher: RandomState::default(),
        }
    }

    /// One more than the highest slot ever used.
    #[inline]
    pub(super) fn end(&self) -> usize {
        self.entries.len()
    }

    /// The slot that the next new value will get.
    #[inline]
    pub(super) fn next_slot(&self) -> usize {
        self.free.last().map_or(self.end(), |&slot| slot as usize)
    }

    #[inline]
    pub(super) fn get(&self, slot: usize) -> &T {
        &self.entries[slot].as_ref().expect("an id in use has a value").value
    }

    #[inline]
    pub(super) fn tag<K: Hash + ?Sized>(&self, key: &K) -> Tag {
        // The extra round spreads the runs that a fast hash leaves, which linear probing hates.
        Tag((self.hasher.hash_one(key).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32)
    }

    #[inline]
    fn wrap(&self, at: usize) -> usize {
        at & self.buckets.len().wrapping_sub(1)
    }

    /// The first bucket from the tag's own on that is free or that `is_wanted`.
    #[inline]
    fn probe(&self, tag: Tag, is_wanted: impl Fn(Bucket) -> bool) -> usize {
        let mut at = self.wrap(tag.0 as usize);
        while self
            .buckets
            .get(at)
            .is_some_and(|&bucket| bucket.slot != FREE.slot && !is_wanted(bucket))
        {
            at = self.wrap(at + 1);
        }
        at
    }

    #[inline]
    pub(super) fn find(&self, tag: Tag, field: &impl Field<T>) -> Option<usize> {
        let at = self.probe(tag, |bucket| {
            bucket.tag == tag && field.matches(self.get(bucket.slot as usize))
        });
        self.buckets
            .get(at)
            .filter(|bucket| bucket.slot != FREE.slot)
            .map(|bucket| bucket.slot as usize)
    }

    /// Reads what [`Interner::find`] most likely will, without a branch on any of it.
    #[inline]
    pub(super) fn touch(&self, tag: Tag) -> u32 {
        let [own, next] = [0, 1].map(|step| self.buckets[self.wrap(tag.0 as usize + step)]);
        let slot = std::hint::select_unpredictable(own.tag == tag, own.slot, next.slot);
        let entry = &self.entries[(slot as usize).min(self.end() - 1)];
        entry.as_ref().map_or(0, |entry| entry.uses.get())
    }

    /// Stores a value that [`Interner::find`] did not find, with one use.
    pub(super) fn insert(&mut self, tag: Tag, value: T) {
        let (slot, entry) = (self.next_slot(), Some(Entry { value, tag, uses: NonZeroU32::MIN }));
        match self.free.pop() {
            Some(_) => self.entries[slot] = entry,
            None => self.entries.push(entry),
        }
        if self.buckets.len() < 2 * self.end() {
            let larger = vec![FREE; (2 * self.buckets.len()).max(8)];
            let old = std::mem::replace(&mut self.buckets, larger);
            old.into_iter()
                .filter(|bucket| bucket.slot != FREE.slot)
                .for_each(|bucket| self.place(bucket));
        }
        self.place(Bucket { tag, slot: narrow(slot) });
    }

    fn place(&mut self, bucket: Bucket) {
        let at = self.probe(bucket.tag, |_| false);
        self.buckets[at] = bucket;
    }

    /// Counts one more use. A count that reaches the top stays there.
    #[inline]
    pub(super) fn retain(&mut self, slot: usize) {
        if let Some(entry) = &mut self.entries[slot] {
            entry.uses = entry.uses.saturating_add(1);
        }
    }

    /// Counts one use less, and drops the value after its last.
    pub(super) fn release(&mut self, slot: usize) {
        let Some(entry) = self.entries[slot].as_mut().filter(|entry| entry.uses.get() < u32::MAX)
        else {
            return;
        };
        if let Some(uses) = NonZeroU32::new(entry.uses.get() - 1) {
            return entry.uses = uses;
        }
        let tag = entry.tag;
        // Later buckets move back over the hole, unless that would put them before their own place.
        let mut hole = self.probe(tag, |bucket| bucket.slot as usize == slot);
        let mut at = self.wrap(hole + 1);
        while self.buckets[at].slot != FREE.slot {
            let distance = |from: usize| self.wrap(at.wrapping_sub(from));
            if distance(self.buckets[at].tag.0 as usize) >= distance(hole) {
                self.buckets[hole] = self.buckets[at];
                hole = at;
            }
            at = self.wrap(at + 1);
        }
        self.buckets[hole] = FREE;
        self.free.push(narrow(slot));
        self.entries[slot] = None;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ever_new_values_reuse_the_slots_of_old_ones() {
        let mut interner = Interner::new();
        let find = |interner: &Interner<u64>, value| interner.find(interner.tag(&value), &value);
        for value in 0..50_000_u64 {
            assert_eq!(find(&interner, value), None);
            interner.insert(interner.tag(&value), value);
            if let Some(old) = value.checked_sub(500) {
                interner.release(find(&interner, old).expect("it has not been released"));
                assert_eq!(find(&interner, old), None);
            }
        }
        assert_eq!((interner.end(), interner.buckets.len()), (501, 1024));
    }
}
