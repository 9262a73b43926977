//! Settling how a file is laid out, once, from its name, its options and its first lines.

use super::comments;
use super::doubts;
use super::error::LoadError;
use super::format::{Extension, Format};
use super::sample::{self, Outline, Record};
use super::split::DELIMITERS;
use super::split::{Delimiter, Dialect, LINE_ENDS, LINE_LIMIT, Quotes, first_line};
use super::table::Foreign;
use super::table::{Order, SAMPLE, Table};
use super::text::Text;
use super::words::after_mark;
use super::{advice, delimiter, header};

/// Completes the table, and moves the text past the header. Returns whether comments stood above.
pub(super) fn settle(text: &mut Text<'_>, table: &mut Table) -> Result<bool, LoadError> {
    pass_banners(text, &mut table.format)?;
    let (stated, mut comments) = (table.format.delimiter, Vec::new());
    let possible = Vec::from_iter(DELIMITERS.bytes().map(|byte| stated.unwrap_or(byte.into())));
    comments::pass(text, table, &possible, &mut comments)?;
    fill_sample(text, table)?;
    table.foreign = Foreign::of(text.ahead(), table);
    if let Some(foreign) = table.foreign.filter(|it| !it.may_be_rows(text.ahead(), table)) {
        return Err(foreign.error().on_line(text.line));
    }
    let last = comments.last().map(|(comment, _)| &**comment);
    settle_dialect(text.ahead(), table, last).map_err(|error| error.on_line(text.line))?;
    // With the delimiter known, more lines may prove to be comments.
    comments::pass(text, table, &[table.dialect.delimiter], &mut comments)?;
    fill_sample(text, table)?;

    let records = sample::records(text, table);
    let at = header::find(table, &records, &comments)?;
    if table.order != Order::Header {
        doubts::check(&comments, text.ahead(), table)?;
    }
    let (top, rows) = records.split_at(at.map_or(0, |at| at + 1));
    if table.format.trim.is_none() && !table.dialect.trim {
        table.dialect.trim = is_padded(table, top.last(), rows)?;
    }
    if let Some(end) = top.last().map(|header| header.end) {
        text.skip(end);
        text.end_line(0);
    }
    Ok(!comments.is_empty())
}

fn settle_dialect(text: &str, table: &mut Table, comment: Option<&str>) -> Result<(), LoadError> {
    let Format { delimiter, quotes, trim, extension, header, .. } = table.format;
    if extension == Extension::Facts && quotes.is_none() {
        // The first line may be a title or a header, which needs no quotes.
        let is_quoted =
            content(text, table).take(SAMPLE).last().is_some_and(|row| row.starts_with('"'));
        table.dialect.quotes = if is_quoted { Quotes::Always } else { Quotes::Text };
    }
    let lines = sample::outlines(text, table);
    let labels = after_mark(first_line(text)).or_else(|| after_mark(comment?));
    let labels = labels.filter(|_| header == Some(true));
    let choose = || delimiter::choose(&lines, comment, labels, table).map(Delimiter::from);
    let between = delimiter.map_or_else(choose, Ok)?;
    table.dialect.delimiter = between;
    // Files with tabs often quote nothing, and have values such as `"x"`.
    let has_quotes = |line: &str| Outline::of(line, table.dialect.quotes).bare != line;
    let written = Vec::from_iter(content(text, table).take(SAMPLE));
    table.is_quoted = match between.byte() {
        b'\t' => written.first().is_some_and(|line| line.starts_with('"') && has_quotes(line)),
        _ => written.into_iter().any(has_quotes),
    };
    // In `1, "a, b"` the space cannot be part of the value.
    let mut divided = lines.iter().filter(|line| line.later_cells(between).next().is_some());
    table.dialect.trim |= trim.is_none()
        && table.dialect.quotes != Quotes::Text
        && divided.clone().all(|line| line.is_padded(between))
        && divided.any(|line| line.later_cells(between).any(|cell| cell.trim() == "\"\""));
    Ok(())
}

/// Whether the space in `ann, ops` belongs to the delimiter. A header written so says yes.
fn is_padded(
    table: &Table,
    header: Option<&Record<'_>>,
    rows: &[Record<'_>],
) -> Result<bool, LoadError> {
    let Dialect { delimiter, quotes, .. } = table.dialect;
    let is_padded = |record: &Record<'_>| Outline::of(record.written, quotes).is_padded(delimiter);
    let keeps =
        |(c, cell): (usize, &str)| table.places[c] > 0 && table.types[c].differ(cell, cell.trim());
    let matters = |cells| table.has_shape(cells) && table.chosen(cells).any(keeps);
    let Some(first) = rows.iter().find(|row| is_padded(row) && matters(&row.cells)) else {
        return Ok(false);
    };
    // In `ann, ` the padding is all that follows the delimiter.
    let is_cut = |row: &Record<'_>| row.cells.used() == 1 && row.written.ends_with([' ', '\t']);
    match (header.map(is_padded), rows.iter().all(is_padded)) {
        (Some(true), _) if rows.iter().all(|row| is_padded(row) || is_cut(row)) => Ok(true),
        (Some(false), _) | (None, false) => Ok(false),
        (None, true) if rows.len() == 1 => Ok(false),
        _ => {
            let words = "the space after each delimiter may be padding or part of the text; read \
                with `Format::trim(true)` to drop it, or `Format::trim(false)` to keep it";
            Err(LoadError::new(words.to_owned() + &advice::on_header(table, rows))
                .on_line(first.line))
        }
    }
}

/// The lines that are not blank and have no comment's mark.
fn content<'a>(text: &'a str, table: &Table) -> impl Iterator<Item = &'a str> {
    text.split(LINE_ENDS).filter(|line| !line.trim().is_empty() && !table.is_marked(line))
}

/// Brings the sample to hand, or as much of it as one line may take.
fn fill_sample(text: &mut Text<'_>, table: &Table) -> Result<(), LoadError> {
    let is_enough =
        |text: &str| text.len() > LINE_LIMIT || content(text, table).nth(SAMPLE).is_some();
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
    let is_aside = |line: &str| line.trim().is_empty() || after_mark(line).is_some();
    while text.has_more()? && is_aside(first_line(text.ahead())) {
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
