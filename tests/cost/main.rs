//! The promise on cost, shape by shape. It is held by steps and bytes, which do not depend on the machine.

mod classes;
mod demand;
mod lanes;
mod order;
mod profile;
mod race;
mod ranges;
mod rival;
mod sets;
#[cfg(feature = "rayon")]
mod threads;
mod walks;
mod wording;

use earley_datalog::{Answers, Limits, Query};

/// Reads every answer, and checks their number and a bound on the steps.
#[track_caller]
fn costs<T, Q: Query<T>>(query: Answers<T, Q>, answers: u32, steps: u32) {
    let within = query.within(Limits::new().steps(steps.into()));
    assert_eq!(within.map(|answer| answer.map(|_| 1)).sum::<Result<u32, _>>(), Ok(answers));
}

fn sorted<T: Ord>(answers: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut answers = Vec::from_iter(answers);
    answers.sort();
    answers
}
