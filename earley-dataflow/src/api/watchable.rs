//! What `watch` asks of a query's types. Each trait is here for the message that it gives.

use earley_runtime::Query;
use earley_runtime::generated::{DomainId, Value};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::workers::{Cluster, Threads};
use crate::session::Glue;
use crate::value::{Kind, Row};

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
impl<T: Value + Send + 'static, const DOMAIN: usize> Carried<Threads, DOMAIN> for T {
    fn kind() -> Kind {
        Kind::local::<T>(DomainId(DOMAIN))
    }
}

#[diagnostic::do_not_recommend]
impl<T, const DOMAIN: usize> Carried<Cluster, DOMAIN> for T
where
    T: Value + Send + Serialize + DeserializeOwned + 'static,
{
    fn kind() -> Kind {
        Kind::local::<T>(DomainId(DOMAIN)).travelling::<T>()
    }
}

/// Asked of an input's column that has a lifetime of the struct's. No type has it.
#[diagnostic::on_unimplemented(
    message = "`watch` cannot follow a column of `{Self}`, which borrows",
    label = "this query reads an input whose type has a lifetime of the database's",
    note = "declare the column with a type that owns its data, or with `'static`"
)]
pub trait Owned<const DOMAIN: usize> {}
