//! The marks of comments that the caller names.

use super::split::DELIMITERS;
use super::split::{Delimiter, first_line};

pub(super) struct Marks(Vec<String>);

impl Marks {
    /// Fails if some mark would start every line, or none.
    pub(super) fn new(marks: Vec<String>) -> Option<Self> {
        let is_valid = |mark: &String| !mark.is_empty() && first_line(mark) == mark;
        marks.iter().all(is_valid).then_some(Marks(marks))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `text` starts with a comment, if `between` divides its cells.
    pub(super) fn start(&self, text: &str, between: Delimiter) -> bool {
        let ends_cell = |rest: &str| {
            let is_edge = |byte| between.matches(byte) || b"\r\n".contains(&byte);
            let mut bytes = rest.bytes().skip_while(|&byte| !is_edge(byte) && byte == b' ');
            bytes.next().is_none_or(is_edge)
        };
        let starts = |text: &str, mark: &String| {
            let rest = text.strip_prefix(mark.as_str());
            rest.is_some_and(|rest| !mark.ends_with(char::is_alphanumeric) || ends_cell(rest))
        };
        // Where spaces divide cells, those before the first are no part of it.
        let unindented = if between.is_run() { text.trim_start_matches(' ') } else { text };
        self.0.iter().any(|mark| starts(text, mark) || starts(unindented, mark))
    }

    /// The same, before the delimiter is settled.
    pub(super) fn may_start(&self, text: &str, stated: Option<Delimiter>) -> bool {
        DELIMITERS.bytes().any(|byte| self.start(text, stated.unwrap_or(byte.into())))
    }
}
