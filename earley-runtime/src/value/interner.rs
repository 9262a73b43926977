//! Gives each distinct value a slot.

use std::hash::{BuildHasher, Hash};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::Field;
use crate::id::narrow;

/// Users' `Hash` and `Eq` run only before anything changes, so a panic in them harms nothing.
#[derive(Clone)]
pub(super) struct Interner<T> {
    values: Vec<Option<T>>,
    /// Kept so that growing and removing call no code of the user's.
    hashes: Vec<u64>,
    slots: HashTable<u32>,
    free: Vec<u32>,
    hasher: RandomState,
}

impl<T> Interner<T> {
    pub(super) fn new() -> Self {
        Interner {
            values: Vec::new(),
            hashes: Vec::new(),
            slots: HashTable::new(),
            free: Vec::new(),
            hasher: RandomState::default(),
        }
    }

    /// One more than the highest slot ever used.
    #[inline]
    pub(super) fn end(&self) -> usize {
        self.values.len()
    }

    /// The slot that the next new value will get.
    #[inline]
    pub(super) fn next_slot(&self) -> usize {
        self.free.last().map_or(self.end(), |&slot| slot as usize)
    }

    #[inline]
    pub(super) fn get(&self, slot: usize) -> &T {
        self.values[slot].as_ref().expect("an id in use has a value")
    }

    #[inline]
    pub(super) fn hash<K: Hash + ?Sized>(&self, key: &K) -> u64 {
        self.hasher.hash_one(key)
    }

    #[inline]
    pub(super) fn find(&self, hash: u64, field: &impl Field<T>) -> Option<usize> {
        let matches = |&slot: &u32| field.matches(self.get(slot as usize));
        self.slots.find(hash, matches).map(|&slot| slot as usize)
    }

    /// Stores a value that [`Interner::find`] did not find.
    pub(super) fn insert(&mut self, hash: u64, value: T) {
        let slot = self.next_slot();
        if self.free.pop().is_some() {
            (self.values[slot], self.hashes[slot]) = (Some(value), hash);
        } else {
            self.values.push(Some(value));
            self.hashes.push(hash);
        }
        self.slots.insert_unique(hash, narrow(slot), |&slot| self.hashes[slot as usize]);
    }

    pub(super) fn remove(&mut self, slot: usize) {
        if let Ok(entry) = self.slots.find_entry(self.hashes[slot], |&at| at as usize == slot) {
            self.free.push(entry.remove().0);
        }
        self.values[slot] = None;
    }
}
