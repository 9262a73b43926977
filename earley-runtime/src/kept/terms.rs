//! The terms of one key of an aggregate: all of them, or those that have come and gone.

use std::collections::HashSet;

use foldhash::fast::RandomState;

use crate::base::Id;
use crate::compiled::{Accumulator, Fold, Folder, Totals, Values};
use crate::store::RowMap;

#[derive(Clone, Default)]
pub(super) struct AllTerms {
    pub(super) accumulator: Accumulator,
    seen: HashSet<Vec<Id>, RandomState>,
}

impl AllTerms {
    /// Takes a row that ends with a term. It may come again.
    pub(super) fn add(&mut self, folder: Folder, row: Vec<Id>, values: &mut dyn Values) {
        let term = row.last().copied().unwrap_or(Id::ABSENT);
        if !folder.0.counts_repeats() || self.seen.insert(row) {
            self.accumulator.add(folder, term, values);
        }
    }
}

/// Rows that end with their term.
#[derive(Clone, Default)]
pub(super) struct ChangedTerms {
    pub(super) gained: HashSet<Vec<Id>, RandomState>,
    pub(super) lost: HashSet<Vec<Id>, RandomState>,
}

impl ChangedTerms {
    /// What follows from the `old` result without a look at the other terms, if anything does. Each
    /// row must have only one derivation.
    pub(super) fn applied(
        &self,
        folder: Folder,
        old: Id,
        values: &mut dyn Values,
    ) -> Option<Accumulator> {
        let terms = |rows: &HashSet<Vec<Id>, RandomState>| {
            // In order, so that the values which a fold computes get the same ids on every run.
            let mut terms =
                Vec::from_iter(rows.iter().map(|row| row.last().copied().unwrap_or(Id::ABSENT)));
            terms.sort_unstable();
            terms
        };
        let number = |id: &Id| id.is_direct().then(|| u64::from(id.bits()));
        let total = |rows: &HashSet<Vec<Id>, RandomState>| match folder.0 {
            Fold::Count => Some(rows.len() as u64),
            _ => terms(rows).iter().map(number).sum(),
        };
        match folder.0 {
            Fold::Count | Fold::Sum => {
                let total =
                    (number(&old)? + total(&self.gained)?).checked_sub(total(&self.lost)?)?;
                Some(Accumulator::of_total(total))
            }
            Fold::Min | Fold::Max if !terms(&self.lost).contains(&old) => {
                let mut best = Accumulator::default();
                terms(&self.gained)
                    .into_iter()
                    .chain([old])
                    .for_each(|term| best.add(folder, term, values));
                Some(best)
            }
            _ => None,
        }
    }
}

/// The keys of a threshold that one update has met.
#[derive(Clone)]
pub(super) struct TouchedTotals {
    pub(super) keys: RowMap,
    pub(super) totals: Totals,
    /// The keys with the bounds that have waited. Their numbers are the tickets.
    pub(super) bounds: RowMap,
    /// The keys whose every bound is among those, or had been passed.
    pub(super) listed: HashSet<usize, RandomState>,
    /// For a sum: the keys whose terms have been read, and the terms that are in the totals.
    pub(super) summed: HashSet<usize, RandomState>,
    pub(super) terms: RowMap,
    /// Those of them whose sums the part remembers.
    pub(super) remembered: Vec<usize>,
}
