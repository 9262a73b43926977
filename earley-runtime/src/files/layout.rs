//! Settling how a file is laid out, once, from its name, its options and its first lines.

use super::comments::{Preamble, after_mark};
use super::delimiter;
use super::error::LoadError;
use super::format::{Extension, Format};
use super::header::{self, Top};
use super::sample::{self, DELIMITERS, Outline, Record, SAMPLE, TITLES};
use super::split::{Cells, Delimiter, Dialect, LINE_LIMIT, Quotes, first_line};
use super::table::{Order, Table};
use super::text::Text;

/// How to read the rows of a file.
pub(super) struct Layout {
    pub(super) format: Format,
    pub(super) table: Table,
    pub(super) dialect: Dialect,
    pub(super) header: Option<Cells>,
    /// Whether the file starts with comments.
    pub(super) commented: bool,
    /// The number of lines above the rows.
    pub(super) top: u64,
}

impl Layout {
    /// Finds the layout, and moves the text past the header.
    pub(super) fn find(
        text: &mut Text<'_>,
        mut format: Format,
        table: Table,
    ) -> Result<Self, LoadError> {
        for _ in 0..format.skip_lines {
            if !text.has_more()? {
                break;
            }
            text.skip_line();
        }
        text.has_more()?;
        // Excel's way to state the delimiter.
        if let [b's', b'e', b'p', b'=', byte] = *first_line(text.ahead()).as_bytes()
            && Delimiter::from(byte).is_valid()
        {
            format.delimiter.get_or_insert(byte.into());
            text.skip_line();
        }
        pass_matrix_market(text, &mut format)?;

        let dialect = Dialect {
            delimiter: Delimiter::Spaces,
            quotes: if format.quotes == Some(false) { Quotes::Text } else { Quotes::Optional },
            trim: format.trim == Some(true),
        };
        let mut layout = Layout { format, table, dialect, header: None, commented: false, top: 0 };
        let preamble = layout.find_dialect(text)?;
        layout.commented = preamble.last.is_some();

        let records = sample::records(text, layout.dialect, &layout.table, format.comments);
        let at = layout.find_header(&records, preamble.last.as_deref(), text.line_at(0))?;
        if layout.table.order != Order::Header {
            preamble.check(&layout.table)?;
        }
        layout.header.iter_mut().for_each(Cells::drop_unused);
        layout.settle_padding(&records, at)?;
        if let Some(end) = at.map(|at| records[at].end) {
            text.skip_record(end);
        }
        layout.top = text.line_at(0) - 1;
        Ok(layout)
    }

    /// Passes the comments at the top, and settles the delimiter and the quotes.
    fn find_dialect(&mut self, text: &mut Text<'_>) -> Result<Preamble, LoadError> {
        let Layout { format, ref table, mut dialect, .. } = *self;
        let candidates =
            format.delimiter.map_or(DELIMITERS.bytes().map(From::from).collect(), |d| vec![d]);
        let mut preamble = Preamble::new(candidates.into_iter().map(|d| dialect.with(d)));
        let is_header = |dialect, line: &str| header::in_comment(table, dialect, line).is_some();
        preamble.pass(text, table, format.comments, is_header)?;
        fill_sample(text)?;

        if format.extension == Extension::Facts && format.quotes.is_none() {
            dialect.quotes = quotes_of_facts(text.ahead(), table, format);
        }
        let lines = sample::outlines(text.ahead(), dialect.quotes);
        dialect.delimiter = match format.delimiter {
            Some(stated) => stated,
            None => delimiter::choose(&lines, preamble.last.as_deref(), table, format, dialect)
                .map_err(|error| error.on_line(text.line_at(0)))?
                .into(),
        };
        // In `1, "a, b"` the space cannot be part of the value.
        let between = dialect.delimiter;
        let mut divided = lines.iter().filter(|line| line.later_cells(between).next().is_some());
        dialect.trim |= format.trim.is_none()
            && dialect.quotes != Quotes::Text
            && divided.clone().all(|line| line.is_padded(between))
            && divided.any(|line| line.later_cells(between).any(|cell| cell.trim() == "\"\""));

        preamble.keep_only(dialect.delimiter);
        preamble.pass(text, table, format.comments, is_header)?;
        fill_sample(text)?;
        self.dialect = dialect;
        Ok(preamble)
    }

    /// Returns the number of the record that is the header, unless that is the last comment.
    fn find_header(
        &mut self,
        records: &[Record<'_>],
        comment: Option<&str>,
        line: u64,
    ) -> Result<Option<usize>, LoadError> {
        let Layout { format, ref table, dialect, .. } = *self;
        if format.header == Some(false) {
            return Ok(None);
        }
        let top = Top { records, table, dialect };
        let at = if let Some(at) = top.named(format.header)? {
            let Record { cells, line, .. } = &records[at];
            header::place_columns(&mut self.table, cells).map_err(|error| error.on_line(*line))?;
            Some(at)
        } else if let Some(names) =
            comment.and_then(|line| header::in_comment(table, dialect, line))
        {
            header::place_columns(&mut self.table, &names).map_err(|error| error.on_line(line))?;
            self.header = comment.and_then(|line| dialect.cells(line));
            return Ok(None);
        } else if format.header == Some(true) {
            // SNAP's header is its last comment.
            let labels = comment.and_then(after_mark).and_then(|text| dialect.cells(text));
            let in_comment =
                labels.is_some_and(|cells| table.has_shape(&cells) && !table.is_row(&cells));
            records
                .first()
                .filter(|first| !(in_comment && table.is_row(&first.cells)))
                .map(|_| top.promised())
        } else {
            let at = top.unnamed();
            // Soufflé writes no header, and any word may be a symbol.
            if at.is_none() && format.extension != Extension::Facts {
                top.check_first_row()?;
            }
            at
        };
        self.header = at.map(|at| records[at].cells.clone());
        Ok(at)
    }

    /// Decides whether the space in `ann, ops` belongs to the delimiter. A header written so says yes.
    fn settle_padding(
        &mut self,
        records: &[Record<'_>],
        header: Option<usize>,
    ) -> Result<(), LoadError> {
        let Layout { format, ref table, dialect, .. } = *self;
        let is_padded = |&at: &usize| {
            Outline::of(records[at].written, dialect.quotes).is_padded(dialect.delimiter)
        };
        let matters = |&at: &usize| {
            let cells = &records[at].cells;
            let keeps =
                |(column, cell)| table.places[column] > 0 && (table.keeps_spaces)(column, cell);
            table.has_shape(cells) && table.chosen(cells).any(keeps)
        };
        if format.trim.is_some() || dialect.trim {
            return Ok(());
        }
        let rows = header.map_or(0, |at| at + 1)..records.len();
        let Some(first) = rows.clone().filter(is_padded).find(matters) else { return Ok(()) };
        let all = rows.clone().all(|at| is_padded(&at));
        match header.as_ref().map(is_padded) {
            Some(true) if all => self.dialect.trim = true,
            Some(false) => {}
            None if !all || rows.len() == 1 => {}
            _ => {
                let words = "the space after each delimiter may be padding or part of the text; read \
                    with `Format::trim(true)` to drop it, or `Format::trim(false)` to keep it";
                return Err(LoadError::new(words).on_line(records[first].line));
            }
        }
        Ok(())
    }
}

/// The first row of a `.facts` file shows who wrote it. A title or a header may lack its quotes.
fn quotes_of_facts(text: &str, table: &Table, format: Format) -> Quotes {
    let delimiter = format.delimiter.unwrap_or(Delimiter::Byte(b'\t'));
    let literal = Dialect { delimiter, quotes: Quotes::Text, trim: false };
    let is_row = |cells: Cells| table.is_row(&cells) && !header::names_all(table, &cells);
    let lines = text.lines().filter(|line| after_mark(line).is_none() && !line.trim().is_empty());
    let mut top = lines.take(TITLES + 1).enumerate();
    let first = top.find(|&(at, line)| {
        let is_stated = at == 0 && format.header == Some(true);
        line.starts_with('"') || !is_stated && literal.cells(line).is_some_and(is_row)
    });
    if first.is_some_and(|(_, line)| line.starts_with('"')) { Quotes::Always } else { Quotes::Text }
}

/// Brings the sample to hand, or as much of it as one line may take.
fn fill_sample(text: &mut Text<'_>) -> Result<(), LoadError> {
    let is_enough = |text: &str| {
        let lines = text.split(['\r', '\n']).filter(|line| !line.trim().is_empty());
        text.len() > LINE_LIMIT
            || lines.filter(|line| after_mark(line).is_none()).nth(SAMPLE).is_some()
    };
    while !is_enough(text.ahead()) && text.grow()? {}
    Ok(())
}

/// Passes the banner of a Matrix Market file, its comments, and the line that gives its size.
fn pass_matrix_market(text: &mut Text<'_>, format: &mut Format) -> Result<(), LoadError> {
    let banner = after_mark(first_line(text.ahead())).unwrap_or("").trim().to_ascii_lowercase();
    if !banner.starts_with("matrixmarket ") {
        return Ok(());
    }
    let is_filler = |line: &str| line.trim().is_empty() || after_mark(line).is_some();
    while text.has_more()? && is_filler(first_line(text.ahead())) {
        text.skip_line();
    }
    let numbers = if banner.contains("coordinate") { 3 } else { 2 };
    if first_line(text.ahead()).split_whitespace().count() == numbers {
        text.skip_line();
        format.header = Some(false);
    }
    format.comments.get_or_insert(true);
    Ok(())
}
