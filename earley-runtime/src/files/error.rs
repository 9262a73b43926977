//! Why a load failed, in the user's terms.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use super::text::LINE_LIMIT;
use crate::store::{Column, Input};

/// Why rows could not be loaded. The database is as it was.
///
/// The message tells where and why, and names the [`Format`](super::Format) option that would
/// settle a doubt. The methods give its parts, each where it applies.
pub struct LoadError(Box<Details>);

struct Details {
    path: Option<PathBuf>,
    line: Option<u64>,
    problem: Problem,
    hint: Option<Hint>,
}

pub(crate) enum Problem {
    Io(io::Error),
    UnknownEncoding,
    BadDelimiter(u8),
    NotText,
    /// Holds the encoding's name.
    Malformed(&'static str),
    UnclearEncoding,
    TooLong {
        open_quote: bool,
    },
    StrayQuote(String),
    JoinedRows,
    CommasOrSemicolons,
    Padding,
    CommentOrRow(String),
    TitleOrRow(String),
    RepeatedName(&'static str),
    Width {
        input: &'static Input,
        wanted: usize,
        found: usize,
        delimiter: u8,
        text: String,
    },
    /// `column` counts in the relation, and `place` in the file.
    Cell {
        input: &'static Input,
        column: usize,
        place: usize,
        text: String,
    },
    MissingFiles(Vec<&'static str>),
    SeveralFiles {
        input: &'static str,
        files: Vec<String>,
    },
}

/// What a line that is not a row may be instead.
#[derive(Clone, Copy)]
pub(super) enum Hint {
    Header,
    Comment,
    LateComment,
    Layout,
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
            | Problem::CommentOrRow(text)
            | Problem::TitleOrRow(text) => Some(text),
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
        if let Problem::Io(error) = &self.0.problem { Some(error) } else { None }
    }

    fn declared(&self) -> Option<&'static Column> {
        let Problem::Cell { input, column, .. } = self.0.problem else { return None };
        Some(&input.columns[column])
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
        f.write_str(match self.0.hint {
            None => "",
            Some(Hint::Header) => {
                "; if the line is a header, read with `Format::header(true)`, or if a title, with \
                 `Format::skip_lines`"
            }
            Some(Hint::Comment) => "; if the line is a comment, read with `Format::comments(true)`",
            Some(Hint::LateComment) => "; comments may stand only above the first row",
            Some(Hint::Layout) => {
                "; name another delimiter with `Format::delimiter`, or pass over a title with \
                 `Format::skip_lines`"
            }
        })
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Problem::Io(error) => write!(f, "{error}"),
            Problem::UnknownEncoding => f.write_str(
                "`Format::encoding` got an unknown label; it takes those of the WHATWG Encoding \
                 Standard, such as \"utf-8\" or \"windows-1251\"",
            ),
            Problem::BadDelimiter(byte) => write!(
                f,
                "`Format::delimiter` takes an ASCII character other than a quote or a line end, \
                 not `{}`",
                byte.escape_ascii()
            ),
            Problem::NotText => f.write_str(
                "this has NUL bytes, so it is not a table of text; unpack an archive, save a \
                 workbook as CSV, or if it is text, name its encoding with `Format::encoding`",
            ),
            Problem::Malformed(encoding) => write!(
                f,
                "the text is {encoding} up to here, but this line is not; mend it, or name the \
                 encoding with `Format::encoding`"
            ),
            Problem::UnclearEncoding => f.write_str(
                "the text is not UTF-8 throughout, and this line does not look like Windows-1252; \
                 name the encoding with `Format::encoding`",
            ),
            Problem::TooLong { open_quote: false } => write!(
                f,
                "the line is longer than the limit of {} MiB, so this is not a table",
                LINE_LIMIT >> 20
            ),
            Problem::TooLong { open_quote: true } => write!(
                f,
                "a quote makes this row longer than the limit of {} MiB; if quotes are text, read \
                 with `Format::quotes(false)`",
                LINE_LIMIT >> 20
            ),
            Problem::StrayQuote(text) => write!(
                f,
                "the quote that starts {} is not closed at the end of a cell; if quotes are text, \
                 read with `Format::quotes(false)`",
                Excerpt(text)
            ),
            Problem::JoinedRows => f.write_str(
                "quotes join this line to the next, though each could be a row; read with \
                 `Format::quotes(true)` for one row, or `Format::quotes(false)` if quotes are text",
            ),
            Problem::CommasOrSemicolons => f.write_str(
                "both commas and semicolons divide the lines into rows; choose with \
                 `Format::delimiter(b',')` or `Format::delimiter(b';')`",
            ),
            Problem::Padding => f.write_str(
                "the space after each delimiter may be padding or part of the text; read with \
                 `Format::trim(true)` to drop it, or `Format::trim(false)` to keep it",
            ),
            Problem::CommentOrRow(text) => write!(
                f,
                "{} may be a comment or a row; read with `Format::comments(true)` to skip it, or \
                 `Format::comments(false)` to keep it",
                Excerpt(text)
            ),
            Problem::TitleOrRow(text) => write!(
                f,
                "{} may be a row, or a title of the header below; read with `Format::header(true)` \
                 to skip both, or `Format::header(false)` if both are rows",
                Excerpt(text)
            ),
            Problem::RepeatedName(name) => write!(
                f,
                "the header has more than one column that could be `{name}`; rename one, or read \
                 with `Format::header(false)` if the line is a row"
            ),
            Problem::Width { input, wanted, found, delimiter, text } => {
                let cells = if *found == 1 { "cell" } else { "cells" };
                write!(f, "{} has {found} {cells}", Excerpt(text))?;
                match delimiter {
                    _ if *found == 1 => Ok(()),
                    b'\t' => f.write_str(" between tabs"),
                    b' ' => f.write_str(" between spaces"),
                    _ => write!(f, " between `{}`s", delimiter.escape_ascii()),
                }?;
                if *wanted == input.columns.len() {
                    write!(f, ", but `{}` has {wanted}", Signature(input))
                } else {
                    write!(f, ", but the header for `{}` has {wanted}", Signature(input))
                }
            }
            Problem::Cell { input, column, text, .. } => {
                let Column { name, type_name, .. } = input.columns[*column];
                write!(f, "expected `{type_name}` for ")?;
                if let Some(name) = name {
                    write!(f, "`{name}` of ")?;
                }
                write!(f, "`{}`, found {}", input.name, Excerpt(text))
            }
            Problem::MissingFiles(inputs) => write!(
                f,
                "no file for `{}`; each input needs `NAME.facts`, `NAME.tsv` or `NAME.csv`, which \
                 may be empty",
                inputs.join("`, `")
            ),
            Problem::SeveralFiles { input, files } => {
                write!(f, "`{input}` has more than one file: `{}`; keep one", files.join("`, `"))
            }
        }
    }
}

/// Text from a file, short and safe to print.
struct Excerpt<'a>(&'a str);

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("an empty cell");
        }
        let mut characters = self.0.chars();
        f.write_str("`")?;
        for c in characters.by_ref().take(80) {
            match c {
                '"' | '\'' | '\\' => write!(f, "{c}")?,
                _ => write!(f, "{}", c.escape_debug())?,
            }
        }
        f.write_str(if characters.next().is_some() { "`..." } else { "`" })
    }
}

/// A relation as it is declared.
struct Signature(&'static Input);

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let column = |column: &Column| match column.name {
            Some(name) => format!("{name}: {}", column.type_name),
            None => column.type_name.to_owned(),
        };
        let columns: Vec<_> = self.0.columns.iter().map(column).collect();
        write!(f, "{}({})", self.0.name, columns.join(", "))
    }
}
