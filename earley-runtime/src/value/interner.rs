//! Gives each distinct value a slot, and counts its uses.
//!
//! The table is our own because loading is bound by the wait for memory, and a table that we can see
//! into lets a whole batch of rows wait at once.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};
use std::hint::black_box;

use foldhash::fast::RandomState;

use super::field::Field;
use super::integer::bits;

use crate::base::narrow;

/// How many rows wait for memory together.
pub(crate) const BATCH: usize = 128;

/// Memory is given back when there are this many buckets for each value. A table grows at two, so
/// most values must go between growing and shrinking, and they pay for it.
const SPARSE: usize = 16;
/// A table this small is not worth shrinking.
const SMALL: usize = 64;
const FEWEST_BUCKETS: usize = 8;
/// A table with more buckets is too large for the cache.
const CACHED: usize = 1 << 15;

/// A value's hash. It is kept so that growing and removing call no code of the user's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Tag(pub(super) u64);

/// What an interner may assume of its values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Integers of up to 64 bits. No two share a tag, so a lookup need not read the value.
    Words,
    Any,
}

#[derive(Clone, Copy)]
struct Bucket {
    tag: Tag,
    slot: u32,
    /// 0 if the bucket is free. A count that reaches the top stays there.
    uses: u32,
}

const FREE: Bucket = Bucket { tag: Tag(0), slot: 0, uses: 0 };

/// A place in the table, good until the next insertion or release.
#[derive(Clone, Copy)]
pub(super) struct Found(usize);

/// Users' `Hash` and `Eq` run only before anything changes, so a panic in them harms nothing.
#[derive(Clone)]
pub(super) struct Interner<T> {
    values: Vec<Option<T>>,
    tags: Vec<Tag>,
    /// Values whose slots lie past the next of `values`. Rows hold a slot, so it cannot change, and
    /// a few late values must not keep the vectors long.
    strays: HashMap<usize, (T, Tag), RandomState>,
    end: usize,
    /// Linear probing. The length is a power of two, and at most half are in use.
    buckets: Vec<Bucket>,
    free: Vec<u32>,
    kind: Kind,
    hasher: RandomState,
    seed: u64,
}

impl<T> Interner<T> {
    pub(super) fn new(kind: Kind) -> Self {
        let (values, tags, buckets, free, hasher): (_, _, _, _, RandomState) = Default::default();
        let (strays, seed) = (HashMap::default(), hasher.hash_one(0_u8));
        Interner { values, tags, strays, end: 0, buckets, free, kind, seed, hasher }
    }

    /// No slot from this one on is in use.
    #[inline]
    pub(super) fn end(&self) -> usize {
        self.end
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.values.len() - self.free.len() + self.strays.len()
    }

    #[inline]
    pub(super) fn is_large(&self) -> bool {
        self.buckets.len() > CACHED
    }

    /// The slot that the next new value will get.
    #[inline]
    pub(super) fn next_slot(&self) -> usize {
        self.free.last().map_or(self.values.len(), |&slot| slot as usize)
    }

    #[inline]
    pub(super) fn get(&self, slot: usize) -> &T {
        self.get_near(slot).unwrap_or_else(|| &self.stray(slot).0)
    }

    /// The value in a slot, unless there is none or it is a stray.
    #[inline(always)]
    pub(super) fn get_near(&self, slot: usize) -> Option<&T> {
        self.values.get(slot)?.as_ref()
    }

    #[cold]
    fn stray(&self, slot: usize) -> &(T, Tag) {
        self.strays.get(&slot).expect("an id in use has a value")
    }

    #[inline]
    pub(super) fn tag<K: Hash + ?Sized>(&self, key: &K) -> Tag {
        // A round can be undone, so it maps distinct words to distinct words.
        let round = |word: u64| {
            let product = word.wrapping_mul(0x9e37_79b9_7f4a_7c15);
            product ^ product >> 32
        };
        Tag(round(match self.kind {
            Kind::Words => round(bits(key) as u64 ^ self.seed),
            Kind::Any => self.hasher.hash_one(key),
        }))
    }

    #[inline]
    fn wrap(&self, at: usize) -> usize {
        at & self.buckets.len().wrapping_sub(1)
    }

    /// The first bucket from `start` on that is free or that `is_wanted`.
    #[inline]
    fn probe(&self, start: u64, is_wanted: impl Fn(&Bucket) -> bool) -> usize {
        let mut at = self.wrap(start as usize);
        while self.buckets.get(at).is_some_and(|bucket| bucket.uses > 0 && !is_wanted(bucket)) {
            at = self.wrap(at + 1);
        }
        at
    }

    #[inline]
    pub(super) fn find(&self, tag: Tag, field: &impl Field<T>) -> Option<(usize, Found)> {
        // The first step takes no branch, as it is the one that cannot be predicted.
        let is_elsewhere = self.buckets.get(self.wrap(tag.0 as usize))?.tag != tag;
        let at = self.probe(tag.0.wrapping_add(is_elsewhere.into()), |bucket| {
            bucket.tag == tag
                && (self.kind == Kind::Words
                    || Field::matches(field, self.get(bucket.slot as usize)))
        });
        self.buckets
            .get(at)
            .filter(|bucket| bucket.uses > 0)
            .map(|bucket| (bucket.slot as usize, Found(at)))
    }

    /// Reads what [`Interner::find`] most likely will for up to `N` tags. Each loop does little
    /// but load, so that many loads are under way at once.
    pub(super) fn touch<const N: usize>(&self, tags: impl Iterator<Item = Tag>) {
        let mut batch = [Tag(0); N];
        batch.iter_mut().zip(tags).for_each(|(place, tag)| *place = tag);
        black_box(batch.iter().fold(0, |sum, &tag| sum ^ self.touch_bucket(tag)));
        self.touch_values(&batch);
    }

    #[inline(always)]
    fn bucket(&self, tag: Tag, step: usize) -> &Bucket {
        &self.buckets[self.wrap((tag.0 as usize).wrapping_add(step))]
    }

    /// The first half of [`Interner::touch`], for one tag.
    #[inline(always)]
    pub(super) fn touch_bucket(&self, tag: Tag) -> u32 {
        // A probe often runs into the next line of the cache.
        self.bucket(tag, 0).slot ^ self.bucket(tag, 2).slot
    }

    #[inline]
    pub(super) fn touch_values(&self, tags: &[Tag]) {
        if self.kind == Kind::Any {
            let likely =
                |&tag: &Tag| self.bucket(tag, usize::from(self.bucket(tag, 0).tag != tag)).slot;
            let is_used = |slot: &u32| matches!(self.values.get(*slot as usize), Some(Some(_)));
            black_box(tags.iter().map(likely).filter(is_used).count());
        }
    }

    /// Stores a value that [`Interner::find`] did not find, with one use.
    pub(super) fn insert(&mut self, tag: Tag, value: T) {
        let slot = self.next_slot();
        if self.free.pop().is_some() {
            (self.values[slot], self.tags[slot]) = (Some(value), tag);
        } else {
            self.values.push(Some(value));
            self.tags.push(tag);
            self.end = self.end.max(slot + 1);
            if !self.strays.is_empty() {
                self.take_back_strays();
            }
        }
        if self.buckets.len() < 2 * self.len() {
            self.fit_buckets();
        }
        self.place(Bucket { tag, slot: narrow(slot), uses: 1 });
    }

    /// Stores the values of a [`sibling`](Self::sibling) that has never lost one after the last slot
    /// in use, in order. It runs no code of the user's.
    pub(super) fn append(&mut self, other: Interner<T>) {
        other.into_entries().for_each(|(tag, value)| self.put(self.end, tag, Some(value)));
    }

    /// The values of one that has never lost any, in order.
    pub(super) fn into_entries(self) -> impl Iterator<Item = (Tag, T)> {
        self.tags.into_iter().zip(self.values.into_iter().flatten())
    }

    /// The slots that have been given back. The last is used first.
    pub(super) fn free(&self) -> &[u32] {
        &self.free
    }

    /// Sets the last of those aside for [`Interner::put`].
    pub(super) fn reserve(&mut self, slots: usize) {
        self.free.truncate(self.free.len() - slots);
    }

    /// Fills a slot that has been set aside, or the one at the end. A value gets one use.
    pub(super) fn put(&mut self, slot: usize, tag: Tag, value: Option<T>) {
        let is_used = value.is_some();
        match slot.cmp(&self.values.len()) {
            Ordering::Less => (self.values[slot], self.tags[slot]) = (value, tag),
            Ordering::Equal => {
                self.values.push(value);
                self.tags.push(tag);
            }
            Ordering::Greater => self.strays.extend(value.map(|value| (slot, (value, tag)))),
        }
        self.end = self.end.max(slot + 1);
        if is_used {
            if self.buckets.len() < 2 * self.len() {
                self.fit_buckets();
            }
            self.place(Bucket { tag, slot: narrow(slot), uses: 1 });
        } else if slot < self.values.len() {
            self.free.push(narrow(slot));
        }
    }

    pub(super) fn uses(&self, slot: usize) -> u32 {
        self.buckets[self.locate(slot).0].uses
    }

    /// With no uses, the value is dropped.
    pub(super) fn set_uses(&mut self, slot: usize, uses: u32) {
        let Found(at) = self.locate(slot);
        self.buckets[at].uses = uses.max(1);
        if uses == 0 {
            self.release(slot);
        }
    }

    /// An empty one that gives each value the same tag.
    pub(super) fn sibling(&self) -> Self {
        Interner { hasher: self.hasher.clone(), seed: self.seed, ..Interner::new(self.kind) }
    }

    /// The place of the value in a slot.
    pub(super) fn locate(&self, slot: usize) -> Found {
        let tag = self.tags.get(slot).unwrap_or_else(|| &self.stray(slot).1);
        Found(self.probe(tag.0, |bucket| bucket.slot as usize == slot))
    }

    /// Moves the strays that the vectors have reached into them.
    #[cold]
    fn take_back_strays(&mut self) {
        while let Some((value, tag)) = self.strays.remove(&self.values.len()) {
            self.values.push(Some(value));
            self.tags.push(tag);
        }
    }

    #[cold]
    fn fit_buckets(&mut self) {
        let fitted = vec![FREE; (2 * self.len()).next_power_of_two().max(FEWEST_BUCKETS)];
        let old = std::mem::replace(&mut self.buckets, fitted);
        old.into_iter().filter(|bucket| bucket.uses > 0).for_each(|bucket| self.place(bucket));
    }

    /// Cuts all its memory down to a multiple of the values that are left.
    #[cold]
    fn shrink(&mut self) {
        let kept = self.values.len().min(2 * self.len());
        let late = self.values.drain(kept..).zip(self.tags.drain(kept..));
        self.strays.extend(
            (kept..).zip(late).filter_map(|(slot, (value, tag))| Some((slot, (value?, tag)))),
        );
        self.take_back_strays();
        let slots = 0..self.values.len();
        // The lowest are used first, which keeps ids close together.
        self.free = slots.rev().filter(|&slot| self.values[slot].is_none()).map(narrow).collect();
        self.end = self.strays.keys().max().map_or(self.values.len(), |last| last + 1);
        self.values.shrink_to_fit();
        self.tags.shrink_to_fit();
        self.strays.shrink_to_fit();
        self.fit_buckets();
    }

    fn place(&mut self, bucket: Bucket) {
        let at = self.probe(bucket.tag.0, |_| false);
        self.buckets[at] = bucket;
    }

    /// Counts one more use.
    #[inline]
    pub(super) fn retain(&mut self, Found(at): Found) {
        self.buckets[at].uses = self.buckets[at].uses.saturating_add(1);
    }

    /// Counts one use less, and drops the value after its last.
    pub(super) fn release(&mut self, slot: usize) {
        let Found(mut hole) = self.locate(slot);
        let uses = &mut self.buckets[hole].uses;
        *uses -= u32::from(*uses < u32::MAX);
        if *uses > 0 {
            return;
        }
        // Later buckets move back over the hole, unless that would put them before their own place.
        let mut at = self.wrap(hole + 1);
        while self.buckets[at].uses > 0 {
            let distance = |from: usize| self.wrap(at.wrapping_sub(from));
            if distance(self.buckets[at].tag.0 as usize) >= distance(hole) {
                self.buckets[hole] = self.buckets[at];
                hole = at;
            }
            at = self.wrap(at + 1);
        }
        self.buckets[hole] = FREE;
        let value = match self.values.get_mut(slot) {
            Some(value) => {
                self.free.push(narrow(slot));
                value.take()
            }
            None => self.strays.remove(&slot).map(|(value, _)| value),
        };
        if self.buckets.len() > SMALL && self.len() < self.buckets.len() / SPARSE {
            self.shrink();
        }
        // Last, because a user's `Drop` may panic.
        drop(value);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ever_new_values_reuse_the_slots_of_old_ones() {
        for kind in [Kind::Words, Kind::Any] {
            let mut interner = Interner::new(kind);
            let find = |interner: &Interner<u64>, value| {
                Some(interner.find(interner.tag(&value), &value)?.0)
            };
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
}
