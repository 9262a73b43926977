//! Random changes and transactions, made to a database and to plain sets alike.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::case::Case;
use super::subject::{Change, Subject};
use crate::{Facts, Rng, Rows, random_arguments};

pub(super) fn random_change(case: &Case, facts: &Facts, rng: &mut Rng) -> (String, Change) {
    let inputs = case.program.inputs();
    let (input, columns) = &inputs[rng.below(inputs.len())];
    // One time in a few, no row is at this place, and the row to remove may be absent.
    let old = facts.get(input).and_then(|rows| rows.iter().nth(rng.below(rows.len() + 1))).cloned();
    let row = random_arguments(rng, *columns);
    let change = match rng.below(30) {
        0 => Change::Clear,
        1..4 => Change::Extend(old.into_iter().chain([row]).collect()),
        4..17 => Change::Insert(row),
        _ => Change::Remove(old.unwrap_or(row)),
    };
    (input.clone(), change)
}

pub(super) fn apply(database: &mut dyn Subject, facts: &mut Facts, input: &str, change: Change) {
    let rows = facts.entry(input.to_owned()).or_default();
    let expected = match &change {
        Change::Insert(row) => Some(rows.insert(row.clone())),
        Change::Remove(row) => Some(rows.remove(row)),
        Change::Extend(more) => {
            rows.extend(more.iter().cloned());
            None
        }
        Change::Clear => {
            rows.clear();
            None
        }
    };
    assert_eq!(database.change(input, change), expected, "whether anything changed");
}

/// Asks each query once.
pub(super) fn ask_each(case: &Case, database: &dyn Subject, facts: &Facts, rng: &mut Rng) {
    let model = case.program.model(facts);
    for query in case.program.queries() {
        let arguments = random_arguments(rng, query.arguments);
        let answers = database.ask_within(&query.name, &arguments, u64::MAX);
        assert_same(&query.name, answers, &model.answers(&query.name, &arguments));
    }
}

/// Asserts that `answers` has each expected row exactly once.
pub(super) fn assert_same(way: &str, mut answers: Vec<Vec<i64>>, expected: &Rows) {
    answers.sort();
    assert!(answers.iter().eq(expected), "{way} gave {answers:?}, but the oracle {expected:?}");
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ending {
    Commit,
    Error,
    Panic,
}

pub(super) struct Script<'a> {
    pub(super) case: &'a Case,
    pub(super) rng: &'a mut Rng,
    pub(super) history: &'a mut Vec<String>,
}

impl Script<'_> {
    pub(super) fn transact(&mut self, database: &mut dyn Subject, facts: &mut Facts) {
        let ending = [Ending::Commit, Ending::Error, Ending::Panic][self.rng.below(3)];
        let mut inside = facts.clone();
        self.history.push("begin".to_owned());
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            database.transact(&mut |database| {
                (0..1 + self.rng.below(5)).for_each(|_| self.act(database, &mut inside));
                if ending == Ending::Panic {
                    resume_unwind(Box::new(ending));
                }
                ending == Ending::Commit
            });
        }));
        match outcome {
            Err(panic) if !panic.is::<Ending>() => resume_unwind(panic),
            _ => assert_eq!(outcome.is_err(), ending == Ending::Panic),
        }
        self.history.push(format!("{ending:?}"));
        if ending == Ending::Commit {
            *facts = inside;
        }
    }

    fn act(&mut self, database: &mut dyn Subject, facts: &mut Facts) {
        match self.rng.below(12) {
            0 => self.transact(database, facts),
            1 => {
                self.history.push("each query, on a clone".to_owned());
                ask_each(self.case, &*database.duplicate(), facts, self.rng);
            }
            2 | 3 => {
                self.history.push("each query".to_owned());
                ask_each(self.case, database, facts, self.rng);
            }
            _ => {
                let (input, change) = random_change(self.case, facts, self.rng);
                self.history.push(format!("{input}: {change:?}"));
                apply(database, facts, &input, change);
            }
        }
    }
}
