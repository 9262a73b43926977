//! The option to offer for a line that is not a row.
//!
//! Following an offer must give the right rows or another error. So each is tried on the text
//! first, and is withheld if it would drop a row, cut a value, or load a header as a row.

use super::format::Extension;
use super::positions;
use super::sample::{self, Record, TITLES};
use super::split::{Cells, Delimiter, LINE_ENDS};
use super::table::{Order, Table};
use super::text::Text;
use super::words::{after_mark, is_prose};
use super::words::{is_heading, is_null, is_word};

/// The delimiters to offer.
const OTHERS: &[u8] = b"\t;,|:~^= ";

/// An option, and when it is the right one.
pub(super) type Hint = (String, String);

/// For the line ahead, which stands below a row.
pub(super) fn for_later_line(text: &Text<'_>, table: &Table) -> Option<Hint> {
    if table.format.comments.is_none() && is_prose(text.ahead()) {
        let when = "as comments are detected only above the first row";
        return Some((skipping(text.ahead(), text.ahead(), table), when.into()));
    }
    if let Some(hint) = for_gap(&table.dialect.cells(text.ahead())?, table) {
        return Some(hint);
    }
    // Only this delimiter can suit the rows above as well, and only if no value has a space.
    let cells = table.dialect.with(Delimiter::Whitespace).cells(text.ahead())?;
    let helps = b"\t ".contains(&table.dialect.delimiter.byte())
        && table.is_row(&cells)
        && !(0..table.places.len()).any(|column| table.takes_text(column));
    helps.then(|| dividing(Delimiter::Whitespace))
}

/// For the line ahead, which should have been the first row.
pub(super) fn for_first_line(text: &Text<'_>, table: &Table) -> Option<Hint> {
    let records = sample::records(text, table);
    let (first, below) = records.split_first()?;
    if table.format.comments.is_none() && after_mark(first.written).is_some() {
        let option = skipping(first.written, text.ahead(), table);
        // A row with a mistake may start with a mark too.
        let is_row = !is_prose(first.written) && table.may_be_row(&first.cells);
        return (!is_row).then(|| (option, "if the line is a comment".into()));
    }
    if let Some(hint) = for_gap(&first.cells, table) {
        return Some(hint);
    }
    let is_row = |record: &Record<'_>| table.is_row(&record.cells);
    if table.header.is_empty()
        && !table.may_be_row(&first.cells)
        && let Some(at) = below.iter().take(TITLES).position(is_row)
        && below[at..].iter().all(is_row)
    {
        return for_top(table, &records, at + 1);
    }
    for_extra_cells(table, &records).or_else(|| for_delimiter(table, &records))
}

/// The option that skips `comment`. `comments(true)` would also drop a row such as `#general,3`,
/// so if one has been read or lies `ahead`, it is the mark with its space.
pub(super) fn skipping(comment: &str, ahead: &str, table: &Table) -> String {
    let is_marked_row = |line: &str| {
        after_mark(line).is_some() && !is_prose(line) && table.reads(line, table.dialect.delimiter)
    };
    if !table.has_marked_row && !ahead.split(LINE_ENDS).any(is_marked_row) {
        return "comments(true)".into();
    }
    let mark = comment.split_inclusive(' ').next().filter(|mark| !mark.trim().is_empty());
    match mark.filter(|mark| mark.ends_with(' ') && !mark.contains(LINE_ENDS)) {
        Some(mark) => format!("comment({mark:?})"),
        None => "comment".into(),
    }
}

/// For a word such as `n/a` in an `Option` column.
fn for_gap(cells: &Cells, table: &Table) -> Option<Hint> {
    let (column, cell) = table.has_shape(cells).then(|| table.refused(cells).next())??;
    // The option holds for every column, and ends the usual spellings. In text, neither would show.
    let is_silent = |text| table.types.iter().any(|t| t.is_optional() && t.parses(text));
    let helps = table.types[column].is_optional()
        && is_null(cell)
        && ![cell, "", "\\N"].into_iter().any(is_silent);
    helps.then(|| (format!("null({:?})", cell.trim()), "if that is a missing value".into()))
}

/// For the `count` records above the rows.
fn for_top(table: &Table, records: &[Record<'_>], count: usize) -> Option<Hint> {
    let (top, rows) = records.split_at(count);
    let last = top.last()?;
    let is_broken_row = |(record, next): (&Record<'_>, &Record<'_>)| {
        !next.after_gap && (table.may_be_row(&record.cells) || is_cut_row(table, &record.cells))
    };
    // Where most lines would go, they are the table, and the few that parse do so by chance.
    let is_most = top.len() > rows.len() && !records[1..=count].iter().any(|it| it.after_gap);
    if is_most || top.iter().zip(&records[1..]).any(is_broken_row) {
        return None;
    }
    let skip_to = |record: &Record<'_>| format!("skip_lines({})", record.line - 1);
    let title = "if the line is a title";
    if rows[0].after_gap || table.format.header.is_some() || !table.has_shape(&last.cells) {
        return Some((skip_to(&rows[0]), format!("{title}{}", on_header(table, rows))));
    }
    // `bolt,n/a` is a row with a gap, which either option would drop.
    if !table.refused(&last.cells).all(|(_, cell)| is_word(cell)) {
        return None;
    }
    let order = positions::reordering(table, &last.cells);
    Some(match count {
        1 => ("header(true)".into(), format!("if the line is a header{order}")),
        _ if order.is_empty() => (skip_to(&rows[0]), title.into()),
        _ => (skip_to(last), title.into()),
    })
}

/// Whether a record may be a row with a delimiter in a value, as `Lee, Ann,ops` is.
fn is_cut_row(table: &Table, cells: &Cells) -> bool {
    table.order == Order::Declared
        && table.width > 0
        && cells.used() > table.width
        && table.accepts(0, cells, 0)
        && table.accepts(table.width - 1, cells, cells.used() - 1)
}

fn for_extra_cells(table: &Table, records: &[Record<'_>]) -> Option<Hint> {
    let when = "if the other cells are not wanted";
    let header = on_header(table, records);
    Some(match positions::of(table, records)? {
        positions::Choice::Plain(positions) => {
            (format!("columns(&{positions:?})"), format!("{when}{header}"))
        }
        positions::Choice::Unclear => {
            ("columns".into(), format!("to choose among the cells{header}"))
        }
    })
}

fn for_delimiter(table: &Table, records: &[Record<'_>]) -> Option<Hint> {
    let current = table.dialect.delimiter;
    // The first line may be a header, so a delimiter is tried on the others if there are any.
    let rows = if records.len() > 1 { &records[1..] } else { records };
    // Where spaces divide the cells, punctuation in every value passes for the delimiter.
    let may_be_spaces = table.format.extension != Extension::Csv
        && current.byte() != b'\t'
        && table.header.len() < 2;
    let divides = |other: Delimiter, row: &Record<'_>| {
        // With enough cells, any other delimiter would only cut a value in two.
        (row.cells.len() < table.width || may_be_spaces && other.is_run())
            && table
                .dialect
                .with(other)
                .cells(row.written)
                .is_some_and(|cells| table.is_row(&cells) && cells.iter().all(is_balanced))
    };
    // A header that it does not divide speaks against it.
    let heads = |other: Delimiter| {
        records[0].cells.len() < table.width || records[0].written.bytes().any(|b| other.matches(b))
    };
    let mut others = OTHERS.iter().map(|&byte| byte.into()).chain([Delimiter::Whitespace]);
    let other = others.find(|&other| heads(other) && rows.iter().all(|row| divides(other, row)))?;
    let cut = |record: &Record<'_>| table.dialect.with(other).cells(record.written);
    let (option, when) = dividing(other);
    let header = header_note(table, &Vec::from_iter(records.iter().filter_map(cut)));
    (other != current).then(|| (option, when + &header))
}

/// Whether a cell is more than a piece of something in brackets, as `(a` is of `(a,b)`.
fn is_balanced(cell: &str) -> bool {
    cell.matches(['(', '[', '{']).count() == cell.matches([')', ']', '}']).count()
}

fn dividing(delimiter: Delimiter) -> Hint {
    if delimiter == Delimiter::Whitespace {
        return ("whitespace()".into(), "if spaces and tabs both divide cells".into());
    }
    (
        format!("delimiter(b'{}')", delimiter.byte().escape_ascii()),
        "if that is the delimiter".into(),
    )
}

/// What to add to an offer after which the first of the `records` would load, though it may be a
/// header: text columns take any names.
pub(super) fn on_header(table: &Table, records: &[Record<'_>]) -> String {
    header_note(table, &Vec::from_iter(records.iter().map(|record| record.cells.clone())))
}

fn header_note(table: &Table, records: &[Cells]) -> String {
    let Some((first, below)) = records.split_first() else { return String::new() };
    let names = || first.iter().filter(|cell| !cell.trim().is_empty());
    if table.format.header.is_some()
        || !table.header.is_empty()
        || table.format.extension == Extension::Facts
        || table.is_named_by(first)
        || !names().all(is_word)
    {
        return String::new();
    }
    let is_label = |(place, cell): (usize, &str)| {
        let recurs = below.iter().any(|row| place < row.len() && row.get(place) == cell);
        is_word(cell) && positions::is_numeric(below, place)
            || !recurs
                && (is_heading(cell) || cell.trim().len() > 1 && table.column_named(cell).is_some())
    };
    if first.iter().enumerate().any(is_label) {
        ", and with `Format::header(true)` if the table's first line is the header that it seems"
            .into()
    } else if table.is_all_text() {
        ", and say with `Format::header` whether the table starts with a header".into()
    } else {
        String::new()
    }
}
