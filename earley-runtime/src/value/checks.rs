//! What only rustc can check of a user's types. Each `const fn` compiles if its check holds, and each
//! trait is here for the message that it gives if not.

use super::field::{Field, Value};
use super::integer::{Integer, Probe, Unsigned};
use super::lattice::Lattice;

/// `T`, unless the constant that checks it is in error. Then rustc says no more about `T`'s uses.
pub type Checked<T, const CHECK: bool> = <T as Gate<CHECK>>::Type;

/// Makes a type depend on a constant.
pub trait Gate<const CHECK: bool> {
    /// `Self`.
    type Type: ?Sized;
}

impl<T: ?Sized, const CHECK: bool> Gate<CHECK> for T {
    type Type = T;
}

/// A column can hold `T`.
#[expect(clippy::needless_maybe_sized, reason = "an unsized type would get a second error")]
pub const fn column_type<T: Value + ?Sized>() {}

/// `T` takes part in arithmetic.
pub const fn integer_type<T: Integer>() {}

/// `T` is summed in its own recursion.
pub const fn unsigned_type<T: Unsigned>() {}

/// `T` has an order.
pub const fn ordered_type<T: Ordered>() {}

/// A `join` column can hold `T`.
pub const fn lattice_type<T: Lattice>() {}

/// Rust's `<` works on `T`.
pub const fn comparable_type<T: PartialOrd>() {}

/// `A` and `B` are one type.
pub const fn same_type<A: SameType<B>, B>() {}

/// `Ord`.
#[diagnostic::on_unimplemented(
    message = "this compares values of `{Self}`, which have no order",
    label = "`{Self}` must be `Ord`",
    note = "add `#[derive(PartialOrd, Ord)]` to the type"
)]
pub trait Ordered {}

#[diagnostic::do_not_recommend]
impl<T: Ord> Ordered for T {}

/// `Self` is `T`.
#[diagnostic::on_unimplemented(
    message = "this joins a column of `{Self}` with a column of `{T}`",
    label = "one value cannot have both types",
    note = "give both columns one type, or convert the value in a Rust block"
)]
pub trait SameType<T> {}

#[diagnostic::do_not_recommend]
impl<T> SameType<T> for T {}

/// The type that the macro gave a block's value for want of any other, when the block gives a `T`.
#[diagnostic::on_unimplemented(
    message = "this block gives `{T}`, but nothing declares that, so its value is taken for `{Self}`",
    label = "the macro cannot see a block's type",
    note = "state it where the block binds a variable, as in `X: {T} = {{ … }}`"
)]
pub trait Defaulted<T> {
    /// The value as it is.
    fn from_block(value: T) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T> Defaulted<T> for T {
    #[inline]
    fn from_block(value: T) -> T {
        value
    }
}

/// An item of a generator, for a variable of type `T`.
#[diagnostic::on_unimplemented(
    message = "this block's items are `{Self}`, but its variable is `{T}`",
    label = "expected items of `{T}`, or references to them",
    note = "convert the items, or if nothing declares the variable's type, state it: `X: TYPE in {{ … }}`"
)]
pub trait Generated<T>: Field<T> {}

#[diagnostic::do_not_recommend]
impl<T, F: Field<T>> Generated<T> for F {}

/// `Debug`, as a bound of explanations. The domain's number keeps apart bounds that differ only in
/// lifetimes, which rustc would find ambiguous.
#[diagnostic::on_unimplemented(
    message = "`why` and `trace` cannot show a column of `{Self}`",
    label = "`{Self}` must be `Debug`",
    note = "add `#[derive(Debug)]` to the type"
)]
pub trait Shown<const DOMAIN: usize> {
    /// The value as `Debug` writes it.
    fn show(&self) -> String;
}

#[diagnostic::do_not_recommend]
impl<T: std::fmt::Debug, const DOMAIN: usize> Shown<DOMAIN> for T {
    fn show(&self) -> String {
        format!("{self:?}")
    }
}

impl<T: std::fmt::Debug> Probe<T> {
    /// Writes a value that an explanation can do without.
    pub const SHOW: Option<fn(&T) -> String> = Some(<T as Shown<0>>::show);
}

/// The answer of a [`Probe`] for every type that is not known to be `Debug`.
pub trait NoShow<T> {
    /// Its values read `_`.
    const SHOW: Option<fn(&T) -> String> = None;
}

impl<T> NoShow<T> for Probe<T> {}

/// `Clone`, as a bound on a field of the database. The number is there as in [`Shown`]. The lifetime
/// makes rustc take the bound on trust, where it would go round in circles for `Option<Box<Self>>`.
#[diagnostic::on_unimplemented(
    message = "the database is not `Clone`, since its field of `{Self}` is not"
)]
pub trait ClonedField<'any, const FIELD: usize> {
    /// As `clone`.
    fn cloned(this: &Self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone, const FIELD: usize> ClonedField<'_, FIELD> for T {
    fn cloned(this: &T) -> T {
        this.clone()
    }
}

/// The same for `Default`.
#[diagnostic::on_unimplemented(
    message = "the database has no `Default`, since its field of `{Self}` has none",
    note = "pass the fields to `new`"
)]
pub trait DefaultField<'any, const FIELD: usize> {
    /// As `default`.
    fn new() -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Default, const FIELD: usize> DefaultField<'_, FIELD> for T {
    fn new() -> T {
        T::default()
    }
}
