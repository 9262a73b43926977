//! What lets a pattern see through `Box`, `Rc`, `Arc` and `&`, though the macro sees no field's type.
//!
//! Each trait has a parameter `How` that rustc infers. It keeps the implementations apart.

use std::marker::PhantomData;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

/// The values of `How`.
pub mod how {
    /// There is no pointer in the way.
    pub enum Same {}
    /// Out of a pointer, and on as `H` says.
    pub struct Out<H = Same>(H);
    /// Into a pointer.
    pub enum In {}
    /// From one kind of pointer to another.
    pub enum Across {}
    /// By reference, to what `H` leads to.
    pub struct Borrowed<H>(H);
    /// From `&str` to `String`.
    pub enum Copied {}
}

use how::{Across, Borrowed, Copied, In, Out, Same};

/// `Box`, `Rc`, `Arc` or `&`.
pub trait Pointer: Deref<Target: Sized> {}

impl<T> Pointer for &T {}

/// `Box`, `Rc` or `Arc`.
pub trait Owner<T> {
    /// A pointer to the value.
    fn own(value: T) -> Self;
}

/// `Self` is a `U`, or points to one that lasts for `'u`.
#[diagnostic::on_unimplemented(
    message = "this pattern is for `{U}`, but it meets a value of `{Self}`",
    label = "a pattern sees only through `Box`, `Rc`, `Arc` and `&`"
)]
pub trait Through<'s, 'u, U, How> {
    /// That `U`.
    fn through(this: &'s Self) -> &'u U;
}

#[diagnostic::do_not_recommend]
impl<'s, T> Through<'s, 's, T, Same> for T {
    #[inline]
    fn through(this: &'s T) -> &'s T {
        this
    }
}

#[diagnostic::do_not_recommend]
impl<'s, 'r, 'u, T: Through<'r, 'u, U, H>, U, H> Through<'s, 'u, U, Out<H>> for &'r T {
    #[inline]
    fn through(this: &'s Self) -> &'u U {
        T::through(this)
    }
}

macro_rules! owners {
    ($($owner:ident)*) => {$(
        impl<T> Pointer for $owner<T> {}

        impl<T> Owner<T> for $owner<T> {
            #[inline]
            fn own(value: T) -> Self {
                $owner::new(value)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'s, 'u, T: Through<'s, 'u, U, H>, U, H> Through<'s, 'u, U, Out<H>> for $owner<T> {
            #[inline]
            fn through(this: &'s Self) -> &'u U {
                T::through(this)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a, T> Take<'a, &'a T, Borrowed<Out>> for $owner<T> {
            #[inline]
            fn take(this: &'a Self) -> &'a T {
                this
            }
        }
    )*};
}

owners!(Box Rc Arc);

/// What a value is or points to, for a pattern to match.
#[inline]
pub fn through<'s, 'u, T: Through<'s, 'u, U, How>, U, How>(value: &'s T) -> &'u U {
    T::through(value)
}

/// Whether a field is or points to a constant.
#[inline]
pub fn is<'s, 'u, T: Through<'s, 'u, U, How>, U: PartialEq + 'u, How>(
    field: &'s T,
    constant: U,
) -> bool {
    *T::through(field) == constant
}

/// A field of type `F`, on its way to a variable of type `V`.
pub struct Part<'a, F, V>(&'a F, PhantomData<V>);

impl<'a, F, V> Part<'a, F, V> {
    /// Takes the field.
    #[inline]
    pub fn new(field: &'a F) -> Self {
        Part(field, PhantomData)
    }
}

impl<T: Clone> Part<'_, T, T> {
    /// Wins over [`Convert::__take`]. So `V` decides an `F` that is still open, as after `parse()`.
    #[inline]
    #[must_use]
    pub fn __take(self) -> T {
        self.0.clone()
    }
}

/// The way of a [`Part`] whose two types differ.
pub trait Convert<'a, F, V> {
    /// The variable's value.
    fn __take<How>(self) -> V
    where
        F: Take<'a, V, How>;
}

impl<'a, F, V> Convert<'a, F, V> for Part<'a, F, V> {
    #[inline]
    fn __take<How>(self) -> V
    where
        F: Take<'a, V, How>,
    {
        F::take(self.0)
    }
}

/// A field that can give a variable of another type its value.
#[diagnostic::on_unimplemented(
    message = "this field is `{Self}`, but its variable is `{V}`",
    label = "the macro cannot see a field's type",
    note = "if no column decides the variable's type, state it in place, as in `X: {Self}`"
)]
pub trait Take<'a, V, How> {
    /// That value.
    fn take(this: &'a Self) -> V;
}

#[diagnostic::do_not_recommend]
impl<P: Pointer<Target = T>, T: Clone> Take<'_, T, Out> for P {
    #[inline]
    fn take(this: &P) -> T {
        T::clone(this)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Clone, Q: Owner<T>> Take<'_, Q, In> for T {
    #[inline]
    fn take(this: &T) -> Q {
        Q::own(this.clone())
    }
}

#[diagnostic::do_not_recommend]
impl<P: Pointer<Target: Clone>, Q: Owner<P::Target>> Take<'_, Q, Across> for P {
    #[inline]
    fn take(this: &P) -> Q {
        Q::own(P::Target::clone(this))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T> Take<'a, &'a T, Borrowed<Same>> for T {
    #[inline]
    fn take(this: &'a T) -> &'a T {
        this
    }
}

#[diagnostic::do_not_recommend]
impl Take<'_, String, Copied> for &str {
    #[inline]
    fn take(this: &Self) -> String {
        str::to_owned(this)
    }
}

/// A value that can fill a field, or a column, of type `F`.
#[diagnostic::on_unimplemented(
    message = "this is `{Self}`, where `{F}` belongs",
    label = "a built value adds and removes only `Box`, `Rc` and `Arc`",
    note = "if no column decides a variable's type, state it in place, as in `X: {F}`"
)]
pub trait Fit<F, How> {
    /// The value as an `F`.
    fn fit(this: Self) -> F;
}

#[diagnostic::do_not_recommend]
impl<T> Fit<T, Same> for T {
    #[inline]
    fn fit(this: T) -> T {
        this
    }
}

#[diagnostic::do_not_recommend]
impl<T, Q: Owner<T>> Fit<Q, In> for T {
    #[inline]
    fn fit(this: T) -> Q {
        Q::own(this)
    }
}

#[diagnostic::do_not_recommend]
impl<P: Pointer<Target = T>, T: Clone> Fit<T, Out> for P {
    #[inline]
    fn fit(this: P) -> T {
        T::clone(&this)
    }
}

// Pair by pair, as two pointers of one kind must have no way but `Same`.
macro_rules! across {
    ($($from:ty => $($to:ident)*;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl<T: Clone> Fit<$to<T>, Across> for $from {
            #[inline]
            fn fit(this: Self) -> $to<T> {
                $to::new(T::clone(&this))
            }
        }
    )*)*};
}

across! { Box<T> => Rc Arc; Rc<T> => Box Arc; Arc<T> => Box Rc; &T => Box Rc Arc; }

/// A value as the type that its place asks for.
#[inline]
pub fn fit<T: Fit<F, How>, F, How>(value: T) -> F {
    T::fit(value)
}
