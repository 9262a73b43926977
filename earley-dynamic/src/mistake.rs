//! What is wrong with a text, and where.

use std::collections::HashSet;
use std::fmt;
use std::ops::Range;

use earley_compiler::dynamic::{Diagnostic, Place, Sources};

/// The most mistakes of one text that are told.
const MOST: usize = 20;
/// The characters of a long line that are shown on each side of a mistake's start.
const AROUND: usize = 100;
/// The most characters in a line of a message, which may quote any amount of the text.
const LONGEST: usize = 1000;

/// Why a text is no program. It displays each mistake with its line.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError(Vec<Mistake>);

/// One error or warning. One that is about the whole text stands at its start, and shows no line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    message: String,
    file: String,
    line: usize,
    column: usize,
    excerpt: Option<(String, Range<usize>)>,
}

impl ParseError {
    pub(crate) fn new(mistakes: Vec<Mistake>) -> Self {
        assert!(!mistakes.is_empty(), "a text is refused for a reason");
        ParseError(mistakes)
    }

    /// The line of the first mistake, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.0[0].line
    }

    /// Its column, in characters from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.0[0].column
    }

    /// The first 20 mistakes, in the order of the text.
    #[must_use]
    pub fn mistakes(&self) -> &[Mistake] {
        &self.0
    }
}

impl Mistake {
    /// One that is about the whole of the text with this name.
    pub(crate) fn general(message: &str, file: &str) -> Self {
        let shorten = |line: &str| {
            let mut chars = line.chars().map(visible);
            let start: String = chars.by_ref().take(LONGEST).collect();
            if chars.next().is_some() { start + "…" } else { start }
        };
        let message = Vec::from_iter(message.lines().take(MOST).map(shorten)).join("\n");
        Mistake { message, file: file.into(), line: 1, column: 1, excerpt: None }
    }

    /// The first few diagnostics, one for each place. `name` is that of the main text.
    pub(crate) fn all(diagnostics: &[Diagnostic], sources: &Sources, name: &str) -> Vec<Mistake> {
        let position = |diagnostic: &Diagnostic| {
            let start = diagnostic.place.start;
            (sources.find(start).unwrap_or(usize::MAX), start.start())
        };
        let mut placed: Vec<_> = diagnostics.iter().map(|it| (position(it), it)).collect();
        placed.sort_by_key(|&(position, _)| position);
        let mut seen = HashSet::new();
        placed.retain(|&(position, diagnostic)| seen.insert((position, &diagnostic.message)));
        let each = placed.into_iter().take(MOST).map(|((file, _), diagnostic)| {
            match sources.files().get(file) {
                Some(file) => Mistake::general(&diagnostic.message, &file.name)
                    .at(diagnostic.place, &file.text),
                None => Mistake::general(&diagnostic.message, name),
            }
        });
        each.collect()
    }

    fn at(self, Place { start, end }: Place, text: &str) -> Self {
        let (start, end) = (start.start(), end.end());
        let line = text.lines().nth(start.line - 1).unwrap_or_default();
        let skipped = start.column.saturating_sub(AROUND);
        let shown: String =
            line.chars().map(visible).take(start.column + AROUND).skip(skipped).collect();
        let offset = |column: usize| {
            let at = shown.char_indices().nth(column.saturating_sub(skipped));
            at.map_or(shown.len(), |(offset, _)| offset)
        };
        let last = if end.line == start.line { offset(end.column) } else { shown.len() };
        let marked = offset(start.column)..last.max(offset(start.column + 1));
        Mistake {
            line: start.line,
            column: start.column + 1,
            excerpt: Some((shown, marked)),
            ..self
        }
    }

    /// What is wrong. Further lines start with `note:` or `help:`.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The name of the text, or the path of an included file.
    #[must_use]
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column, in characters from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.column
    }

    /// That line, or a part of a long one, and the bytes of it that are at fault.
    #[must_use]
    pub fn excerpt(&self) -> Option<(&str, Range<usize>)> {
        self.excerpt.as_ref().map(|(line, marked)| (line.as_str(), marked.clone()))
    }
}

/// A stranger's text must not command the terminal that shows it.
fn visible(char: char) -> char {
    match char {
        '\t' => ' ',
        _ if char.is_control() => char::REPLACEMENT_CHARACTER,
        _ => char,
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Mistake { message, file, line, column, excerpt } = self;
        let (first, rest) = message.split_at(message.find('\n').unwrap_or(message.len()));
        f.write_str(first)?;
        if let Some((text, marked)) = excerpt {
            let indent = text[..marked.start].chars().count();
            let marks = "^".repeat(text[marked.clone()].chars().count().max(1));
            let margin = format!("{line:>4}");
            write!(f, "\n  in {file}:{line}:{column}\n{margin} | {text}\n")?;
            write!(f, "{:width$} | {:indent$}{marks}", "", "", width = margin.len())?;
        }
        f.write_str(rest)
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.0.iter().map(Mistake::to_string)).join("\n\n"))
    }
}

/// The same as `Display`, so that `unwrap` and `main` show the lines.
impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for ParseError {}
