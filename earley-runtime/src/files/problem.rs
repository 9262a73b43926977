//! What can be wrong with a file, and the words for it.

use std::{fmt, io};

use encoding_rs::Encoding;

use super::split::{Delimiter, LINE_LIMIT};
use crate::store::{Column, Input};

/// The most characters of a file's text in a message.
const EXCERPT: usize = 80;

pub(crate) enum Problem {
    Io(io::Error),
    BadGzip(io::Error),
    /// One that has no details, in its own words.
    Plain(&'static str),
    BadDelimiter(u8),
    BadPositions(&'static Input),
    /// Holds the encoding's name.
    Malformed(&'static str),
    NotWestern(String),
    LooksLike(&'static Encoding),
    LongLine,
    LongQuote,
    StrayQuote(String),
    /// A `.facts` file that began as rustc's do is Soufflé's after all.
    PartlyQuoted,
    RowOr(Doubt, String),
    RepeatedName(&'static str),
    Width {
        input: &'static Input,
        wanted: Wanted,
        found: usize,
        between: Delimiter,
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

/// What else a line that reads as a row may be.
#[derive(Clone, Copy)]
pub(crate) enum Doubt {
    Comment,
    Title,
    Header,
    /// Holds the number of lines above the first row.
    SecondHeader(u64),
}

/// The number of cells in a row, and what set it.
#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    Declared(usize),
    Header(usize),
    AtLeast(usize),
}

/// An option with which the line at fault would pass.
pub(super) enum Hint {
    Header,
    Title(u64),
    Comment,
    LateComment,
    Columns(Vec<usize>),
    Delimiter(Delimiter),
    Encoding,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let limit = LINE_LIMIT >> 20;
        let unquote = "if quotes are text, read with `Format::quotes(false)`";
        match self {
            Problem::Io(error) => write!(f, "{error}"),
            Problem::BadGzip(error) => {
                write!(f, "this is not a table but gzip data that is damaged or cut short: {error}")
            }
            Problem::Plain(words) => f.write_str(words),
            Problem::BadDelimiter(byte) => write!(
                f,
                "`Format::delimiter` takes an ASCII character other than a quote or a line end, \
                 not `{}`",
                byte.escape_ascii()
            ),
            Problem::BadPositions(input) => write!(
                f,
                "`Format::columns` takes one position, counted from 1, for each column of `{}`",
                Signature(input)
            ),
            Problem::Malformed(encoding) => {
                write!(f, "the text is {encoding} up to here, but this line is not")
            }
            Problem::NotWestern(word) => write!(
                f,
                "the text is not UTF-8, and Windows-1252 gives odd words such as {}; name the \
                 encoding with `Format::encoding`",
                Excerpt(word)
            ),
            Problem::LooksLike(encoding) => write!(
                f,
                "the text is not UTF-8, and does not look like Windows-1252; name the encoding, \
                 perhaps with `Format::encoding({:?})`",
                encoding.name()
            ),
            Problem::LongLine => {
                write!(
                    f,
                    "the line is longer than the limit of {limit} MiB, so this is not a table"
                )
            }
            Problem::LongQuote => {
                write!(f, "a quote makes this row longer than the limit of {limit} MiB; {unquote}")
            }
            Problem::StrayQuote(text) => write!(
                f,
                "the quote that starts {} is not closed at the end of a cell; {unquote}",
                Excerpt(text)
            ),
            Problem::PartlyQuoted => write!(f, "only some of the cells are quoted; {unquote}"),
            Problem::RowOr(doubt, text) => write!(f, "{} may be a row, or {doubt}", Excerpt(text)),
            Problem::RepeatedName(name) => {
                write!(
                    f,
                    "the header has more than one column that could be `{name}`; rename one"
                )?;
                f.write_str(", or choose with `Format::columns`")
            }
            Problem::Width { input, wanted, found, between, text } => {
                write!(f, "{} has {found} ", Excerpt(text))?;
                match between {
                    _ if *found == 1 => f.write_str("cell"),
                    Delimiter::Byte(b'\t') => f.write_str("cells between tabs"),
                    Delimiter::Byte(byte) => write!(f, "cells between `{}`s", byte.escape_ascii()),
                    _ => f.write_str("cells between spaces"),
                }?;
                let input = Signature(input);
                match wanted {
                    Wanted::Declared(n) => write!(f, ", but `{input}` has {n}"),
                    Wanted::Header(n) => write!(f, ", but the header for `{input}` has {n}"),
                    Wanted::AtLeast(n) => write!(f, ", but `{input}` is to be read from cell {n}"),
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

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Doubt::Comment => f.write_str(
                "a comment; read with `Format::comments(true)` to skip it, or \
                 `Format::comments(false)` to keep it",
            ),
            Doubt::Title => f.write_str(
                "a title of the header below; pass over it with `Format::skip_lines`, or read with \
                 `Format::header(false)` if both are rows",
            ),
            Doubt::Header => f.write_str(
                "a header, since it has a declared name; read with `Format::header(true)` to skip \
                 it, or `Format::header(false)` to keep it",
            ),
            Doubt::SecondHeader(top) => write!(
                f,
                "a second header; remove it, or keep it with `Format::header(false)` and \
                 `Format::skip_lines({top})`"
            ),
        }
    }
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (condition, option) = match self {
            Hint::Header => ("if the line is a header", "header(true)".into()),
            Hint::Title(lines) => ("if the line is a title", format!("skip_lines({lines})")),
            Hint::Comment => ("if the line is a comment", "comments(true)".into()),
            Hint::LateComment => {
                ("as comments are detected only above the first row", "comments(true)".into())
            }
            Hint::Columns(positions) => {
                ("if the other cells are not wanted", format!("columns(&{positions:?})"))
            }
            Hint::Delimiter(Delimiter::Whitespace) => {
                ("if spaces and tabs both divide cells", "whitespace()".into())
            }
            Hint::Delimiter(other) => (
                "if that is the delimiter",
                format!("delimiter(b'{}')", other.byte().escape_ascii()),
            ),
            Hint::Encoding => ("if it is text in another encoding", "encoding".into()),
        };
        write!(f, "read with `Format::{option}`, {condition}")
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
        for c in characters.by_ref().take(EXCERPT) {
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
