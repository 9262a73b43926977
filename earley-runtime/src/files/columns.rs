//! From a row's cells to its values.

use std::str::FromStr;

use crate::value::{Columns, IntoRow, Value};

/// The column types of a relation that can be read from a file: each implements [`FromStr`].
#[diagnostic::on_unimplemented(
    message = "a relation with the columns `{Self}` cannot be read from a file",
    label = "every column's type must implement `FromStr`",
    note = "implement `std::str::FromStr` for a type of your own",
    note = "for text use `String`: `&str`, `Box<str>` and `Arc<str>` do not implement `FromStr`"
)]
pub trait ParseColumns: Columns<Row: IntoRow<Self>> {
    /// For each column, whether any text at all is a value.
    #[doc(hidden)]
    const ANY_TEXT: &'static [bool];

    /// The row, given each column's cell.
    #[doc(hidden)]
    fn parse<'a>(cell: impl Fn(usize) -> &'a str) -> Option<Self::Row>;

    /// Whether a cell is a value of a column.
    #[doc(hidden)]
    fn accepts(column: usize, cell: &str) -> bool;
}

/// Spaces are dropped only if the type refuses them, so a string keeps its own.
#[inline]
fn value<T: FromStr>(cell: &str) -> Option<T> {
    cell.parse().ok().or_else(|| trimmed(cell))
}

#[cold]
fn trimmed<T: FromStr>(cell: &str) -> Option<T> {
    Some(cell.trim()).filter(|trimmed| trimmed.len() < cell.len())?.parse().ok()
}

/// An `Option` takes no room only if it cannot be `Some`, as with `Infallible`.
const fn never_fails<T: FromStr>() -> bool {
    size_of::<Option<T::Err>>() == 0
}

macro_rules! parse_columns {
    ($shape:expr; $($column:tt $T:ident)*) => {
        #[allow(unused_variables)]
        #[diagnostic::do_not_recommend]
        impl<$($T: Value + FromStr),*> ParseColumns for ($($T,)*) {
            const ANY_TEXT: &'static [bool] = &[$(never_fails::<$T>()),*];

            #[inline]
            fn parse<'a>(cell: impl Fn(usize) -> &'a str) -> Option<Self::Row> {
                Some(($(value::<$T>(cell($column))?,)*)).map($shape)
            }

            fn accepts(column: usize, cell: &str) -> bool {
                match column {
                    $($column => value::<$T>(cell).is_some(),)*
                    _ => false,
                }
            }
        }
    };
}

macro_rules! tuples {
    ($(($($column:tt $T:ident $F:ident),*))*) => {
        $(parse_columns!(std::convert::identity; $($column $T)*);)*
    };
}

every_tuple!(tuples);
parse_columns!(|(value,)| value; 0 A);
