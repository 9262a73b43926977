//! One index of a relation: packed rows, and beside them the groups that have changed since.
//!
//! A changed group is a whole copy, so a lookup gives one slice either way. Between two merges each
//! group is copied at most once and half as many changes as rows arrive, so a change costs
//! amortised constant time. Clones share the packed rows, and the changes that came before them.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use earley_program::IndexKey;

use super::changed::Changed;

use super::packed::Packed;
use super::pieces::complete;
use super::rows::{Edit, RowSlice, Rows, Tuple, pick, same};
use super::view::IndexView;
use crate::base::Id;

/// So many changes are never worth a merge.
const FEW_CHANGES: usize = 32;

#[derive(Clone)]
pub(super) struct Index {
    layout: IndexKey,
    base: Arc<Base>,
    changed: Changed,
    /// The first packed group that has rows and has not changed.
    first_group: usize,
    changes: usize,
    len: usize,
}

struct Base {
    packed: Packed,
    /// The same rows in other layouts, so that what one clone has packed serves all.
    copies: Mutex<Vec<(IndexKey, Arc<Base>)>>,
}

impl Index {
    /// The index that decides which rows a relation has. It passes each repeated row to `dropped`,
    /// and can find a whole row.
    pub(super) fn primary(layout: IndexKey, rows: Rows, dropped: impl FnMut(&[Id])) -> Self {
        complete(Index::set(layout, rows, dropped))
    }

    /// [`Index::primary`], in pieces.
    pub(super) async fn set(layout: IndexKey, rows: Rows, mut dropped: impl FnMut(&[Id])) -> Self {
        let mut packed = Packed::new(&layout, rows).await;
        packed.make_set(|key, rest| dropped(&whole_row(&layout, key, rest)));
        Index::new(layout, packed).await
    }

    /// Another index of the rows of a primary one.
    pub(super) async fn copy(layout: IndexKey, rows: Rows) -> Self {
        let packed = Packed::new(&layout, rows).await;
        Index::new(layout, packed).await
    }

    async fn new(layout: IndexKey, mut packed: Packed) -> Self {
        packed.drop_offsets().await;
        Index::of(layout, Arc::new(Base { packed, copies: Mutex::default() }))
    }

    fn of(layout: IndexKey, base: Arc<Base>) -> Self {
        let len = base.packed.len();
        Index { layout, base, changed: Changed::default(), first_group: 0, changes: 0, len }
    }

    /// The index as it was when it was packed.
    pub(super) fn as_packed(&self) -> Self {
        Index::of(self.layout.clone(), self.base.clone())
    }

    fn copies(&self) -> MutexGuard<'_, Vec<(IndexKey, Arc<Base>)>> {
        self.base.copies.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The layouts in which it or a clone has copied the packed rows.
    pub(super) fn copied_layouts(&self) -> Vec<IndexKey> {
        self.copies().iter().map(|(layout, _)| layout.clone()).collect()
    }

    /// One of those copies.
    pub(super) fn packed_copy(&self, layout: &IndexKey) -> Option<Self> {
        let copies = self.copies();
        let (_, base) = copies
            .iter()
            .find(|(other, _)| other.key == layout.key && other.rest == layout.rest)?;
        Some(Index::of(layout.clone(), base.clone()))
    }

    pub(super) fn remember(&self, copy: &Index) {
        self.copies().push((copy.layout.clone(), copy.base.clone()));
    }

    /// What a primary index has lost and gained since it was packed.
    pub(super) fn differences(&self) -> impl Iterator<Item = (Tuple, Edit)> {
        self.changed.iter().flat_map(move |(key, group)| {
            let packed = &self.base.packed;
            let before = packed.get(key, self.layout.rest.len()).iter();
            let lost = before.filter(|rest| group.position(rest).is_none());
            let gained = group.rows().iter().filter(|rest| !packed.contains(key, rest));
            let edits = lost
                .map(|rest| (rest, Edit::Remove))
                .chain(gained.map(|rest| (rest, Edit::Insert)));
            edits.map(|(rest, edit)| (whole_row(&self.layout, key, rest), edit))
        })
    }

    #[inline]
    pub(super) fn packed(&self) -> &Packed {
        &self.base.packed
    }

    #[inline]
    pub(super) fn view(&self) -> Option<IndexView<'_>> {
        self.changed.is_empty().then(|| self.base.packed.view())?
    }

    pub(super) fn bytes(&self) -> usize {
        self.base.packed.bytes() + self.changed.bytes()
    }

    #[inline]
    pub(super) fn layout(&self) -> &IndexKey {
        &self.layout
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The other columns, `width` of them, of the rows with this key.
    #[inline(always)]
    pub(super) fn get(&self, key: &[Id], width: usize) -> RowSlice<'_> {
        match self.changed.get(key) {
            Some(group) => group.rows(),
            None => self.base.packed.get(key, width),
        }
    }

    /// Whether a primary index has the row.
    #[inline(always)]
    pub(super) fn contains(&self, key: &[Id], rest: &[Id]) -> bool {
        match self.changed.get(key) {
            Some(group) => group.position(rest).is_some(),
            None => self.base.packed.contains(key, rest),
        }
    }

    pub(super) fn contains_row(&self, row: &[Id]) -> bool {
        match (&self.layout.key[..], &self.layout.rest[..]) {
            (&[key], &[rest]) => self.contains(&[row[key]], &[row[rest]]),
            (key, rest) => self.contains(&pick(row, key), &pick(row, rest)),
        }
    }

    /// Adds a row that the relation does not have, or removes one that it has.
    pub(super) fn change(&mut self, row: &[Id], edit: Edit) {
        let (key, rest) = (pick(row, &self.layout.key), pick(row, &self.layout.rest));
        let packed = || self.base.packed.get(&key, rest.len());
        self.changed.change(&key, packed, |group| match edit {
            Edit::Insert => group.push(&rest),
            Edit::Remove => group.remove(&rest),
        });
        self.len = if edit == Edit::Insert { self.len + 1 } else { self.len - 1 };
        self.changes += 1;
        if self.first_group < self.base.packed.groups()
            && same(&key, &self.base.packed.key(self.first_group))
        {
            self.skip_vacant();
        }
    }

    /// Whether it has changed so much that it should be packed again.
    pub(super) fn needs_merge(&self) -> bool {
        self.changes > self.base.packed.len() / 2 + FEW_CHANGES
    }

    /// How many numbers [`Index::group`] takes.
    pub(super) fn groups(&self) -> usize {
        self.base.packed.groups() + self.changed.len()
    }

    /// Where a scan starts.
    pub(super) fn first_group(&self) -> usize {
        self.first_group
    }

    /// Moves the start of a scan past the groups that give it nothing. Each is passed once.
    fn skip_vacant(&mut self) {
        while self.first_group < self.base.packed.groups() && self.group(self.first_group).is_none()
        {
            self.first_group += 1;
        }
    }

    /// A group's key and rows, if it has any. The packed groups come first, then the changed ones.
    #[inline(always)]
    pub(super) fn group(&self, number: usize) -> Option<(Tuple, RowSlice<'_>)> {
        if let Some(place) = number.checked_sub(self.base.packed.groups()) {
            let (key, rows) = self.changed.occupied(place)?;
            return Some((key.iter().copied().collect(), rows));
        }
        let rows = self.base.packed.group(number, self.layout.rest.len());
        if rows.len == 0 {
            return None;
        }
        let key = self.base.packed.key(number);
        self.changed.get(&key[..self.layout.key.len()]).is_none().then_some((key, rows))
    }
}

/// Writes a whole row from its two parts.
#[inline]
pub(super) fn place(layout: &IndexKey, key: &[Id], rest: &[Id], row: &mut [Id]) {
    layout.key.iter().zip(key).for_each(|(&column, &id)| row[column] = id);
    layout.rest.iter().zip(rest).for_each(|(&column, &id)| row[column] = id);
}

/// The same, as a new row.
#[inline]
pub(crate) fn whole_row(layout: &IndexKey, key: &[Id], rest: &[Id]) -> Tuple {
    let mut row = [Id::ABSENT; earley_program::MAX_COLUMNS];
    place(layout, key, rest, &mut row);
    Tuple::start_of(row, layout.key.len() + layout.rest.len())
}
