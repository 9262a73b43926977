//! Floats as values. Without NaN, Rust's `==` and `<` are all that a column needs, but for a hash.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use super::field::Field;
use super::stored::{Ranked, Stored};

/// Stands for `T` among a relation's [`Columns`](crate::Columns) if `T` is or holds a float, as in
/// `Relation<'_, (u32, Float<f64>)>`. Rows go in and come out with a plain `T`.
// It must not be `Eq`, or its `Stored` would overlap with that of all other types.
pub struct Float<T, L = Bits>(T, PhantomData<fn() -> L>);

/// Where the floats are in a `T`. The macro reads that from the type's spelling.
pub trait Layout<T> {
    /// Hashes both zeros alike.
    fn hash(value: &T, hasher: &mut impl Hasher);

    /// Makes each zero positive, so that answers do not depend on which came first.
    fn normalise(value: &mut T);
}

/// The layout of a float.
pub enum Bits {}

/// The layout of a part that has no float.
pub enum Exact {}

/// The layout of an `Option`, a `Vec` or an array whose items have the layout `L`.
pub struct Each<L>(PhantomData<L>);

/// The layout of a tuple whose parts have the layouts `L`, and whose part number `FIRST` has a float.
pub struct Parts<const FIRST: usize, L>(PhantomData<L>);

/// `Self` surely has a float. So no other type is a [`Field`] for a `Float`, and rustc can still
/// infer a generic column from the value that is inserted.
pub trait Holds<L> {}

macro_rules! floats {
    ($($float:ty)*) => {$(
        impl Holds<Bits> for $float {}

        impl Layout<$float> for Bits {
            #[inline]
            fn hash(value: &$float, hasher: &mut impl Hasher) {
                (value + 0.0).to_bits().hash(hasher);
            }

            #[inline]
            fn normalise(value: &mut $float) {
                *value += 0.0;
            }
        }
    )*};
}

floats!(f32 f64);

impl<T: Eq + Hash> Layout<T> for Exact {
    fn hash(value: &T, hasher: &mut impl Hasher) {
        value.hash(hasher);
    }

    fn normalise(_: &mut T) {}
}

macro_rules! containers {
    ($([$($more:tt)*] $container:ty;)*) => {$(
        impl<T: Holds<L>, L, $($more)*> Holds<Each<L>> for $container {}

        impl<T, L: Layout<T>, $($more)*> Layout<$container> for Each<L> {
            fn hash(value: &$container, hasher: &mut impl Hasher) {
                hasher.write_usize(value.iter().len());
                value.iter().for_each(|item| L::hash(item, hasher));
            }

            fn normalise(value: &mut $container) {
                value.iter_mut().for_each(L::normalise);
            }
        }
    )*};
}

containers! { [] Option<T>; [] Vec<T>; [const N: usize] [T; N]; }

macro_rules! holds {
    (@ [$($T:ident $L:ident)*] $part:tt $Float:ident $Layout:ident) => {
        impl<$($T, $L),*> Holds<Parts<$part, ($($L,)*)>> for ($($T,)*) where $Float: Holds<$Layout> {}
    };
    ($all:tt $($part:tt $T:ident $L:ident)*) => { $(holds!(@ $all $part $T $L);)* };
}

macro_rules! tuple {
    ($($part:tt $T:ident $L:ident)*) => {
        holds!([$($T $L)*] $($part $T $L)*);

        #[allow(unused_variables)]
        impl<const FIRST: usize, $($T, $L: Layout<$T>),*> Layout<($($T,)*)> for Parts<FIRST, ($($L,)*)> {
            fn hash(value: &($($T,)*), hasher: &mut impl Hasher) {
                $($L::hash(&value.$part, hasher);)*
            }

            fn normalise(value: &mut ($($T,)*)) {
                $($L::normalise(&mut value.$part);)*
            }
        }
    };
}

macro_rules! tuples {
    ($(($($part:tt $T:ident $L:ident),*))*) => { $(tuple!($($part $T $L)*);)* };
}

every_tuple!(tuples);
tuple!(0 A L);

impl<T: Clone, L> Clone for Float<T, L> {
    #[inline]
    fn clone(&self) -> Self {
        Float(self.0.clone(), PhantomData)
    }
}

impl<T: Clone + PartialEq + Holds<L>, L: Layout<T>> Stored for Float<T, L> {
    type Plain = T;

    #[inline]
    fn plain(this: &Self) -> &T {
        &this.0
    }

    #[inline]
    fn into_plain(this: Self) -> T {
        this.0
    }
}

impl<T: Clone + PartialOrd + Holds<L>, L: Layout<T>> Ranked for Float<T, L> {
    #[inline]
    fn rank(a: &T, b: &T) -> Ordering {
        a.partial_cmp(b).expect("no value is NaN")
    }
}

struct Key<'a, T, L>(&'a T, PhantomData<L>);

impl<T, L: Layout<T>> Hash for Key<'_, T, L> {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        L::hash(self.0, hasher);
    }
}

macro_rules! fields {
    ($($form:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Clone + PartialEq + Holds<L>, L: Layout<T>> Field<Float<T, L>> for $form {
            #[inline]
            fn key(this: &Self) -> impl Hash {
                Key::<T, L>(this, PhantomData)
            }

            #[inline]
            fn matches(this: &Self, value: &Float<T, L>) -> bool {
                T::eq(this, &value.0)
            }

            #[inline]
            fn is_nan(this: &Self) -> bool {
                T::ne(this, this)
            }

            fn to_value(this: &Self) -> Float<T, L> {
                assert!(T::eq(this, this), "a column cannot hold NaN");
                let mut value = T::clone(this);
                L::normalise(&mut value);
                Float(value, PhantomData)
            }
        }
    )*};
}

fields!(T, &T);
