//! The relation that a file is read for, and where the file has its columns.

use super::format::Positions;
use super::parse::ParseColumns;
use super::problem::{Problem, Wanted};
use super::split::{Cells, Delimiter};
use crate::store::Input;

/// It has no type parameter, so that the layout's code is compiled once.
pub(super) struct Table {
    pub(super) input: &'static Input,
    pub(super) accepts: fn(usize, &str) -> bool,
    pub(super) keeps_spaces: fn(usize, &str) -> bool,
    /// For each column, its cell.
    pub(super) places: Vec<usize>,
    pub(super) wanted: Wanted,
}

impl Table {
    pub(super) fn new<C: ParseColumns<How>, How>(
        input: &'static Input,
        positions: Option<Positions>,
    ) -> Result<Self, Problem> {
        let count = input.columns.len();
        let (places, wanted) = match positions.map(|all| (all.count, all.first)) {
            None => ((0..count).collect(), Wanted::Declared(count)),
            Some((stated, first)) if stated == count && !first[..count].contains(&0) => {
                let last = first.into_iter().max().unwrap_or(0);
                (
                    first[..count].iter().map(|position| position - 1).collect(),
                    Wanted::AtLeast(last),
                )
            }
            Some(_) => return Err(Problem::BadPositions(input)),
        };
        Ok(Table { input, accepts: C::accepts, keeps_spaces: C::keeps_spaces, places, wanted })
    }

    /// The cells that a row needs.
    #[inline]
    pub(super) fn width(&self) -> usize {
        let (Wanted::Declared(width) | Wanted::Header(width) | Wanted::AtLeast(width)) =
            self.wanted;
        width
    }

    pub(super) fn is_by_position(&self) -> bool {
        matches!(self.wanted, Wanted::AtLeast(_))
    }

    pub(super) fn refuses_spaces(&self) -> bool {
        (0..self.places.len()).any(|column| !(self.accepts)(column, "a b"))
    }

    /// Whether a record has as many cells as a row.
    #[inline]
    pub(super) fn has_shape(&self, cells: &Cells) -> bool {
        cells.len() == self.width() || cells.len() > self.width() && self.allows_longer(cells)
    }

    fn allows_longer(&self, cells: &Cells) -> bool {
        // Soufflé writes the one row of a relation with no columns as `()`.
        self.is_by_position()
            || cells.used() <= self.width()
            || self.width() == 0 && cells.used() == 1 && cells.get(0).trim() == "()"
    }

    /// Each column and its cell. The record must have the shape of a row.
    pub(super) fn chosen<'a>(&self, cells: &'a Cells) -> impl Iterator<Item = (usize, &'a str)> {
        self.places.iter().map(|&place| cells.get(place)).enumerate()
    }

    /// Those of them that do not parse.
    pub(super) fn refused<'a>(&self, cells: &'a Cells) -> impl Iterator<Item = (usize, &'a str)> {
        self.chosen(cells).filter(|&(column, cell)| !(self.accepts)(column, cell))
    }

    pub(super) fn is_row(&self, cells: &Cells) -> bool {
        self.has_shape(cells) && self.refused(cells).next().is_none()
    }

    /// Whether a record is a row, or one with a mistake: it has the shape, and a number.
    pub(super) fn may_be_row(&self, cells: &Cells) -> bool {
        let has_number = || self.chosen(cells).any(|(_, cell)| cell.trim().parse::<f64>().is_ok());
        self.is_row(cells) || self.has_shape(cells) && has_number()
    }

    /// Why a record is not a row.
    pub(super) fn fault(&self, cells: &Cells, written: &str, between: Delimiter) -> Problem {
        let Table { input, wanted, .. } = *self;
        if self.has_shape(cells)
            && let Some((column, cell)) = self.refused(cells).next()
        {
            return Problem::Cell { input, column, place: self.places[column], text: cell.into() };
        }
        let found = if cells.len() > self.width() { cells.used() } else { cells.len() };
        Problem::Width { input, wanted, found, between, text: written.into() }
    }
}
