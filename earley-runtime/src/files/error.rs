//! Why a load failed, in the user's terms.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use super::problem::{Hint, Problem};
use crate::store::Column;

/// Why rows could not be loaded. The database is as it was.
///
/// The message tells where and why, and names the [`Format`](crate::Format) option if one would
/// help. The methods give its parts, each where it applies.
pub struct LoadError(Box<Details>);

struct Details {
    path: Option<PathBuf>,
    line: Option<u64>,
    problem: Problem,
    hint: Option<Hint>,
}

impl LoadError {
    /// The file or the folder, unless the rows came from a reader.
    #[must_use]
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// The line, from 1. For a row that quotes spread over several, it is the first.
    #[must_use]
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The file's column that did not parse, from 1.
    #[must_use]
    pub fn column(&self) -> Option<usize> {
        let Problem::Cell { place, .. } = self.0.problem else { return None };
        Some(place + 1)
    }

    /// The declared name of that column.
    #[must_use]
    pub fn column_name(&self) -> Option<&'static str> {
        self.declared()?.name
    }

    /// The type of that column, as it is declared.
    #[must_use]
    pub fn expected_type(&self) -> Option<&'static str> {
        Some(self.declared()?.type_name)
    }

    /// The cell or the line at fault, whole. The message shows only the start of a long one.
    #[must_use]
    pub fn text(&self) -> Option<&str> {
        match &self.0.problem {
            Problem::Cell { text, .. }
            | Problem::Width { text, .. }
            | Problem::StrayQuote(text)
            | Problem::RowOr(_, text) => Some(text),
            _ => None,
        }
    }

    /// The inputs for which `load_dir` found no file.
    #[must_use]
    pub fn missing_inputs(&self) -> &[&'static str] {
        if let Problem::MissingFiles(inputs) = &self.0.problem { inputs } else { &[] }
    }

    /// The error of the reader or the operating system.
    #[must_use]
    pub fn io_error(&self) -> Option<&io::Error> {
        let (Problem::Io(error) | Problem::BadGzip(error)) = &self.0.problem else { return None };
        Some(error)
    }

    fn declared(&self) -> Option<&'static Column> {
        let Problem::Cell { input, column, .. } = self.0.problem else { return None };
        Some(&input.columns[column])
    }

    pub(super) fn problem(&self) -> &Problem {
        &self.0.problem
    }

    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        self.0.path = Some(path.into());
        self
    }

    pub(super) fn on_line(mut self, line: u64) -> Self {
        self.0.line = Some(line);
        self
    }

    pub(super) fn with_hint(mut self, hint: Option<Hint>) -> Self {
        self.0.hint = hint;
        self
    }
}

impl From<Problem> for LoadError {
    fn from(problem: Problem) -> Self {
        LoadError(Box::new(Details { path: None, line: None, problem, hint: None }))
    }
}

impl std::error::Error for LoadError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        // The message holds the text of an I/O error already, so a chain goes on from its cause.
        self.io_error()?.source()
    }
}

/// Shows the message, since that is what `unwrap` and a `main` that fails print.
impl fmt::Debug for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LoadError({self})")
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = [
            self.path().map(|path| path.display().to_string()),
            self.line().map(|line| format!("line {line}")),
            self.column().map(|column| format!("column {column}")),
        ];
        let place: Vec<_> = place.into_iter().flatten().collect();
        if !place.is_empty() {
            write!(f, "{}: ", place.join(", "))?;
        }
        write!(f, "{}", self.0.problem)?;
        self.0.hint.as_ref().map_or(Ok(()), |hint| write!(f, "; {hint}"))
    }
}
