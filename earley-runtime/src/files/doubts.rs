//! Refuses a line that is both a comment and a row.

use super::advice;
use super::comments::Comment;
use super::error::LoadError;
use super::table::Table;

/// Refuses a comment that may be a row. Among plain comments, that one splits into text is chance,
/// as with `# From<tab>To`.
pub(super) fn check(comments: &[Comment], ahead: &str, table: &Table) -> Result<(), LoadError> {
    let between = table.dialect.delimiter;
    let is_row =
        |(text, _): &&Comment| !table.marks.start(text, between) && table.reads(text, between);
    let Some((text, line)) = comments.iter().find(is_row) else { return Ok(()) };
    let is_chance = table.is_all_text() && !comments.iter().all(|comment| is_row(&comment));
    if table.format.comments.is_some() || is_chance {
        return Ok(());
    }
    Err(doubt(text, ahead, table).on_line(*line))
}

/// The error for a line that is both a comment and a row.
pub(super) fn doubt(line: &str, ahead: &str, table: &Table) -> LoadError {
    let skip = advice::skipping(line, ahead, table);
    let remedy = format!("`Format::{skip}` to skip it, or `Format::comments(false)` to keep it");
    LoadError::doubt(line, &format!("a comment; read with {remedy}"))
}
