//! Rows of ids, flat in one vector, and a map that numbers distinct rows.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use crate::id::{Id, narrow};

/// The most columns that a relation has, and the most arguments that a query takes.
pub const MAX_COLUMNS: usize = 12;

/// Borrowed rows of one width, which may be zero.
#[derive(Clone, Copy)]
pub(crate) struct RowSlice<'a> {
    pub(crate) ids: &'a [Id],
    pub(crate) width: usize,
    pub(crate) len: usize,
}

impl<'a> RowSlice<'a> {
    #[inline]
    pub(crate) fn get(self, row: usize) -> &'a [Id] {
        &self.ids[row * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn iter(self) -> impl Iterator<Item = &'a [Id]> {
        (0..self.len).map(move |row| self.get(row))
    }
}

/// Owned rows of one width, which may be zero.
#[derive(Clone, Default)]
pub(crate) struct Rows {
    pub(crate) ids: Vec<Id>,
    pub(crate) width: usize,
    pub(crate) len: usize,
}

impl Rows {
    pub(crate) fn new(width: usize) -> Self {
        Rows { ids: Vec::new(), width, len: 0 }
    }

    #[inline]
    pub(crate) fn as_slice(&self) -> RowSlice<'_> {
        RowSlice { ids: &self.ids, width: self.width, len: self.len }
    }

    #[inline]
    pub(crate) fn get(&self, row: usize) -> &[Id] {
        self.as_slice().get(row)
    }

    #[inline]
    pub(crate) fn push(&mut self, row: &[Id]) {
        self.ids.extend_from_slice(row);
        self.len += 1;
    }

    pub(crate) fn swap_remove(&mut self, row: usize) {
        self.len -= 1;
        self.ids.copy_within(self.len * self.width.., row * self.width);
        self.ids.truncate(self.len * self.width);
    }
}

/// A short row on the stack.
#[derive(Clone, Copy)]
pub(crate) struct Tuple {
    ids: [Id; MAX_COLUMNS],
    len: usize,
}

impl FromIterator<Id> for Tuple {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Id>>(ids: I) -> Self {
        let mut tuple = Tuple { ids: [Id::ABSENT; MAX_COLUMNS], len: 0 };
        for id in ids {
            tuple.ids[tuple.len] = id;
            tuple.len += 1;
        }
        tuple
    }
}

impl std::ops::Deref for Tuple {
    type Target = [Id];

    #[inline]
    fn deref(&self) -> &[Id] {
        &self.ids[..self.len]
    }
}

/// Rows are short, so a loop beats the call to `memcmp` that `==` makes.
#[inline]
pub(crate) fn same(a: &[Id], b: &[Id]) -> bool {
    a.iter().zip(b).all(|(a, b)| a == b)
}

/// Hashes rows. It is seeded because small integers are their own ids, so outsiders choose them.
/// Nothing is ever read in hash order, which keeps the order of answers the same on every run.
#[derive(Clone, Copy)]
pub(crate) struct RowHasher(u64);

impl Default for RowHasher {
    fn default() -> Self {
        RowHasher(foldhash::fast::RandomState::default().hash_one(0_u8))
    }
}

impl RowHasher {
    #[inline]
    pub(crate) fn hash(self, row: &[Id]) -> u64 {
        let mix = |word: u64| {
            let product = u128::from(word) * 0x9e37_79b9_7f4a_7c15;
            product as u64 ^ (product >> 64) as u64
        };
        let pack = |word, id: &Id| word << 32 | u64::from(id.bits());
        mix(row.chunks(2).fold(self.0, |hash, pair| mix(hash ^ pair.iter().fold(0, pack))))
    }
}

/// Distinct rows, numbered from 0.
#[derive(Clone, Default)]
pub(crate) struct RowMap {
    rows: Rows,
    numbers: HashTable<u32>,
    hasher: RowHasher,
}

impl RowMap {
    pub(crate) fn new(width: usize) -> Self {
        RowMap { rows: Rows::new(width), ..RowMap::default() }
    }

    /// Forgets every row, and keeps the memory.
    pub(crate) fn reset(&mut self, width: usize) {
        self.rows.ids.clear();
        (self.rows.width, self.rows.len) = (width, 0);
        self.numbers.clear();
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.rows.len
    }

    #[inline]
    pub(crate) fn rows(&self) -> RowSlice<'_> {
        self.rows.as_slice()
    }

    #[inline]
    pub(crate) fn find(&self, row: &[Id]) -> Option<usize> {
        let is_row = |&number: &u32| same(row, self.rows.get(number as usize));
        self.numbers.find(self.hasher.hash(row), is_row).map(|&number| number as usize)
    }

    /// The row's number. A new row gets the next one.
    #[inline]
    pub(crate) fn number(&mut self, row: &[Id]) -> usize {
        let RowMap { rows, numbers, hasher } = self;
        let is_row = |&number: &u32| same(row, rows.get(number as usize));
        let rehash = |&number: &u32| hasher.hash(rows.get(number as usize));
        match numbers.entry(hasher.hash(row), is_row, rehash) {
            Entry::Occupied(entry) => *entry.get() as usize,
            Entry::Vacant(entry) => {
                entry.insert(narrow(rows.len));
                rows.push(row);
                rows.len - 1
            }
        }
    }

    /// Removes a row. The last row takes its number.
    pub(crate) fn swap_remove(&mut self, number: usize) {
        let RowMap { rows, numbers, hasher } = self;
        let last = rows.len - 1;
        let hash = |number| hasher.hash(rows.get(number));
        if let Ok(entry) = numbers.find_entry(hash(number), |&other| other as usize == number) {
            entry.remove();
        }
        if let Some(moved) = numbers.find_mut(hash(last), |&other| other as usize == last) {
            *moved = narrow(number);
        }
        rows.swap_remove(number);
    }

    pub(crate) fn bytes(&self) -> usize {
        bytes_of(&self.rows.ids) + self.numbers.allocation_size()
    }
}

/// The heap memory that a vector holds.
#[inline]
pub(crate) fn bytes_of<T>(vector: &Vec<T>) -> usize {
    vector.capacity() * size_of::<T>()
}
