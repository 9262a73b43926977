//! The pairs of an equivalence, with one search for each class.
//!
//! The part for one value finds all that are equivalent to it. Their own parts would find the same
//! members, so their answers are written out at once.

use earley_program::Split;

use super::seen::{Seen, recycle};
use crate::base::{Id, Meter};
use crate::store::bytes_of;

#[derive(Default)]
pub(super) struct Class {
    members: Vec<Id>,
    /// The members whose parts are over.
    done: usize,
    /// The answers that the next one has had.
    paired: usize,
}

impl Class {
    /// Takes in some answers of the part that is searched.
    pub(super) fn extend(&mut self, answers: &[Id], split: &Split) {
        self.members.extend(answers.as_chunks::<2>().0.iter().map(|pair| pair[1 - split.column]));
    }

    /// Gives the answers of each member whose part has not `begun`, for as long as the batch lasts.
    /// Returns whether it has given all, which empties it.
    pub(super) fn pair(
        &mut self,
        split: &Split,
        begun: &mut Seen,
        answers: &mut Vec<Id>,
        meter: &mut Meter<'_>,
    ) -> bool {
        while let Some(&member) = self.members.get(self.done) {
            if meter.is_paused() {
                return false;
            }
            if self.paired > 0 || begun.insert([member]) {
                let left = &self.members[self.paired..];
                let others = &left[..left.len().min(meter.fuel())];
                let start = answers.len();
                answers.resize(start + 2 * others.len(), member);
                let pairs = answers[start..].as_chunks_mut::<2>().0.iter_mut().zip(others);
                pairs.for_each(|(pair, &other)| pair[usize::from(split.column == 0)] = other);
                meter.spend(others.len());
                self.paired =
                    if others.len() < left.len() { self.paired + others.len() } else { 0 };
            }
            self.done += usize::from(self.paired == 0);
        }
        self.members.clear();
        self.done = 0;
        true
    }

    pub(super) fn reset(&mut self) {
        recycle(&mut self.members);
        (self.done, self.paired) = (0, 0);
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.members)
    }
}
