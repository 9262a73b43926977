//! Recursion through aggregates and negation, and instances of a file.

mod acyclic;
#[path = "../common/mod.rs"]
mod common;
mod instances;
mod monotone;

use earley_datalog::__private::{Policy, force};
use earley_datalog::{Answers, Limits, Query, QueryError};

/// What the search alone and whole evaluation both give, each within so many steps.
#[track_caller]
fn both_ways<T: Ord + std::fmt::Debug, Q: Query<T>>(
    query: impl Fn() -> Answers<T, Q>,
    steps: u32,
) -> Result<Vec<T>, QueryError> {
    let [searched, derived] = [Policy::Search, Policy::Switch(0)].map(|policy| {
        let answers = force(query(), policy).within(Limits::new().steps(steps.into()));
        answers.collect::<Result<Vec<_>, _>>().map(common::sorted)
    });
    assert_eq!(searched, derived, "the search (left) and whole evaluation (right)");
    searched
}
