//! A map that numbers distinct rows.

use std::ops::Range;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::pieces::{complete, filled, in_pieces};
use super::rows::{RowHasher, RowSlice, Rows, bytes_of, same};
use super::span::Span;
use crate::base::{Id, narrow};

/// Distinct rows, numbered from 0.
#[derive(Clone, Default)]
pub(crate) struct RowMap {
    rows: Rows,
    numbers: HashTable<u32>,
    hasher: RowHasher,
    shortcut: Shortcut,
}

/// Most large maps hold rows that differ only in their last id, and those lie close together. For
/// such rows this array gives the number with one load, where the hash table takes two or three.
#[derive(Clone, Default)]
struct Shortcut {
    /// By last id, for rows that start as row 0 does. [`Shortcut::UNKNOWN`] defers to the table.
    numbers: Vec<u32>,
    lowest: u32,
    /// How many rows the map had when the array was last fitted.
    fitted: usize,
}

impl Shortcut {
    const UNKNOWN: u32 = u32::MAX;
    /// A smaller map is in the cache anyway.
    const FIRST_FIT: usize = 1024;
    /// The array may have this many places for each row that it finds.
    const SLACK: usize = 16;

    #[inline(always)]
    fn place(&self, rows: &Rows, row: &[Id]) -> Option<usize> {
        let (last, start) = row.split_last()?;
        let at = last.bits().wrapping_sub(self.lowest) as usize;
        (at < self.numbers.len() && same(start, &rows.ids)).then_some(at)
    }

    /// Notes the newest row. Each time the map has doubled, the array is fitted to it anew.
    #[inline]
    fn note(&mut self, rows: &Rows, row: &[Id]) {
        if let Some(at) = self.place(rows, row) {
            self.numbers[at] = narrow(rows.len - 1);
        }
        if rows.len > self.good_for() {
            self.fit_at_once(rows);
        }
    }

    /// How many rows the map may have before the array is fitted anew.
    #[inline]
    fn good_for(&self) -> usize {
        Self::FIRST_FIT.max(2 * self.fitted)
    }

    #[cold]
    fn fit_at_once(&mut self, rows: &Rows) {
        complete(self.fit(rows));
    }

    async fn fit(&mut self, rows: &Rows) {
        let last = rows.width - 1;
        let alike = |piece: Range<usize>| {
            let numbered = piece.clone().zip(rows.as_slice().part(piece));
            numbered
                .filter(move |(_, row)| same(&row[..last], &rows.ids))
                .map(move |(number, row)| (number, row[last]))
        };
        let (mut span, mut count) = (Span::EMPTY, 0);
        in_pieces(0..rows.len, |piece| {
            span = span.with(alike(piece).map(|(_, id)| id).inspect(|_| count += 1));
        })
        .await;
        let (lowest, len) = span.extent();
        *self = Shortcut { numbers: Vec::new(), lowest, fitted: rows.len };
        if len.div_ceil(Self::SLACK) <= count {
            let mut numbers = filled(Self::UNKNOWN, len).await;
            in_pieces(0..rows.len, |piece| {
                for (number, id) in alike(piece) {
                    numbers[id.bits().wrapping_sub(lowest) as usize] = narrow(number);
                }
            })
            .await;
            self.numbers = numbers;
        }
    }
}

impl RowMap {
    pub(crate) fn new(width: usize) -> Self {
        RowMap { rows: Rows::new(width), ..RowMap::default() }
    }

    /// Takes rows that are distinct.
    pub(super) fn of(rows: Rows) -> Self {
        let mut map =
            RowMap { numbers: HashTable::with_capacity(rows.len), rows, ..RowMap::default() };
        let hash = |&number: &u32| map.hasher.hash(map.rows.get(number as usize));
        for number in 0..narrow(map.rows.len) {
            map.numbers.insert_unique(hash(&number), number, hash);
        }
        map
    }

    /// Forgets every row, and keeps the memory.
    pub(crate) fn reset(&mut self, width: usize) {
        self.rows.ids.clear();
        (self.rows.width, self.rows.len) = (width, 0);
        self.numbers.clear();
        self.shortcut = Shortcut::default();
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.rows.len
    }

    #[inline]
    pub(crate) fn rows(&self) -> RowSlice<'_> {
        self.rows.as_slice()
    }

    #[inline(always)]
    fn find_quickly(&self, row: &[Id]) -> Option<usize> {
        let number = self.shortcut.numbers[self.shortcut.place(&self.rows, row)?];
        (number != Shortcut::UNKNOWN).then_some(number as usize)
    }

    /// Brings into the cache what finding these rows will read first.
    pub(crate) fn touch<'r>(&self, rows: impl Iterator<Item = &'r [Id]>) {
        let Shortcut { numbers, lowest, .. } = &self.shortcut;
        let place = |row: &[Id]| numbers.get(row.last()?.bits().wrapping_sub(*lowest) as usize);
        std::hint::black_box(rows.filter_map(place).fold(0, |sum, number| sum ^ number));
    }

    #[inline]
    pub(crate) fn find(&self, row: &[Id]) -> Option<usize> {
        self.find_quickly(row).or_else(|| self.find_by_hash(row))
    }

    fn find_by_hash(&self, row: &[Id]) -> Option<usize> {
        let is_row = |&number: &u32| same(row, self.rows.get(number as usize));
        self.numbers.find(self.hasher.hash(row), is_row).map(|&number| number as usize)
    }

    /// The row's number. A new row gets the next one.
    #[inline(always)]
    pub(crate) fn number(&mut self, row: &[Id]) -> usize {
        self.find_quickly(row).unwrap_or_else(|| self.number_by_hash(row))
    }

    fn number_by_hash(&mut self, row: &[Id]) -> usize {
        let RowMap { rows, numbers, hasher, shortcut } = self;
        let is_row = |&number: &u32| same(row, rows.get(number as usize));
        let rehash = |&number: &u32| hasher.hash(rows.get(number as usize));
        match numbers.entry(hasher.hash(row), is_row, rehash) {
            Entry::Occupied(entry) => *entry.get() as usize,
            Entry::Vacant(entry) => {
                entry.insert(narrow(rows.len));
                rows.push(row);
                shortcut.note(rows, row);
                rows.len - 1
            }
        }
    }

    /// How many rows can be added before the map does work in proportion to its size.
    pub(super) fn room(&self) -> usize {
        self.numbers.capacity().min(self.shortcut.good_for()).saturating_sub(self.len())
    }

    /// Does that work now, in pieces, if there is no room.
    pub(super) async fn make_room(&mut self) {
        let RowMap { rows, numbers, hasher, shortcut } = self;
        if rows.len >= numbers.capacity() {
            let larger = HashTable::with_capacity(rows.len + 1);
            let mut old = std::mem::replace(numbers, larger).into_iter();
            let hash = |&number: &u32| hasher.hash(rows.get(number as usize));
            // In the old table's order the new one fills nearly in sequence, and the rows are hashed
            // in a loop of their own so that the waits for them overlap.
            in_pieces(0..rows.len, |piece| {
                let moved: Vec<u32> = old.by_ref().take(piece.len()).collect();
                let hashes: Vec<u64> = moved.iter().map(hash).collect();
                for (number, known) in moved.into_iter().zip(hashes) {
                    numbers.insert_unique(known, number, hash);
                }
            })
            .await;
        }
        if rows.len >= shortcut.good_for() {
            shortcut.fit(rows).await;
        }
    }

    /// Removes a row. The last row takes its number.
    pub(crate) fn swap_remove(&mut self, number: usize) {
        let RowMap { rows, numbers, hasher, shortcut } = self;
        shortcut.numbers.clear();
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
        bytes_of(&self.rows.ids) + self.numbers.allocation_size() + bytes_of(&self.shortcut.numbers)
    }
}
