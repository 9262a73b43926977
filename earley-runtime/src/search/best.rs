//! Tables that keep only the best last output for each key.
//!
//! An automaton offers candidates. When its level has nothing else to do, the best candidate is
//! settled: it joins the instance's answers, where it supersedes any earlier one for its key.

use super::{Search, TableKind, TableShape, Values};
use crate::id::{Id, Level, TableId, narrow};
use crate::row_map::RowMap;
use crate::rows::{Tuple, bytes_of};

/// The most candidates that are settled between two looks at the limits.
const TIES: usize = 256;

/// The best value so far for each key: an instance and all the outputs but the last.
#[derive(Default)]
pub(super) struct Best {
    keys: RowMap,
    entries: Vec<Entry>,
    /// Whether a settled value has ever improved. Until then every answer is current.
    has_superseded: bool,
}

#[derive(Clone, Copy)]
struct Entry {
    value: Id,
    /// Whether some value for this key has been settled.
    settled: bool,
}

/// Where a candidate belongs.
#[derive(Clone, Copy)]
pub(super) struct Place {
    table: u32,
    key: u32,
}

#[inline]
fn key(instance: Id, outputs: &[Id]) -> Tuple {
    [instance].into_iter().chain(outputs[..outputs.len() - 1].iter().copied()).collect()
}

impl Best {
    pub(super) fn prepare(&mut self, shape: &TableShape) {
        self.keys.reset(shape.outputs);
        self.entries.clear();
        self.has_superseded = false;
    }

    pub(super) fn is_current(&self, instance: Id, outputs: &[Id]) -> bool {
        if !self.has_superseded {
            return true;
        }
        let number = self.keys.find(&key(instance, outputs));
        number.is_some_and(|number| outputs.last() == Some(&self.entries[number].value))
    }

    pub(super) fn bytes(&self) -> usize {
        self.keys.bytes() + bytes_of(&self.entries)
    }
}

impl Search<'_, '_> {
    /// Offers an answer to a `min` or `max` table.
    #[inline]
    pub fn offer<const W: usize>(
        &mut self,
        values: &impl Values,
        table: TableId,
        instance: Id,
        outputs: [Id; W],
    ) {
        let TableKind::Best(_, heap) = self.shape.tables[table.0].kind else {
            unreachable!("only a `min` or `max` table takes candidates")
        };
        let (shape, value) = (self.shape.heaps[heap.0], outputs[W - 1]);
        let Best { keys, entries, has_superseded } = &mut self.tables[table.0].best;
        let key: [Id; W] =
            std::array::from_fn(|at| if at == 0 { instance } else { outputs[at - 1] });
        let number = keys.number(&key);
        match entries.get_mut(number) {
            None => entries.push(Entry { value, settled: false }),
            Some(entry) if shape.prefers(values, value, entry.value) => {
                entry.value = value;
                if entry.settled {
                    *has_superseded = true;
                    self.heaps[heap.0].give_up_order();
                }
            }
            Some(_) => return,
        }
        let place = Place { table: narrow(table.0), key: narrow(number) };
        self.heaps[heap.0].push((value, place), |a, b| shape.prefers(values, a, b));
    }

    /// Settles the best candidates of this level, and returns whether there were any. Those that tie
    /// go together, so that their callers read them in one run.
    pub(super) fn settle(&mut self, values: &impl Values, level: Level) -> bool {
        for (heap, shape) in
            self.shape.heaps.iter().enumerate().filter(|(_, shape)| shape.level == level)
        {
            let mut settled = 0;
            while let Some((value, place)) =
                self.heaps[heap].pop(|a, b| shape.prefers(values, a, b))
            {
                settled += usize::from(self.settle_if_current(value, place));
                if settled > 0 && (settled == TIES || self.heaps[heap].best() != Some(value)) {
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
        true
    }
}
