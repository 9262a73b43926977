//! The relation that a file is read for, and where the file has its columns.

use super::error::{Cause, LoadError};
use super::format::Format;
use super::parse::ParseColumns;
use super::split::{Cells, Delimiter, Dialect};
use crate::store::{Column, Input};

/// It has no type parameter, so that the layout's code is compiled once.
pub(super) struct Table {
    pub(super) input: &'static Input,
    pub(super) accepts: fn(usize, &str) -> bool,
    pub(super) keeps_spaces: fn(usize, &str) -> bool,
    /// For each column, its cell.
    pub(super) places: Vec<usize>,
    /// The cells that a row needs.
    pub(super) width: usize,
    pub(super) order: Order,
}

/// What gave the columns their places.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    Declared,
    Header,
    Positions,
}

impl Table {
    pub(super) fn new<C: ParseColumns<How>, How>(
        input: &'static Input,
        format: Format,
    ) -> Result<Self, LoadError> {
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
        Ok(Table {
            input,
            accepts: C::accepts,
            keeps_spaces: C::keeps_spaces,
            places,
            width,
            order,
        })
    }

    pub(super) fn refuses_spaces(&self) -> bool {
        (0..self.places.len()).any(|column| !(self.accepts)(column, "a b"))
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
        self.chosen(cells).filter(|&(column, cell)| !(self.accepts)(column, cell))
    }

    pub(super) fn is_row(&self, cells: &Cells) -> bool {
        self.has_shape(cells) && self.refused(cells).next().is_none()
    }

    /// Whether the first record of `text` is a row.
    pub(super) fn reads(&self, dialect: Dialect, text: &str) -> bool {
        dialect.cells(text).is_some_and(|cells| self.is_row(&cells))
    }

    /// Whether a record is a row, or one with a mistake: it has the shape, and a number.
    pub(super) fn may_be_row(&self, cells: &Cells) -> bool {
        let has_number = || self.chosen(cells).any(|(_, cell)| cell.trim().parse::<f64>().is_ok());
        self.is_row(cells) || self.has_shape(cells) && has_number()
    }

    /// Why a record is not a row.
    pub(super) fn fault(&self, cells: &Cells, written: &str, between: Delimiter) -> LoadError {
        let Table { input, width, .. } = *self;
        if self.has_shape(cells)
            && let Some((number, cell)) = self.refused(cells).next()
        {
            let column = &input.columns[number];
            let name = column.name.map_or(String::new(), |name| format!("`{name}` of "));
            let start =
                format!("expected `{}` for {name}`{}`, found ", column.type_name, input.name);
            return LoadError::about(&start, cell, "")
                .because(Cause::Cell(self.places[number], column));
        }
        let found = if cells.len() > width { cells.used() } else { cells.len() };
        let unit = match between {
            _ if found == 1 => "cell".into(),
            Delimiter::Byte(b'\t') => "cells between tabs".into(),
            Delimiter::Byte(byte) => format!("cells between `{}`s", byte.escape_ascii()),
            _ => "cells between spaces".into(),
        };
        let input = signature(input);
        let wanted = match self.order {
            Order::Declared => format!("`{input}` has"),
            Order::Header => format!("the header for `{input}` has"),
            Order::Positions => format!("`{input}` is to be read from cell"),
        };
        LoadError::about("", written, &format!(" has {found} {unit}, but {wanted} {width}"))
    }
}

/// A relation as it is declared.
fn signature(input: &Input) -> String {
    let column = |&Column { name, type_name, .. }| match name {
        Some(name) => format!("{name}: {type_name}"),
        None => type_name.to_owned(),
    };
    format!("{}({})", input.name, Vec::from_iter(input.columns.iter().map(column)).join(", "))
}
