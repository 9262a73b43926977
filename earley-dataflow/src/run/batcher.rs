//! Holds an arrangement's new rows until their time is complete.
//!
//! Differential's own batcher sorts small chunks and merges them, which copies each row a dozen
//! times. One sort in place suits our larger rows better, and costs an input that is in order nothing.

use differential_dataflow::batcher::merge::Sealer;
use differential_dataflow::batcher::{Batcher, Extract};
use differential_dataflow::consolidation::consolidate_updates;
use differential_dataflow::trace::Builder;
use differential_dataflow::trace::implementations::ValBuilder;
use timely::progress::Antichain;
use timely::progress::frontier::AntichainRef;

use super::time::Time;
use crate::value::{Diff, Pair, Row};

/// Repeats are summed when the rows have doubled, and grown by this many besides. Fewer would save
/// memory where a join gives many repeats, and sort more often where it gives none.
const SLACK: usize = 1 << 21;

pub(super) type Update = (Pair, Time, Diff);
pub(super) type BatchBuilder = ValBuilder<Row, Row, Time, Diff>;

#[derive(Default)]
pub(super) struct Sorter {
    updates: Vec<Update>,
    /// How many there were when they were last summed.
    summed: usize,
    /// The least times of those that the last extraction left.
    lower: Antichain<Time>,
}

impl Batcher<Vec<Update>> for Sorter {
    fn insert(&mut self, updates: &mut Vec<Update>) {
        self.updates.append(updates);
        if self.updates.len() > 2 * self.summed + SLACK {
            consolidate_updates(&mut self.updates);
            self.summed = self.updates.len();
        }
    }
}

impl Extract for Sorter {
    type Time = Time;
    type Output = <BatchBuilder as Builder>::Output;

    fn extract<'a>(
        &'a mut self,
        upper: AntichainRef<'_, Time>,
    ) -> (Option<Self::Output>, AntichainRef<'a, Time>) {
        let mut ready = std::mem::take(&mut self.updates);
        self.updates.extend(ready.extract_if(.., |(_, time, _)| upper.less_equal(time)));
        // Rows that cancel would otherwise keep a loop turning until their round.
        consolidate_updates(&mut self.updates);
        self.summed = self.updates.len();
        self.lower.clear();
        self.lower.extend(self.updates.iter().map(|(_, time, _)| *time));
        consolidate_updates(&mut ready);
        let batch = (!ready.is_empty()).then(|| BatchBuilder::seal(&mut vec![ready]));
        (batch.flatten(), self.lower.borrow())
    }
}
