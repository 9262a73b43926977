//! Checks on records with quotes. The `csv` crate refuses no text: it drops the quotes of
//! `"Weird Al" Yankovic`, and lets one that is never closed swallow the rows below.

use csv::StringRecord;

use super::error::Problem;
use super::records::Dialect;
use super::text::{LINE_ENDS, is_line_end, lines};

/// Makes sure that the cells are what the text means.
pub(super) fn check(
    cells: &mut StringRecord,
    written: &str,
    dialect: Dialect,
) -> Result<(), Problem> {
    if !is_faithful(cells, written, dialect) {
        mend(written, dialect, cells)?;
    }
    if may_join_rows(cells, written, dialect) { Err(Problem::JoinedRows) } else { Ok(()) }
}

/// Whether writing the cells again gives the text, and the dialect asks for no more.
fn is_faithful(cells: &StringRecord, written: &str, dialect: Dialect) -> bool {
    let mut text = written.bytes().peekable();
    let matches = cells.iter().enumerate().all(|(number, cell)| {
        if number > 0 && text.next() != Some(dialect.delimiter) {
            return false;
        }
        let quoted = text.next_if_eq(&b'"').is_some();
        let mut take = |byte| text.next() == Some(byte);
        if quoted {
            return cell.bytes().all(|byte| take(byte) && (byte != b'"' || take(byte)))
                && take(b'"');
        }
        let untidy = dialect.trim && cell.trim() != cell || dialect.is_spaces() && cell.is_empty();
        !untidy && cell.bytes().all(take)
    });
    matches && text.next().is_none()
}

/// Rewrites the cells of a record that is not faithful, if what was meant is clear.
fn mend(written: &str, dialect: Dialect, cells: &mut StringRecord) -> Result<(), Problem> {
    let separator = dialect.separator();
    cells.clear();
    let mut next = Some(written);
    while let Some(rest) = next {
        let rest = if dialect.trim { rest.trim_start_matches(' ') } else { rest };
        let bare = rest.split(separator).next().unwrap_or(rest);
        let doubt = || Problem::StrayQuote(bare.split(LINE_ENDS).next().unwrap_or(bare).into());
        let quoted =
            if rest.starts_with('"') { quoted_length(rest).ok_or_else(doubt)? } else { 0 };
        let end = rest[quoted..].find(separator).map_or(rest.len(), |tail| quoted + tail);
        let cell = &rest[..end];
        if quoted > 0 && cell[quoted..].trim().is_empty() {
            cells.push_field(&cell[1..quoted - 1].replace("\"\"", "\""));
        } else if quoted > 0 && (cell != bare || cell.contains(LINE_ENDS) || cell.ends_with('"')) {
            return Err(doubt());
        } else if !(dialect.is_spaces() && cell.is_empty()) {
            cells.push_field(if dialect.trim { cell.trim() } else { cell });
        }
        next = rest.get(end + 1..);
    }
    Ok(())
}

/// The length of the quotation that starts `text`, with both its quotes.
fn quoted_length(text: &str) -> Option<usize> {
    let mut end = 0;
    while text[end..].starts_with('"') {
        end += text[end + 1..].find('"')? + 2;
    }
    Some(end)
}

/// Whether a record of several lines may as well be one row to a line. Tab-separated files often
/// quote nothing, and a lone quote is a ditto mark.
fn may_join_rows(cells: &StringRecord, written: &str, dialect: Dialect) -> bool {
    let rows = || lines(written).map(|(line, _)| line.split(dialect.separator()));
    dialect.quotes.is_none()
        && cells.len() > 1
        && written.bytes().any(is_line_end)
        && rows().all(|row| row.count() == cells.len())
        && (dialect.delimiter == b'\t' || rows().flatten().any(|cell| cell == "\""))
}

/// A record with each quoted cell cut down to `""`, whichever the delimiter turns out to be.
pub(super) fn without_quoted(written: &str) -> String {
    let is_edge = |next: Option<char>| next.is_none_or(|c| "\t,; ".contains(c));
    let (mut bare, mut rest) = (String::new(), written);
    while let Some(quote) = rest.find('"') {
        bare.push_str(&rest[..quote]);
        rest = &rest[quote..];
        let length = is_edge(bare.chars().next_back()).then(|| quoted_length(rest)).flatten();
        let length = length.filter(|&length| is_edge(rest[length..].chars().next()));
        bare.push_str(if length.is_some() { "\"\"" } else { "\"" });
        rest = &rest[length.unwrap_or(1)..];
    }
    bare + rest
}
