//! The form in which a domain holds a value: as it is, or in a [`Float`](super::Float).

use std::cmp::Ordering;

use super::field::{Field, Value};

/// What a domain holds.
pub trait Stored: Clone {
    /// The value as users see it.
    type Plain: Field<Self> + Clone + PartialEq;

    /// Borrows that.
    fn plain(this: &Self) -> &Self::Plain;

    /// Takes it.
    fn into_plain(this: Self) -> Self::Plain;
}

#[diagnostic::do_not_recommend]
impl<T: Value> Stored for T {
    type Plain = T;

    #[inline]
    fn plain(this: &T) -> &T {
        this
    }

    #[inline]
    fn into_plain(this: T) -> T {
        this
    }
}

/// What a domain holds, if it has a total order.
pub trait Ranked: Stored {
    /// As [`Ord::cmp`].
    fn rank(a: &Self::Plain, b: &Self::Plain) -> Ordering;
}

impl<T: Value + Ord> Ranked for T {
    #[inline]
    fn rank(a: &T, b: &T) -> Ordering {
        a.cmp(b)
    }
}
