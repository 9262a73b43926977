//! What generated code implements for each query.

use crate::base::Id;
use crate::compiled::Plan;
use crate::kept::Question;
use crate::search::Given;
use crate::value::Form;

/// A query whose answers are `T`s, whether the macro compiled it or not.
#[doc(hidden)]
pub trait Decode<T>: Question {
    /// The ids in an answer. An answer with no columns takes one.
    fn width(&self) -> usize;

    fn decode(&self, ids: &[Id]) -> T;

    /// Whether there is an answer, if a walk can tell.
    #[inline]
    fn walk(&mut self, _arguments: Given<'_>) -> Option<bool> {
        None
    }
}

/// A compiled query whose answers are `T`s. Only `datalog!` implements it.
pub trait Query<T>: Decode<T> {
    #[doc(hidden)]
    type Form: for<'a> Form<'a, T>;

    #[doc(hidden)]
    fn plan() -> &'static Plan;

    #[doc(hidden)]
    fn lend<R>(&self, ids: &[Id], read: impl FnOnce(Lent<'_, T, Self>) -> R) -> R;
}

/// An answer `T` of the query `Q` with a reference for each column: `&A`, `(&A, &B)` and so on, or `()`.
pub type Lent<'a, T, Q> = <<Q as Query<T>>::Form as Form<'a, T>>::Lent;
