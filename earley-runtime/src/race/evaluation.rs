//! One query from its first step to its last, whichever way answers.

use super::handover::{Digest, Forgotten, Handover};
use super::others::Others;
use super::pace::{FOR_AN_ANSWER, Policy, SHORT_SEARCH};
use super::rival::{Contestant, Rival, Turn};
use crate::base::{Costs, Id, Meter, QueryError, Schedule, Stats, Way};
use crate::compiled::PlanRef;
use crate::kept::{self, Question};
use crate::search::Run;
use crate::whole::{Delivery, Derivation, KeptRelations, Progress, Proofs};

/// The ids of answers that a search remembers. More would spare more searches a second run when
/// they lose a race, and cost every long one the memory.
const REMEMBERED: usize = 1 << 13;

pub(crate) struct Evaluation {
    /// It holds the answers to be read, whichever way gave them.
    pub(crate) run: Run,

    pub(super) stage: Stage,
    rival: Rival,
    others: Option<Box<Others>>,
    handover: Option<Box<Handover>>,
    batches: u64,
    forgotten: Forgotten,

    course: Course,
    /// The tables of a search that has been freed.
    past_tables: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    Fresh,
    Begun,
    /// Inside a batch. Seen from outside, a user's code has panicked and taken some work with it.
    Working,
    Failed,
}

/// When an evaluation returns to its caller.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Until {
    /// There are some to read.
    Answers,
    BatchEnds,
}

/// Whether a second run of the search would take the same course.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Course {
    Repeatable,
    /// A limit has shortened a batch. The search forgets no answer from now on.
    Altered,
}

impl Evaluation {
    #[inline]
    pub(crate) fn new(plan: PlanRef, arguments: &[Id]) -> Self {
        Evaluation {
            run: Run::new(plan, arguments),
            stage: Stage::Fresh,
            rival: Rival::new(Policy::Race),
            others: None,
            handover: None,
            batches: 0,
            forgotten: Forgotten {
                schedule: Schedule::USUAL,
                batches: 0,
                answers: Digest::default(),
            },
            course: Course::Repeatable,
            past_tables: 0,
        }
    }

    /// The same query from its start.
    pub(crate) fn afresh(&self) -> Self {
        let mut fresh = Evaluation::new(self.run.plan.clone(), &self.run.arguments);
        fresh.set_policy(self.rival.policy);
        fresh
    }

    pub(crate) fn width(&self) -> usize {
        self.run.plan.shape.goal.width
    }

    /// For an evaluation that has not begun.
    pub(crate) fn set_schedule(&mut self, schedule: Schedule) {
        self.forgotten.schedule = schedule;
    }

    /// For an evaluation that has not begun.
    pub(crate) fn set_policy(&mut self, policy: Policy) {
        (self.rival.policy, self.run.shortcuts) = (policy, policy.shortcuts());
        if let Policy::Switch(_) = policy {
            self.set_schedule(Schedule { first: 1, longest: 3, slowness: 0 });
        }
    }

    #[inline]
    pub(crate) fn policy(&self) -> Policy {
        self.rival.policy
    }

    /// The way that answers now.
    pub(crate) fn way(&self) -> Way {
        if self.handover.is_some() { Way::Whole } else { Way::Search }
    }

    /// [`Evaluation::refill`] in any stage, and under any limits.
    #[inline(never)]
    pub(super) fn go_on(
        &mut self,
        machine: &mut dyn Question,
        meter: &mut Meter<'_>,
        until: Until,
    ) -> Result<bool, QueryError> {
        let result = match std::mem::replace(&mut self.stage, Stage::Working) {
            Stage::Fresh => {
                self.begin(machine, meter).and_then(|()| self.work(machine, meter, until))
            }
            Stage::Begun => self.work(machine, meter, until),
            Stage::Working => panic!("this query cannot go on after a panic"),
            Stage::Failed => {
                self.stage = Stage::Failed;
                return Ok(false);
            }
        };
        self.stage = if result.is_ok() { Stage::Begun } else { Stage::Failed };
        result.map_err(|error| self.fail(error))
    }

    #[cold]
    fn fail(&mut self, error: QueryError) -> QueryError {
        self.run.read(usize::MAX);
        let is_fault =
            !matches!(error, QueryError::Steps | QueryError::Time | QueryError::Cancelled);
        self.handover
            .as_mut()
            .and_then(|handover| handover.first_error.take())
            .filter(|_| is_fault)
            .unwrap_or(error)
    }

    fn begin(
        &mut self,
        machine: &mut dyn Question,
        meter: &mut Meter<'_>,
    ) -> Result<(), QueryError> {
        let plan = &self.run.plan;
        let mut kept = KeptRelations::Read;
        if plan.meets_keeper {
            kept = kept::prepare(plan, machine, &mut self.run.arguments, meter)?;
        }
        self.choose_way(kept, machine, meter)
    }

    /// Begins, for a caller that has seen to the kept relations.
    pub(crate) fn begin_prepared(
        &mut self,
        kept: KeptRelations,
        machine: &mut dyn Question,
        meter: &mut Meter<'_>,
    ) -> Result<(), QueryError> {
        self.stage = Stage::Begun;
        self.choose_way(kept, machine, meter)
    }

    #[inline]
    fn choose_way(
        &mut self,
        kept: KeptRelations,
        machine: &mut dyn Question,
        meter: &mut Meter<'_>,
    ) -> Result<(), QueryError> {
        if self.run.plan.shape.goal.way == Way::Whole || kept == KeptRelations::Ignored {
            self.derive_alone(kept, machine, meter)?;
        }
        Ok(())
    }

    #[inline]
    fn work(
        &mut self,
        machine: &mut dyn Question,
        meter: &mut Meter<'_>,
        until: Until,
    ) -> Result<bool, QueryError> {
        while !self.run.has_unread() {
            let had_steps = meter.has_steps_left();
            match &mut self.handover {
                Some(handover) if handover.is_finished() => return Ok(false),
                Some(handover) => {
                    handover.advance(self.run.forget_answers(), machine.values(), meter)?
                }
                None if self.run.is_finished() => return Ok(false),
                None => self.search(machine, meter)?,
            }
            // A batch past the last step only finds out whether there was more to do.
            if !had_steps && meter.is_past_steps() {
                return Err(QueryError::Steps);
            } else if until == Until::BatchEnds {
                break;
            }
        }
        Ok(true)
    }

    /// Runs one batch, of the search or of its rival.
    #[inline]
    fn search(
        &mut self,
        machine: &mut dyn Question,
        meter: &mut Meter<'_>,
    ) -> Result<(), QueryError> {
        let is_short = meter.steps() < SHORT_SEARCH / 4 && self.rival.policy == Policy::Race;
        if (!is_short || meter.limits().memory.is_some()) && self.race(machine, meter)? {
            return Ok(());
        }
        let length = self.batch_length();
        meter.begin_batch(length, || self.run.bytes() + self.rival.bytes())?;
        if meter.room(length) < length {
            self.course = Course::Altered;
        }
        self.run_batch(machine, meter);
        Ok(())
    }

    #[inline]
    pub(super) fn batch_length(&self) -> u64 {
        self.forgotten.schedule.length(self.batches)
    }

    #[inline(always)]
    pub(super) fn run_batch(&mut self, machine: &mut dyn Question, meter: &mut Meter<'_>) {
        self.batches += 1;
        self.run.advance(machine, meter);
        if !self.run.is_finished() && !self.run.plan.others.is_empty() {
            self.try_others(machine, meter);
        }
    }

    #[inline(never)]
    fn try_others(&mut self, machine: &mut dyn Question, meter: &mut Meter<'_>) {
        if self.forgotten.batches > 0
            || self.rival.policy == Policy::Search
            || self.run.is_a_share()
        {
            self.others = None;
            return;
        }
        let answers = self.run.answers().len() / self.width();
        let wasted = self.run.tally().steps.saturating_sub(FOR_AN_ANSWER * answers as u64);
        if !meter.has_failed() && Others::are_due(&self.run, wasted) {
            let values = machine.values();
            let others = self
                .others
                .get_or_insert_with(|| Box::new(Others::new(&self.run, values.store(), meter)));
            others.advance(&mut self.run, wasted, values, meter);
        }
    }

    /// Returns whether the rival took this turn.
    fn race(
        &mut self,
        machine: &mut dyn Question,
        meter: &mut Meter<'_>,
    ) -> Result<bool, QueryError> {
        self.forget_old_answers();
        let limit = meter.limits().memory;
        let bytes = limit.map_or(0, |_| self.run.bytes());
        // Time, cancel and steps, which a turn of the rival does not report.
        meter.check_limits(|| 0)?;
        if limit.is_some_and(|limit| bytes + meter.value_bytes() > limit)
            && self.rival.has_hope(&self.run.plan.shape.goal)
        {
            self.rival = Rival::new(Policy::Search);
            self.derive_alone(KeptRelations::Read, machine, meter)?;
            self.handover
                .iter_mut()
                .for_each(|handover| handover.first_error = Some(QueryError::Memory));
            return Ok(true);
        }
        let (goal, arguments, mut tally) =
            (&self.run.plan.shape.goal, &self.run.arguments, self.run.tally());
        tally.answers +=
            (self.forgotten.answers.ids + self.run.answers().len() as u64) / goal.width as u64;
        let search = Contestant { goal, arguments, proofs: Proofs::Unwanted, tally, bytes };
        match self.rival.turn(&search, machine.values(), meter) {
            Turn::Passed => return Ok(false),
            Turn::Taken => {}
            Turn::Won(mut derivation) => {
                derivation.keep_only_answers();
                self.hand_over(derivation, Progress::Complete, machine, meter)?;
            }
        }
        Ok(true)
    }

    fn forget_old_answers(&mut self) {
        let most = if let Policy::Switch(steps) = self.rival.policy {
            steps as usize % 4
        } else {
            REMEMBERED
        };
        let may_forget =
            self.course == Course::Repeatable || !self.rival.has_hope(&self.run.plan.shape.goal);
        if may_forget && self.run.answers().len() > most {
            self.forgotten.answers.add(&self.run);
            self.forgotten.batches = self.batches;
            self.run.forget_answers();
        }
    }

    #[cold]
    fn derive_alone(
        &mut self,
        kept: KeptRelations,
        machine: &mut dyn Question,
        meter: &mut Meter<'_>,
    ) -> Result<(), QueryError> {
        let (goal, arguments) = (&self.run.plan.shape.goal, &self.run.arguments);
        let mut derivation = Derivation::new(
            goal,
            machine.values().store(),
            arguments,
            kept,
            Delivery::Early,
            Proofs::Unwanted,
        );
        derivation.engine.shortcuts = self.run.shortcuts;
        self.hand_over(Box::new(derivation), Progress::Unfinished, machine, meter)
    }

    fn hand_over(
        &mut self,
        derivation: Box<Derivation>,
        progress: Progress,
        machine: &mut dyn Question,
        meter: &mut Meter<'_>,
    ) -> Result<(), QueryError> {
        meter.costs.iter_mut().for_each(|costs| self.run.measure(costs));
        self.past_tables = self.run.tally().tables as usize;
        self.others = None;
        let width = self.width();
        let handover = Handover::new(derivation, progress, &mut self.run, width);
        self.handover.insert(Box::new(handover)).recall(
            self.run.rewound(),
            self.forgotten,
            machine,
            meter,
        )
    }

    /// Whether it is time to pool the parts of the search for threads. One with tables must first
    /// show that it needs no rival, or each thread would have its own.
    #[cfg(feature = "rayon")]
    pub(crate) fn should_split(&self, store: &crate::store::Store) -> bool {
        let shape = &self.run.plan.shape;
        let is_proven = || super::pace::is_proven(self.run.tally(), store.rows(&shape.goal.inputs));
        self.stage == Stage::Begun
            && shape.split.is_some()
            && shape.equivalence().is_none()
            && self.handover.is_none()
            && self.rival.derivation().is_none()
            && (shape.tables.is_empty() || is_proven())
    }

    /// The same query, for some of its parts.
    #[cfg(feature = "rayon")]
    pub(crate) fn for_parts(&self, pool: std::sync::Arc<crate::search::Pool>) -> Self {
        let mut share = self.afresh();
        share.run.draw_from(pool);
        // The kept relations are ready, and a clone of the query has their values.
        share.stage = Stage::Begun;
        share
    }

    pub(crate) fn stats(&self, meter: &Meter<'_>) -> Stats {
        let whole =
            self.rival.bytes() + self.handover.as_ref().map_or(0, |handover| handover.bytes());
        let tables = self.past_tables + self.run.tally().tables as usize;
        Stats {
            steps: meter.steps(),
            tables,
            bytes: self.run.bytes() + whole + meter.value_bytes(),
        }
    }

    /// Notes the memory that is held now.
    pub(crate) fn measure(&self, costs: &mut Costs) {
        self.run.measure(costs);
        let handover = self.handover.as_ref().map(|handover| &*handover.derivation);
        handover
            .or(self.rival.derivation())
            .into_iter()
            .for_each(|derivation| derivation.engine.measure(costs));
    }
}
