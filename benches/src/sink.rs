//! Reads answers from inside a rule. Ascent's own structures can be read in no other way, and
//! copying them into a plain relation would cost what they save.

use std::cell::Cell;
use std::hash::Hash;

use crate::tally::Tally;

#[derive(Default)]
pub struct Sink(Cell<Tally>);

impl Sink {
    /// Counts the answer, and returns false so that the rule stores nothing.
    pub fn swallow(&self, answer: impl Hash) -> bool {
        self.0.update(|tally| tally.with(answer));
        false
    }

    pub fn tally(&self) -> Tally {
        self.0.get()
    }
}
