//! Settling how a file is laid out, once, from its name, its options and its first lines.

use super::comments::{Preamble, after_mark};
use super::error::LoadError;
use super::format::{Extension, Format};
use super::sample::{self, DELIMITERS, Outline, Record, SAMPLE, TITLES};
use super::split::{Cells, Delimiter, Dialect, LINE_ENDS, LINE_LIMIT, Quotes, first_line};
use super::table::{Order, Table};
use super::text::Text;
use super::{delimiter, header};

/// Completes the table, and moves the text past the header. Returns whether comments stood above.
pub(super) fn settle(text: &mut Text<'_>, table: &mut Table) -> Result<bool, LoadError> {
    pass_banners(text, &mut table.format)?;
    let stated = table.format.delimiter;
    let detected = DELIMITERS.bytes().map(Delimiter::from).filter(|_| stated.is_none());
    let mut preamble = Preamble::new(detected.chain(stated));
    preamble.pass(text, table)?;
    fill_sample(text)?;
    settle_dialect(text, table, preamble.last.as_deref())?;
    // With the delimiter known, more lines may prove to be comments.
    preamble.keep_only(table.dialect.delimiter);
    preamble.pass(text, table)?;
    fill_sample(text)?;

    let records = sample::records(text, table);
    let at = header::find(table, &records, preamble.last.as_deref())
        .map_err(|error| error.on_line(text.line_at(0)))?;
    if table.order != Order::Header {
        preamble.check(table)?;
    }
    table.header.iter_mut().for_each(Cells::drop_unused);
    let (top, rows) = records.split_at(at.map_or(0, |at| at + 1));
    if table.format.trim.is_none() && !table.dialect.trim {
        table.dialect.trim = is_padded(table, top.last(), rows)?;
    }
    if let Some(end) = top.last().map(|header| header.end) {
        text.skip_record(end);
    }
    Ok(preamble.last.is_some())
}

fn settle_dialect(
    text: &Text<'_>,
    table: &mut Table,
    comment: Option<&str>,
) -> Result<(), LoadError> {
    let Format { delimiter, quotes, trim, extension, .. } = table.format;
    if extension == Extension::Facts && quotes.is_none() {
        table.dialect.quotes =
            if is_from_rustc(text.ahead(), table) { Quotes::Always } else { Quotes::Text };
    }
    let lines = sample::outlines(text.ahead(), table.dialect.quotes);
    let choose = || delimiter::choose(&lines, comment, table).map(Delimiter::from);
    let between = delimiter.map_or_else(choose, Ok).map_err(|e| e.on_line(text.line_at(0)))?;
    table.dialect.delimiter = between;
    // In `1, "a, b"` the space cannot be part of the value.
    let mut divided = lines.iter().filter(|line| line.later_cells(between).next().is_some());
    table.dialect.trim |= trim.is_none()
        && table.dialect.quotes != Quotes::Text
        && divided.clone().all(|line| line.is_padded(between))
        && divided.any(|line| line.later_cells(between).any(|cell| cell.trim() == "\"\""));
    Ok(())
}

/// Whether the first row of a `.facts` file is quoted. A title or a header need not be.
fn is_from_rustc(text: &str, table: &Table) -> bool {
    let literal = Dialect { quotes: Quotes::Text, ..table.dialect };
    let is_row = |cells| table.is_row(&cells) && !table.is_named_by(&cells);
    let first = content(text).take(TITLES + 1).enumerate().find(|&(at, line)| {
        let is_stated = at == 0 && table.format.header == Some(true);
        line.starts_with('"') || !is_stated && literal.cells(line).is_some_and(is_row)
    });
    first.is_some_and(|(_, line)| line.starts_with('"'))
}

/// Whether the space in `ann, ops` belongs to the delimiter. A header written so says yes.
fn is_padded(
    table: &Table,
    header: Option<&Record<'_>>,
    rows: &[Record<'_>],
) -> Result<bool, LoadError> {
    let Dialect { delimiter, quotes, .. } = table.dialect;
    let is_padded = |record: &Record<'_>| Outline::of(record.written, quotes).is_padded(delimiter);
    let keeps = |(c, cell): (usize, &str)| table.places[c] > 0 && table.keeps_spaces[c](cell);
    let matters = |cells| table.has_shape(cells) && table.chosen(cells).any(keeps);
    let Some(first) = rows.iter().find(|row| is_padded(row) && matters(&row.cells)) else {
        return Ok(false);
    };
    match (header.map(is_padded), rows.iter().all(is_padded)) {
        (Some(true), true) => Ok(true),
        (Some(false), _) | (None, false) => Ok(false),
        (None, true) if rows.len() == 1 => Ok(false),
        _ => {
            let words = "the space after each delimiter may be padding or part of the text; read \
                with `Format::trim(true)` to drop it, or `Format::trim(false)` to keep it";
            Err(LoadError::new(words).on_line(first.line))
        }
    }
}

/// The lines that are not blank and have no comment's mark.
fn content(text: &str) -> impl Iterator<Item = &str> {
    text.split(LINE_ENDS).filter(|line| !line.trim().is_empty() && after_mark(line).is_none())
}

/// Brings the sample to hand, or as much of it as one line may take.
fn fill_sample(text: &mut Text<'_>) -> Result<(), LoadError> {
    let is_enough = |text: &str| text.len() > LINE_LIMIT || content(text).nth(SAMPLE).is_some();
    while !is_enough(text.ahead()) && text.grow()? {}
    Ok(())
}

/// Passes the lines that the caller skips, and those in which a file states its own format.
fn pass_banners(text: &mut Text<'_>, format: &mut Format) -> Result<(), LoadError> {
    let mut left = format.skip_lines;
    while text.has_more()? && left > 0 {
        text.skip_line();
        left -= 1;
    }
    // Excel's way to state the delimiter.
    if let [b's', b'e', b'p', b'=', byte] = *first_line(text.ahead()).as_bytes()
        && Delimiter::from(byte).is_valid()
    {
        format.delimiter.get_or_insert(byte.into());
        text.skip_line();
    }
    // Matrix Market has a banner, comments, and a line that gives its size.
    let banner = after_mark(first_line(text.ahead())).unwrap_or("").trim().to_ascii_lowercase();
    if !banner.starts_with("matrixmarket ") {
        return Ok(());
    }
    while text.has_more()? && content(first_line(text.ahead())).next().is_none() {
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
