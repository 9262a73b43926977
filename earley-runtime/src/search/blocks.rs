//! The job that runs searches in blocks, and hands out their answers.

use earley_program::{Fold, LanesShape};

use super::bits::LANES;
use super::jobs::Search;
use super::lanes::{Lanes, Outcome};
use super::seen::Seen;
use super::table::Table;
use crate::base::{Id, Label, LanesId, Level, TableId};
use crate::compiled::{TableKind, Values};

/// The instances that start together while lanes are closed.
const STARTED_ALONE: usize = 16;

impl Search<'_, '_> {
    /// Leaves a job for when an instance, its last operand, is complete. Where instances run in
    /// blocks, their callers go on first, to fill those.
    pub fn await_fold(&mut self, table: TableId, label: Label, operands: &[Id]) {
        let lanes = self.shape.tables[table].lanes.and_then(|id| self.lanes.get(id.0));
        match operands.split_last() {
            Some((&instance, registers)) if !lanes.is_some_and(Lanes::is_open) => {
                self.defer(label, registers, instance)
            }
            _ => self.enqueue(label, operands),
        }
    }

    /// Whether an instance of an aggregate that has lanes is yet to start. If so, its level is next.
    pub fn must_wait(&mut self, table: TableId, instance: Id) -> bool {
        let is_waiting = self.shape.tables[table].lanes.is_some()
            && instance.number() >= self.tables[table.0].started;
        if let (true, &TableKind::Terms(start, _)) = (is_waiting, &self.shape.tables[table].kind) {
            self.level = self.level.max(self.shape.jobs[start].level);
        }
        is_waiting
    }

    /// Starts some instances of this level's aggregates that have lanes, and returns whether there
    /// were any. They wait until the level is idle, so that few are under way when lanes open.
    pub(super) fn start_waiting(&mut self, level: Level) -> bool {
        for (id, &LanesShape { label, table, .. }) in self.shape.lanes.iter().enumerate() {
            let Some(table) = table.filter(|_| self.shape.jobs[label].level == level) else {
                continue;
            };
            let (Table { calls, started, .. }, lanes) =
                (&mut self.tables[table.0], self.lanes.get_mut(id).filter(|lanes| lanes.is_open()));
            let waiting = *started
                ..calls.len().min(*started + if lanes.is_some() { LANES } else { STARTED_ALONE });
            *started = waiting.end;
            // Those that have started are complete, and none will meet its keys again.
            self.seen[self.shape.tables[table].seen.clone()].iter_mut().for_each(Seen::reset);
            match lanes {
                _ if waiting.is_empty() => continue,
                Some(lanes) => {
                    waiting.for_each(|instance| {
                        lanes.join(Id::word(instance), calls.rows().get(instance))
                    });
                    self.enqueue(label, &[]);
                }
                None => waiting.for_each(|instance| self.start_alone(table, Id::word(instance))),
            }
            return true;
        }
        false
    }

    fn start_alone(&mut self, table: TableId, instance: Id) {
        if let TableKind::Terms(start, _) = self.shape.tables[table].kind {
            self.enqueue(start, &[instance]);
        }
    }

    /// Works on the searches that have joined, until they or the batch end.
    pub(super) fn run_lanes(&mut self, values: &mut dyn Values, id: LanesId) {
        let all = std::mem::take(&mut self.lanes);
        self.run_blocks(values, id, &mut all[id.0]);
        self.lanes = all;
    }

    fn run_blocks(&mut self, values: &mut dyn Values, id: LanesId, lanes: &mut Lanes) {
        let LanesShape { label, table, .. } = self.shape.lanes[id];
        let folder = table.map(|table| (table, self.folder(table)));
        loop {
            let (block, bits, answer) = match lanes.advance(self, values) {
                Outcome::Answer(block, bits, answer) => (block, bits, answer),
                Outcome::Ended(block) => {
                    if let Some(table) = table {
                        let accumulators = &mut self.tables[table.0].accumulators;
                        block.counts().for_each(|(instance, terms)| {
                            accumulators[instance.number()].count(terms)
                        });
                    }
                    continue;
                }
                Outcome::Paused => return self.enqueue(label, &[]),
                Outcome::Idle => break,
            };
            let len = bits.len();
            self.meter.spend(len);
            if let Some((table, folder)) = folder {
                let (table, term) =
                    (&mut self.tables[table.0], answer.last().copied().unwrap_or(Id::ABSENT));
                if folder.0 == Fold::Count {
                    block.count(bits);
                } else {
                    let instances = block.list(bits).iter();
                    instances.for_each(|&instance| table.add_term(instance, folder, term, values));
                }
                self.terms += if folder.0.counts_repeats() { len as u64 } else { 0 };
            } else if let Some(split) = &self.shape.split {
                block.give(bits, split.column, answer, self.answers);
            }
        }
        // The query's own parts go back to its run.
        while let Some(table) = table
            && let Some(instance) = lanes.leave()
        {
            self.start_alone(table, instance);
        }
    }
}
