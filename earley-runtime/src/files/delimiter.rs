//! Choosing the delimiter, by the file's name and by how many lines each one divides.
//!
//! It is the first of these:
//!
//! 1. A tab, in a `.tsv` or `.facts` file that has one, unless each only pads a `,` or `;`.
//! 2. That of a header that names every column, or of a promised one in a comment.
//! 3. For one column, a tab, so that it takes whole lines. A `.csv` with `,` or `;` on every line
//!    is a table.
//! 4. A tab, if it divides most lines.
//! 5. Whichever of tab, `;`, `,` and `|` divides the most lines, outside quotes and brackets. A
//!    comma between digits yields to the others. A tab wins a tie. Any other tie goes to the one
//!    that gives rows, and is an error if `,` and `;` both do.
//! 6. Runs of spaces, in place of one that divides under half of the lines, or that under
//!    `header(true)` only ends the rows. Also where the punctuation `is_inside` the values.

use super::comments::names_in;
use super::error::LoadError;
use super::format::Extension;
use super::sample::{Outline, TITLES};
use super::split::DELIMITERS;
use super::table::Table;

const TAB: u8 = b'\t';

/// Neither of these is stronger than another, but in this order they win a tie.
const PUNCTUATION: [u8; 3] = *b";,|";

/// `comment` is the last above the lines, and `labels` the text of a promised header with a mark.
pub(super) fn choose(
    lines: &[Outline<'_>],
    comment: Option<&str>,
    labels: Option<&str>,
    table: &Table,
) -> Result<u8, LoadError> {
    let rows = |byte: u8| lines.iter().filter(|line| table.reads(line.written, byte)).count();
    // In `1,<tab>2` the tab is padding, but in `Lapp/Main;<tab>2` it is the delimiter.
    let padded: &[u8] = if rows(TAB) == 0 { b",;" } else { b"" };
    let is_tabbed = matches!(table.format.extension, Extension::Tsv | Extension::Facts)
        && lines.iter().any(|line| unbracketed(line.written, padded).contains(&TAB));
    let headed = || of_header(lines, comment, table).or_else(|| of_labels(lines, labels?, table));
    if let Some(byte) = is_tabbed.then_some(TAB).or_else(headed) {
        return Ok(byte);
    }
    let open: Vec<_> = lines.iter().map(|line| unbracketed(&line.bare, padded)).collect();
    let votes = |byte| open.iter().filter(|line| line.contains(&byte)).count();
    if table.is_list() {
        let is_header = |at: usize| {
            let is_stated = at == 0 && table.format.header == Some(true);
            is_stated || table.is_named_by(&lines[at].cells(TAB, table)) || rows(TAB) == 0
        };
        let is_table = |&byte: &u8| {
            let is_csv = table.format.extension == Extension::Csv && byte != b'|';
            // The rows may end in a delimiter that their header lacks.
            let lacks = |line: &Outline<'_>| !line.bare.trim_end().ends_with(char::from(byte));
            let above = lines.iter().rposition(lacks);
            let trails = above.is_none_or(|at| at + 1 < lines.len() && is_header(at));
            is_csv && votes(byte) == lines.len() || trails && (is_csv || rows(TAB) == 0)
        };
        return Ok(PUNCTUATION.into_iter().find(is_table).unwrap_or(TAB));
    }

    // A comma between digits may be part of a number, so it yields to a rival.
    let rival = [TAB, b';', b'|'].into_iter().map(votes).max().unwrap_or(0);
    let numeric = open.iter().filter(|line| is_numeric(line, b',')).count();
    let yields =
        numeric > 0 && rival >= votes(b',') || numeric == votes(b',') && 2 * rival >= numeric;
    let votes = |byte| if byte == b',' && yields { 0 } else { votes(byte) };

    let most = PUNCTUATION.into_iter().map(votes).fold(votes(TAB), usize::max);
    // A mark that only ends rows, and that their header lacks, divides nothing.
    let divides =
        |byte: u8| lines.iter().any(|line| line.later_cells(byte.into()).next().is_some());
    let only_ends = || {
        table.format.header == Some(true)
            && !PUNCTUATION.into_iter().chain([TAB]).any(|byte| divides(byte) || lines[0].has(byte))
    };
    if votes(b' ') > most && (2 * most < lines.len() || only_ends()) {
        return Ok(b' ');
    }
    if votes(TAB) == most || 2 * votes(TAB) > lines.len() {
        return Ok(TAB);
    }
    // Where the text favours neither of two, the columns may.
    let tied: Vec<_> = PUNCTUATION.into_iter().filter(|&byte| votes(byte) == most).collect();
    if tied.starts_with(b";,") && rows(b';') == lines.len() && rows(b',') == lines.len() {
        return Err(LoadError::new(
            "both commas and semicolons divide the lines into rows; choose with \
             `Format::delimiter(b',')` or `Format::delimiter(b';')`",
        ));
    }
    let is_prose = |byte: u8| lines.iter().all(|line| line.is_padded(byte.into()));
    let best = tied.into_iter().rev().max_by_key(|&byte| (rows(byte), !is_prose(byte)));
    let best = best.unwrap_or(TAB);
    // `ann, 1` is never `ann,` and `1`.
    let is_padded = lines.iter().all(|line| line.bare.contains(&format!("{} ", char::from(best))));
    let is_firm = votes(TAB) > 0 || rows(best) == lines.len() || is_padded && rows(best) > 0;
    let others: &[u8] = if best == b'|' { b";, " } else { b" " };
    let mut others = others.iter().copied().filter(|_| !is_firm);
    Ok(others.find(|&other| is_inside(best, other, lines, table)).unwrap_or(best))
}

/// The delimiter of a header that names every column.
fn of_header(lines: &[Outline<'_>], comment: Option<&str>, table: &Table) -> Option<u8> {
    let divides = |byte, lines: &[Outline<'_>]| lines.iter().all(|line| line.has(byte));
    let heads = |at: usize, byte: u8| {
        let names = lines[at].cells(byte, table);
        // Names may occur by chance in a sentence, or in a value of a list.
        let is_chance = byte == b' ' && (table.is_list() || names.len() > table.places.len())
            || table.is_list() && at > 0 && !divides(byte, &lines[at..]);
        lines[at].has(byte) && table.is_named_by(&names) && !is_chance
    };
    let in_comment = |&byte: &u8| {
        let names = comment.and_then(|line| names_in(line, byte.into(), table));
        names.is_some() && !table.is_list() && divides(byte, lines)
    };
    (0..lines.len().min(TITLES))
        .find_map(|at| DELIMITERS.bytes().find(|&byte| heads(at, byte)))
        .or_else(|| DELIMITERS.bytes().find(in_comment))
}

/// In `Ljob; 2` the `;` may divide or end a value. A promised header in a comment shows which.
fn of_labels(rows: &[Outline<'_>], labels: &str, table: &Table) -> Option<u8> {
    if table.is_list() {
        return None;
    }
    let reads = |byte: u8| rows.iter().all(|row| table.reads(row.written, byte));
    let blank = [TAB, b' '].into_iter().find(|&blank| {
        let pair = format!(";{}", char::from(blank));
        rows.iter().all(|row| row.bare.contains(&pair)) && reads(blank) && reads(b';')
    })?;
    [b';', blank].into_iter().find(|&byte| table.is_labelled_by(labels, byte))
}

/// Whether `mark` stands inside values that `other` divides. The text must show that `mark` makes
/// no table: that a cell does not parse never does, though it rules out `other`. For `String, u32`:
///
/// | The text | Example | Holds for |
/// |---|---|---|
/// | `mark` gives uneven numbers of cells, or too few. | `a;b 1` above `c;d;e 2` | a bar; also `,` and `;` if some column takes no text |
/// | It gives every line too many, and the spaces are not all between digits. | `a,b,c 1` | such a column, but not `,` or `;` in a `.csv` |
/// | Spaces align the cells, or every comma is between digits. | `1,5 3` | the same |
fn is_inside(mark: u8, other: u8, lines: &[Outline<'_>], table: &Table) -> bool {
    let divided: Vec<_> =
        lines.iter().filter(|l| table.has_shape(&l.cells(other, table))).collect();
    let in_numbers = |byte| divided.iter().all(|line| is_numeric(line.bare.as_bytes(), byte));
    let cut: Vec<_> = divided.iter().map(|line| line.cells(mark, table)).collect();
    let is_even = cut.iter().all(|cells| cells.len() == cut[0].len() && cells.len() >= table.width);
    let fits = cut.iter().all(|cells| table.has_shape(cells))
        && cut.iter().any(|cells| cells.used() >= table.width);
    let is_table = if table.is_all_text() {
        // Any split gives text, so nothing vouches for `other`.
        fits || is_even || mark != b'|'
    } else if table.format.extension == Extension::Csv && mark != b'|' {
        fits || is_even
    } else {
        let is_aligned = other == b' ' && divided.iter().any(|l| l.bare.trim().contains("  "));
        (fits || is_even && in_numbers(other)) && !is_aligned && !(mark == b',' && in_numbers(mark))
    };
    !is_table && lines.iter().all(|line| !line.has(mark) || table.reads(line.written, other))
}

/// A line without the punctuation inside brackets, as in `f(a,b)`, or a tab after one of `padded`.
fn unbracketed(line: &str, padded: &[u8]) -> Vec<u8> {
    let (mut open, mut starts) = (Vec::new(), Vec::new());
    for byte in line.bytes() {
        match byte {
            b'(' | b'[' | b'{' => starts.push(open.len()),
            b')' | b']' | b'}' => open.truncate(starts.pop().unwrap_or(open.len())),
            TAB if open.last().is_some_and(|last| padded.contains(last)) => continue,
            TAB => starts.clear(),
            _ => {}
        }
        open.push(byte);
    }
    open
}

/// Whether the line has `mark`, and only between digits.
fn is_numeric(line: &[u8], mark: u8) -> bool {
    let is_inner = |w: &&[u8]| w[0].is_ascii_digit() && w[1] == mark && w[2].is_ascii_digit();
    let marks = line.iter().filter(|&&byte| byte == mark).count();
    marks > 0 && line.windows(3).filter(is_inner).count() == marks
}
