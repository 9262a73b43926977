//! From a row's cells to its values.

use std::rc::Rc;
use std::str::FromStr;
use std::sync::Arc;

use crate::value::{Columns, Float, IntoRow, Stored, Value};

/// A type that a cell can hold. `How` keeps the implementations apart: without it they would
/// overlap if `Box<str>` ever gained `FromStr`.
pub trait FromCell<How>: Stored {
    fn from_cell(cell: &str) -> Option<Self::Plain>;
}

pub enum Parsed {}

pub enum Copied {}

impl<T: FromStr + Value> FromCell<Parsed> for T {
    #[inline]
    fn from_cell(cell: &str) -> Option<T> {
        cell.parse().ok().or_else(|| respelt(cell))
    }
}

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl FromCell<Parsed> for Float<$float> {
            #[inline]
            fn from_cell(cell: &str) -> Option<$float> {
                cell.trim().parse().ok().filter(|float: &$float| !float.is_nan())
            }
        }
    )*};
}

floats!(f32, f64);

/// A cell is changed only if its type refuses it, so a string keeps its spaces and its capitals.
#[cold]
fn respelt<T: FromStr>(cell: &str) -> Option<T> {
    let trimmed = cell.trim();
    let truth = ["true", "false"].into_iter().find(|truth| truth.eq_ignore_ascii_case(trimmed));
    [trimmed].into_iter().chain(truth).filter(|&text| text != cell).find_map(|t| t.parse().ok())
}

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

/// The column types of a relation that can be read from a file: each implements [`FromStr`], or is
/// `Box<str>`, `Arc<str>` or `Rc<str>`. `How` tells which, and is inferred.
#[diagnostic::on_unimplemented(
    message = "a relation with the columns `{Self}` cannot be read from a file",
    label = "every column's type must implement `FromStr`",
    note = "implement `std::str::FromStr` for a type of your own",
    note = "for text use `String`, `Box<str>` or `Arc<str>`: a `&str` has nothing to borrow from"
)]
pub trait ParseColumns<How = <Self as AllParsed>::How>:
    Columns<Row: IntoRow<Self>> + AllParsed
{
    /// For each column, whether a cell is one of its values.
    #[doc(hidden)]
    const ACCEPTS: &'static [fn(&str) -> bool];

    /// For each column, whether the spaces around a cell change its value.
    #[doc(hidden)]
    const KEEPS_SPACES: &'static [fn(&str) -> bool];

    /// The row, given each column's cell.
    #[doc(hidden)]
    fn parse<'a>(cell: impl Fn(usize) -> &'a str) -> Option<Self::Row>;
}

macro_rules! parse_columns {
    ($shape:expr; $($column:tt $T:ident $How:ident)*) => {
        impl<$($T),*> AllParsed for ($($T,)*) {
            type How = ($(parsed!($How),)*);
        }

        #[allow(unused_variables)]
        #[diagnostic::do_not_recommend]
        impl<$($T: FromCell<$How>, $How),*> ParseColumns<($($How,)*)> for ($($T,)*) {
            const ACCEPTS: &'static [fn(&str) -> bool] =
                &[$(|cell| $T::from_cell(cell).is_some()),*];
            const KEEPS_SPACES: &'static [fn(&str) -> bool] =
                &[$(|cell| $T::from_cell(cell) != $T::from_cell(cell.trim())),*];

            #[inline]
            fn parse<'a>(cell: impl Fn(usize) -> &'a str) -> Option<Self::Row> {
                Some(($($T::from_cell(cell($column))?,)*)).map($shape)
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
