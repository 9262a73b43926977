//! From a file or a reader to typed rows.

use std::fs::File;
use std::io::Read;

use super::advice::{self, Hint};
use super::comments::is_comment;
use super::decode::Decoder;
use super::doubts;
use super::error::{Cause, LoadError};
use super::format::{Extension, Format, Location};
use super::kind::Kinds;
use super::sample::is_blank;
use super::split::{BadQuote, Cells, LINE_ENDS, LINE_LIMIT, Oddity};
use super::table::{Order, Row, Table};
use super::text::{Text, long_line};
use super::words::{after_mark, is_prose};
use super::{layout, positions};
use crate::store::{self, Input};

/// Files that were joined keep their byte-order marks.
const MARK: char = '\u{feff}';

const UNQUOTE: &str = "if quotes are text, read with `Format::quotes(false)`";

/// Passes a file to `read`, which must leave nothing behind if it fails: a `.facts` file whose last
/// cell is the only one without quotes has to be read again.
pub(crate) fn open(
    Location { path, format }: &Location,
    read: &mut dyn FnMut(&mut dyn Read, Format) -> Result<store::Rows, LoadError>,
) -> Result<store::Rows, LoadError> {
    let format = Format { extension: Extension::of(path), ..*format };
    let mut attempt = |format| read(&mut File::open(path).map_err(LoadError::io)?, format);
    let outcome = attempt(format).or_else(|error| match error.cause() {
        Some(Cause::PartlyQuoted) if path.is_file() => attempt(format.quotes(false)),
        _ => Err(error),
    });
    outcome.map_err(|error| error.in_file(path))
}

pub(crate) fn read(
    reader: &mut dyn Read,
    format: Format,
    input: &Input,
    types: Kinds,
    accept: &mut Accept<'_>,
) -> Result<(), LoadError> {
    Rows::new(reader, Table::new(input, types, format)?)?.each(accept)
}

/// Parses and keeps a row, unless a cell is refused.
type Accept<'a> = dyn FnMut(&Row<'_>) -> Option<()> + 'a;

/// The records below the header.
struct Rows<'r> {
    text: Text<'r>,
    table: Table,
    /// Whether the file starts with comments.
    commented: bool,
    /// The number of lines above the rows.
    top: u64,
    cells: Cells,
    /// The length of the current record, with which the text starts.
    length: usize,
}

impl<'r> Rows<'r> {
    fn new(reader: &'r mut dyn Read, mut table: Table) -> Result<Self, LoadError> {
        let unknown = "`Format::encoding` got an unknown label; it takes those of the WHATWG \
            Encoding Standard, such as \"utf-8\" or \"windows-1251\"";
        let encoding = table.format.encoding.map(|known| known.ok_or(LoadError::new(unknown)));
        let mut text = Text::new(Decoder::new(reader, encoding.transpose()?)?);
        let commented =
            layout::settle(&mut text, &mut table).map_err(|error| blame(&table, error))?;
        let top = text.line - 1;
        Ok(Rows { text, table, commented, top, cells: Cells::default(), length: 0 })
    }

    fn each(mut self, accept: &mut Accept<'_>) -> Result<(), LoadError> {
        let comments = self.table.format.comments;
        let has_marks = !self.table.marks.is_empty();
        let mut is_first = true;
        // Few rows start with a cell that is like one of the header's.
        let mut sketches = [false; 256];
        self.table.header.iter().for_each(|name| sketches[sketch(Some(name))] = true);
        while self.text.has_more()? {
            let ahead = self.text.ahead();
            // Most lines start with a letter or a digit, and so are neither comments nor blank.
            let is_odd = !ahead.as_bytes()[0].is_ascii_alphanumeric();
            if is_odd && ahead.starts_with(MARK) {
                self.text.skip(MARK.len_utf8());
                continue;
            }
            if has_marks && self.table.marks.start(ahead, self.table.dialect.delimiter)
                || is_odd && (is_first || comments == Some(true)) && is_comment(ahead, &self.table)
            {
                self.text.skip_line();
                continue;
            }
            self.split()?;
            let Rows { table, cells, .. } = &self;
            let is_blank =
                is_odd && is_blank(cells, self.written(), table) && !table.is_row_of_gaps(cells);
            if !(is_blank || sketches[sketch(cells.iter().next())] && self.repeats_header()?) {
                if is_odd || cells.oddity.is_some() {
                    self.check()?;
                }
                if !table.has_shape(cells) || accept(&Row { table, cells }).is_none() {
                    return Err(self.fault(if is_first {
                        advice::for_first_line
                    } else {
                        advice::for_later_line
                    }));
                }
                is_first = false;
                if is_odd && after_mark(self.written()).is_some() {
                    self.table.has_marked_row |= !is_prose(self.written());
                }
            }
            if self.cells.oddity.is_some() {
                // The record may have several lines, which have to be counted.
                self.text.skip(std::mem::take(&mut self.length));
            }
            self.text.end_line(self.length);
        }
        Ok(())
    }

    #[inline]
    fn split(&mut self) -> Result<(), LoadError> {
        let error = loop {
            let ahead = self.text.ahead();
            match self.table.dialect.split(ahead, &mut self.cells) {
                Ok(length) if length <= LINE_LIMIT => {
                    self.length = length;
                    return Ok(());
                }
                Ok(_) if self.cells.oddity != Some(Oddity::Joined) => break long_line(),
                Err(BadQuote::Stray(cell)) => break stray_quote(cell, &self.table),
                Err(BadQuote::Open(cell)) if ahead.len() <= LINE_LIMIT => {
                    let error = stray_quote(cell, &self.table);
                    if !self.text.grow()? {
                        break error;
                    }
                }
                _ => {
                    let words = "a quote makes this row longer than the limit of";
                    break LoadError::new(format!("{words} {} MiB; {UNQUOTE}", LINE_LIMIT >> 20));
                }
            }
        };
        Err(self.here(error))
    }

    /// Why the record is not a row, with the option that would help.
    #[cold]
    fn fault(&self, advise: fn(&Text<'_>, &Table) -> Option<Hint>) -> LoadError {
        let error = self.here(self.table.fault(&self.cells, self.written()));
        match advise(&self.text, &self.table).filter(|_| self.table.foreign.is_none()) {
            Some((option, when)) => error.offer(&option, &when),
            None => error,
        }
    }

    /// Refuses a record that may be something other than one row.
    fn check(&self) -> Result<(), LoadError> {
        let may_be_comment =
            self.commented && self.table.format.comments.is_none() && is_prose(self.written());
        Err(self.here(match self.cells.oddity {
            _ if may_be_comment && self.table.is_row(&self.cells) => {
                doubts::doubt(self.written(), self.text.ahead(), &self.table)
            }
            Some(Oddity::Unquoted) => {
                LoadError::new(format!("only some of the cells are quoted; {UNQUOTE}"))
                    .because(Cause::PartlyQuoted)
            }
            Some(Oddity::Joined) if self.may_be_several_rows() => LoadError::new(
                "quotes join this line to the next, though each could be a row; read with \
                 `Format::quotes(true)` for one row, or `Format::quotes(false)` if quotes are text",
            ),
            _ => return Ok(()),
        }))
    }

    /// Whether a record of several lines may as well be one row to a line. Tab-separated files often
    /// quote nothing, and a lone quote is a ditto mark.
    fn may_be_several_rows(&self) -> bool {
        let separator = char::from(self.table.dialect.delimiter.byte());
        let lines = self.written().split("\r\n").flat_map(|part| part.split(LINE_ENDS));
        let rows = lines.map(|line| line.split(separator));
        self.table.format.quotes.is_none()
            && self.cells.len() > 1
            && rows.clone().all(|row| row.count() == self.cells.len())
            && (separator == '\t' || rows.flatten().any(|cell| cell == "\""))
    }

    /// Whether the record is the header again. With the names in another order, it may be a row.
    fn repeats_header(&self) -> Result<bool, LoadError> {
        let Rows { table: table @ Table { header, places, .. }, cells, .. } = self;
        let is_same = |cell: &str, name: &str| cell.trim_ascii().eq_ignore_ascii_case(name);
        let is_again = cells.used() == header.len()
            && cells.iter().zip(header).all(|(cell, name)| is_same(cell, name));
        let has = |name: &String| table.chosen(cells).any(|(_, cell)| is_same(cell, name));
        let has_all = || places.iter().all(|&place| header.get(place).is_some_and(has));
        if !is_again && places.len() > 1 && table.is_row(cells) && has_all() {
            let keep = format!("`Format::header(false)` and `Format::skip_lines({})`", self.top);
            let is_declared = places.iter().copied().eq(0..header.len());
            let order = if is_declared { String::new() } else { positions::stating(places) };
            let other = format!("a second header; remove it, or keep it with {keep}{order}");
            return Err(self.here(LoadError::doubt(self.written(), &other)));
        }
        Ok(is_again)
    }

    #[inline]
    fn written(&self) -> &str {
        &self.text.ahead()[..self.length]
    }

    #[cold]
    fn here(&self, error: LoadError) -> LoadError {
        blame(&self.table, error.on_line(self.text.line))
    }
}

/// A cheap hash of a cell that ignores letter case and the spaces around it.
#[inline]
fn sketch(cell: Option<&str>) -> usize {
    let cell = cell.unwrap_or("").trim_ascii().as_bytes();
    let end = |byte: Option<&u8>| byte.map_or(0, u8::to_ascii_lowercase);
    (end(cell.first()).rotate_left(3) ^ end(cell.last())).into()
}

fn stray_quote(cell: &str, table: &Table) -> LoadError {
    // As text, the quotes that are right would end up in the values.
    let is_quoted = table.is_quoted || cell.contains("\\\"");
    let remedy =
        if is_quoted { "close it, and write each quote inside a cell twice" } else { UNQUOTE };
    let after = format!(" is not closed at the end of a cell; {remedy}");
    LoadError::about("the quote that starts ", cell, &after)
}

/// Blames a foreign format for an error, but for one bad cell among lines that were meant as rows.
fn blame(table: &Table, error: LoadError) -> LoadError {
    let is_meant = table.is_list() || table.order == Order::Positions;
    match (table.foreign, error.cause(), error.line()) {
        (_, Some(Cause::Io(_) | Cause::PartlyQuoted), _) => error,
        (_, Some(Cause::Cell(..)), _) if is_meant && error.line() > Some(1) => error,
        (Some(foreign), _, Some(line)) => foreign.error().on_line(line),
        _ => error,
    }
}
