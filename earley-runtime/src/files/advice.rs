//! The option to offer for a line that is not a row. Each is tried on the text first.

use super::comments::{after_mark, is_prose};
use super::format::Extension;
use super::header::is_word;
use super::layout::Layout;
use super::problem::{Hint, Wanted};
use super::sample::{self, Record, TITLES};
use super::split::{Cells, Delimiter, Dialect};
use super::table::Table;
use super::text::Text;

/// The delimiters to offer.
const OTHERS: &[u8] = b"\t;,|:~^= ";

/// For the line ahead, which stands below a row.
pub(super) fn for_later_line(text: &Text<'_>, layout: &Layout) -> Option<Hint> {
    if layout.format.comments.is_none() && is_prose(text.ahead()) {
        return Some(Hint::LateComment);
    }
    // Only this delimiter can suit the rows above as well, and only if no value has a space.
    let Layout { ref table, dialect, .. } = *layout;
    let cells = Dialect { delimiter: Delimiter::Whitespace, ..dialect }.cells(text.ahead())?;
    let takes_space = |(column, cell)| (table.accepts)(column, &format!("{cell} {cell}"));
    let helps = b"\t ".contains(&dialect.delimiter.byte())
        && table.is_row(&cells)
        && !table.chosen(&cells).any(takes_space);
    helps.then_some(Hint::Delimiter(Delimiter::Whitespace))
}

/// For the line ahead, which should have been the first row.
pub(super) fn for_first_line(text: &Text<'_>, layout: &Layout) -> Option<Hint> {
    let Layout { format, ref table, dialect, .. } = *layout;
    let records = sample::records(text.ahead(), dialect, table, format.comments);
    let (first, below) = records.split_first()?;
    let is_row = |record: &Record<'_>| table.is_row(&record.cells);
    if format.comments.is_none() && after_mark(first.written).is_some() {
        return Some(Hint::Comment);
    }
    if layout.header.is_none()
        && !table.may_be_row(&first.cells)
        && let Some(at) = below.iter().take(TITLES).position(is_row)
        && below[at..].iter().all(is_row)
    {
        let is_header = at == 0
            && !below[0].after_gap
            && format.header.is_none()
            && table.has_shape(&first.cells);
        if !is_header {
            return Some(Hint::Title(text.line_at(below[at].offset) - 1));
        }
        // `bolt,n/a` is a row with a gap, which the option would drop.
        return table.refused(&first.cells).all(|(_, cell)| is_word(cell)).then_some(Hint::Header);
    }
    // The first line may be a header, so an option is tried on the others if there are any.
    let rows = if below.is_empty() { &records[..] } else { below };
    // Where spaces divide the cells, punctuation in every value passes for the delimiter.
    let may_be_spaces = format.extension != Extension::Csv && dialect.delimiter.byte() != b'\t';
    let divides = |&delimiter: &Delimiter| {
        let cells = |row: &Record<'_>| Dialect { delimiter, ..dialect }.cells(row.written);
        rows.iter().all(|row| {
            // With enough cells, any other delimiter would only cut a value in two.
            (row.cells.len() < table.width() || may_be_spaces && delimiter.is_run())
                && cells(row).is_some_and(|cells| table.is_row(&cells))
        })
    };
    if first.cells.used() > table.width()
        && matches!(table.wanted, Wanted::Declared(_))
        && let Some(positions) = positions(table, rows)
    {
        return Some(Hint::Columns(positions));
    }
    let mut others = OTHERS.iter().map(|&byte| byte.into()).chain([Delimiter::Whitespace]);
    others.find(divides).filter(|&other| other != dialect.delimiter).map(Hint::Delimiter)
}

/// The first positions, in order, at which every row has a value for each column.
fn positions(table: &Table, rows: &[Record<'_>]) -> Option<Vec<usize>> {
    let mut places = 0..rows.iter().map(|row| &row.cells).map(Cells::len).min()?;
    let fits = |column, place| rows.iter().all(|row| (table.accepts)(column, row.cells.get(place)));
    let found =
        (0..table.places.len()).map(|column| Some(places.find(|&place| fits(column, place))? + 1));
    found.collect::<Option<Vec<_>>>().filter(|positions| !positions.is_empty())
}
