//! From a file or a reader to typed rows.

use std::fs::File;
use std::io::Read;

use super::comments::{COMMENT, is_comment, is_prose};
use super::decode::Decoder;
use super::error::{Cause, LoadError};
use super::format::{Extension, Format, Location};
use super::parse::CellType;
use super::sample::is_blank;
use super::split::{BadQuote, Cells, LINE_ENDS, LINE_LIMIT, Oddity};
use super::table::{Row, Table};
use super::text::{Text, long_line};
use super::{advice, layout};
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
    input: &'static Input,
    types: &'static [CellType],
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
        let commented = layout::settle(&mut text, &mut table)?;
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
                    let advise =
                        if is_first { advice::for_first_line } else { advice::for_later_line };
                    let error = self.here(table.fault(cells, self.written()));
                    let Some((option, when)) = advise(&self.text, table) else { return Err(error) };
                    return Err(error.offer(&option, when));
                }
                is_first = false;
            }
            if cells.oddity.is_some() {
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
                Err(BadQuote::Stray(cell)) => break stray_quote(cell),
                Err(BadQuote::Open(cell)) if ahead.len() <= LINE_LIMIT => {
                    let error = stray_quote(cell);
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

    /// Refuses a record that may be something other than one row.
    fn check(&self) -> Result<(), LoadError> {
        let may_be_comment =
            self.commented && self.table.format.comments.is_none() && is_prose(self.written());
        Err(self.here(match self.cells.oddity {
            _ if may_be_comment && self.table.is_row(&self.cells) => {
                LoadError::doubt(self.written(), COMMENT)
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
            let other = format!("a second header; remove it, or keep it with {keep}");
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
        error.on_line(self.text.line)
    }
}

/// A cheap hash of a cell that ignores letter case and the spaces around it.
#[inline]
fn sketch(cell: Option<&str>) -> usize {
    let cell = cell.unwrap_or("").trim_ascii().as_bytes();
    let end = |byte: Option<&u8>| byte.map_or(0, u8::to_ascii_lowercase);
    (end(cell.first()).rotate_left(3) ^ end(cell.last())).into()
}

fn stray_quote(cell: &str) -> LoadError {
    let after = format!(" is not closed at the end of a cell; {UNQUOTE}");
    LoadError::about("the quote that starts ", cell, &after)
}
