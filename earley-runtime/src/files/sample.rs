//! The first records of a file, as evidence for its layout.

use super::comments::{is_comment, names_in};
use super::split::{Cells, DELIMITERS, Delimiter, Quotes, first_line, next_line, quoted_length};
use super::table::{SAMPLE, Table};
use super::text::{Text, count_lines};

/// How many records may stand above a header.
pub(super) const TITLES: usize = 20;

/// A record before the delimiter is known.
pub(super) struct Outline<'a> {
    pub(super) written: &'a str,
    /// With each quoted cell cut down to `""`.
    pub(super) bare: String,
}

impl<'a> Outline<'a> {
    /// The first record of `text`. If a quote is never closed, that is all of it.
    pub(super) fn of(text: &'a str, quotes: Quotes) -> Self {
        let is_edge = |c: Option<char>| c.is_none_or(|c| c.is_control() || DELIMITERS.contains(c));
        let (mut bare, mut at) = (String::new(), 0);
        while let Some(c) = text[at..].chars().next().filter(|c| !matches!(c, '\r' | '\n')) {
            if c == '"' && quotes != Quotes::Text && is_edge(bare.chars().next_back()) {
                let Some(length) = quoted_length(&text[at..]) else {
                    return Outline { written: text, bare: bare + first_line(&text[at..]) };
                };
                if is_edge(text[at + length..].chars().next()) {
                    bare.push('"');
                    at += length - 1;
                }
            }
            bare.push(c);
            at += c.len_utf8();
        }
        Outline { written: &text[..at], bare }
    }

    pub(super) fn has(&self, delimiter: u8) -> bool {
        self.bare.as_bytes().contains(&delimiter)
    }

    /// There are none if its quotes are amiss.
    pub(super) fn cells(&self, delimiter: u8, table: &Table) -> Cells {
        table.dialect.with(delimiter).cells(self.written).unwrap_or_default()
    }

    /// The cells that follow a delimiter, without the empty ones at the end.
    pub(super) fn later_cells(&self, delimiter: Delimiter) -> impl Iterator<Item = &str> {
        let separator = char::from(delimiter.byte());
        self.bare.trim_end_matches([separator, ' ']).split(separator).skip(1)
    }

    /// Whether a space or a tab follows every delimiter, as in `ann, ops`.
    pub(super) fn is_padded(&self, delimiter: Delimiter) -> bool {
        !delimiter.is_run()
            && self.later_cells(delimiter).next().is_some()
            && self.later_cells(delimiter).all(|cell| cell.starts_with([' ', '\t']))
    }
}

/// The records that are not blank. Those with a comment's mark count only if there are no others.
pub(super) fn outlines<'a>(text: &'a str, table: &Table) -> Vec<Outline<'a>> {
    let (mut plain, mut marked, mut rest) = (Vec::new(), Vec::new(), text);
    while !rest.is_empty() && plain.len() < SAMPLE {
        let (list, source) = if table.is_marked(rest) {
            (&mut marked, first_line(rest))
        } else {
            (&mut plain, rest)
        };
        let outline = Outline::of(source, table.dialect.quotes);
        rest = &rest[next_line(rest, outline.written.len())..];
        if list.len() < SAMPLE && outline.bare.contains(|c| !DELIMITERS.contains(c)) {
            list.push(outline);
        }
    }
    if plain.is_empty() { marked } else { plain }
}

/// A record once the delimiter is known.
pub(super) struct Record<'a> {
    pub(super) cells: Cells,
    pub(super) written: &'a str,
    pub(super) line: u64,
    /// Where it ends in the text ahead.
    pub(super) end: usize,
    /// Whether a blank line stands above it.
    pub(super) after_gap: bool,
}

/// The records that are neither blank nor comments, up to the first whose quotes are amiss.
pub(super) fn records<'a>(text: &'a Text<'_>, table: &Table) -> Vec<Record<'a>> {
    let (mut records, mut offset, mut after_gap) = (Vec::new(), 0, false);
    let (mut line, text, mut cells) = (text.line, text.ahead(), Cells::default());
    while offset < text.len() && records.len() < SAMPLE {
        let rest = &text[offset..];
        let mut written = first_line(rest);
        // Below titles, the promised header may have a comment's mark too.
        if table.format.header == Some(true)
            && table.format.comments != Some(false)
            && let Some(cells) = names_in(written, table.dialect.delimiter, table)
            && records.iter().all(|record| is_lone(table, record))
        {
            records.push(Record { cells, written, line, end: offset + written.len(), after_gap });
            after_gap = false;
        } else if !is_comment(rest, table) {
            let Ok(length) = table.dialect.split(rest, &mut cells) else { break };
            written = &rest[..length];
            if !is_blank(&cells, written, table) {
                let end = offset + length;
                records.push(Record { cells: cells.clone(), written, line, end, after_gap });
            }
            after_gap = cells.is_blank();
        }
        let passed = next_line(rest, written.len());
        (offset, line) = (offset + passed, line + count_lines(&rest[..passed]));
    }
    records
}

/// A spreadsheet pads a title with empty cells.
pub(super) fn is_lone(table: &Table, record: &Record<'_>) -> bool {
    table.width > 1 && record.cells.iter().filter(|cell| !cell.trim().is_empty()).count() < 2
}

/// Whether a record holds nothing. Quotes around nothing are a row, if the columns take it.
#[inline]
pub(super) fn is_blank(cells: &Cells, written: &str, table: &Table) -> bool {
    cells.is_blank() && !(written.contains('"') && table.is_row(cells))
}
