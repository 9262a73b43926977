//! The positions to offer for `Format::columns`.

use super::sample::Record;
use super::split::Cells;
use super::table::{Order, Table, same_name};
use super::words::is_word;

/// Headings of a column that only numbers the rows.
const COUNTERS: [&str; 4] = ["id", "index", "no", "row"];

pub(super) enum Choice {
    /// From 1.
    Plain(Vec<usize>),
    /// The first cells that fit may well be the wrong ones.
    Unclear,
}

/// For a table whose rows all have more cells than the relation has columns.
pub(super) fn of(table: &Table, records: &[Record<'_>]) -> Option<Choice> {
    let cells = Vec::from_iter(records.iter().map(|record| record.cells.clone()));
    let first = cells.first()?;
    // The first line may be a header, so positions are tried on the others if there are any.
    let rows = if cells.len() > 1 && table.header.is_empty() { &cells[1..] } else { &cells[..] };
    let mut names = table.header.clone();
    if names.is_empty() && first.iter().all(|cell| is_word(cell) || cell.trim().is_empty()) {
        names = first.iter().map(|cell| cell.trim().into()).collect();
    }
    let width = cells.iter().map(Cells::len).min()?;
    // Extra cells that the header or some rows lack are values with the delimiter in them.
    let is_wide = width > table.width
        && (names.is_empty() || names.len() > table.width)
        && first.used() > table.width;
    if !is_wide || table.order != Order::Declared || table.width == 0 {
        return None;
    }
    let fits = |column, place| rows.iter().all(|row| table.accepts(column, row, place));
    let places = choose(table, &names, width, &fits)?;

    let is_counter = |&place: &usize| {
        let name = names.get(place).filter(|name| table.column_named(name).is_none());
        name.is_some_and(|name| name.is_empty() || COUNTERS.iter().any(|c| same_name(name, c)))
    };
    // Of `1,ash,elm`, two columns of text hardly want the first two cells.
    let texts = || (0..table.width).filter(|&column| table.takes_text(column));
    let numbers = texts().filter(|&column| is_numeric(rows, places[column])).count();
    let worded = (0..width).filter(|&place| !is_numeric(rows, place)).count();
    let is_mixed = 0 < numbers && numbers < texts().count() && worded >= texts().count();
    let is_uneven = texts().count() > 0 && cells.iter().any(|row| row.len() != first.len());
    Some(if is_mixed || is_uneven || places.iter().any(is_counter) {
        Choice::Unclear
    } else {
        Choice::Plain(places.iter().map(|place| place + 1).collect())
    })
}

/// What to add to the offer of `header(true)`, if a declared name stands over another column.
pub(super) fn reordering(table: &Table, header: &Cells) -> String {
    let names = Vec::from_iter(header.iter().map(String::from));
    match choose(table, &names, table.width, &|_, _| true) {
        Some(places) if table.order == Order::Declared && places != table.places => {
            stating(&places)
        }
        _ => String::new(),
    }
}

/// The words that add these places to an offer.
pub(super) fn stating(places: &[usize]) -> String {
    let positions = Vec::from_iter(places.iter().map(|place| place + 1));
    format!(", with `Format::columns(&{positions:?})` for the order of its names")
}

/// For each column, the place with its name, or else the next free one that `fits`.
fn choose(
    table: &Table,
    names: &[String],
    width: usize,
    fits: &dyn Fn(usize, usize) -> bool,
) -> Option<Vec<usize>> {
    let named = |place: usize| table.column_named(names.get(place)?);
    let mut free = (0..width).filter(|&place| named(place).is_none());
    let place = |column| match (0..width).find(|&place| named(place) == Some(column)) {
        Some(place) => fits(column, place).then_some(place),
        None => free.find(|&place| fits(column, place)),
    };
    (0..table.types.len()).map(place).collect()
}

/// Whether the rows have numbers at `place`, and nothing else but gaps.
pub(super) fn is_numeric(rows: &[Cells], place: usize) -> bool {
    let cells = rows.iter().filter(|row| place < row.len()).map(|row| row.get(place).trim());
    let mut filled = cells.filter(|cell| !cell.is_empty()).peekable();
    filled.peek().is_some() && filled.all(|cell| cell.parse::<f64>().is_ok())
}
