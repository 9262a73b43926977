//! Compares the changes that standing queries report with the oracle's answers.

use std::any::Any;
use std::collections::BTreeSet;

use super::case::Case;
use super::check::{New, Trial};
use super::subject::{Follower, Told};
use crate::{Rng, Rows, random_arguments};

/// Batches of changes for each database.
const BATCHES: usize = 8;
/// How many watches a query starts with.
const WATCHES: usize = 3;

struct Standing {
    query: String,
    arguments: Vec<i64>,
    changes: Follower,
    /// What its changes add up to.
    held: Rows,
}

/// Watches every query of the program of `seed` with `flow`, while facts and watches come and go.
///
/// # Panics
///
/// If a watch disagrees with the oracle after a batch, or reports a change that is none.
pub fn check_watches(seed: u64, new: New, flow: &dyn Any) {
    let (case, rng) = (Case::new(seed), &mut Rng::new(seed.rotate_left(32)));
    let (mut trial, mut watches) = (Trial::new(&case, new), Vec::<Standing>::new());
    let queries = case.program.queries();
    trial.fill(rng);
    for batch in 0..BATCHES {
        watches.retain(|_| rng.chance(90));
        for query in queries.iter().flat_map(|query| [query; WATCHES]) {
            if rng.chance(if batch == 0 { 80 } else { 10 }) {
                let (query, arguments) =
                    (query.name.clone(), random_arguments(rng, query.arguments));
                let changes = trial.database.watch(flow, &query, &arguments);
                watches.push(Standing { query, arguments, changes, held: BTreeSet::new() });
            }
        }
        trial.change_some(rng);
        let model = case.program.model(&trial.facts);
        // One that is passed over must catch up later.
        for watch in watches.iter_mut().filter(|_| rng.chance(85)) {
            trial.call = format!("watching {}{:?}", watch.query, watch.arguments);
            let mut seen = BTreeSet::new();
            for told in (watch.changes)() {
                let is_news = match &told {
                    Told::Added(row) => seen.insert(row.clone()) && watch.held.insert(row.clone()),
                    Told::Removed(row) => seen.insert(row.clone()) && watch.held.remove(row),
                };
                assert!(is_news, "{told:?} is no net change");
            }
            let expected = model.answers(&watch.query, &watch.arguments);
            assert_eq!(watch.held, expected, "the watch (left) and the oracle (right)");
        }
        trial.history.push("the watches".to_owned());
    }
}

/// The body of [`Subject::watch`](super::Subject::watch) for one call, such as `self.path(from)`.
#[macro_export]
macro_rules! follow {
    ($call:expr, $flow:expr) => {{
        use earley_datalog::dataflow::{Change, Dataflow};
        use $crate::trial::{Row, Told};
        let mut watch = $flow.downcast_ref::<Dataflow>().unwrap().watch($call);
        Box::new(move || {
            let mut told = Vec::new();
            for change in watch.changes().unwrap() {
                told.push(match change {
                    Change::Added(answer) => Told::Added(Row::into_values(answer)),
                    Change::Removed(answer) => Told::Removed(Row::into_values(answer)),
                });
            }
            told
        })
    }};
}
