//! Telling a header, and the titles above it, from rows.

use super::comments::after_mark;
use super::problem::{Doubt, Problem, Wanted};
use super::sample::{Record, TITLES};
use super::split::{Cells, Dialect};
use super::table::Table;

/// Words that head a column of numbers, and that nobody types in place of a number.
const HEADINGS: &str = "age amount code cost count date dest destination distance dst from id \
    index item key length level node num number parent price qty quantity rank score size source \
    src target time to total value weight year";

/// Words that stand in for a value.
const PLACEHOLDERS: &str =
    "false inf invalid missing n/a na nan nil none not null tbd true undefined unknown";

/// A problem, and the number of the record that has it.
pub(super) type Refusal = (Problem, usize);

/// Whether the cells name every column.
pub(super) fn names_all(table: &Table, cells: &Cells) -> bool {
    let is_named = |name| cells.iter().any(|cell| same_name(cell, name));
    !table.places.is_empty() && table.input.columns.iter().all(|c| c.name.is_some_and(is_named))
}

/// The cells of a comment that consists of the columns' names.
pub(super) fn in_comment(table: &Table, dialect: Dialect, comment: &str) -> Option<Cells> {
    let cells = Dialect { trim: true, ..dialect }.cells(after_mark(comment)?)?;
    (cells.used() == table.places.len() && names_all(table, &cells)).then_some(cells)
}

/// Puts the columns where a header that names them all has them.
pub(super) fn place_columns(table: &mut Table, header: &Cells) -> Result<(), Problem> {
    if table.is_by_position() {
        return Ok(());
    }
    table.places.clear();
    table.wanted = Wanted::Header(header.used());
    for name in table.input.columns.iter().filter_map(|column| column.name) {
        let mut found: Vec<_> =
            (0..header.len()).filter(|&p| same_name(header.get(p), name)).collect();
        if found.len() > 1 {
            found.retain(|&place| header.get(place).trim() == name);
        }
        match found[..] {
            [place] if !table.places.contains(&place) => table.places.push(place),
            _ => return Err(Problem::RepeatedName(name)),
        }
    }
    Ok(())
}

/// `Item ID` names `item_id`.
fn same_name(cell: &str, name: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        let letters = text.trim().trim_start_matches('_').char_indices();
        let letters = letters.filter(|&(at, c)| at == 0 || !matches!(c, ' ' | '_' | '-'));
        letters.flat_map(|(_, c)| c.to_lowercase())
    }
    !cell.trim().is_empty() && letters(cell).eq(letters(name))
}

/// The first records of a file, among which the header is sought. The methods return its number.
pub(super) struct Top<'a> {
    pub(super) records: &'a [Record<'a>],
    pub(super) table: &'a Table,
    pub(super) dialect: Dialect,
}

impl Top<'_> {
    /// A header that names every column. `stated` is the option `header`.
    pub(super) fn named(&self, stated: Option<bool>) -> Result<Option<usize>, Refusal> {
        let mut first_row = None;
        for (at, record) in self.records.iter().enumerate().take(TITLES) {
            if names_all(self.table, &record.cells) && !self.is_sentence(at) {
                match (first_row, stated, record.after_gap) {
                    (None, ..) | (_, Some(true), true) => return Ok(Some(at)),
                    (_, Some(true), _) if at == 1 => return Ok(Some(at)),
                    // Straight below a row, the names are one more row.
                    (_, None, false) => {}
                    (Some(row), ..) => return Err(self.doubt(Doubt::Title, row)),
                }
            }
            first_row = first_row.or(self.may_be_row(record).then_some(at));
        }
        Ok(None)
    }

    /// The header that the caller promised. Only lone cells may stand above it, and only if it is
    /// set apart from them, or is words that cannot be a row.
    pub(super) fn promised(&self) -> usize {
        let wide = self.records.iter().take(TITLES).position(|record| !self.is_lone(record));
        let is_header = |&at: &usize| {
            let Record { cells, after_gap, .. } = &self.records[at];
            // Otherwise it may be the only row, and one of the wrong width.
            let fits = self.records[at..].iter().take(2).any(|r| self.table.has_shape(&r.cells));
            fits && (*after_gap || !self.table.may_be_row(cells) && cells.iter().any(is_word))
        };
        wide.filter(is_header).unwrap_or(0)
    }

    /// A header with other names, which must not be a row with a mistake in it.
    pub(super) fn unnamed(&self) -> Option<usize> {
        let mut found = None;
        for (at, record) in self.records.iter().enumerate().take(TITLES) {
            let below = self.records.get(at + 1);
            if self.has_other_names(&record.cells, below.map(|next| &next.cells)) {
                found = Some(at);
            }
            if self.may_be_row(record)
                || !(self.is_lone(record) || below.is_some_and(|b| b.after_gap))
            {
                break;
            }
        }
        found
    }

    /// Refuses a first row of words of which some are declared names. A letter is too likely a value.
    pub(super) fn check_first_row(&self) -> Result<(), Refusal> {
        let Some(at) = self.records.iter().position(|record| !self.is_lone(record)) else {
            return Ok(());
        };
        let cells = &self.records[at].cells;
        let is_name = |cell: &str| cell.trim().len() > 1 && self.column_named(cell).is_some();
        let is_label = |cell: &str| is_word(cell) || cell.trim().is_empty();
        if self.table.is_row(cells) && cells.iter().all(is_label) && cells.iter().any(is_name) {
            return Err(self.doubt(Doubt::Header, at));
        }
        Ok(())
    }

    fn has_other_names(&self, cells: &Cells, below: Option<&Cells>) -> bool {
        let table = self.table;
        if !table.has_shape(cells) || !table.chosen(cells).all(|(_, cell)| is_word(cell)) {
            return false;
        }
        let refused: Vec<_> = table.refused(cells).collect();
        let named =
            || table.chosen(cells).filter_map(|(c, cell)| Some((c, self.column_named(cell)?)));
        // To skip a declared name over another column would swap the columns.
        if refused.is_empty() || !table.is_by_position() && named().any(|(over, name)| over != name)
        {
            return false;
        }
        let over_numbers = below.is_some_and(|below| {
            table.is_row(below) && table.chosen(below).any(|(_, cell)| !is_word(cell))
        });
        // Beside text or among words, one refused word is as likely a slip: `bob,six` or `Admn`.
        refused.len() == table.places.len() && over_numbers
            || refused.iter().any(|(_, cell)| is_heading(cell))
            || named().next().is_some()
    }

    fn column_named(&self, cell: &str) -> Option<usize> {
        self.table
            .input
            .columns
            .iter()
            .position(|c| c.name.is_some_and(|name| same_name(cell, name)))
    }

    /// Whether the names merely occur in a title, as in `Flights from here to there`.
    fn is_sentence(&self, at: usize) -> bool {
        let words = self.records[at].cells.len();
        self.dialect.delimiter.is_run()
            && words > self.table.places.len()
            && self.records.get(at + 1).is_none_or(|next| next.cells.len() != words)
    }

    fn may_be_row(&self, record: &Record<'_>) -> bool {
        !self.is_lone(record) && self.table.may_be_row(&record.cells)
    }

    /// A spreadsheet pads a title with empty cells.
    fn is_lone(&self, record: &Record<'_>) -> bool {
        let mut filled = record.cells.iter().filter(|cell| !cell.trim().is_empty());
        self.table.width() > 1 && filled.nth(1).is_none()
    }

    fn doubt(&self, doubt: Doubt, at: usize) -> Refusal {
        (Problem::RowOr(doubt, self.records[at].written.into()), at)
    }
}

pub(super) fn is_word(cell: &str) -> bool {
    let unmarked = after_mark(cell).unwrap_or(cell);
    let word = unmarked.trim().trim_start_matches(['_', ':']);
    word.starts_with(char::is_alphabetic) && !is_among(PLACEHOLDERS, word)
}

/// `Unit price` is one. `no price`, `price unknown` and `level 3` are values that went wrong.
fn is_heading(cell: &str) -> bool {
    let cell = cell.trim();
    let is_value = |word: &str| is_among(PLACEHOLDERS, word) || word.parse::<u8>().is_ok();
    let denies = cell.split_once(' ').is_some_and(|(first, _)| first.eq_ignore_ascii_case("no"));
    let mut words = cell.split(|c: char| !c.is_alphabetic());
    (cell.ends_with("Id") || words.any(|word| is_among(HEADINGS, word)))
        && !denies
        && !cell.split(' ').any(is_value)
}

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed.eq_ignore_ascii_case(word))
}
