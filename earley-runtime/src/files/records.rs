//! From text to records of cells, by the `csv` crate.

use csv::{ReaderBuilder, StringRecord};

use super::decode::CHUNK;
use super::error::{LoadError, Problem};
use super::quotes;
use super::text::{LINE_LIMIT, Text};

/// How a file writes its cells.
#[derive(Clone, Copy)]
pub(super) struct Dialect {
    /// A space stands for any run of them.
    pub(super) delimiter: u8,
    /// As the caller stated it. If not, quotes count wherever that leaves no doubt.
    pub(super) quotes: Option<bool>,
    pub(super) trim: bool,
}

impl Dialect {
    pub(super) fn is_spaces(self) -> bool {
        self.delimiter == b' '
    }

    pub(super) fn separator(self) -> char {
        char::from(self.delimiter)
    }

    fn has_quotes(self) -> bool {
        self.quotes != Some(false)
    }

    /// The cells of a line, unless it has none or its quotes are amiss.
    pub(super) fn split(self, line: &str) -> Option<StringRecord> {
        let mut records = Records::new(Text::of(line), self);
        records.advance().ok()?.then_some(records.cells)
    }
}

/// A cursor over the records that are not empty.
pub(super) struct Records<'r> {
    reader: csv::Reader<Text<'r>>,
    dialect: Dialect,
    cells: StringRecord,
    /// Where cells are rewritten, kept for its memory.
    spare: StringRecord,
}

impl<'r> Records<'r> {
    pub(super) fn new(text: Text<'r>, dialect: Dialect) -> Self {
        let reader = ReaderBuilder::new()
            .delimiter(dialect.delimiter)
            .quoting(dialect.has_quotes())
            .has_headers(false)
            .flexible(true)
            .buffer_capacity(CHUNK / 4)
            .from_reader(text);
        Records { reader, dialect, cells: StringRecord::new(), spare: StringRecord::new() }
    }

    /// Moves to the next record, and returns whether there is one.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> Result<bool, LoadError> {
        loop {
            let start = self.reader.position().byte();
            self.reader.get_mut().begin_record(start);
            if !self.reader.read_record(&mut self.cells).map_err(unwrap_error)? {
                return Ok(false);
            }
            if self.is_plain(self.reader.position().byte() - start) || self.settle()? {
                return Ok(true);
            }
        }
    }

    /// A quick test that most records pass: `settle` would have nothing to do.
    #[inline(always)]
    fn is_plain(&self, length: u64) -> bool {
        length <= LINE_LIMIT as u64
            && !self.reader.get_ref().may_quote()
            && self.cells.as_slice().as_bytes().first().is_some_and(u8::is_ascii_graphic)
            && !self.needs_tidying()
    }

    /// Checks and tidies the record, and returns whether it counts.
    fn settle(&mut self) -> Result<bool, LoadError> {
        let written = written(&self.reader);
        if written.len() > LINE_LIMIT {
            return Err(self.reader.get_ref().too_long());
        }
        if self.dialect.has_quotes() && written.bytes().any(|byte| byte == b'"') {
            let checked = quotes::check(&mut self.cells, written, self.dialect);
            checked.map_err(|problem| LoadError::from(problem).on_line(self.line()))?;
            return Ok(true);
        }
        if self.needs_tidying() {
            self.tidy();
        }
        Ok(!is_blank(&self.cells))
    }

    #[inline]
    pub(super) fn cells(&self) -> &StringRecord {
        &self.cells
    }

    /// The record as the file has it.
    pub(super) fn written(&self) -> &str {
        written(&self.reader)
    }

    /// The text at hand, from the record on.
    pub(super) fn rest(&self) -> &str {
        let text = self.reader.get_ref();
        &text.rest()[text.gap()..]
    }

    /// The number of the record's first line.
    pub(super) fn line(&self) -> u64 {
        let text = self.reader.get_ref();
        text.line_at(text.gap())
    }

    #[inline]
    fn needs_tidying(&self) -> bool {
        let is_empty = |place| self.cells.range(place).is_some_and(|cell| cell.is_empty());
        self.dialect.trim || self.dialect.is_spaces() && (0..self.cells.len()).any(is_empty)
    }

    /// Applies the dialect's rules for spaces to a record without quotes.
    fn tidy(&mut self) {
        let (trim, runs) = (self.dialect.trim, self.dialect.is_spaces());
        self.spare.clear();
        let cells = self.cells.iter().filter(|cell| !(runs && cell.is_empty()));
        self.spare.extend(cells.map(|cell| if trim { cell.trim() } else { cell }));
        std::mem::swap(&mut self.cells, &mut self.spare);
    }
}

fn written<'a>(reader: &'a csv::Reader<Text<'_>>) -> &'a str {
    reader.get_ref().record(reader.position().byte())
}

/// Whether a record holds nothing but spaces.
#[inline]
pub(super) fn is_blank(cells: &StringRecord) -> bool {
    cells.as_slice().chars().all(char::is_whitespace)
}

/// The number of cells, without the empty ones that spreadsheets leave at the end.
pub(super) fn used_width(cells: &StringRecord) -> usize {
    cells.len() - cells.iter().rev().take_while(|cell| cell.trim().is_empty()).count()
}

/// The text is valid and any record is allowed, so an error can only be that of the [`Text`].
#[cold]
fn unwrap_error(error: csv::Error) -> LoadError {
    let error = match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => std::io::Error::other(format!("{other:?}")),
    };
    error.downcast().unwrap_or_else(|error| Problem::Io(error).into())
}
