//! What a table has gained and lost since some moment.

use crate::base::Id;
use crate::store::{Edit, RowMap, Tuple};

/// A row that has come and gone again is in neither.
#[derive(Clone)]
pub(super) struct Delta {
    pub(super) gained: RowMap,
    pub(super) lost: RowMap,
}

impl Delta {
    pub(super) fn new(width: usize) -> Self {
        Delta { gained: RowMap::new(width), lost: RowMap::new(width) }
    }

    pub(super) fn len(&self) -> usize {
        self.gained.len() + self.lost.len()
    }

    /// The edit must be one that has changed the table.
    pub(super) fn note(&mut self, row: &[Id], edit: Edit) {
        let (same, opposite) = match edit {
            Edit::Insert => (&mut self.gained, &mut self.lost),
            Edit::Remove => (&mut self.lost, &mut self.gained),
        };
        match opposite.find(row) {
            Some(number) => opposite.swap_remove(number),
            None => _ = same.number(row),
        }
    }

    pub(super) fn pop(&mut self) -> Option<(Tuple, Edit)> {
        let (rows, edit) = match self.lost.len() {
            0 => (&mut self.gained, Edit::Insert),
            _ => (&mut self.lost, Edit::Remove),
        };
        let last = rows.len().checked_sub(1)?;
        let row = rows.rows().get(last).iter().copied().collect();
        rows.swap_remove(last);
        Some((row, edit))
    }

    pub(super) fn bytes(&self) -> usize {
        self.gained.bytes() + self.lost.bytes()
    }
}
