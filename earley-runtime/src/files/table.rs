//! The relation that a file is read for, and where the file has its columns.

use csv::StringRecord;

use super::columns::ParseColumns;
use super::records::used_width;
use crate::store::Input;

/// A relation's columns, without their types, so that detection is compiled once.
#[derive(Clone, Copy)]
pub(super) struct Table {
    pub(super) input: &'static Input,
    /// For each column, whether any text is a value.
    pub(super) any_text: &'static [bool],
    pub(super) accepts: fn(usize, &str) -> bool,
}

impl Table {
    pub(super) fn new<C: ParseColumns>(input: &'static Input) -> Self {
        Table { input, any_text: C::ANY_TEXT, accepts: C::accepts }
    }

    pub(super) fn width(self) -> usize {
        self.input.columns.len()
    }

    /// Whether a row that parses proves nothing, since any would.
    pub(super) fn is_all_text(self) -> bool {
        self.any_text.iter().all(|&any| any)
    }

    /// Whether the cells are a row, in declared order.
    pub(super) fn is_row(self, cells: &StringRecord) -> bool {
        self.is_row_at(&Places::in_order(self), cells)
    }

    pub(super) fn is_row_at(self, places: &Places, cells: &StringRecord) -> bool {
        places.has_shape(cells) && self.refusing_column(places, cells).is_none()
    }

    /// The first column whose cell does not parse. The cells must have the right shape.
    pub(super) fn refusing_column(self, places: &Places, cells: &StringRecord) -> Option<usize> {
        (0..self.width()).find(|&column| !(self.accepts)(column, places.cell(cells, column)))
    }
}

/// Which cell of a record belongs to each column.
#[derive(Clone)]
pub(super) struct Places {
    /// By column.
    pub(super) cells: Vec<usize>,
    /// The cells in a record. A header may name more than the relation has.
    pub(super) width: usize,
}

impl Places {
    pub(super) fn in_order(table: Table) -> Self {
        Places { cells: (0..table.width()).collect(), width: table.width() }
    }

    /// Whether a record has as many cells as a row.
    #[inline]
    pub(super) fn has_shape(&self, cells: &StringRecord) -> bool {
        cells.len() == self.width || cells.len() > self.width && self.allows_longer(cells)
    }

    fn allows_longer(&self, cells: &StringRecord) -> bool {
        // Soufflé writes the one row of a relation with no columns as `()`.
        used_width(cells) <= self.width || self.width == 0 && cells.as_slice().trim() == "()"
    }

    #[inline]
    pub(super) fn cell<'a>(&self, cells: &'a StringRecord, column: usize) -> &'a str {
        &cells[self.cells[column]]
    }
}
