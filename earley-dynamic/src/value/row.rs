//! The forms in which a caller may pass a row.

use super::Value;
use super::native::{Native, every_tuple};

/// A row, or a query's arguments: a tuple of what turns into a [`Value`], a bare value for one
/// column, `()` for none, or a slice, an array or a `Vec` of `Value`s.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a row",
    note = "a row is a tuple, a bare value for one column, `()` for none, or a `&[Value]`"
)]
pub trait Row {
    /// Whether it may also be the bare value of a column of tuples.
    #[doc(hidden)]
    const IS_TUPLE: bool = false;

    #[doc(hidden)]
    fn append(row: Self, values: &mut Vec<Value>);
}

macro_rules! bare {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<$($generics)*> Row for $type {
            #[inline]
            fn append(value: Self, values: &mut Vec<Value>) {
                values.push(value.into());
            }
        }
    )*};
    ($($type:ty),*) => { bare!($([] $type; [] &$type;)*); };
}

bare!([] &str; [T: Into<Value>] Option<T>; [T: Native] Vec<T>;);
bare!(bool, char, u8, u16, u32, u64, usize, i8, i16, i32, i64, isize, f32, f64, String, Value);

macro_rules! slices {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<$($generics)*> Row for $type {
            #[inline]
            fn append(row: Self, values: &mut Vec<Value>) {
                values.extend_from_slice(&row[..]);
            }
        }
    )*};
}

slices! {
    [] &[Value];
    [] Vec<Value>;
    [] &Vec<Value>;
    [const N: usize] [Value; N];
    [const N: usize] &[Value; N];
}

macro_rules! tuple {
    ($($at:tt $T:ident)*) => {
        #[allow(unused_variables)]
        impl<$($T: Into<Value>),*> Row for ($($T,)*) {
            const IS_TUPLE: bool = true;

            #[inline]
            fn append(row: Self, values: &mut Vec<Value>) {
                $(values.push(row.$at.into());)*
            }
        }

        #[allow(unused_variables)]
        impl<$($T: Into<Value> + Clone),*> Row for &($($T,)*) {
            const IS_TUPLE: bool = true;

            #[inline]
            fn append(row: Self, values: &mut Vec<Value>) {
                $(values.push(row.$at.clone().into());)*
            }
        }
    };
}

every_tuple!(tuple);
