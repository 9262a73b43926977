//! What generated code implements for each query.

use super::jobs::Search;
use crate::base::Id;
use crate::compiled::{Plan, Shape, Values};
use crate::value::Form;

/// A query's automata, as code.
pub trait Machine: Values {
    /// Runs jobs until there is none left, or the batch ends.
    fn run(&mut self, search: &mut Search<'_, '_>);
}

/// A compiled query whose answers are `T`s. Only `datalog!` implements it.
pub trait Query<T>: Machine {
    /// The ids in an answer. An answer with no columns takes one.
    #[doc(hidden)]
    const WIDTH: usize;

    #[doc(hidden)]
    type Form: for<'a> Form<'a, T>;

    #[doc(hidden)]
    fn shape() -> &'static Shape;

    #[doc(hidden)]
    fn plan() -> &'static Plan;

    #[doc(hidden)]
    fn decode(&self, ids: &[Id]) -> T;

    #[doc(hidden)]
    fn lend<R>(&self, ids: &[Id], read: impl FnOnce(Lent<'_, T, Self>) -> R) -> R;
}

/// An answer `T` of the query `Q` with a reference for each column: `&A`, `(&A, &B)` and so on, or `()`.
pub type Lent<'a, T, Q> = <<Q as Query<T>>::Form as Form<'a, T>>::Lent;
