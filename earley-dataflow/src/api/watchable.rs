//! What `watch` asks of a query's types. Each trait is here for the message that it gives.

use earley_program::DomainId;
use earley_runtime::Query;
use earley_runtime::generated::Stored;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::workers::{Cluster, Threads};
use crate::session::Glue;
use crate::value::{Boxed, Kind, Row, typed};

/// A compiled query whose answers are `T`s, and whose values can go to workers in the place `P`.
/// Only `datalog!` implements it.
#[diagnostic::on_unimplemented(message = "`watch` needs columns that are `Send + 'static`")]
pub trait Watchable<T, P = Threads>: Query<T> {
    #[doc(hidden)]
    fn glue(&self) -> Glue<'_>;

    #[doc(hidden)]
    fn answer(row: &Row) -> T;
}

/// A column's type can go to workers in the place `P`. The domain's number keeps apart bounds that
/// differ only in lifetimes, which rustc would find ambiguous.
#[diagnostic::on_unimplemented(
    message = "`watch` cannot send a column of `{Self}` to its workers",
    label = "`{Self}` must be `Send + 'static`",
    note = "in a cluster it also needs serde's `Serialize` and `Deserialize`"
)]
pub trait Carried<P, const DOMAIN: usize> {
    /// What the workers can do with it.
    fn kind() -> Kind;
}

#[diagnostic::do_not_recommend]
impl<T: Stored<Plain: Send> + 'static, const DOMAIN: usize> Carried<Threads, DOMAIN> for T {
    fn kind() -> Kind {
        Kind::local::<T, T::Plain>(DomainId(DOMAIN))
    }
}

#[diagnostic::do_not_recommend]
impl<T, const DOMAIN: usize> Carried<Cluster, DOMAIN> for T
where
    T: Stored<Plain: Send + Serialize + DeserializeOwned> + 'static,
{
    fn kind() -> Kind {
        Kind::local::<T, T::Plain>(DomainId(DOMAIN)).travelling::<T::Plain>()
    }
}

/// Asked of an input's column whose type may borrow, for all that the struct says. No type has it.
#[diagnostic::on_unimplemented(
    message = "`watch` cannot follow a column of `{Self}`, which may borrow",
    label = "this query reads an input whose type has a lifetime of the database's",
    note = "declare the column with a type that owns its data, or with `'static`"
)]
pub trait Owned<const DOMAIN: usize> {}

/// The same for one of the struct's own fields. Under `for<'any>`, rustc takes the bound on trust,
/// where it would go round in circles for a field that holds the struct.
#[diagnostic::on_unimplemented(
    message = "`watch` cannot give its workers the database's field of `{Self}`",
    label = "`{Self}` must be `Clone + Send + 'static`",
    note = "each worker gets a clone, which an `Arc` makes cheap"
)]
pub trait CarriedField<'any, const FIELD: usize> {
    /// A clone, whatever its type.
    fn keep(this: &Self) -> Boxed;

    /// A clone of what was kept of all the fields.
    fn copy(fields: &[Boxed]) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone + Send + 'static, const FIELD: usize> CarriedField<'_, FIELD> for T {
    fn keep(this: &T) -> Boxed {
        Box::new(this.clone())
    }

    fn copy(fields: &[Boxed]) -> T {
        typed::<T>(&*fields[FIELD]).clone()
    }
}
