//! What generated code implements for each query.

use super::jobs::Search;
use crate::base::Id;
use crate::compiled::{Plan, Shape, Values};

/// A compiled query whose answers are `T`s. Only `datalog!` implements it.
pub trait Query<T>: Values {
    /// The ids in an answer. An answer with no columns takes one.
    #[doc(hidden)]
    const WIDTH: usize;

    #[doc(hidden)]
    fn shape() -> &'static Shape;

    #[doc(hidden)]
    fn plan() -> &'static Plan;

    /// Runs jobs until there is none left, or the batch ends.
    #[doc(hidden)]
    fn run(&mut self, search: &mut Search<'_, '_>);

    #[doc(hidden)]
    fn decode(&self, ids: &[Id]) -> T;
}
