//! The aggregates of some keys, while their terms arrive.

use super::reasons::Reasons;
use super::table::{Reason, RowSet, SetScratch, Table};
use crate::base::Meter;
use crate::compiled::{Accumulator, Folder, Values};
use crate::store::{RowSlice, Rows};

#[derive(Clone)]
pub(super) struct Folding {
    folder: Folder,
    keys: Rows,
    accumulators: Vec<Accumulator>,
    /// Present if a term can arrive twice.
    seen: Option<RowSet>,
    /// For each key, if proofs are wanted.
    reasons: Vec<Vec<Reason>>,
}

impl Folding {
    pub(super) fn new(folder: Folder, keys: RowSlice<'_>, seen: Option<RowSet>) -> Self {
        let accumulators = vec![Accumulator::default(); keys.len];
        let keys = Rows { ids: keys.ids.to_vec(), width: keys.width, len: keys.len };
        Folding { folder, keys, accumulators, seen, reasons: Vec::new() }
    }

    /// Takes in rows that start with the position of their key and end with their term.
    pub(super) fn add(
        &mut self,
        rows: RowSlice<'_>,
        values: &mut dyn Values,
        scratch: &mut SetScratch,
        mut reason: impl FnMut(usize) -> Option<Reason>,
    ) {
        let new = self.seen.as_mut().map(|seen| seen.insert(rows, scratch));
        for place in 0..new.map_or(rows.len, <[u32]>::len) {
            let at = new.map_or(place, |new| new[place] as usize);
            let row = rows.get(at);
            self.accumulators[row[0].number()].add(self.folder, row[row.len() - 1], values);
            if let Some(reason) = reason(at) {
                self.reasons.resize(self.keys.len, Vec::new());
                self.reasons[row[0].number()].push(reason);
            }
        }
    }

    /// Adds each key's result to `target`. `None` if the query has failed.
    pub(super) fn close(
        self,
        target: &mut Table,
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
        mut reasons: Option<&mut Reasons>,
    ) -> Option<()> {
        let (mut rows, mut keys) = (Rows::new(self.keys.width + 1), Vec::new());
        let [mut inputs, mut outputs] = [Vec::new(), Vec::new()];
        for (key, accumulator) in self.accumulators.into_iter().enumerate() {
            if let Some(result) =
                accumulator.finish(self.folder, values, meter, [&mut inputs, &mut outputs])
            {
                rows.push(self.keys.get(key));
                rows.ids.push(result);
                keys.push(key);
            }
        }
        (!meter.has_failed()).then_some(())?;
        meter.spend(rows.len);
        target.insert(rows.as_slice(), values, meter, &mut SetScratch::default(), |at| {
            Some(reasons.as_mut()?.fold(self.reasons.get(keys[at]).map_or(&[], Vec::as_slice)))
        });
        Some(())
    }

    pub(super) fn bytes(&self) -> usize {
        let reasons = self.reasons.iter().map(|reasons| size_of_val(&reasons[..]));
        let held = self.accumulators.iter().map(Accumulator::bytes).chain(reasons).sum::<usize>();
        held + self.seen.as_ref().map_or(0, RowSet::bytes)
    }
}
