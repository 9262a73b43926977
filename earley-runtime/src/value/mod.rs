//! Users' values, and their passage to and from ids.

mod domain;
mod field;
mod integer;
mod interner;
mod local;
mod row;

use std::hash::Hash;

pub use domain::Domain;
pub use field::Field;
pub use integer::{Fault, Integer, NoInteger, Probe};
pub(crate) use interner::BATCH;
pub use local::Local;
pub use row::{Columns, IntoRow, Slot};

/// What a column can hold: any `Clone + Eq + Hash` type.
#[diagnostic::on_unimplemented(
    message = "a column cannot hold `{Self}`",
    label = "this type must be `Clone + Eq + Hash`",
    note = "add `#[derive(Clone, PartialEq, Eq, Hash)]` to the type"
)]
pub trait Value: Clone + Eq + Hash {}

#[diagnostic::do_not_recommend]
impl<T: Clone + Eq + Hash> Value for T {}

/// Lets rustc decide what the macro cannot: whether two names mean one type.
#[diagnostic::on_unimplemented(
    message = "this joins a column of `{Self}` with a column of `{T}`",
    label = "one value cannot have both types",
    note = "give both columns one type, or convert the value in a Rust block"
)]
pub trait SameType<T> {}

#[diagnostic::do_not_recommend]
impl<T> SameType<T> for T {}

/// Compiles if `A` and `B` are one type.
pub fn same_type<A: SameType<B>, B>() {}

/// Compiles if a column can hold `T`.
pub fn column_type<T: Value>() {}
