//! What a caller may state about a file.

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use super::spellings::Spellings;
use super::split::Delimiter;
use crate::store::MAX_COLUMNS;

/// How to read a file. Whatever is not stated is detected, and where a file could be read in two
/// ways, the error names the option that settles it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Format {
    pub(super) delimiter: Option<Delimiter>,
    pub(super) header: Option<bool>,
    pub(super) comments: Option<bool>,
    pub(super) marks: Spellings,
    pub(super) nulls: Spellings,
    pub(super) quotes: Option<bool>,
    pub(super) trim: Option<bool>,
    pub(super) skip_lines: usize,
    /// An unknown label is `Some(None)`.
    pub(super) encoding: Option<Option<&'static Encoding>>,
    /// How many were given, and the first of them. A `Vec` would not be `Copy`.
    pub(super) columns: Option<(usize, [usize; MAX_COLUMNS])>,
    pub(super) extension: Extension,
}

/// What a file's name says about its layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Extension {
    Csv,
    Tsv,
    Facts,
    #[default]
    Other,
}

impl Format {
    /// Detects everything.
    pub fn new() -> Self {
        Format::default()
    }

    /// The ASCII character between cells. `b' '` stands for any run of spaces.
    pub fn delimiter(self, delimiter: u8) -> Self {
        Format { delimiter: Some(delimiter.into()), ..self }
    }

    /// In place of a delimiter, any run of spaces and tabs divides the cells.
    pub fn whitespace(self) -> Self {
        Format { delimiter: Some(Delimiter::Whitespace), ..self }
    }

    /// For each declared column, its position in the file, from 1. Other cells are ignored, and so
    /// is the order of a header's names.
    pub fn columns(self, positions: &[usize]) -> Self {
        let first = std::array::from_fn(|column| positions.get(column).copied().unwrap_or(0));
        Format { columns: Some((positions.len(), first)), ..self }
    }

    /// Whether the table starts with a header. One that names every declared column gives their
    /// order; with any other, the columns stand as they are declared.
    pub fn header(self, header: bool) -> Self {
        Format { header: Some(header), ..self }
    }

    /// Whether the lines that start with `#`, `%` or `//` are comments or rows, wherever they are.
    pub fn comments(self, comments: bool) -> Self {
        Format { comments: Some(comments), ..self }
    }

    /// Skips every line that starts with `mark`, wherever it is. A mark that ends in a letter or a
    /// digit must be a whole cell, so `"c"` does not skip `cat`. Repeat it for more marks.
    ///
    /// Reading fails if a mark is empty, or if the marks take over 250 bytes, counting one extra for each.
    pub fn comment(self, mark: &str) -> Self {
        Format { marks: self.marks.with(mark), ..self }
    }

    /// A cell that is `None` in an `Option` column. Repeat it for more spellings. They replace the
    /// usual ones: an empty cell without quotes, `\N`, and `NULL` or `NA` where the type refuses them.
    ///
    /// Reading fails if the spellings take over 250 bytes, counting one extra for each.
    pub fn null(self, spelling: &str) -> Self {
        Format { nulls: self.nulls.with(spelling), ..self }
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
        Format { encoding: Some(Encoding::for_label_no_replacement(label.as_bytes())), ..self }
    }

    /// A file for `load`, or a folder for `load_dir`, to be read with these options.
    pub fn at(self, path: impl AsRef<Path>) -> Location {
        Location { path: path.as_ref().into(), format: self }
    }
}

/// A path and the [`Format`] to read it with, from [`Format::at`]. Any path converts to one that
/// states nothing.
#[derive(Clone, Debug)]
#[must_use]
pub struct Location {
    pub(crate) path: PathBuf,
    pub(crate) format: Format,
}

impl<P: AsRef<Path>> From<P> for Location {
    fn from(path: P) -> Self {
        Format::new().at(path)
    }
}

impl Extension {
    pub(super) fn of(path: &Path) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        match name.trim_end_matches(".gz").rsplit_once('.') {
            Some((_, "csv")) => Extension::Csv,
            Some((_, "tsv")) => Extension::Tsv,
            Some((_, "facts")) => Extension::Facts,
            _ => Extension::Other,
        }
    }
}
