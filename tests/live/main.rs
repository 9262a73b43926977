//! Facts that keep changing: removals below kept relations, clones and transactions. That answers
//! stay right is also held by the random programs.

mod blocks;
mod clones;
#[path = "../common/mod.rs"]
mod common;
mod model;
mod removals;
mod transactions;

use earley_datalog::{Answers, Query};

/// The sorted answers, which must take no more than `steps`.
#[track_caller]
fn within<T: Ord, Q: Query<T>>(steps: u64, mut query: Answers<T, Q>) -> Vec<T> {
    let answers = common::sorted(&mut query);
    assert!(query.stats().steps <= steps, "{} steps", query.stats().steps);
    answers
}

fn steps<T, Q: Query<T>>(mut query: Answers<T, Q>) -> u64 {
    query.by_ref().for_each(drop);
    query.stats().steps
}
