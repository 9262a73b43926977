//! The values of `join` columns.

use std::collections::BTreeSet;

/// A type whose values a `join` column can merge.
///
/// ```
/// # use earley_runtime::Lattice;
/// #[derive(Clone, PartialEq, Eq, Hash)]
/// enum Known { Is(i64), Varies }
///
/// impl Lattice for Known {
///     fn join(self, other: Self) -> Self {
///         if self == other { self } else { Known::Varies }
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "a `join` column cannot hold `{Self}`, which is no `Lattice`",
    label = "`{Self}` must implement `earley_datalog::Lattice`",
    note = "for a type of your own, write `impl Lattice for … {{ fn join(self, other: Self) -> Self {{ … }} }}`",
    note = "to keep the least or the greatest value, write `min` or `max` in place of `join`"
)]
pub trait Lattice {
    /// The least value that covers both. Neither the order of the values nor a repeat may matter.
    #[must_use]
    fn join(self, other: Self) -> Self;

    /// Joins many values into this one, which grows in place: it is not cloned, hashed or stored in
    /// between. A column turns to this once its values are large.
    #[must_use]
    fn join_all(self, others: impl Iterator<Item = Self>) -> Self
    where
        Self: Sized,
    {
        others.fold(self, Self::join)
    }
}

/// Whether either is true.
impl Lattice for bool {
    #[inline]
    fn join(self, other: Self) -> Self {
        self | other
    }
}

/// `None` is below every other value.
impl<T: Lattice> Lattice for Option<T> {
    fn join(self, other: Self) -> Self {
        match (self, other) {
            (Some(a), Some(b)) => Some(a.join(b)),
            (a, b) => a.or(b),
        }
    }
}

/// The union.
impl<T: Ord> Lattice for BTreeSet<T> {
    fn join(mut self, mut other: Self) -> Self {
        if self.len() < other.len() {
            std::mem::swap(&mut self, &mut other);
        }
        // `append` builds the whole tree anew.
        if other.len() < self.len() / 8 {
            self.extend(other);
        } else {
            self.append(&mut other);
        }
        self
    }
}

macro_rules! tuple {
    ($($part:tt $T:ident)*) => {
        /// Part by part.
        #[allow(unused_variables, clippy::unused_unit)]
        #[diagnostic::do_not_recommend]
        impl<$($T: Lattice),*> Lattice for ($($T,)*) {
            fn join(self, other: Self) -> Self {
                ($(self.$part.join(other.$part),)*)
            }
        }
    };
}

macro_rules! tuples {
    ($(($($part:tt $T:ident $_:ident),*))*) => { $(tuple!($($part $T)*);)* };
}

every_tuple!(tuples);
tuple!(0 A);
