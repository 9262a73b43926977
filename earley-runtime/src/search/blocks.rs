//! The job that runs searches in blocks, and hands out their answers.

use super::bits::LANES;
use super::jobs::Search;
use super::lanes::Outcome;
use super::seen::Seen;
use super::table::Table;
use super::walk::Walk;
use crate::base::{Id, LanesId, Level, TableId};
use crate::compiled::{LanesShape, TableKind, Values};

/// The instances that start together while lanes are closed.
const STARTED_ALONE: usize = 16;

impl Search<'_, '_> {
    /// Whether an aggregate's instances run in blocks. Then its callers go on first, to fill them.
    #[must_use]
    pub fn has_open_lanes(&self, table: TableId) -> bool {
        self.shape
            .lanes
            .iter()
            .zip(&*self.lanes)
            .any(|(shape, lanes)| shape.table == Some(table) && lanes.is_open())
    }

    /// Whether an instance of an aggregate that has lanes is yet to start. If so, its level is next.
    pub fn must_wait(&mut self, table: TableId, instance: Id) -> bool {
        let is_waiting = instance.number() >= self.tables[table.0].started;
        if let (true, TableKind::Terms(start, _)) = (is_waiting, self.shape.tables[table.0].kind) {
            self.level = self.level.max(self.shape.labels[start.0]);
        }
        is_waiting
    }

    /// Starts some instances of this level's aggregates that have lanes, and returns whether there
    /// were any. They wait until the level is idle, so that few are under way when lanes open.
    pub(super) fn start_waiting(&mut self, level: Level) -> bool {
        for (id, &LanesShape { label, table, .. }) in self.shape.lanes.iter().enumerate() {
            let Some(table) = table.filter(|_| self.shape.labels[label.0] == level) else {
                continue;
            };
            let (Table { calls, started, .. }, lanes) =
                (&mut self.tables[table.0], self.lanes.get_mut(id).filter(|lanes| lanes.is_open()));
            let waiting = *started
                ..calls.len().min(*started + if lanes.is_some() { LANES } else { STARTED_ALONE });
            *started = waiting.end;
            // Those that have started are complete, and none will meet its keys again.
            self.seen[self.shape.tables[table.0].seen.clone()].iter_mut().for_each(Seen::reset);
            match lanes {
                _ if waiting.is_empty() => continue,
                Some(lanes) => {
                    waiting.for_each(|instance| {
                        lanes.join(Id::word(instance), calls.rows().get(instance))
                    });
                    self.enqueue(label, []);
                }
                None => waiting.for_each(|instance| self.start_alone(table, Id::word(instance))),
            }
            return true;
        }
        false
    }

    fn start_alone(&mut self, table: TableId, instance: Id) {
        if let TableKind::Terms(start, _) = self.shape.tables[table.0].kind {
            self.enqueue(start, [instance]);
        }
    }

    /// Works on the searches that have joined, until they or the batch end.
    pub fn run_lanes(&mut self, values: &mut dyn Values, id: LanesId) {
        let LanesShape { label, table, .. } = self.shape.lanes[id.0];
        let folder = table.map(|table| (table, self.folder(table)));
        loop {
            let mut walk = Walk { values, meter: self.meter, arguments: self.arguments, room: 0 };
            let (block, bits, answer) = match self.lanes[id.0].advance(&mut walk) {
                Outcome::Answer(block, bits, answer) => (block, bits, answer),
                Outcome::Paused => return self.enqueue(label, []),
                Outcome::Idle => break,
            };
            let len = bits.len();
            self.meter.spend(len);
            if let Some((table, folder)) = folder {
                let (table, term) =
                    (&mut self.tables[table.0], answer.last().copied().unwrap_or(Id::ABSENT));
                let instances = block.list(bits).iter();
                instances.for_each(|&instance| table.add_term(instance, folder, term, values));
                self.terms += if folder.0.counts_repeats() { len as u64 } else { 0 };
            } else if let Some(split) = &self.shape.split {
                block.give(bits, split.column, answer, self.answers);
            }
        }
        // The query's own parts go back to its run.
        while let Some(table) = table
            && let Some(instance) = self.lanes[id.0].leave()
        {
            self.start_alone(table, instance);
        }
    }
}
