//! The option to offer for a line that is not a row. Each is tried on the text first.

use super::comments::{after_mark, is_prose};
use super::format::Extension;
use super::header::is_word;
use super::sample::{self, Record, TITLES};
use super::split::{Cells, Delimiter};
use super::table::{Order, Table};
use super::text::Text;

/// The delimiters to offer.
const OTHERS: &[u8] = b"\t;,|:~^= ";

/// An option, and when it is the right one.
type Hint = (String, &'static str);

/// For the line ahead, which stands below a row.
pub(super) fn for_later_line(text: &Text<'_>, table: &Table) -> Option<Hint> {
    if table.format.comments.is_none() && is_prose(text.ahead()) {
        return Some((
            "comments(true)".into(),
            "as comments are detected only above the first row",
        ));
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
    let Table { format, dialect, .. } = *table;
    let records = sample::records(text, table);
    let (first, below) = records.split_first()?;
    let is_row = |record: &Record<'_>| table.is_row(&record.cells);
    if format.comments.is_none() && after_mark(first.written).is_some() {
        return Some(("comments(true)".into(), "if the line is a comment"));
    }
    if table.header.is_empty()
        && !table.may_be_row(&first.cells)
        && let Some(at) = below.iter().take(TITLES).position(is_row)
        && below[at..].iter().all(is_row)
    {
        let is_header = at == 0
            && !below[0].after_gap
            && format.header.is_none()
            && table.has_shape(&first.cells);
        if !is_header {
            return Some((format!("skip_lines({})", below[at].line - 1), "if the line is a title"));
        }
        // `bolt,n/a` is a row with a gap, which the option would drop.
        let is_words = table.refused(&first.cells).all(|(_, cell)| is_word(cell));
        return is_words.then(|| ("header(true)".into(), "if the line is a header"));
    }
    // The first line may be a header, so an option is tried on the others if there are any.
    let rows = if below.is_empty() { &records[..] } else { below };
    // Where spaces divide the cells, punctuation in every value passes for the delimiter.
    let may_be_spaces = format.extension != Extension::Csv && dialect.delimiter.byte() != b'\t';
    let divides = |&delimiter: &Delimiter| {
        rows.iter().all(|row| {
            // With enough cells, any other delimiter would only cut a value in two.
            (row.cells.len() < table.width || may_be_spaces && delimiter.is_run())
                && table.reads(row.written, delimiter)
        })
    };
    if first.cells.used() > table.width
        && table.order == Order::Declared
        && let Some(positions) = positions(table, rows)
    {
        return Some((format!("columns(&{positions:?})"), "if the other cells are not wanted"));
    }
    let mut others = OTHERS.iter().map(|&byte| byte.into()).chain([Delimiter::Whitespace]);
    others.find(divides).filter(|&other| other != dialect.delimiter).map(dividing)
}

fn dividing(delimiter: Delimiter) -> Hint {
    if delimiter == Delimiter::Whitespace {
        return ("whitespace()".into(), "if spaces and tabs both divide cells");
    }
    (format!("delimiter(b'{}')", delimiter.byte().escape_ascii()), "if that is the delimiter")
}

/// The first positions, in order, at which every row has a value for each column.
fn positions(table: &Table, rows: &[Record<'_>]) -> Option<Vec<usize>> {
    let mut places = 0..rows.iter().map(|row| &row.cells).map(Cells::len).min()?;
    let found = (0..table.types.len()).map(|column| {
        Some(
            places
                .find(|&place| rows.iter().all(|row| table.accepts(column, &row.cells, place)))?
                + 1,
        )
    });
    found.collect::<Option<Vec<_>>>().filter(|positions| !positions.is_empty())
}
