//! The relation that a file is read for, and how the file lays it out.

use super::error::{Cause, LoadError};
use super::words::after_mark;

use super::format::Format;
use super::kind::Kinds;
use super::marks::Marks;
use super::nulls::Nulls;

use super::spellings::{CAPACITY, Spellings};
use super::split::{Cells, Delimiter, Dialect, Quotes};
use crate::store::{Column, Input};

/// How many records the layout is taken from.
pub(super) const SAMPLE: usize = 100;

/// It has no type parameter, so that the layout's code is compiled once.
pub(super) struct Table {
    pub(super) input: Input,
    pub(super) types: Kinds,
    nulls: Nulls,
    pub(super) marks: Marks,
    /// For each column, its cell.
    pub(super) places: Vec<usize>,
    /// The cells that a row needs.
    pub(super) width: usize,
    pub(super) order: Order,
    pub(super) format: Format,
    pub(super) dialect: Dialect,
    /// The header's cells without their spaces, if there is one.
    pub(super) header: Vec<String>,
    /// The format that the lines are in, if they are read in spite of it.
    pub(super) foreign: Option<Foreign>,
    /// Whether the first rows use quotes as CSV does, so that they cannot be text.
    pub(super) is_quoted: bool,
    /// Whether a row that starts with a comment's mark has been read.
    pub(super) has_marked_row: bool,
}

/// What gave the columns their places.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    Declared,
    Header,
    Positions,
}

impl Table {
    /// The table as the caller states it, before the file is seen.
    pub(super) fn new(input: &Input, types: Kinds, format: Format) -> Result<Self, LoadError> {
        let count = input.columns.len();
        let (places, order): (Vec<_>, _) = match format.columns {
            None => ((0..count).collect(), Order::Declared),
            Some((stated, first)) if stated == count && !first[..count].contains(&0) => {
                (first[..count].iter().map(|position| position - 1).collect(), Order::Positions)
            }
            Some(_) => {
                let rule = "`Format::columns` takes one position, counted from 1, for each column";
                return Err(LoadError::new(format!("{rule} of `{}`", signature(input))));
            }
        };
        let width = places.iter().max().map_or(0, |last| last + 1);
        let dialect = Dialect {
            delimiter: format.delimiter.unwrap_or(Delimiter::Byte(b'\t')),
            quotes: if format.quotes == Some(false) { Quotes::Text } else { Quotes::Optional },
            trim: format.trim == Some(true),
        };
        if !dialect.delimiter.is_valid() {
            return Err(LoadError::new(format!(
                "`Format::delimiter` takes an ASCII character other than a quote or a line end, \
                 not `{}`",
                dialect.delimiter.byte().escape_ascii()
            )));
        }
        let nulls = Nulls::new(listed(format.nulls, "null")?);
        let bad_mark = "`Format::comment` takes a mark that is not empty and has no line end";
        let marks = Marks::new(listed(format.marks, "comment")?).ok_or(LoadError::new(bad_mark))?;
        Ok(Table {
            input: input.clone(),
            types,
            nulls,
            marks,
            places,
            width,
            order,
            format,
            dialect,
            header: Vec::new(),
            foreign: None,
            is_quoted: false,
            has_marked_row: false,
        })
    }

    /// Whether a column takes the cell at `place`, as a value or as a missing one.
    pub(super) fn accepts(&self, column: usize, cells: &Cells, place: usize) -> bool {
        let kind = &*self.types[column];
        kind.is_optional() && self.nulls.has(cells, place, kind) || kind.parses(cells.get(place))
    }

    /// Whether a record is a row with a missing cell.
    pub(super) fn is_row_with_gap(&self, cells: &Cells) -> bool {
        let row = Row { table: self, cells };
        let is_gap = |column: usize| self.types[column].is_optional() && row.is_missing(column);
        self.has_shape(cells) && (0..self.types.len()).any(is_gap) && self.is_row(cells)
    }

    /// Whether a blank record is a row of `None`s. An empty line never is.
    pub(super) fn is_row_of_gaps(&self, cells: &Cells) -> bool {
        cells.len() > 1 && self.types.iter().all(|t| t.is_optional()) && self.is_row_with_gap(cells)
    }

    /// Whether a line starts with the mark of a comment, a usual or a named one.
    pub(super) fn is_marked(&self, text: &str) -> bool {
        after_mark(text).is_some() || self.marks.may_start(text, self.format.delimiter)
    }

    /// Whether a row is one cell.
    pub(super) fn is_list(&self) -> bool {
        self.width < 2 && self.order != Order::Positions
    }

    pub(super) fn column_named(&self, cell: &str) -> Option<usize> {
        self.input
            .columns
            .iter()
            .position(|c| c.name.as_deref().is_some_and(|name| same_name(cell, name)))
    }

    /// Whether the cells name every column.
    pub(super) fn is_named_by(&self, cells: &Cells) -> bool {
        let is_named = |name| cells.iter().any(|cell| same_name(cell, name));
        !self.places.is_empty()
            && self.input.columns.iter().all(|c| c.name.as_deref().is_some_and(is_named))
    }

    /// Whether a record has as many cells as a row.
    #[inline]
    pub(super) fn has_shape(&self, cells: &Cells) -> bool {
        cells.len() == self.width || cells.len() > self.width && self.allows_longer(cells)
    }

    fn allows_longer(&self, cells: &Cells) -> bool {
        // Soufflé writes the one row of a relation with no columns as `()`.
        self.order == Order::Positions
            || cells.used() <= self.width
            || self.width == 0 && cells.used() == 1 && cells.get(0).trim() == "()"
    }

    /// Each column and its cell. The record must have the shape of a row.
    pub(super) fn chosen<'a>(&self, cells: &'a Cells) -> impl Iterator<Item = (usize, &'a str)> {
        self.places.iter().map(|&place| cells.get(place)).enumerate()
    }

    /// Those of them that do not parse.
    pub(super) fn refused<'a>(&self, cells: &'a Cells) -> impl Iterator<Item = (usize, &'a str)> {
        self.chosen(cells)
            .filter(move |&(column, _)| !self.accepts(column, cells, self.places[column]))
    }

    pub(super) fn is_row(&self, cells: &Cells) -> bool {
        self.has_shape(cells) && self.refused(cells).next().is_none()
    }

    /// Whether the first record of `text` is a row, if `between` divides it.
    pub(super) fn reads(&self, text: &str, between: impl Into<Delimiter>) -> bool {
        self.dialect.with(between).cells(text).is_some_and(|cells| self.is_row(&cells))
    }

    /// Whether the text of a comment has a label for each column. Above text alone, that is chance.
    pub(super) fn is_labelled_by(&self, labels: &str, between: impl Into<Delimiter>) -> bool {
        let cells = self.dialect.with(between).cells(labels);
        !self.is_all_text() && cells.is_some_and(|cells| self.has_shape(&cells))
    }

    /// Whether a record is a row, or one with a mistake: it has a number where one belongs.
    pub(super) fn may_be_row(&self, cells: &Cells) -> bool {
        let is_number =
            |(c, cell): (_, &str)| !self.takes_text(c) && cell.trim().parse::<f64>().is_ok();
        self.is_row(cells) || self.has_shape(cells) && self.chosen(cells).any(is_number)
    }

    /// Whether a column takes words, so that a cell which parses there proves nothing.
    pub(super) fn takes_text(&self, column: usize) -> bool {
        self.types[column].parses("a b")
    }

    pub(super) fn is_all_text(&self) -> bool {
        (0..self.places.len()).all(|column| self.takes_text(column))
    }

    /// Why a record is not a row.
    pub(super) fn fault(&self, cells: &Cells, written: &str) -> LoadError {
        let Table { ref input, width, .. } = *self;
        if self.has_shape(cells)
            && let Some((number, cell)) = self.refused(cells).next()
        {
            let column = &input.columns[number];
            let name = column.name.as_ref().map_or(String::new(), |name| format!("`{name}` of "));
            let start =
                format!("expected `{}` for {name}`{}`, found ", column.type_name, input.name);
            return LoadError::about(&start, cell, "")
                .because(Cause::Cell(self.places[number], column.clone()));
        }
        let found = if cells.len() > width { cells.used() } else { cells.len() };
        let unit = match self.dialect.delimiter.byte() {
            _ if found == 1 => "cell".into(),
            b'\t' => "cells between tabs".into(),
            b' ' => "cells between spaces".into(),
            byte => format!("cells between `{}`s", byte.escape_ascii()),
        };
        let input = signature(input);
        let wanted = match self.order {
            Order::Declared => format!("`{input}` has"),
            Order::Header => format!("the header for `{input}` has"),
            Order::Positions => format!("`{input}` is to be read from cell"),
        };
        let lacks = self.lacking_names(cells).unwrap_or_default();
        LoadError::about("", written, &format!(" has {found} {unit}, but {wanted} {width}{lacks}"))
    }

    /// The end of the message for a line that consists of some of the declared names.
    fn lacking_names(&self, cells: &Cells) -> Option<String> {
        let mut names =
            Vec::from_iter(self.input.columns.iter().filter_map(|column| column.name.as_deref()));
        names.retain(|name| !cells.iter().any(|cell| same_name(cell, name)));
        let is_header = cells.iter().all(|cell| self.column_named(cell).is_some());
        (is_header && !names.is_empty())
            .then(|| format!("; as a header, it lacks `{}`", names.join("`, `")))
    }
}

/// A record that has the shape of a row, as the code that knows the columns' types sees it.
pub struct Row<'a> {
    pub(super) table: &'a Table,
    pub(super) cells: &'a Cells,
}

impl Row<'_> {
    #[inline]
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(self.table.places[column])
    }

    pub(crate) fn is_missing(&self, column: usize) -> bool {
        let Table { nulls, places, types, .. } = self.table;
        nulls.has(self.cells, places[column], &*types[column])
    }
}

fn listed(spellings: Spellings, option: &str) -> Result<Vec<String>, LoadError> {
    let too_long = || format!("the texts for `Format::{option}` take over {CAPACITY} bytes");
    spellings.to_vec().ok_or_else(|| LoadError::new(too_long()))
}

/// `Item ID` names `item_id`.
pub(super) fn same_name(cell: &str, name: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        let letters = text.trim().trim_start_matches('_').char_indices();
        let letters = letters.filter(|&(at, c)| at == 0 || !matches!(c, ' ' | '_' | '-'));
        letters.flat_map(|(_, c)| c.to_lowercase())
    }
    !cell.trim().is_empty() && letters(cell).eq(letters(name))
}

/// A relation as it is declared.
fn signature(input: &Input) -> String {
    let column = |Column { name, type_name, .. }: &Column| match name {
        Some(name) => format!("{name}: {type_name}"),
        None => type_name.to_string(),
    };
    format!("{}({})", input.name, Vec::from_iter(input.columns.iter().map(column)).join(", "))
}

/// A format that is no table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Foreign {
    Json,
    Triples,
    Markdown,
    /// Anything between lines of backticks.
    Fenced,
    Clauses,
    Sql,
    Xml,
}
