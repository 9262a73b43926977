//! The course of an explanation: which way of evaluation does its next piece of work.

use std::collections::HashSet;

use super::context::Context;
use super::deny::deny;
use super::derived::{Claim, Source};
use super::direct::Direct;
use super::explorer::{AnyExplorer, Stage};
use super::proof::Proof;
use super::prove::prove;
use super::solve::{Solver, Stop};
use super::step::Step;
use super::trail::{NodeId, Trail};
use super::why_not::WhyNot;
use crate::base::{Id, QueryError, Way};
use crate::kept;
use crate::race::{Contestant, Evaluation, Policy, Rival, Turn, Until};
use crate::search::Run;
use crate::whole::{self, Delivery, Derivation, KeptRelations, Progress, Proofs, Role};

/// The race that `why` runs.
pub(super) struct Race {
    rival: Rival,
    /// The answers of the ways that have been given up, each after the arguments.
    given: HashSet<Vec<Id>>,
    /// Whether the direct way is still to be tried.
    may_go_directly: bool,
    direct: Option<Direct>,
    /// It reads the whole database, and its tables serve every answer that needs it.
    last_resort: Solver,
}

impl Race {
    pub(super) fn new(policy: Policy) -> Self {
        let may_go_directly = policy == Policy::Race;
        Race {
            rival: Rival::new(policy),
            given: HashSet::new(),
            may_go_directly,
            direct: None,
            last_resort: Solver::default(),
        }
    }

    pub(super) fn next(
        &mut self,
        explorer: &mut AnyExplorer<'_, '_>,
    ) -> Option<Result<(Vec<Id>, Proof), QueryError>> {
        explorer.until_failure(|explorer| {
            match self.next_directly(explorer) {
                Ok(found) => return Ok(found),
                Err(Stop::Failed(error)) => return Err(error),
                Err(Stop::GaveUp) => {}
            }
            if let Some(direct) = self.direct.take() {
                let answers = direct.given.chunks(explorer.plan.shape.goal.width);
                self.given.extend(answers.map(|answer| explorer.whole_answer(answer)));
                explorer.meter.reopen();
            }
            explorer.begin();
            explorer.next_proof(self)
        })
    }

    fn next_directly(
        &mut self,
        explorer: &mut AnyExplorer<'_, '_>,
    ) -> Result<Option<(Vec<Id>, Proof)>, Stop> {
        if std::mem::take(&mut self.may_go_directly) {
            self.direct = Some(explorer.direct()?);
        }
        explorer.next_directly(self.direct.as_mut().ok_or(Stop::GaveUp)?)
    }
}

/// The result of a solver that has no allowance.
fn unbounded<T>(result: Result<T, Stop>) -> Result<T, QueryError> {
    result.map_err(|stop| match stop {
        Stop::Failed(error) => error,
        Stop::GaveUp => unreachable!("it has no allowance to use up"),
    })
}

impl AnyExplorer<'_, '_> {
    pub(super) fn trace(&mut self, shown: &mut Vec<usize>) -> Option<Result<Step, QueryError>> {
        self.until_failure(|explorer| {
            explorer.begin();
            explorer.next_step(shown)
        })
    }

    /// `None` if the query has an answer.
    pub(super) fn why_not(&mut self, policy: Policy) -> Result<Option<WhyNot>, QueryError> {
        self.prepare()?;
        let mut evaluation = Evaluation::new(self.plan.clone(), &self.run.arguments);
        evaluation.set_policy(policy);
        evaluation.begin_prepared(self.kept, &mut self.query, &mut self.meter)?;
        if evaluation.refill(&mut self.query, &mut self.meter, Until::Answers)? {
            return Ok(None);
        }
        drop(evaluation);
        let pattern = self.whole_answer(&[]);
        let mut cx = Context::new(&self.plan.program, &mut self.query, &mut self.meter, 0);
        unbounded(deny(&mut cx, self.plan.shape.goal.relation, pattern)).map(Some)
    }

    /// Sees to the kept relations, the first time.
    fn prepare(&mut self) -> Result<(), QueryError> {
        if self.stage == Stage::Fresh {
            self.stage = Stage::Prepared;
            let arguments = &mut self.run.arguments;
            self.kept = kept::prepare(&self.plan, &mut self.query, arguments, &mut self.meter)?;
        }
        Ok(())
    }

    /// Sets going the way that the query starts with, the first time.
    fn begin(&mut self) {
        if self.stage != Stage::Prepared {
            return;
        }
        self.stage = Stage::Running;
        let (goal, arguments) = (&self.plan.shape.goal, &self.run.arguments);
        if goal.way == Way::Whole || self.kept == KeptRelations::Ignored {
            let store = self.query.values().store();
            let derivation =
                Derivation::new(goal, store, arguments, self.kept, Delivery::Early, Proofs::Wanted);
            self.derived.query = Some(Box::new(derivation));
        }
    }

    /// Does some work, unless earlier work has failed.
    fn until_failure<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<Option<T>, QueryError>,
    ) -> Option<Result<T, QueryError>> {
        if self.stage == Stage::Failed {
            return None;
        }
        let result = self.prepare().and_then(|()| work(self));
        result.inspect_err(|_| self.stage = Stage::Failed).transpose()
    }

    /// Runs a batch of the whole evaluation that answers.
    fn derive(&mut self) -> Result<(), QueryError> {
        self.review(0)?;
        if let Some(derivation) = &mut self.derived.query {
            let before = self.meter.steps();
            let progress = derivation.engine.advance(self.query.values(), &mut self.meter);
            if progress == Progress::Complete
                && self.meter.steps() == before
                && !derivation.has_answers()
            {
                self.stage = Stage::Complete;
            }
        }
        Ok(())
    }

    /// The next answer, with its proof.
    fn next_proof(&mut self, race: &mut Race) -> Result<Option<(Vec<Id>, Proof)>, QueryError> {
        loop {
            let (answer, claim) =
                match (self.trail.own_answers().get(self.shown), &mut self.derived.query) {
                    (Some(&answer), _) => {
                        self.shown += 1;
                        (self.trail.answers[answer.0].row.clone(), Claim::Answer(answer))
                    }
                    (None, _) if self.stage == Stage::Complete => return Ok(None),
                    (None, None) => {
                        self.search(race)?;
                        continue;
                    }
                    (None, Some(derivation)) => {
                        let output = derivation.output;
                        let Some((number, answer)) = derivation.next_answer() else {
                            self.derive()?;
                            continue;
                        };
                        (answer.to_vec(), Claim::Row(Source::Query, output, number))
                    }
                };
            let row = self.whole_answer(&answer);
            if !race.given.contains(&row) {
                return Ok(Some((answer, self.proof_of(&row, claim, &mut race.last_resort)?)));
            }
        }
    }

    /// Proves a row from what was used for it, or failing that from the whole database.
    fn proof_of(
        &mut self,
        row: &[Id],
        claim: Claim,
        last_resort: &mut Solver,
    ) -> Result<Proof, QueryError> {
        let support = self.gather(claim)?;
        let held = self.meter.limits().memory.map_or(0, |_| self.bytes() + self.rival_bytes);
        let mut cx = Context::new(&self.plan.program, &mut self.query, &mut self.meter, held);
        for solver in [&mut Solver::over(support), last_resort] {
            let goal = self.plan.shape.goal.relation;
            if let Some(proof) = unbounded(prove(&mut cx, solver, goal, row))? {
                return Ok(proof);
            }
        }
        Err(QueryError::Unrepeatable)
    }

    /// Runs one batch of the search, or gives its rival a turn.
    fn search(&mut self, race: &mut Race) -> Result<(), QueryError> {
        let is_limited = self.meter.limits().memory.is_some();
        let search = Contestant {
            goal: &self.plan.shape.goal,
            arguments: &self.run.arguments,
            proofs: Proofs::Wanted,
            tally: self.tally(),
            bytes: if is_limited { self.bytes() } else { 0 },
        };
        let turn = race.rival.turn(&search, self.query.values(), &mut self.meter);
        self.rival_bytes = if is_limited { race.rival.bytes() } else { 0 };
        match turn {
            Turn::Passed => self.work()?,
            Turn::Taken => {}
            Turn::Won(derivation) => {
                let trail = std::mem::replace(&mut self.trail, Trail::new(self.plan.clone()));
                let answers = trail.own_answers().iter().map(|id| &trail.answers[id.0].row);
                race.given.extend(answers.map(|answer| self.whole_answer(answer)));
                self.run = Run::new(self.plan.clone(), &self.run.arguments);
                self.rival_bytes = 0;
                self.derived.query = Some(derivation);
            }
        }
        Ok(())
    }

    /// The next step of the way that the query starts with. `shown` counts the rows of each table of a
    /// whole evaluation that have been steps.
    fn next_step(&mut self, shown: &mut Vec<usize>) -> Result<Option<Step>, QueryError> {
        loop {
            match (self.trail.nodes.get(self.shown), &mut self.derived.query) {
                (Some(node), _) => {
                    self.shown += 1;
                    if node.arrival.is_some() {
                        return Ok(Some(self.step(NodeId(self.shown - 1))));
                    }
                }
                (None, _) if self.stage == Stage::Complete => return Ok(None),
                (None, None) => self.work()?,
                (None, Some(derivation)) => {
                    while derivation.next_answer().is_some() {}
                    let (engine, nodes) = (&derivation.engine, &derivation.engine.net.tables);
                    shown.resize(nodes.len(), 0);
                    let has_news = |&table: &whole::NodeId| {
                        matches!(nodes[table].role, Role::Plain | Role::Best(_))
                            && shown[table.0] < engine.rows(table).len
                    };
                    if let Some(table) = nodes.ids().rev().find(has_news) {
                        shown[table.0] += 1;
                        return Ok(Some(self.row_step(table, shown[table.0] - 1)));
                    }
                    self.derive()?;
                }
            }
        }
    }
}
