//! The job that runs searches in blocks, and hands out their answers.

use super::jobs::Search;
use super::lanes::{Bits, LANES, Outcome};
use super::nodes::Walk;
use crate::base::{Id, LanesId, TableId};
use crate::compiled::{LanesShape, Place, TableKind, Values};

impl Search<'_, '_> {
    /// Lets a new instance of an aggregate join a block, and returns whether it did.
    pub(super) fn join_block(&mut self, table: TableId, instance: Id) -> bool {
        let mut all = self.shape.lanes.iter().zip(self.lanes.iter_mut());
        let Some((shape, lanes)) =
            all.find(|(shape, lanes)| shape.table == Some(table) && lanes.is_open())
        else {
            return false;
        };
        let was_busy = lanes.is_busy();
        lanes.join(instance, self.tables[table.0].calls.rows().get(instance.number()));
        if !was_busy {
            self.enqueue(shape.label, []);
        }
        true
    }

    /// Works on the searches that have joined, until they or the batch end.
    pub fn run_lanes(&mut self, values: &mut dyn Values, id: LanesId) {
        let LanesShape { label, table, hops } = self.shape.lanes[id.0];
        let width =
            hops.iter().find(|hop| hop.to == Place::Answer).map_or(0, |hop| hop.result.len());
        let folder = table.map(|table| (table, self.folder(table)));
        loop {
            let mut walk = Walk { values, meter: self.meter, arguments: self.arguments, room: 0 };
            let (bits, answer, block) = match self.lanes[id.0].advance(&mut walk) {
                Outcome::Answer(bits, answer, block) => (bits, &answer[..width], block),
                Outcome::Paused => return self.enqueue(label, []),
                Outcome::Idle => break,
            };
            self.meter.spend(bits.len());
            if let Some((table, folder)) = folder {
                let (table, term) =
                    (&mut self.tables[table.0], answer.last().copied().unwrap_or(Id::ABSENT));
                bits.each(|lane| table.add_term(block[usize::from(lane)], folder, term, values));
                self.terms += if folder.0.counts_repeats() { bits.len() as u64 } else { 0 };
            } else if let Some(split) = &self.shape.split {
                give(bits, block, split.column, answer, self.answers);
            }
        }
        // The query's own parts go back to its run.
        if let Some(TableKind::Terms(start, _)) = table.map(|table| self.shape.tables[table.0].kind)
        {
            while let Some(instance) = self.lanes[id.0].leave() {
                self.enqueue(start, [instance]);
            }
        }
    }
}

/// Adds an answer for each lane, whose own value goes in this `column`.
fn give(bits: Bits, block: &[Id; LANES], column: usize, rest: &[Id], answers: &mut Vec<Id>) {
    let start = answers.len();
    if let [other] = *rest {
        answers.resize(start + 2 * bits.len(), other);
    } else {
        let row = rest[..column].iter().chain([&Id::ABSENT]).chain(&rest[column..]);
        answers.extend(row.cycle().take((rest.len() + 1) * bits.len()));
    }
    let (answers, mut at) = (&mut answers[start..], column);
    bits.each(|lane| {
        answers[at] = block[usize::from(lane)];
        at += rest.len() + 1;
    });
}
