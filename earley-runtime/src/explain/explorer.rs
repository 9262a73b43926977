//! A query that runs for an explanation: its search is interpreted, and leaves a trail.

use super::context::Explained;
use super::derived::Derived;
use super::trail::Trail;
use crate::base::{Id, Limits, Meter, QueryError, Schedule, Shortcuts};
use crate::compiled::{PlanRef, Values};
use crate::search::{Machine, Run, Search, Tally};
use crate::store::Store;
use crate::whole::KeptRelations;

/// The explorer of any query. All its work is done on this type, which users need not compile.
pub(super) type AnyExplorer<'l, 'q> = Explorer<'l, dyn Explained + 'q>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    Fresh,
    /// Its kept relations are as ready as they will be.
    Prepared,
    Running,
    /// It has found all that it will, though some of that may be left to show.
    Complete,
    Failed,
}

pub(super) struct Explorer<'l, Q: ?Sized> {
    pub(super) plan: PlanRef,
    pub(super) run: Run,
    pub(super) trail: Trail,
    pub(super) meter: Meter<'l>,
    pub(super) derived: Derived,
    /// What a rival holds.
    pub(super) rival_bytes: usize,
    /// How many of the trail's answers, or of its nodes, have been shown.
    pub(super) shown: usize,
    pub(super) stage: Stage,
    pub(super) kept: KeptRelations,
    pub(super) query: Q,
}

impl<'l, Q> Explorer<'l, Q> {
    /// For the same question as `run`, from its start.
    pub(super) fn new(query: Q, run: &Run, limits: Limits<'l>) -> Self {
        let mut run = Run::new(run.plan.clone(), &run.arguments);
        run.shortcuts = Shortcuts::Never;
        Explorer {
            plan: run.plan.clone(),
            trail: Trail::new(run.plan.clone()),
            run,
            meter: Meter::new(limits),
            derived: Derived::default(),
            rival_bytes: 0,
            shown: 0,
            stage: Stage::Fresh,
            kept: KeptRelations::Read,
            query,
        }
    }
}

impl AnyExplorer<'_, '_> {
    pub(super) fn tally(&self) -> Tally {
        let mut tally = self.run.tally();
        tally.answers += self.trail.own_answers().len() as u64;
        tally
    }

    /// Reads the limits, counting `more_bytes` besides its own, and grants a short batch.
    pub(super) fn review(&mut self, more_bytes: usize) -> Result<(), QueryError> {
        let is_limited = self.meter.limits().memory.is_some();
        let bytes = if is_limited { self.bytes() + self.rival_bytes + more_bytes } else { 0 };
        self.meter.begin_batch(Schedule::USUAL.first, || bytes)
    }

    pub(super) fn bytes(&self) -> usize {
        self.run.bytes() + self.trail.bytes() + self.derived.bytes()
    }

    pub(super) fn store(&self) -> &Store {
        self.query.facts().0
    }

    /// A row of the query's relation: its arguments, and then an answer.
    pub(super) fn whole_answer(&self, answer: &[Id]) -> Vec<Id> {
        let query = &self.plan.program.relations[self.plan.shape.goal.relation];
        let ids = self.run.arguments[..query.given.len()].iter().chain(answer);
        ids.copied().chain(std::iter::repeat(Id::ABSENT)).take(query.columns.len()).collect()
    }

    /// Runs one batch of the search.
    pub(super) fn work(&mut self) -> Result<(), QueryError> {
        self.review(0)?;
        self.run.advance(&mut Observed(self.query.values(), &mut self.trail), &mut self.meter);
        self.run.forget_answers();
        if self.run.is_finished() && !self.meter.has_failed() {
            self.stage = Stage::Complete;
        }
        // The search may have its only answer, but the proof of that is still to come.
        self.meter.reopen();
        Ok(())
    }
}

/// A query whose automata all run in the interpreter.
struct Observed<'a>(&'a mut dyn Values, &'a mut Trail);

impl Machine for Observed<'_> {
    fn values(&mut self) -> &mut dyn Values {
        self.0
    }

    fn run(&mut self, search: &mut Search<'_, '_>) {
        search.observe(self.0, self.1);
    }
}
