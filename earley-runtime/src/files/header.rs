//! Telling a header, and the titles above it, from rows.
//!
//! A header is `named` if it has every declared name, `promised` by `header(true)`, or `unnamed`:
//! words that do not parse and are no slip. `u,v` above numbers and `Article,Qty` are such words.
//! `Teil,Fach` is an error, since it looks like `nut,six`, and `Person,Team` above text is a row.
//!
//! A title stands above the header and cannot be a row. Above an unnamed header it has one cell, or
//! a blank line below it. A line that may be either is an error, until an option says which it is.

use super::comments::{Comment, names_in};
use super::error::LoadError;
use super::format::Extension;
use super::positions;
use super::sample::{Record, TITLES, is_lone};
use super::split::Cells;
use super::split::DELIMITERS;
use super::table::{Order, Table, same_name};
use super::words::{after_mark, is_prose};
use super::words::{are_ends, is_heading, is_word};

const TITLE: &str = "a title of the header below; pass over it with `Format::skip_lines`, or read \
    with `Format::header(false)` if both are rows";

/// Notes the header in the table. Returns the number of its record, unless it is one of the
/// `comments` above them: the last, or one such as `#user,group` if the caller promised a header.
pub(super) fn find(
    table: &mut Table,
    records: &[Record<'_>],
    comments: &[Comment],
) -> Result<Option<usize>, LoadError> {
    let Table { format, dialect, .. } = *table;
    let earlier = comments.iter().filter(|(text, _)| format.header.is_some() && !is_prose(text));
    let mut possible = comments.last().into_iter().chain(earlier);
    // Rather than take a row for the promised header, allow the names another delimiter.
    let starts_with_row = records.first().is_some_and(|first| table.is_row(&first.cells));
    let others = DELIMITERS.bytes().filter(|_| format.header == Some(true) && starts_with_row);
    let delimiters = [dialect.delimiter].into_iter().chain(others.map(Into::into));
    let names = |text, table| delimiters.clone().find_map(|between| names_in(text, between, table));
    let at = if format.header == Some(false) {
        None
    } else if let Some(at) = named(table, records)? {
        place_columns(table, &records[at].cells, records[at].line)?;
        Some(at)
    } else if let Some(((text, line), names)) =
        possible.find_map(|comment| Some((comment, names(&comment.0, table)?)))
    {
        place_columns(table, &names, *line)?;
        table.header = headings(&dialect.cells(text).unwrap_or_default());
        return Ok(None);
    } else if format.header == Some(true) {
        promised(table, records, comments.last())
    } else {
        unnamed(table, records)?
    };
    table.header = at.map(|at| headings(&records[at].cells)).unwrap_or_default();
    Ok(at)
}

fn headings(cells: &Cells) -> Vec<String> {
    cells.iter().take(cells.used()).map(|cell| cell.trim_ascii().into()).collect()
}

/// Puts the columns where a header that names them all has them.
fn place_columns(table: &mut Table, header: &Cells, line: u64) -> Result<(), LoadError> {
    if table.order == Order::Positions {
        return Ok(());
    }
    table.places.clear();
    (table.order, table.width) = (Order::Header, header.used());
    for name in table.input.columns.iter().filter_map(|column| column.name.as_deref()) {
        let mut found: Vec<_> =
            (0..header.len()).filter(|&p| same_name(header.get(p), name)).collect();
        if found.len() > 1 {
            found.retain(|&place| header.get(place).trim() == name);
        }
        if found.len() != 1 || table.places.contains(&found[0]) {
            let words = format!("the header has more than one column that could be `{name}`");
            let remedy = "rename one, or choose with `Format::columns`";
            return Err(LoadError::new(format!("{words}; {remedy}")).on_line(line));
        }
        table.places.push(found[0]);
    }
    Ok(())
}

/// A header that names every column.
fn named(table: &Table, records: &[Record<'_>]) -> Result<Option<usize>, LoadError> {
    let mut first_row = None;
    for (at, record) in records.iter().enumerate().take(TITLES) {
        // The names may merely occur in a title, as in `Flights from here to there`.
        let is_sentence = table.dialect.delimiter.is_run()
            && record.cells.len() > table.places.len()
            && records.get(at + 1).is_none_or(|next| next.cells.len() != record.cells.len());
        if table.is_named_by(&record.cells) && !is_sentence {
            let is_titled = is_titled_list(table, records, at);
            match (first_row, table.format.header, record.after_gap) {
                (None, ..) | (_, Some(true), true) => return Ok(Some(at)),
                _ if is_titled && at + 1 < records.len() => return Ok(Some(at)),
                (_, Some(true), _) if at == 1 => return Ok(Some(at)),
                // Straight below a row, the names are one more row.
                (_, None, false) if !is_titled => {}
                (Some(row), ..) => return Err(doubt(row, TITLE)),
            }
        }
        let may_be_row = !is_lone(table, record) && table.may_be_row(&record.cells);
        first_row = first_row.or(may_be_row.then_some(record));
    }
    Ok(None)
}

/// Whether a list has only phrases above the record `at`, and only single words below it.
fn is_titled_list(table: &Table, records: &[Record<'_>], at: usize) -> bool {
    let is_phrase =
        |record: &Record<'_>| record.written.trim().contains(|c| DELIMITERS.contains(c));
    table.is_list()
        && records[..at].iter().all(is_phrase)
        && !records[at + 1..].iter().any(is_phrase)
}

/// The header that the caller promised. Only lone cells may stand above it, and only if it is set
/// apart from them, or is words that cannot be a row.
fn promised(table: &Table, records: &[Record<'_>], comment: Option<&Comment>) -> Option<usize> {
    // SNAP's header is its last comment.
    let labels = comment.and_then(|(text, _)| after_mark(text));
    if table.is_row(&records.first()?.cells)
        && labels.is_some_and(|labels| table.is_labelled_by(labels, table.dialect.delimiter))
    {
        return None;
    }
    let wide = records.iter().take(TITLES).position(|record| !is_lone(table, record));
    let is_header = |&at: &usize| {
        let Record { cells, after_gap, .. } = &records[at];
        // Otherwise it may be the only row, and one of the wrong width.
        let fits = records[at..].iter().take(2).any(|record| table.has_shape(&record.cells));
        fits && (*after_gap || !table.may_be_row(cells) && cells.iter().any(is_word))
    };
    wide.filter(is_header).or(Some(0))
}

/// A header with other names, which must not be a row with a mistake in it.
fn unnamed(table: &Table, records: &[Record<'_>]) -> Result<Option<usize>, LoadError> {
    let mut found = None;
    for (at, record) in records.iter().enumerate().take(TITLES) {
        let below = records.get(at + 1);
        if has_other_names(table, &record.cells, below.map(|next| &next.cells)) {
            found = Some(at);
        }
        let is_set_apart = below.is_some_and(|next| next.after_gap);
        if table.is_row_with_gap(&record.cells)
            || !is_lone(table, record) && (table.may_be_row(&record.cells) || !is_set_apart)
        {
            break;
        }
    }
    let mut rows = records.iter().filter(|record| !is_lone(table, record));
    match rows.next() {
        Some(first) if found.is_none() && has_some_names(table, &first.cells, rows) => {
            let order = positions::reordering(table, &first.cells);
            Err(doubt(
                first,
                &format!("a header, since it has a declared name; {}", either(&order)),
            ))
        }
        Some(first) if found.is_none() && heads_other_cells(table, records) => Err(doubt(
            first,
            &format!("a header, since it has a word above numbers; {}", either("")),
        )),
        _ => Ok(found),
    }
}

fn either(order: &str) -> String {
    format!(
        "read with `Format::header(true)` to skip it{order}, or `Format::header(false)` to keep it"
    )
}

/// Whether the chosen cells of the first line are a row, while another is a heading above numbers,
/// as in `Source,Target,Weight`.
fn heads_other_cells(table: &Table, records: &[Record<'_>]) -> bool {
    let first = &records[0].cells;
    let below = || Vec::from_iter(records[1..].iter().map(|record| record.cells.clone()));
    let heads = |place| is_heading(first.get(place)) && positions::is_numeric(&below(), place);
    table.order == Order::Positions
        && table.format.extension != Extension::Facts
        && table.is_row(first)
        && first.iter().all(|cell| is_word(cell) || cell.trim().is_empty())
        && (0..first.len()).filter(|place| !table.places.contains(place)).any(heads)
}

/// Whether a first row may as well be a header: it is words, some are declared names, and none is
/// a value of its column. A letter is too likely a value, and for Soufflé, which writes no header,
/// any word is.
fn has_some_names<'a>(
    table: &Table,
    first: &Cells,
    below: impl Iterator<Item = &'a Record<'a>>,
) -> bool {
    // `u17` is as `u42` is.
    let pattern = |cell: &str| cell.trim().replace(|c: char| c.is_ascii_digit(), "0");
    let is_alike = |(a, b): (&str, &str)| !a.trim().is_empty() && pattern(a) == pattern(b);
    let mut others = below.map(|row| &row.cells).filter(|row| !row.iter().eq(first.iter()));
    table.format.extension != Extension::Facts
        && table.is_row(first)
        && first.iter().all(|cell| is_word(cell) && !cell.contains('@') || cell.trim().is_empty())
        && first.iter().any(|cell| cell.trim().len() > 1 && table.column_named(cell).is_some())
        && !others.any(|row| first.iter().zip(row.iter()).any(is_alike))
}

fn has_other_names(table: &Table, cells: &Cells, below: Option<&Cells>) -> bool {
    if !table.has_shape(cells) || !table.chosen(cells).all(|(_, cell)| is_word(cell)) {
        return false;
    }
    let refused: Vec<_> = table.refused(cells).collect();
    let named = || table.chosen(cells).filter_map(|(c, cell)| Some((c, table.column_named(cell)?)));
    // To skip a declared name over another column would swap the columns.
    let swaps = table.order != Order::Positions && named().any(|(over, name)| over != name);
    let over_numbers = below.is_some_and(|below| {
        table.is_row(below) && table.chosen(below).any(|(_, cell)| !is_word(cell))
    });
    // Beside text or among words, one refused word is as likely a slip: `bob,six` or `Admn`.
    let is_no_slip = refused.len() == table.places.len() && over_numbers
        || refused.iter().any(|(_, cell)| is_heading(cell))
        || cells.iter().any(|one| refused.iter().any(|(_, other)| are_ends(one, other)))
        || named().next().is_some();
    !refused.is_empty() && !swaps && is_no_slip
}

fn doubt(record: &Record<'_>, other: &str) -> LoadError {
    LoadError::doubt(record.written, other).on_line(record.line)
}
