//! From a file or a reader to typed rows.

use std::fs::File;
use std::io::Read;

use super::advice;
use super::comments::{after_mark, is_comment, is_prose};
use super::decode::Decoder;
use super::error::LoadError;
use super::format::{Extension, Format, Label, Location};
use super::gzip::Bytes;
use super::layout::Layout;
use super::parse::ParseColumns;
use super::problem::{Doubt, Problem};
use super::sample::is_blank;
use super::split::{BadQuote, Cells, LINE_ENDS, LINE_LIMIT};
use super::table::Table;
use super::text::Text;
use crate::store::Input;

/// Files that were joined keep their byte-order marks.
const MARK: char = '\u{feff}';

/// Passes a file to `read`, which must leave nothing behind if it fails: a `.facts` file whose last
/// cell is the only one without quotes has to be read again.
pub(crate) fn open<T>(
    Location { path, format }: &Location,
    mut read: impl FnMut(&mut dyn Read, Format) -> Result<T, LoadError>,
) -> Result<T, LoadError> {
    let format = Format { extension: Extension::of(path), ..*format };
    let mut attempt = |format| read(&mut File::open(path).map_err(Problem::Io)?, format);
    let outcome = attempt(format).or_else(|error| match error.problem() {
        Problem::PartlyQuoted if path.is_file() => attempt(format.quotes(false)),
        _ => Err(error),
    });
    outcome.map_err(|error| error.in_file(path))
}

pub(crate) fn read<C: ParseColumns<How>, How>(
    reader: &mut dyn Read,
    format: Format,
    input: &'static Input,
    mut push: impl FnMut(C::Row),
) -> Result<(), LoadError> {
    let mut rows = Rows::new(reader, format, Table::new::<C, How>(input, format.columns)?)?;
    while rows.advance()? {
        let (cells, table) = (&rows.cells, &rows.layout.table);
        let row =
            table.has_shape(cells).then(|| C::parse(|column| cells.get(table.places[column])));
        push(row.flatten().ok_or_else(|| rows.refuse())?);
    }
    Ok(())
}

/// A cheap hash of a cell that ignores letter case and the spaces around it.
#[inline]
fn sketch(cell: &str) -> usize {
    let cell = cell.trim_ascii().as_bytes();
    let end = |byte: Option<&u8>| byte.map_or(0, u8::to_ascii_lowercase);
    (end(cell.first()).rotate_left(3) ^ end(cell.last())).into()
}

/// A cursor over the records that have to be rows.
struct Rows<'r> {
    text: Text<'r>,
    layout: Layout,
    /// By [`sketch`], whether the header has such a cell.
    sketches: [bool; 256],
    cells: Cells,
    /// The length of the current record, with which the text starts.
    length: usize,
    /// How many there have been, with that one.
    count: u64,
}

impl<'r> Rows<'r> {
    fn new(reader: &'r mut dyn Read, format: Format, table: Table) -> Result<Self, LoadError> {
        if let Some(bad) = format.delimiter.filter(|delimiter| !delimiter.is_valid()) {
            return Err(Problem::BadDelimiter(bad.byte()).into());
        }
        let encoding = format.encoding.map(|label| match label {
            Label::Known(encoding) => Ok(encoding),
            Label::Unknown => Err(Problem::Plain(
                "`Format::encoding` got an unknown label; it takes those of the WHATWG Encoding \
                 Standard, such as \"utf-8\" or \"windows-1251\"",
            )),
        });
        let encoding = encoding.transpose()?;
        let mut text = Text::new(Decoder::new(Bytes::new(reader)?, encoding)?);
        let layout = Layout::find(&mut text, format, table)?;
        let mut sketches = [false; 256];
        layout.header.iter().flat_map(Cells::iter).for_each(|name| sketches[sketch(name)] = true);
        Ok(Rows { text, layout, sketches, cells: Cells::default(), length: 0, count: 0 })
    }

    /// Moves to the next record, and returns whether there is one.
    fn advance(&mut self) -> Result<bool, LoadError> {
        if self.count > 0 {
            self.text.skip_record(self.length);
        }
        while self.text.has_more()? {
            // Most lines start with a letter or a digit, and so are neither comments nor blank.
            let is_usual = self.text.ahead().as_bytes()[0].is_ascii_alphanumeric();
            if !is_usual && self.pass_comment() {
                continue;
            }
            self.split()?;
            let is_blank = !is_usual && is_blank(&self.cells, self.written(), &self.layout.table);
            if is_blank || self.may_repeat_header() && self.repeats_header()? {
                self.text.skip_record(self.length);
                continue;
            }
            if !is_usual && self.may_be_comment() {
                return Err(self.doubt(Doubt::Comment));
            }
            self.count += 1;
            return Ok(true);
        }
        Ok(false)
    }

    /// Passes a comment or a byte-order mark, and returns whether there was one.
    fn pass_comment(&mut self) -> bool {
        let Layout { format, ref table, dialect, .. } = self.layout;
        let ahead = self.text.ahead();
        if ahead.starts_with(MARK) {
            self.text.skip(MARK.len_utf8());
            return true;
        }
        let found = match self.count {
            0 => is_comment(ahead, dialect, table, format.comments),
            _ => format.comments == Some(true) && after_mark(ahead).is_some(),
        };
        if found {
            self.text.skip_line();
        }
        found
    }

    /// Whether a row looks like the comments that the file starts with.
    fn may_be_comment(&self) -> bool {
        let Layout { format, ref table, commented, .. } = self.layout;
        commented
            && format.comments.is_none()
            && is_prose(self.written())
            && table.is_row(&self.cells)
    }

    #[inline]
    fn split(&mut self) -> Result<(), LoadError> {
        let problem = loop {
            match self.layout.dialect.split(self.text.ahead(), &mut self.cells) {
                Ok(length) => {
                    self.length = length;
                    if length > LINE_LIMIT {
                        break if self.cells.joined {
                            Problem::LongQuote
                        } else {
                            Problem::LongLine
                        };
                    }
                    if self.cells.joined && self.may_be_several_rows() {
                        break Problem::Plain(
                            "quotes join this line to the next, though each could be a row; read with \
                             `Format::quotes(true)` for one row, or `Format::quotes(false)` if quotes \
                             are text",
                        );
                    }
                    return Ok(());
                }
                Err(BadQuote::Open(_)) if self.text.ahead().len() > LINE_LIMIT => {
                    break Problem::LongQuote;
                }
                Err(BadQuote::Open(cell)) => {
                    let problem = Problem::StrayQuote(cell.into());
                    if !self.text.grow()? {
                        break problem;
                    }
                }
                Err(BadQuote::Stray(cell)) => break Problem::StrayQuote(cell.into()),
                Err(BadQuote::Missing) => break Problem::PartlyQuoted,
            }
        };
        Err(self.text.error_at(0, problem))
    }

    /// Whether a record of several lines may as well be one row to a line. Tab-separated files often
    /// quote nothing, and a lone quote is a ditto mark.
    fn may_be_several_rows(&self) -> bool {
        let separator = char::from(self.layout.dialect.delimiter.byte());
        let lines = self.written().split("\r\n").flat_map(|part| part.split(LINE_ENDS));
        let rows = lines.map(|line| line.split(separator));
        self.layout.format.quotes.is_none()
            && self.cells.len() > 1
            && rows.clone().all(|row| row.count() == self.cells.len())
            && (separator == '\t' || rows.flatten().any(|cell| cell == "\""))
    }

    /// A quick test that few rows pass: the first cell starts and ends as one of the header's does.
    #[inline]
    fn may_repeat_header(&self) -> bool {
        self.cells.len() > 0 && self.sketches[sketch(self.cells.get(0))]
    }

    /// Whether the record is the header again. With one name, or with the names in another order, it
    /// may as well be a row.
    fn repeats_header(&self) -> Result<bool, LoadError> {
        let (table, cells) = (&self.layout.table, &self.cells);
        let Some(header) = &self.layout.header else { return Ok(false) };
        let same = |a: &str, b: &str| a.trim_ascii().eq_ignore_ascii_case(b.trim_ascii());
        let is_again = cells.iter().zip(header.iter()).all(|(a, b)| same(a, b))
            && cells.used() == header.len();
        let is_shuffled = || {
            let has = |name| table.chosen(cells).any(|(_, cell)| same(cell, name));
            table.places.len() > 1
                && table.has_shape(cells)
                && table.has_shape(header)
                && table.chosen(header).all(|(_, name)| has(name))
        };
        let is_unclear = if is_again { header.len() == 1 } else { is_shuffled() };
        if is_unclear && table.is_row(cells) {
            return Err(self.doubt(Doubt::SecondHeader(self.layout.top)));
        }
        Ok(is_again)
    }

    #[inline]
    fn written(&self) -> &str {
        &self.text.ahead()[..self.length]
    }

    #[cold]
    fn doubt(&self, doubt: Doubt) -> LoadError {
        self.text.error_at(0, Problem::RowOr(doubt, self.written().into()))
    }

    /// Why the record is not a row.
    #[cold]
    fn refuse(&self) -> LoadError {
        let Rows { text, layout, cells, .. } = self;
        let advise = if self.count == 1 { advice::for_first_line } else { advice::for_later_line };
        let problem = layout.table.fault(cells, self.written(), layout.dialect.delimiter);
        text.error_at(0, problem).with_hint(advise(text, layout))
    }
}
