//! What a caller may state about a file.

use std::path::Path;

use encoding_rs::Encoding;

use super::error::Problem;

/// How to read a file. Whatever is not stated is detected, and where a file could be read in two
/// ways, the error names the option that settles it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Format {
    pub(super) delimiter: Option<u8>,
    pub(super) header: Option<bool>,
    pub(super) comments: Option<bool>,
    pub(super) quotes: Option<bool>,
    pub(super) trim: Option<bool>,
    pub(super) skip_lines: usize,
    pub(super) encoding: Option<&'static Encoding>,
    unknown_encoding: bool,
    /// Whether the file's name ends in `.csv`.
    pub(super) named_csv: bool,
}

impl Format {
    /// Detects everything.
    pub fn new() -> Self {
        Format::default()
    }

    /// The ASCII character between cells. `b' '` stands for any run of spaces.
    pub fn delimiter(self, delimiter: u8) -> Self {
        Format { delimiter: Some(delimiter), ..self }
    }

    /// Whether the table starts with a header. One that names every declared column gives their
    /// order; with any other, the columns stand as they are declared.
    pub fn header(self, header: bool) -> Self {
        Format { header: Some(header), ..self }
    }

    /// Whether the lines at the top that start with `#`, `%` or `//` are comments or rows.
    pub fn comments(self, comments: bool) -> Self {
        Format { comments: Some(comments), ..self }
    }

    /// Whether a `"` at the start of a cell quotes it, or is a character like any other.
    pub fn quotes(self, quotes: bool) -> Self {
        Format { quotes: Some(quotes), ..self }
    }

    /// Whether the spaces around unquoted text are dropped. Around a number they always are.
    pub fn trim(self, trim: bool) -> Self {
        Format { trim: Some(trim), ..self }
    }

    /// Ignores the first lines, whatever they hold.
    pub fn skip_lines(self, lines: usize) -> Self {
        Format { skip_lines: lines, ..self }
    }

    /// The encoding, by a label of the WHATWG Encoding Standard, such as `"utf-8"`,
    /// `"windows-1251"` or `"shift_jis"`. A byte-order mark overrides it. With an unknown label,
    /// reading fails.
    pub fn encoding(self, label: &str) -> Self {
        let encoding = Encoding::for_label_no_replacement(label.as_bytes());
        Format { encoding, unknown_encoding: encoding.is_none(), ..self }
    }

    pub(super) fn for_path(path: &Path) -> Self {
        let named_csv = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("csv"));
        Format { named_csv, ..Format::new() }
    }

    pub(super) fn check(self) -> Result<(), Problem> {
        if self.unknown_encoding {
            return Err(Problem::UnknownEncoding);
        }
        match self.delimiter {
            Some(byte) if !can_delimit(byte) => Err(Problem::BadDelimiter(byte)),
            _ => Ok(()),
        }
    }
}

pub(super) fn can_delimit(byte: u8) -> bool {
    byte.is_ascii() && !matches!(byte, b'"' | b'\r' | b'\n')
}
