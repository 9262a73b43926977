//! The cells that are `None` in an `Option` column.

use super::kind::Kind;
use super::split::Cells;

pub(super) struct Nulls {
    always: Vec<String>,
    /// These may be values too: `NA` is Namibia.
    if_refused: &'static [&'static str],
}

impl Nulls {
    /// The stated spellings, or the usual ones if there are none.
    pub(super) fn new(stated: Vec<String>) -> Self {
        if stated.is_empty() {
            Nulls { always: vec![String::new(), "\\N".into()], if_refused: &["NULL", "NA"] }
        } else {
            Nulls { always: stated, if_refused: &[] }
        }
    }

    /// Whether a cell is missing, in a column of this kind.
    pub(super) fn has(&self, cells: &Cells, place: usize, kind: &dyn Kind) -> bool {
        let cell = cells.get(place);
        let is_listed = |text: &str| self.always.iter().any(|null| null == text);
        if cells.is_quoted_blank(place) {
            // Quotes tell an empty text from a missing one. Only `null("")` makes them a gap.
            return self.if_refused.is_empty() && is_listed(cell) && !kind.parses(cell);
        }
        let trimmed = cell.trim();
        is_listed(cell)
            || (is_listed(trimmed) || self.if_refused.contains(&trimmed)) && !kind.parses(cell)
    }
}
