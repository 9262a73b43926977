//! Tables that keep only the best last output for each key.
//!
//! An automaton makes *offers*. One that improves on its key's value becomes a candidate. When its
//! level has nothing else to do, the best candidate is *settled*: it joins the instance's answers,
//! where it supersedes any earlier one for its key.
//!
//! Offers and ties are handled in batches, with a pass for each load, so that the waits overlap.
//!
//! If a settled value ever improves, best first could take exponential time, so the order changes to
//! first come, first served. Where no value can improve along a rule, callers read each as it is settled.

use std::hint::black_box;

use earley_program::Settling;

use super::best::{Batches, Best, Entry, Heap, Place, Wanted};
use super::jobs::Search;
use crate::base::{HeapId, Id, Level, TableId, narrow};
use crate::compiled::{Extreme, TableKind, Values, improve, prefers};
use crate::store::Tuple;

/// The most candidates that are settled between two looks at the limits.
const TIES: usize = 256;
/// The most ids in offers that wait to be weighed.
const OFFERED: usize = 768;

impl Search<'_, '_> {
    /// Offers an answer to a `min` or `max` table.
    pub fn offer(&mut self, values: &mut dyn Values, table: TableId, instance: Id, outputs: &[Id]) {
        if self.batches.table != Some(table) || self.batches.offers.len() >= OFFERED {
            self.weigh_offers(values);
            self.batches.table = Some(table);
        }
        self.batches.offers.push(instance);
        self.batches.offers.extend(outputs.iter().copied());
    }

    fn weigh_offers(&mut self, values: &mut dyn Values) {
        let Batches { table, offers, numbers, .. } = &mut *self.batches;
        let Some(table) = table.take() else { return };
        let earley_program::Table { kind: TableKind::Best(_, heap), outputs: width, .. } =
            self.shape.tables[table]
        else {
            unreachable!("only a `min`, `max` or `join` table takes offers")
        };
        let (shape, candidates) = (self.shape.heaps[heap], &mut self.heaps[heap.0].candidates);
        let Best { keys, entries, has_superseded, gathering } = &mut self.tables[table.0].best;
        let each = || offers.chunks_exact(width + 1).map(|offer| (&offer[..width], offer[width]));
        keys.touch(each().map(|(key, _)| key));
        numbers.clear();
        numbers.extend(each().map(|(key, _)| narrow(keys.number(key))));
        let known = numbers.iter().filter_map(|&number| entries.get(number as usize));
        black_box(known.fold(0, |sum, entry| sum ^ entry.value.bits()));
        for ((_, mut value), &key) in each().zip(&*numbers) {
            match entries.get_mut(key as usize) {
                None => entries.push(Entry { value, settled: false }),
                Some(_) if gathering.is_on() => {
                    gathering.add(key as usize, value);
                    continue;
                }
                Some(entry) => {
                    let before = self.meter.value_bytes();
                    let Some(better) =
                        improve(shape.ranking, values, self.meter, entry.value, value)
                    else {
                        continue;
                    };
                    gathering.note(self.meter.value_bytes() - before);
                    (entry.value, value) = (better, better);
                    if entry.settled {
                        *has_superseded = true;
                        candidates.give_up_order();
                    }
                }
            }
            let place = Place { table: narrow(table.0), key };
            candidates.add((value, place), shape.ranking, values);
        }
        offers.clear();
        if gathering.is_full() {
            self.join_gathered(values, table, heap);
        }
    }

    fn join_gathered(&mut self, values: &mut dyn Values, table: TableId, heap: HeapId) {
        let ranking = self.shape.heaps[heap].ranking;
        let candidates = &mut self.heaps[heap.0].candidates;
        let Best { entries, has_superseded, gathering, .. } = &mut self.tables[table.0].best;
        for (key, value) in
            gathering.join(ranking.domain, values, self.meter, |key| entries[key].value)
        {
            entries[key].value = value;
            if entries[key].settled {
                *has_superseded = true;
                candidates.give_up_order();
            }
            candidates.add(
                (value, Place { table: narrow(table.0), key: narrow(key) }),
                ranking,
                values,
            );
        }
    }

    /// Notes a caller that waits for values of a heap, and has no use for any worse than `cutoff`.
    pub fn take_interest(&mut self, values: &dyn Values, id: HeapId, cutoff: Option<Id>) {
        let (shape, heap) = (self.shape.heaps[id], &mut self.heaps[id.0]);
        heap.wanted = match (heap.wanted, cutoff) {
            (Wanted::All, _) | (_, None) => Wanted::All,
            (Wanted::UpTo(old), Some(new)) if prefers(shape.ranking, values, new, old) => {
                Wanted::UpTo(old)
            }
            (_, Some(new)) => Wanted::UpTo(new),
        };
        heap.callers += 1;
        self.level = self.level.max(shape.level);
    }

    /// Notes that such a caller has its one answer.
    #[inline]
    pub fn lose_interest(&mut self, heap: HeapId) {
        self.heaps[heap.0].callers -= 1;
    }

    /// Whether the best candidate of a heap can matter to anybody.
    #[inline]
    fn is_wanted(&self, values: &dyn Values, heap: HeapId) -> bool {
        let (shape, Heap { candidates, callers, wanted }) =
            (self.shape.heaps[heap], &self.heaps[heap.0]);
        let is_past = match (*wanted, candidates.best()) {
            (Wanted::UpTo(cutoff), Some(best)) => prefers(shape.ranking, values, cutoff, best),
            _ => false,
        };
        shape.settling == Settling::ToTheEnd || (*callers > 0 && !is_past)
    }

    /// Settles the best candidates of this level, and returns whether there were any. Those that tie
    /// go together, so that their callers read them in one run.
    pub(super) fn settle(&mut self, values: &mut dyn Values, level: Level) -> bool {
        for (heap, shape) in
            self.shape.heaps.iter().enumerate().filter(|(_, shape)| shape.level == level)
        {
            self.weigh_offers(values);
            for (table, own) in
                self.shape.tables.pairs().filter(|_| shape.ranking.extreme == Extreme::Join)
            {
                if matches!(own.kind, TableKind::Best(_, id) if id.0 == heap)
                    && !self.tables[table.0].best.gathering.is_empty()
                {
                    self.join_gathered(values, table, HeapId(heap));
                }
            }
            let values = &*values;
            while self.is_wanted(values, HeapId(heap))
                && let Some(best) = self.heaps[heap].candidates.take(shape.ranking, values)
            {
                let (candidates, mut ties) =
                    (&mut self.heaps[heap].candidates, std::mem::take(&mut self.batches.ties));
                ties.push(best);
                while ties.len() < TIES && candidates.best() == Some(best.0) {
                    ties.extend(candidates.take(shape.ranking, values));
                }
                let touch = |place: Place| {
                    let (best, key) = (&self.tables[place.table as usize].best, place.key as usize);
                    best.entries[key].value.bits() ^ best.keys.rows().get(key)[0].bits()
                };
                black_box(ties.iter().fold(0, |sum, &(_, place)| sum ^ touch(place)));
                let settled = ties
                    .drain(..)
                    .filter(|&(value, place)| self.settle_if_current(value, place))
                    .count();
                self.batches.ties = ties;
                if settled > 0 {
                    return true;
                }
            }
        }
        false
    }

    #[inline]
    fn settle_if_current(&mut self, value: Id, place: Place) -> bool {
        let (table, number) = (TableId(place.table as usize), place.key as usize);
        let Best { keys, entries, .. } = &mut self.tables[table.0].best;
        if entries[number].value != value {
            return false;
        }
        entries[number].settled = true;
        let key = keys.rows().get(number);
        let (instance, outputs): (_, Tuple) =
            (key[0], key[1..].iter().copied().chain([value]).collect());
        self.append(table, instance, &outputs);
        if !self.shape.tables[table].views.is_empty() {
            self.feed_views(table, instance, &outputs);
        }
        true
    }
}
