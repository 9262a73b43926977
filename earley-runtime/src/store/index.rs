//! One index of a relation: packed rows, and beside them the groups that have changed since.
//!
//! A changed group is a whole copy, so a lookup gives one slice either way. Between two merges each
//! group is copied at most once and half as many changes as rows arrive, so a change costs
//! amortised constant time.

use super::group::Group;
use super::packed::Packed;
use super::row_map::RowMap;
use super::rows::{RowSlice, Rows, Tuple, pick};
use super::schema::IndexKey;
use crate::base::Id;

/// Whether an index is the one that decides which rows a relation has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// It drops repeats, and can find a whole row.
    Primary,
    Copy,
}

#[derive(Clone)]
pub(super) struct Index {
    layout: &'static IndexKey,
    role: Role,
    packed: Packed,
    changed_keys: RowMap,
    changed: Vec<Group>,
    changes: usize,
    len: usize,
}

impl Index {
    /// Indexes whole rows. A primary index passes each repeated row to `dropped`.
    pub(super) fn new(
        layout: &'static IndexKey,
        role: Role,
        rows: Rows,
        mut dropped: impl FnMut(&[Id]),
    ) -> Self {
        let mut packed = Packed::new(layout, rows);
        if role == Role::Primary {
            packed.make_set(|key, rest| dropped(&layout.join(key, rest)));
        }
        packed.drop_offsets();
        let (changed_keys, len) = (RowMap::new(layout.key.len()), packed.len());
        Index { layout, role, packed, changed_keys, changed: Vec::new(), changes: 0, len }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    fn changed_group(&self, key: &[Id]) -> Option<&Group> {
        if self.changed.is_empty() { None } else { self.find_changed(key) }
    }

    #[cold]
    fn find_changed(&self, key: &[Id]) -> Option<&Group> {
        self.changed_keys.find(key).map(|number| &self.changed[number])
    }

    /// The other columns, `width` of them, of the rows with this key.
    #[inline(always)]
    pub(super) fn get(&self, key: &[Id], width: usize) -> RowSlice<'_> {
        match self.changed_group(key) {
            Some(group) => group.rows(),
            None => self.packed.get(key, width),
        }
    }

    /// Whether a primary index has the row.
    #[inline(always)]
    pub(super) fn contains(&self, key: &[Id], rest: &[Id]) -> bool {
        match self.changed_group(key) {
            Some(group) => group.position(rest).is_some(),
            None => self.packed.contains(key, rest),
        }
    }

    pub(super) fn contains_row(&self, row: &[Id]) -> bool {
        self.contains(&pick(row, self.layout.key), &pick(row, self.layout.rest))
    }

    /// Adds a row that the relation does not have.
    pub(super) fn insert(&mut self, row: &[Id]) {
        self.len += 1;
        self.change(row, Group::push);
    }

    /// Removes a row that the relation has.
    pub(super) fn remove(&mut self, row: &[Id]) {
        self.len -= 1;
        self.change(row, Group::remove);
    }

    fn change(&mut self, row: &[Id], change: fn(&mut Group, &[Id])) {
        let (key, rest) = (pick(row, self.layout.key), pick(row, self.layout.rest));
        let number = self.changed_keys.number(&key);
        if number == self.changed.len() {
            self.changed.push(Group::new(self.packed.get(&key, rest.len())));
        }
        change(&mut self.changed[number], &rest);
        self.changes += 1;
        if self.changes > self.packed.len() / 2 + 32 {
            *self = Index::new(self.layout, self.role, self.to_rows(), |_| {});
        }
    }

    /// Each key with its rows.
    fn groups(&self) -> impl Iterator<Item = (Tuple, RowSlice<'_>)> {
        let IndexKey { key, rest, .. } = self.layout;
        let packed = (0..self.packed.groups())
            .map(|number| (number, self.packed.group(number, rest.len())))
            .filter(|(_, rows)| rows.len > 0)
            .map(|(number, rows)| (self.packed.key(number), rows))
            .filter(|(ids, _)| self.changed_group(&ids[..key.len()]).is_none());
        let keys = self.changed_keys.rows().iter().map(|key| key.iter().copied().collect());
        packed.chain(keys.zip(self.changed.iter().map(Group::rows)))
    }

    /// Every row, with its columns in declared order.
    pub(super) fn iter(&self) -> impl Iterator<Item = Tuple> {
        let layout = self.layout;
        self.groups()
            .flat_map(move |(key, rows)| rows.iter().map(move |rest| layout.join(&key, rest)))
    }

    pub(super) fn to_rows(&self) -> Rows {
        let IndexKey { key, rest, .. } = self.layout;
        let width = key.len() + rest.len();
        let mut ids = vec![Id::word(0); self.len * width];
        let mut start = 0;
        for (key_ids, rows) in self.groups() {
            for rest_ids in rows.iter() {
                self.layout.place(&key_ids, rest_ids, &mut ids[start..]);
                start += width;
            }
        }
        Rows { ids, width, len: self.len }
    }
}

impl IndexKey {
    #[inline]
    fn place(&self, key: &[Id], rest: &[Id], row: &mut [Id]) {
        self.key.iter().zip(key).for_each(|(&column, &id)| row[column] = id);
        self.rest.iter().zip(rest).for_each(|(&column, &id)| row[column] = id);
    }

    /// A whole row from its two parts.
    pub(crate) fn join(&self, key: &[Id], rest: &[Id]) -> Tuple {
        let mut row = [Id::ABSENT; super::rows::MAX_COLUMNS];
        self.place(key, rest, &mut row);
        row.into_iter().take(self.key.len() + self.rest.len()).collect()
    }
}
