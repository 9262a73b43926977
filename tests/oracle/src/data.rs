//! Random values and databases.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Program, Rng};

/// The rows of a relation, or the answers of a query.
pub type Rows = BTreeSet<Vec<i64>>;

/// A database: the rows of each input, by name. An input that is missing is empty.
pub type Facts = BTreeMap<String, Rows>;

/// Too large for a dense id, and equal to the common value 1 if it is cut to 32 bits.
const HUGE: i64 = (1 << 32) + 1;

/// A value from a pool so small that joins usually meet.
pub(crate) fn random_value(rng: &mut Rng) -> i64 {
    match rng.below(50) {
        0 => HUGE,
        1 => -1,
        _ => rng.pick(&[0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 4]),
    }
}

/// `count` values from the pool that databases and programs draw on: a query's arguments, or a row.
pub fn random_arguments(rng: &mut Rng, count: usize) -> Vec<i64> {
    (0..count).map(|_| random_value(rng)).collect()
}

impl Program {
    /// A small database, with an entry for every input.
    pub fn random_facts(&self, rng: &mut Rng) -> Facts {
        self.inputs().into_iter().map(|(name, columns)| (name, random_rows(rng, columns))).collect()
    }
}

/// Enough rows to join, but so few that a closure seldom holds every pair, which would hide faults.
fn random_rows(rng: &mut Rng, columns: usize) -> Rows {
    let draws = match columns {
        _ if rng.chance(3) => 0,
        0 => usize::from(rng.chance(80)),
        1 => 2 + rng.below(5),
        2 => 5 + rng.below(8),
        _ => 7 + rng.below(9),
    };
    (0..draws).map(|_| random_arguments(rng, columns)).collect()
}
