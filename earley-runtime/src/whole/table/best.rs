//! The best value so far for each key of a `min` or `max` relation.
//!
//! An offer that improves on its key's value is a candidate. It becomes a row when it is *settled*:
//! when nothing else is left to do, and no candidate is better.

use super::slots::Slots;
use crate::base::{Id, Meter, narrow};
use crate::compiled::{Candidates, Gathering, Ranking, Values, improve};
use crate::store::{RowSlice, Rows, bytes_of};

#[derive(Clone)]
pub(in crate::whole) struct Best {
    pub(super) ranking: Ranking,
    keys: Rows,
    /// One more than the number of each key.
    numbers: Slots<1>,
    entries: Vec<Entry>,
    candidates: Candidates<u32>,
    /// Absent if proofs are wanted, which name every join.
    gathering: Option<Gathering>,
    /// Whether a settled value has ever improved. Until then every row is current.
    pub(in crate::whole) has_superseded: bool,
}

#[derive(Clone, Copy)]
struct Entry {
    value: Id,
    is_settled: bool,
}

impl Best {
    pub(super) fn new(ranking: Ranking, width: usize) -> Self {
        let (keys, numbers, candidates) =
            (Rows::new(width - 1), Slots::new(width - 1), Candidates::default());
        Best {
            ranking,
            keys,
            numbers,
            entries: Vec::new(),
            candidates,
            gathering: Some(Gathering::default()),
            has_superseded: false,
        }
    }

    /// The number of the row's key and its new value, if the row improves on it.
    pub(super) fn offer(
        &mut self,
        row: &[Id],
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
    ) -> Option<(usize, Id)> {
        let (&(mut value), key) = row.split_last()?;
        let mut known = self.numbers.get(key)[0];
        if known == 0 {
            self.keys.push(key);
            known = narrow(self.keys.len);
            self.numbers
                .update(RowSlice { ids: key, width: key.len(), len: 1 }, |_, new| *new = [known]);
        }
        let number = known as usize - 1;
        match self.entries.get_mut(number) {
            None => self.entries.push(Entry { value, is_settled: false }),
            Some(entry) => {
                if let Some(gathering) = self.gathering.as_mut().filter(|it| it.is_on()) {
                    gathering.add(number, value);
                    if gathering.is_full() {
                        self.join_gathered(values, meter);
                    }
                    return None;
                }
                let before = meter.value_bytes();
                value = improve(self.ranking, values, meter, entry.value, value)?;
                self.gathering.iter_mut().for_each(|it| it.note(meter.value_bytes() - before));
            }
        }
        self.propose(number, value, values);
        Some((number, value))
    }

    #[inline]
    fn propose(&mut self, number: usize, value: Id, values: &dyn Values) {
        let entry = &mut self.entries[number];
        entry.value = value;
        if entry.is_settled {
            self.has_superseded = true;
            self.candidates.give_up_order();
        }
        self.candidates.add((value, narrow(number)), self.ranking, values);
    }

    pub(super) fn join_one_by_one(&mut self) {
        self.gathering = None;
    }

    pub(super) fn join_gathered(&mut self, values: &mut dyn Values, meter: &mut Meter<'_>) {
        let Some(gathering) = self.gathering.as_mut().filter(|it| !it.is_empty()) else { return };
        for (number, value) in
            gathering.join(self.ranking.domain, values, meter, |key| self.entries[key].value)
        {
            self.propose(number, value, values);
        }
    }

    pub(super) fn has_candidates(&self) -> bool {
        !self.candidates.is_empty() || self.gathering.as_ref().is_some_and(|it| !it.is_empty())
    }

    /// Tries up to `most` candidates, as far as their order does not matter. It adds those that
    /// are still the best of their key to `rows`, and passes on the numbers of those keys.
    pub(super) fn settle(
        &mut self,
        most: usize,
        values: &dyn Values,
        rows: &mut Rows,
        mut settled: impl FnMut(usize),
    ) {
        let first = self.candidates.best();
        for _ in 0..most {
            let tie = (self.candidates.best() == first)
                .then(|| self.candidates.take(self.ranking, values));
            let Some((value, number)) = tie.flatten() else { return };
            let entry = &mut self.entries[number as usize];
            if entry.value == value {
                entry.is_settled = true;
                rows.push(self.keys.get(number as usize));
                rows.ids.push(value);
                settled(number as usize);
            }
        }
    }

    /// Whether nothing has improved on the row.
    pub(in crate::whole) fn is_current(&self, row: &[Id]) -> bool {
        let (key, value) = row.split_at(row.len() - 1);
        self.numbers.get(key)[0]
            .checked_sub(1)
            .is_some_and(|number| self.entries[number as usize].value == value[0])
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.keys.ids)
            + self.numbers.bytes()
            + bytes_of(&self.entries)
            + self.candidates.bytes()
            + self.gathering.as_ref().map_or(0, Gathering::bytes)
    }
}
