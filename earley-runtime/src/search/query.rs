//! What generated code implements for each query.

use super::jobs::Search;
use crate::base::Id;
use crate::compiled::{Plan, Shape, Values};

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
    fn shape() -> &'static Shape;

    #[doc(hidden)]
    fn plan() -> &'static Plan;

    #[doc(hidden)]
    fn decode(&self, ids: &[Id]) -> T;
}
