//! When a change happens: in which call of `changes`, and in which round of each loop.
//!
//! Loops lie in one scope and share this one type, where timely's own nesting would give each depth
//! a type, and with it a copy of every operator.

use std::array::from_fn;

use differential_dataflow::lattice::Lattice;
use serde::{Deserialize, Serialize};
use timely::PartialOrder;
use timely::progress::timestamp::Refines;
use timely::progress::{PathSummary, Timestamp};

use crate::plan::{DEEPEST, Depth};

/// The number of one batch of changes to the facts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Epoch(u64);

impl Epoch {
    pub(crate) fn next(self) -> Self {
        Epoch(self.0 + 1)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Time {
    pub(super) epoch: Epoch,
    rounds: [u32; DEEPEST],
}

impl From<Epoch> for Time {
    fn from(epoch: Epoch) -> Self {
        Time { epoch, rounds: [0; DEEPEST] }
    }
}

#[inline]
fn none_greater(a: &[u32; DEEPEST], b: &[u32; DEEPEST]) -> bool {
    a.iter().zip(b).fold(true, |holds, (a, b)| holds & (a <= b))
}

impl PartialOrder for Time {
    #[inline]
    fn less_equal(&self, other: &Self) -> bool {
        self.epoch <= other.epoch && none_greater(&self.rounds, &other.rounds)
    }
}

impl Lattice for Time {
    #[inline]
    fn join(&self, other: &Self) -> Self {
        let rounds = from_fn(|at| self.rounds[at].max(other.rounds[at]));
        Time { epoch: self.epoch.max(other.epoch), rounds }
    }

    #[inline]
    fn meet(&self, other: &Self) -> Self {
        let rounds = from_fn(|at| self.rounds[at].min(other.rounds[at]));
        Time { epoch: self.epoch.min(other.epoch), rounds }
    }
}

impl Timestamp for Time {
    type Summary = Shift;

    fn minimum() -> Self {
        Time::default()
    }
}

impl Refines<()> for Time {
    fn to_inner((): ()) -> Self {
        Time::default()
    }

    fn to_outer(self) {}

    fn summarize(_: Shift) {}
}

/// What a path through the dataflow does to a time: it leaves some loops, and then adds rounds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Shift {
    /// How many of the last rounds become 0.
    cleared: usize,
    rounds: [u32; DEEPEST],
}

impl Shift {
    pub(super) fn again(Depth(depth): Depth) -> Self {
        Shift { cleared: 0, rounds: from_fn(|at| u32::from(at == depth)) }
    }

    pub(super) fn out(Depth(depth): Depth) -> Self {
        Shift { cleared: DEEPEST - depth, rounds: [0; DEEPEST] }
    }

    #[inline]
    fn applied(&self, mut rounds: [u32; DEEPEST]) -> Option<[u32; DEEPEST]> {
        for (at, round) in rounds.iter_mut().enumerate() {
            let kept = if at < DEEPEST - self.cleared { *round } else { 0 };
            *round = kept.checked_add(self.rounds[at])?;
        }
        Some(rounds)
    }
}

impl PartialOrder for Shift {
    fn less_equal(&self, other: &Self) -> bool {
        self.cleared == other.cleared && none_greater(&self.rounds, &other.rounds)
    }
}

impl PathSummary<Time> for Shift {
    #[inline]
    fn results_in(&self, time: &Time) -> Option<Time> {
        Some(Time { epoch: time.epoch, rounds: self.applied(time.rounds)? })
    }

    fn followed_by(&self, other: &Self) -> Option<Self> {
        Some(Shift {
            cleared: self.cleared.max(other.cleared),
            rounds: other.applied(self.rounds)?,
        })
    }
}
