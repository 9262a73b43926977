//! An answer whose values stay where they are.

/// The form of an answer that has one column, which may itself be a tuple.
pub enum Bare {}

/// The form of any other answer.
pub enum Tupled {}

/// A form that an answer `T` can have. `Outlives` only tells rustc that `T` outlives `'a`.
pub trait Form<'a, T, Outlives = &'a T> {
    /// A reference for each column.
    type Lent;
}

impl<'a, T> Form<'a, T> for Bare {
    type Lent = &'a T;
}

macro_rules! tuples {
    ($(($($column:tt $T:ident $F:ident),*))*) => {$(
        impl<'a, $($T),*> Form<'a, ($($T,)*)> for Tupled {
            type Lent = ($(&'a $T,)*);
        }
    )*};
}

every_tuple!(tuples);
