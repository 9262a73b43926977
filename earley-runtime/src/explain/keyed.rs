//! A map that numbers rows of any width.

use hashbrown::HashTable;

use crate::base::{Id, narrow};
use crate::store::{RowHasher, bytes_of};

/// Distinct rows, numbered from 0. Each has a tag of `N` numbers, which says what it is a row of.
#[derive(Default)]
pub(super) struct Keyed<const N: usize> {
    ids: Vec<Id>,
    /// Each with the end of its row.
    tags: Vec<([Id; N], usize)>,
    numbers: HashTable<u32>,
    hasher: RowHasher,
}

fn hash(hasher: RowHasher, tag: &[Id], row: &[Id]) -> u64 {
    hasher.hash(tag).rotate_left(21) ^ hasher.hash(row)
}

impl<const N: usize> Keyed<N> {
    pub(super) fn len(&self) -> usize {
        self.tags.len()
    }

    pub(super) fn row(&self, number: usize) -> &[Id] {
        let start = number.checked_sub(1).map_or(0, |before| self.tags[before].1);
        &self.ids[start..self.tags[number].1]
    }

    pub(super) fn find(&self, tag: [usize; N], row: &[Id]) -> Option<usize> {
        let tag = tag.map(Id::word);
        let is_row = |&it: &u32| self.tags[it as usize].0 == tag && self.row(it as usize) == row;
        self.numbers.find(hash(self.hasher, &tag, row), is_row).map(|&number| number as usize)
    }

    /// The row's number, and whether it is new.
    pub(super) fn add(&mut self, tag: [usize; N], row: &[Id]) -> (usize, bool) {
        if let Some(number) = self.find(tag, row) {
            return (number, false);
        }
        if self.tags.is_empty() {
            // Most explanations are short, and would spend their time on growing.
            self.ids.reserve(64);
            self.tags.reserve(28);
            self.numbers = HashTable::with_capacity(28);
        }
        let (number, tag) = (self.len(), tag.map(Id::word));
        self.ids.extend(row);
        self.tags.push((tag, self.ids.len()));
        let mut numbers = std::mem::take(&mut self.numbers);
        let rehash =
            |&it: &u32| hash(self.hasher, &self.tags[it as usize].0, self.row(it as usize));
        numbers.insert_unique(hash(self.hasher, &tag, row), narrow(number), rehash);
        self.numbers = numbers;
        (number, true)
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.ids) + bytes_of(&self.tags) + self.numbers.allocation_size()
    }
}
