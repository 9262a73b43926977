//! Rows of ids, flat in one vector.

use std::hash::BuildHasher;
use std::hint::select_unpredictable;
use std::ops::Range;

use earley_program::MAX_COLUMNS;

use crate::base::Id;

/// Borrowed rows of one width, which may be zero.
#[derive(Clone, Copy)]
pub(crate) struct RowSlice<'a> {
    pub(crate) ids: &'a [Id],
    pub(crate) width: usize,
    pub(crate) len: usize,
}

impl<'a> RowSlice<'a> {
    pub(crate) const NONE: Self = RowSlice { ids: &[], width: 0, len: 0 };

    #[inline]
    pub(crate) fn get(self, row: usize) -> &'a [Id] {
        &self.ids[row * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn some(self, rows: Range<usize>) -> Self {
        let ids = &self.ids[rows.start * self.width..rows.end * self.width];
        RowSlice { ids, len: rows.len(), ..self }
    }

    /// Each of some rows, which must have a width.
    #[inline]
    pub(super) fn part(self, rows: Range<usize>) -> std::slice::ChunksExact<'a, Id> {
        self.some(rows).ids.chunks_exact(self.width)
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

    #[inline]
    pub(crate) fn extend(&mut self, rows: RowSlice<'_>) {
        self.ids.extend_from_slice(rows.ids);
        self.len += rows.len;
    }

    /// It keeps the memory.
    pub(crate) fn clear(&mut self) {
        self.ids.clear();
        self.len = 0;
    }

    pub(crate) fn swap_remove(&mut self, row: usize) {
        self.len -= 1;
        self.ids.copy_within(self.len * self.width.., row * self.width);
        self.ids.truncate(self.len * self.width);
    }
}

/// What has happened to a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Edit {
    Insert,
    Remove,
}

/// A short row on the stack.
#[derive(Clone, Copy)]
pub(crate) struct Tuple {
    ids: [Id; MAX_COLUMNS],
    len: usize,
}

impl Tuple {
    #[inline]
    pub(super) fn start_of(ids: [Id; MAX_COLUMNS], len: usize) -> Self {
        Tuple { ids, len }
    }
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

/// The given columns of a row.
#[inline]
pub(crate) fn pick(row: &[Id], columns: &[usize]) -> Tuple {
    columns.iter().map(|&column| row[column]).collect()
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
    /// For a choice that must be the same on every run, and that does no harm if it is a bad one.
    pub(crate) const FIXED: RowHasher = RowHasher(0x243f_6a88_85a3_08d3);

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

/// The heap memory that a vector holds.
#[inline]
pub(crate) fn bytes_of<T>(vector: &Vec<T>) -> usize {
    vector.capacity() * size_of::<T>()
}

/// The first of some rows that is not `is_before`, given that all which are come first. It takes no
/// branch on the answers, which cannot be guessed.
#[inline]
pub(crate) fn partition_point(rows: Range<usize>, is_before: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut len) = (rows.start, rows.len());
    while len > 1 {
        let middle = low + len / 2;
        low = select_unpredictable(is_before(middle), middle, low);
        len -= len / 2;
    }
    low + usize::from(len > 0 && is_before(low))
}
