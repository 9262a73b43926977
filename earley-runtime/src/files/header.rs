//! Telling a header from a row.

use csv::StringRecord;

use super::error::Problem;
use super::records::used_width;
use super::table::{Places, Table};

/// Words that head a column of numbers, and that nobody types in place of a number.
const HEADINGS: &str = "age amount code cost count date dest destination distance dst from id \
    index item key length level node num number parent price qty quantity rank score size source \
    src target time to total value weight year";

/// Words that stand in for a value.
const PLACEHOLDERS: &str = "false inf n/a na nan nil none null true unknown";

const FORMULA_ERRORS: &str = "#DIV/0! #N/A #NAME? #NULL! #NUM! #REF! #VALUE!";

/// The places of the columns, if the cells name them all.
pub(super) fn by_name(table: Table, cells: &StringRecord) -> Option<Result<Places, Problem>> {
    let mut places = Places { cells: Vec::new(), width: used_width(cells) };
    let mut repeated = None;
    for column in table.input.columns {
        let name = column.name?;
        let mut found = places_of(cells, |cell| same_name(cell, name));
        if found.len() > 1 {
            found = places_of(cells, |cell| cell.trim() == name);
        }
        match found[..] {
            [place] if !places.cells.contains(&place) => places.cells.push(place),
            _ if cells.iter().any(|cell| same_name(cell, name)) => repeated = Some(name),
            _ => return None,
        }
    }
    let places = repeated.map_or(Ok(places), |name| Err(Problem::RepeatedName(name)));
    (table.width() > 0).then_some(places)
}

fn places_of(cells: &StringRecord, test: impl Fn(&str) -> bool) -> Vec<usize> {
    (0..cells.len()).filter(|&place| test(&cells[place])).collect()
}

/// `Item ID` names `item_id`.
fn same_name(cell: &str, name: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        let letters = text.trim().trim_start_matches('_').char_indices();
        let letters = letters.filter(|&(at, c)| at == 0 || !matches!(c, ' ' | '_' | '-'));
        letters.flat_map(|(_, c)| c.to_lowercase())
    }
    !cell.trim().is_empty() && letters(cell).eq(letters(name))
}

/// Whether cells that do not name the columns are a header all the same, and not a row with a
/// mistake in it. `below` is the record that follows.
pub(super) fn has_other_names(
    table: Table,
    cells: &StringRecord,
    below: Option<&StringRecord>,
) -> bool {
    let places = Places::in_order(table);
    if !places.has_shape(cells) || !cells.iter().take(table.width()).all(is_word) {
        return false;
    }
    let refused: Vec<_> = (0..table.width()).filter(|&c| !(table.accepts)(c, &cells[c])).collect();
    let declared = |place: usize| {
        let mut names = table.input.columns.iter().map(|column| column.name);
        names.position(|name| name.is_some_and(|name| same_name(&cells[place], name)))
    };
    // A declared name over another column: to skip this header would swap the columns.
    if refused.is_empty() || (0..table.width()).any(|c| declared(c).is_some_and(|d| d != c)) {
        return false;
    }
    let over_numbers = below.is_some_and(|below| {
        table.is_row(below) && refused.iter().any(|&column| !is_word(&below[column]))
    });
    // Beside text or among words, one refused word is as likely a slip: `bob,six` or `Admn`.
    refused.len() == table.width() && over_numbers
        || refused.iter().any(|&column| is_heading(&cells[column]))
        || (0..table.width()).any(|column| declared(column).is_some())
}

/// Whether a line is a row with a mistake in it, rather than a title: it has a row's shape, and a
/// number where one belongs.
pub(super) fn is_faulty_row(table: Table, cells: &StringRecord) -> bool {
    let has_number = |c: usize| !table.any_text[c] && cells[c].trim().parse::<f64>().is_ok();
    Places::in_order(table).has_shape(cells) && (0..table.width()).any(has_number)
}

/// Whether text starts with what a spreadsheet writes for a formula that failed.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    FORMULA_ERRORS.split(' ').any(|error| text.starts_with(error))
}

fn is_word(cell: &str) -> bool {
    let word = cell.trim().trim_start_matches(['#', '%', '_', ':']);
    word.starts_with(char::is_alphabetic)
        && !is_among(PLACEHOLDERS, word)
        && !is_spreadsheet_error(cell)
}

fn is_heading(cell: &str) -> bool {
    let cell = cell.trim();
    let mut words = cell.split(|c: char| !c.is_alphabetic());
    cell.ends_with("Id") || words.any(|word| is_among(HEADINGS, word))
}

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed.eq_ignore_ascii_case(word))
}
