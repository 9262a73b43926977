//! The rows under one key, once they have been changed.

use super::row_map::RowMap;
use super::rows::{RowSlice, Rows, same};
use crate::base::Id;

/// Up to this many rows, a scan is as quick as a hash.
const SHORT: usize = 16;

/// A set of rows that reads as one slice, and changes in constant time however long it is.
#[derive(Clone)]
pub(super) enum Group {
    Short(Rows),
    Long(Box<RowMap>),
}

impl Group {
    pub(super) fn new(rows: RowSlice<'_>) -> Self {
        let mut group = Group::Short(Rows::new(rows.width));
        rows.iter().for_each(|row| group.push(row));
        group
    }

    #[inline]
    pub(super) fn rows(&self) -> RowSlice<'_> {
        match self {
            Group::Short(rows) => rows.as_slice(),
            Group::Long(map) => map.rows(),
        }
    }

    pub(super) fn position(&self, row: &[Id]) -> Option<usize> {
        match self {
            Group::Short(rows) => rows.as_slice().iter().position(|other| same(row, other)),
            Group::Long(map) => map.find(row),
        }
    }

    /// Adds a row that the group does not have.
    pub(super) fn push(&mut self, row: &[Id]) {
        match self {
            Group::Short(rows) if rows.len < SHORT => rows.push(row),
            Group::Short(rows) => {
                let mut map = RowMap::new(rows.width);
                for row in rows.as_slice().iter().chain([row]) {
                    map.number(row);
                }
                *self = Group::Long(Box::new(map));
            }
            Group::Long(map) => _ = map.number(row),
        }
    }

    pub(super) fn remove(&mut self, row: &[Id]) {
        match (self.position(row), self) {
            (Some(position), Group::Short(rows)) => rows.swap_remove(position),
            (Some(position), Group::Long(map)) => map.swap_remove(position),
            (None, _) => {}
        }
    }
}
