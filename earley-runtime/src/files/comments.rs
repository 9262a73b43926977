//! Telling a comment from a row that starts with a comment's mark.

use super::error::LoadError;
use super::split::{Cells, Delimiter, Dialect, first_line};
use super::table::Table;
use super::text::Text;

/// What a spreadsheet writes for a formula that failed.
const FORMULA_ERRORS: [&str; 7] =
    ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];

pub(super) const COMMENT: &str = "a comment; read with `Format::comments(true)` to skip it, or \
    `Format::comments(false)` to keep it";

/// What follows the mark, if the text starts as a comment does.
pub(super) fn after_mark(text: &str) -> Option<&str> {
    let text = text.trim_start_matches(' ');
    let marked = text.starts_with(['#', '%']) || text.starts_with("//");
    (marked && !FORMULA_ERRORS.iter().any(|error| text.starts_with(error)))
        .then(|| text.trim_start_matches(['#', '%', '/']))
}

/// Whether text starts as people write comments, and not as a value such as `#general` does.
pub(super) fn is_prose(text: &str) -> bool {
    after_mark(text).is_some_and(|rest| rest.is_empty() || rest.starts_with([' ', '\r', '\n']))
}

/// The comments at the top of a file. They come before the lines that show the delimiter, and may
/// be too many to keep, so each is judged under every delimiter as it passes.
pub(super) struct Preamble {
    readings: Vec<Reading>,
    /// It may be the header.
    pub(super) last: Option<String>,
}

struct Reading {
    delimiter: Delimiter,
    /// Whether some comment cannot be a row.
    has_plain: bool,
    /// The first comment that can, with its line.
    suspect: Option<(String, u64)>,
}

impl Preamble {
    pub(super) fn new(delimiters: impl Iterator<Item = Delimiter>) -> Self {
        let readings =
            delimiters.map(|delimiter| Reading { delimiter, has_plain: false, suspect: None });
        Preamble { readings: readings.collect(), last: None }
    }

    pub(super) fn keep_only(&mut self, delimiter: Delimiter) {
        self.readings.retain(|reading| reading.delimiter == delimiter);
    }

    /// Passes blank lines, and those that are comments under every delimiter that is left.
    pub(super) fn pass(&mut self, text: &mut Text<'_>, table: &Table) -> Result<(), LoadError> {
        let stated = table.format.comments;
        while text.has_more()? {
            let line = first_line(text.ahead());
            if !line.trim().is_empty() {
                let is_value =
                    || self.readings.iter().any(|r| starts_row(line, r.delimiter, table));
                if after_mark(line).is_none()
                    || !stated.unwrap_or_else(|| is_prose(line) || !is_value())
                {
                    break;
                }
                for reading in self.readings.iter_mut().filter(|_| stated.is_none()) {
                    if !table.reads(line, reading.delimiter) {
                        reading.has_plain = true;
                    } else if reading.suspect.is_none() {
                        reading.suspect = Some((line.into(), text.line_at(0)));
                    }
                }
                line.clone_into(self.last.get_or_insert_default());
            }
            text.skip_line();
        }
        Ok(())
    }

    /// Refuses a comment that may be a row. Among plain comments, that one splits into text is
    /// chance, as with `# From<tab>To`.
    pub(super) fn check(&self, table: &Table) -> Result<(), LoadError> {
        let reading = &self.readings[0];
        let Some((text, line)) = &reading.suspect else { return Ok(()) };
        let is_text = |cells: Cells| table.accepts.iter().all(|accepts| accepts(cells.get(0)));
        if reading.has_plain && table.dialect.cells(text).is_none_or(is_text) {
            return Ok(());
        }
        Err(LoadError::doubt(text, COMMENT).on_line(*line))
    }
}

/// Whether a line such as `#general,3` is to be judged as any other is.
fn starts_row(line: &str, between: Delimiter, table: &Table) -> bool {
    let starts_row = |cells| {
        let has_cells = table.has_shape(&cells) || !between.is_run();
        let first = table.places.iter().position(|&place| place == 0);
        table.is_row(&cells) || has_cells && first.is_some_and(|c| table.accepts[c](cells.get(0)))
    };
    (table.width < 2 || line.bytes().any(|byte| between.matches(byte)))
        && table.dialect.with(between).cells(line).is_none_or(starts_row)
        && names_in(line, between, table).is_none()
}

/// The cells of a comment that consists of the columns' names.
pub(super) fn names_in(comment: &str, between: Delimiter, table: &Table) -> Option<Cells> {
    let cells =
        Dialect { trim: true, ..table.dialect.with(between) }.cells(after_mark(comment)?)?;
    (cells.used() == table.places.len() && table.is_named_by(&cells)).then_some(cells)
}

/// Whether `text` starts with a comment, between the preamble and the first row.
pub(super) fn is_comment(text: &str, table: &Table) -> bool {
    let is_plain = || is_prose(text) && !table.reads(text, table.dialect.delimiter);
    after_mark(text).is_some() && table.format.comments.unwrap_or_else(is_plain)
}
