//! The whole evaluation that runs beside a search.
//!
//! It sees values that the question does not need, so it may overflow, panic, never end or pass a
//! limit where the search would not. None of that is the query's fault: the rival drops out.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::pace::{Field, Policy, SHORT_SEARCH, allowance};
use crate::base::{Id, Meter, QueryError, Schedule};
use crate::compiled::{Ending, Goal, Values};
use crate::search::Tally;
use crate::whole::{Delivery, Derivation, KeptRelations, Progress, Proofs};

/// Work that cannot pause may take this many steps, or as many as the query has taken so far.
const LONGEST_PIECE: u64 = 1 << 20;
/// Such work may also take this much memory, however little the rival is allowed.
const LARGEST_PIECE: usize = 256 << 20;
/// Computed values stay when the rival drops out, so they get only this part of a limit on memory.
const PART_FOR_VALUES: usize = 4;

pub(crate) struct Rival {
    pub(super) policy: Policy,
    state: State,
    /// Known from the first turn that matters.
    field: Option<Field>,
}

enum State {
    Waiting,
    Running(Box<Running>),
    /// It did not fit into memory beside the search.
    Crowded,
    Out,
}

struct Running {
    derivation: Derivation,
    steps: u64,
    value_bytes: usize,
}

/// The search that the rival runs against.
pub(crate) struct Contestant<'a> {
    pub(crate) goal: &'a Goal,
    pub(crate) arguments: &'a [Id],
    /// Whether it records proofs, so that its rival must too.
    pub(crate) proofs: Proofs,
    pub(crate) tally: Tally,
    /// Needed only under a limit on memory.
    pub(crate) bytes: usize,
}

pub(crate) enum Turn {
    /// The search goes on.
    Passed,
    Taken,
    /// The derivation is complete.
    Won(Box<Derivation>),
}

impl Rival {
    #[inline]
    pub(crate) fn new(policy: Policy) -> Self {
        Rival { policy, state: State::Waiting, field: None }
    }

    pub(crate) fn derivation(&self) -> Option<&Derivation> {
        if let State::Running(running) = &self.state { Some(&running.derivation) } else { None }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.derivation().map_or(0, |derivation| derivation.engine.bytes())
    }

    /// Whether it may yet answer.
    pub(super) fn has_hope(&self, goal: &Goal) -> bool {
        // A panic that cannot be caught would end a process whose query did no wrong.
        let is_harmless = cfg!(panic = "unwind") || goal.whole != Ending::MayPanic;
        !matches!(self.state, State::Out) && self.policy != Policy::Search && is_harmless
    }

    /// Takes one batch, if the search has fallen far enough behind.
    pub(crate) fn turn(
        &mut self,
        search: &Contestant<'_>,
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
    ) -> Turn {
        let Contestant { goal, arguments, proofs, tally, .. } = *search;
        if self.policy == Policy::Race && tally.steps < SHORT_SEARCH {
            return Turn::Passed;
        }
        let field = *self.field.get_or_insert_with(|| Field::new(goal, values.store()));
        let allowed = allowance(self.policy, proofs, tally, field);
        if allowed.steps > 0 && matches!(self.state, State::Waiting) && self.has_hope(goal) {
            let mut derivation = Derivation::new(
                goal,
                values.store(),
                arguments,
                KeptRelations::Read,
                Delivery::Late,
                proofs,
            );
            derivation.engine.shortcuts = self.policy.shortcuts();
            self.state = State::Running(Box::new(Running { derivation, steps: 0, value_bytes: 0 }));
        }
        let State::Running(running) = &mut self.state else { return Turn::Passed };
        // The shares are of time, so steps that threads took side by side count once.
        let is_due = running.steps - running.derivation.engine.overlap < allowed.steps;
        let limit = meter.limits().memory;
        if !is_due && limit.is_none() {
            return Turn::Passed;
        }
        let own_bytes = running.derivation.engine.bytes();
        let room = limit
            .unwrap_or(usize::MAX)
            .saturating_sub(search.bytes + own_bytes + meter.value_bytes());
        let outcome = if room == 0
            || limit.is_some_and(|limit| running.value_bytes > limit / PART_FOR_VALUES)
        {
            Some(Err(QueryError::Memory))
        } else if is_due && own_bytes + running.value_bytes < allowed.bytes {
            running.advance(values, meter, allowed.bytes.max(LARGEST_PIECE).min(room / 2))
        } else {
            return Turn::Passed;
        };
        let next = match outcome {
            Some(Ok(Progress::Unfinished)) => return Turn::Taken,
            Some(Err(QueryError::Memory)) => State::Crowded,
            _ => State::Out,
        };
        meter.costs.iter_mut().for_each(|costs| running.derivation.engine.measure(costs));
        match (std::mem::replace(&mut self.state, next), outcome) {
            (State::Running(running), Some(Ok(_))) => Turn::Won(Box::new(running.derivation)),
            _ => Turn::Taken,
        }
    }
}

impl Running {
    /// Runs a batch that may take `bytes` more. `None` if a block panicked.
    fn advance(
        &mut self,
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
        bytes: usize,
    ) -> Option<Result<Progress, QueryError>> {
        let (steps, value_bytes) = (meter.steps(), meter.value_bytes());
        let outcome = meter.lend(steps.max(LONGEST_PIECE), bytes, |meter| {
            catch_unwind(AssertUnwindSafe(|| {
                meter.begin_batch(Schedule::USUAL.longest, || 0)?;
                let progress = self.derivation.engine.advance(values, meter);
                meter.outcome().map(|()| progress)
            }))
        });
        self.steps += meter.steps() - steps;
        self.value_bytes += meter.value_bytes() - value_bytes;
        outcome.ok()
    }
}
