//! Telling a comment from a row that starts with a comment's mark.
//!
//! With no option, a comment stands above the first row and does not start as a row does. A line
//! such as `# a,b`, which is both, is an error at the top, and anywhere in a file that starts with
//! comments. Only the first `SAMPLE` comments and the last are judged so.

use super::error::LoadError;
use super::split::{Cells, Delimiter, Dialect, first_line};
use super::table::{SAMPLE, Table};
use super::text::Text;
use super::words::{after_mark, is_prose};

/// A comment at the top of a file, and its line.
pub(super) type Comment = (String, u64);

/// Passes blank lines, and those that are comments whichever of `delimiters` divides the rows. They
/// may be many, so only the first are kept, and the last, which may be the header.
pub(super) fn pass(
    text: &mut Text<'_>,
    table: &Table,
    delimiters: &[Delimiter],
    kept: &mut Vec<Comment>,
) -> Result<(), LoadError> {
    while text.has_more()? {
        let line = first_line(text.ahead());
        let is_plain = || is_prose(line) || !delimiters.iter().any(|&d| starts_row(line, d, table));
        let is_named = delimiters.iter().all(|&between| table.marks.start(line, between));
        let is_gaps = |&between: &Delimiter| {
            table.dialect.with(between).cells(line).is_some_and(|row| table.is_row_of_gaps(&row))
        };
        if after_mark(line).is_some()
            && (is_named || table.format.comments.unwrap_or_else(is_plain))
        {
            kept.truncate(SAMPLE);
            kept.push((line.into(), text.line));
        } else if !is_named && (!line.trim().is_empty() || delimiters.iter().any(is_gaps)) {
            break;
        }
        text.end_line(line.len());
    }
    Ok(())
}

/// Whether a line such as `#general,3` is to be judged as any other is.
fn starts_row(line: &str, between: Delimiter, table: &Table) -> bool {
    let is_divided = line.bytes().any(|byte| between.matches(byte));
    let starts_row = |cells| {
        let has_shape = table.has_shape(&cells);
        let first = table.places.iter().position(|&place| place == 0);
        let has_value = first.is_some_and(|column| table.accepts(column, &cells, 0));
        let is_header = has_shape && !table.is_list() && table.format.header == Some(true);
        is_header || table.is_row(&cells) || has_value && (has_shape || !between.is_run())
    };
    (table.width < 2 || is_divided)
        && table.dialect.with(between).cells(line).is_none_or(starts_row)
        && names_in(line, between, table).is_none()
}

/// The cells of a comment that consists of the columns' names.
pub(super) fn names_in(comment: &str, between: Delimiter, table: &Table) -> Option<Cells> {
    let cells =
        Dialect { trim: true, ..table.dialect.with(between) }.cells(after_mark(comment)?)?;
    (cells.used() == table.places.len() && table.is_named_by(&cells)).then_some(cells)
}

/// Whether `text` starts with a comment, between the preamble and the first row.
pub(super) fn is_comment(text: &str, table: &Table) -> bool {
    let is_plain = || is_prose(text) && !table.reads(text, table.dialect.delimiter);
    table.marks.start(text, table.dialect.delimiter)
        || after_mark(text).is_some() && table.format.comments.unwrap_or_else(is_plain)
}
