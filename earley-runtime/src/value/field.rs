//! The forms in which a caller may pass one value.

use std::borrow::Cow;
use std::hash::Hash;
use std::rc::Rc;
use std::sync::Arc;

/// What a column can hold: any `Clone + Eq + Hash` type.
#[diagnostic::on_unimplemented(
    message = "a column cannot hold `{Self}`",
    label = "this type must be `Clone + Eq + Hash`",
    note = "add `#[derive(Clone, PartialEq, Eq, Hash)]` to a type of your own",
    note = "write `f32` and `f64` out in the declaration, with no alias",
    note = "in place of `HashSet`, `HashMap` or `Path`, use `BTreeSet`, `BTreeMap` or `PathBuf`"
)]
pub trait Value: Clone + Eq + Hash {}

#[diagnostic::do_not_recommend]
impl<T: Clone + Eq + Hash> Value for T {}

/// A field of a row, or a query's argument, for a column of `T`: a `T`, a `&T`, or a `&str` if `T`
/// is a string. A borrowed value is cloned only if it has to be stored.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not fit a column of `{T}`",
    label = "expected `{T}`, or a reference to one"
)]
pub trait Field<T> {
    // No function takes `self`, or importing the trait would give every type these methods.

    /// Hashes as the value does.
    #[doc(hidden)]
    fn key(this: &Self) -> impl Hash;

    #[doc(hidden)]
    #[inline]
    fn is_nan(_: &Self) -> bool {
        false
    }

    #[doc(hidden)]
    fn matches(this: &Self, value: &T) -> bool;

    #[doc(hidden)]
    fn to_value(this: &Self) -> T;

    #[doc(hidden)]
    #[inline]
    fn into_value(this: Self) -> T
    where
        Self: Sized,
    {
        Self::to_value(&this)
    }
}

macro_rules! value_field {
    ($form:ty { $($more:item)? }) => {
        #[diagnostic::do_not_recommend]
        impl<T: Value> Field<T> for $form {
            #[inline]
            fn key(this: &Self) -> impl Hash {
                this
            }

            #[inline]
            fn matches(this: &Self, value: &T) -> bool {
                T::eq(this, value)
            }

            #[inline]
            fn to_value(this: &Self) -> T {
                T::clone(this)
            }

            $($more)?
        }
    };
}

value_field!(T {
    #[inline]
    fn into_value(this: Self) -> T {
        this
    }
});
value_field!(&T {});
value_field!(&&T {});

macro_rules! text_fields {
    ($($column:ty: $($form:ty),*;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl<'a> Field<$column> for $form {
            #[inline]
            fn key(this: &Self) -> impl Hash {
                this
            }

            #[inline]
            fn matches(this: &Self, value: &$column) -> bool {
                <str as PartialEq>::eq(this, value)
            }

            fn to_value(this: &Self) -> $column {
                str::to_owned(this).into()
            }
        }
    )*)*};
}

text_fields! {
    String: &'a str, &'a &str;
    Box<str>: &'a str, &'a &str, &'a String;
    Arc<str>: &'a str, &'a &str, &'a String;
    Rc<str>: &'a str, &'a &str, &'a String;
    Cow<'a, str>: &str, &&str, &String;
}

#[diagnostic::do_not_recommend]
impl<'a> Field<&'a str> for &'a String {
    fn key(this: &Self) -> impl Hash {
        this
    }

    fn matches(this: &Self, value: &&str) -> bool {
        this == value
    }

    fn to_value(this: &Self) -> &'a str {
        this
    }
}
