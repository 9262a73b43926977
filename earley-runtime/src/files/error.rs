//! Why a load failed, in the user's terms.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use earley_program::Name;

use crate::store::Column;

/// The most characters of a file's text in a message.
const EXCERPT: usize = 80;

/// Why rows could not be loaded. The database is as it was.
///
/// The message tells where and why, and names the [`Format`](crate::Format) option if one would
/// help. The methods give its parts, each where it applies.
pub struct LoadError(Box<Details>);

#[derive(Default)]
struct Details {
    path: Option<PathBuf>,
    line: Option<u64>,
    message: String,
    text: Option<String>,
    cause: Option<Cause>,
}

/// What code, and not only a reader of the message, needs to know.
pub(super) enum Cause {
    Io(io::Error),
    /// Holds the cell's place in the file.
    Cell(usize, Column),
    MissingFiles(Vec<&'static str>),
    /// A `.facts` file that began as rustc's do is Soufflé's after all.
    PartlyQuoted,
}

/// A name from the macro. One that was compiled at run time is only in the message.
fn lasting(name: &Name) -> Option<&'static str> {
    if let Name::Borrowed(name) = name { Some(name) } else { None }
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
        if let Cause::Cell(place, _) = self.cause()? { Some(place + 1) } else { None }
    }

    /// The declared name of that column.
    #[must_use]
    pub fn column_name(&self) -> Option<&'static str> {
        if let Cause::Cell(_, column) = self.cause()? {
            column.name.as_ref().and_then(lasting)
        } else {
            None
        }
    }

    /// The type of that column, as it is declared.
    #[must_use]
    pub fn expected_type(&self) -> Option<&'static str> {
        if let Cause::Cell(_, column) = self.cause()? { lasting(&column.type_name) } else { None }
    }

    /// The cell or the line at fault, whole. The message shows only the start of a long one.
    #[must_use]
    pub fn text(&self) -> Option<&str> {
        self.0.text.as_deref()
    }

    /// The inputs for which `load_dir` found no file.
    #[must_use]
    pub fn missing_inputs(&self) -> &[&'static str] {
        if let Some(Cause::MissingFiles(inputs)) = self.cause() { inputs } else { &[] }
    }

    /// The error of the reader or the operating system.
    #[must_use]
    pub fn io_error(&self) -> Option<&io::Error> {
        if let Cause::Io(error) = self.cause()? { Some(error) } else { None }
    }

    pub(crate) fn new(message: impl Into<String>) -> Self {
        LoadError(Box::new(Details { message: message.into(), ..Details::default() }))
    }

    /// An error about some text of the file, which the message shows between `before` and `after`.
    pub(super) fn about(before: &str, text: &str, after: &str) -> Self {
        let mut error = LoadError::new(format!("{before}{}{after}", excerpt(text)));
        error.0.text = Some(text.into());
        error
    }

    /// A line reads as a row, but may be something `other`.
    pub(super) fn doubt(line: &str, other: &str) -> Self {
        LoadError::about("", line, &format!(" may be a row, or {other}"))
    }

    pub(crate) fn missing(inputs: &[&Name]) -> Self {
        let needs = "each input needs `NAME.facts`, `NAME.tsv` or `NAME.csv`, which may be empty";
        let names: Vec<&str> = inputs.iter().map(|name| &***name).collect();
        LoadError::new(format!("no file for `{}`; {needs}", names.join("`, `")))
            .because(Cause::MissingFiles(inputs.iter().copied().filter_map(lasting).collect()))
    }

    pub(super) fn cause(&self) -> Option<&Cause> {
        self.0.cause.as_ref()
    }

    pub(super) fn because(mut self, cause: Cause) -> Self {
        self.0.cause = Some(cause);
        self
    }

    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        self.0.path = Some(path.into());
        self
    }

    /// Gives the error a line, unless it has one.
    pub(super) fn on_line(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// Names an option with which the text at fault would pass, and when that is the right one.
    pub(super) fn offer(mut self, option: &str, condition: &str) -> Self {
        self.0.message += &format!("; read with `Format::{option}`, {condition}");
        self
    }

    pub(crate) fn io(error: io::Error) -> Self {
        LoadError::new(error.to_string()).because(Cause::Io(error))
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
        f.write_str(&self.0.message)
    }
}

/// Text from a file, short and safe to print.
pub(super) fn excerpt(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\'' | '\\' => c.to_string(),
        _ => c.escape_debug().to_string(),
    };
    let start: String = text.chars().take(EXCERPT).map(escape).collect();
    let more = if text.chars().nth(EXCERPT).is_some() { "..." } else { "" };
    if text.is_empty() { "an empty cell".into() } else { format!("`{start}`{more}") }
}
