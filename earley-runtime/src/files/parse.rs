//! From a row's cells to its values.
//!
//! This is the loader's only generic code. Every user's crate compiles it again, so it stays thin.

use std::marker::PhantomData;
use std::rc::Rc;
use std::str::FromStr;
use std::sync::Arc;

use super::kind::CellType;
use super::table::Row;
use crate::value::{Bits, Columns, Each, Float, IntoRow, Stored, Value};

/// A type that a cell can hold. `How` keeps the implementations apart: without it they would
/// overlap if `Box<str>` or `Option` ever gained `FromStr`.
pub trait FromCell<How>: Stored {
    const IS_OPTIONAL: bool = false;

    /// The value that the text spells. It is never that of a missing cell.
    fn from_cell(cell: &str) -> Option<Self::Plain>;

    #[inline]
    fn from_row(row: &Row<'_>, column: usize) -> Option<Self::Plain> {
        Self::from_cell(row.cell(column))
    }
}

impl CellType {
    const fn of<T: FromCell<How>, How>() -> Self {
        CellType {
            is_optional: T::IS_OPTIONAL,
            parses: |cell| T::from_cell(cell).is_some(),
            differ: |one, other| T::from_cell(one) != T::from_cell(other),
        }
    }
}

pub enum Parsed {}

pub enum Copied {}

pub struct Optional<How>(PhantomData<How>);

impl<T: FromStr + Value> FromCell<Parsed> for T {
    #[inline]
    fn from_cell(mut cell: &str) -> Option<T> {
        loop {
            match T::from_str(cell) {
                Ok(value) => return Some(value),
                Err(_) => cell = respelt(cell)?,
            }
        }
    }
}

/// The next spelling to try. A cell is changed only if its type refuses it, so a string keeps its
/// spaces and its capitals.
#[cold]
fn respelt(cell: &str) -> Option<&str> {
    if cell.trim() != cell {
        return Some(cell.trim());
    }
    ["true", "false"].into_iter().find(|&truth| truth != cell && truth.eq_ignore_ascii_case(cell))
}

macro_rules! optional {
    ($inner:ty) => {
        const IS_OPTIONAL: bool = true;

        #[inline]
        fn from_cell(cell: &str) -> Option<Self::Plain> {
            Some(Some(<$inner>::from_cell(cell)?))
        }

        #[inline]
        fn from_row(row: &Row<'_>, column: usize) -> Option<Self::Plain> {
            if row.is_missing(column) {
                return Some(None);
            }
            Some(Some(<$inner>::from_cell(row.cell(column))?))
        }
    };
}

impl<T: Value + FromCell<How, Plain = T>, How> FromCell<Optional<How>> for Option<T> {
    optional!(T);
}

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl FromCell<Parsed> for Float<$float> {
            #[inline]
            fn from_cell(cell: &str) -> Option<$float> {
                cell.trim().parse().ok().filter(|float: &$float| !float.is_nan())
            }
        }

        impl FromCell<Optional<Parsed>> for Float<Option<$float>, Each<Bits>> {
            optional!(Float<$float>);
        }
    )*};
}

floats!(f32, f64);

macro_rules! copied {
    ($($text:ty),*) => {$(
        impl FromCell<Copied> for $text {
            fn from_cell(cell: &str) -> Option<Self> {
                Some(cell.into())
            }
        }
    )*};
}

copied!(Box<str>, Arc<str>, Rc<str>);

/// Gives the plain bound `C: ParseColumns` its meaning: that every column has `FromStr`.
pub trait AllParsed {
    type How;
}

/// The column types of a relation that can be read from a file: each implements [`FromStr`], is
/// `Box<str>`, `Arc<str>` or `Rc<str>`, or is an `Option` of such a type. `How` tells which, and is inferred.
#[diagnostic::on_unimplemented(
    message = "a relation with the columns `{Self}` cannot be read from a file",
    label = "every column's type must implement `FromStr`",
    note = "implement `std::str::FromStr` for a type of your own",
    note = "for text use `String`, `Box<str>` or `Arc<str>`: a `&str` has nothing to borrow from"
)]
pub trait ParseColumns<How = <Self as AllParsed>::How>:
    Columns<Row: IntoRow<Self>> + AllParsed
{
    #[doc(hidden)]
    const TYPES: &'static [CellType];

    #[doc(hidden)]
    fn parse(row: &Row<'_>) -> Option<Self::Row>;
}

macro_rules! parse_columns {
    ($shape:expr; $($column:tt $T:ident $How:ident)*) => {
        impl<$($T),*> AllParsed for ($($T,)*) {
            type How = ($(parsed!($How),)*);
        }

        #[allow(unused_variables)]
        #[diagnostic::do_not_recommend]
        impl<$($T: FromCell<$How>, $How),*> ParseColumns<($($How,)*)> for ($($T,)*) {
            const TYPES: &'static [CellType] = &[$(CellType::of::<$T, $How>()),*];

            #[inline]
            fn parse(row: &Row<'_>) -> Option<Self::Row> {
                Some($shape(($($T::from_row(row, $column)?,)*)))
            }
        }
    };
}

macro_rules! parsed {
    ($How:ident) => {
        Parsed
    };
}

macro_rules! tuples {
    ($(($($column:tt $T:ident $How:ident),*))*) => {
        $(parse_columns!(std::convert::identity; $($column $T $How)*);)*
    };
}

every_tuple!(tuples);
parse_columns!(|(value,)| value; 0 A How);
