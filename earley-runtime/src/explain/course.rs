//! The course of an explanation: which way of evaluation does its next piece of work.

use std::collections::HashSet;

use super::draft::{Claim, Source};
use super::explorer::{AnyExplorer, Stage};
use super::proof::Proof;
use super::step::Step;
use super::trail::{NodeId, Trail};
use crate::base::{Id, QueryError, Way};
use crate::kept;
use crate::race::{Contestant, Rival, Turn};
use crate::search::Run;
use crate::whole::{self, Delivery, Derivation, KeptRelations, Progress, Proofs, Role};

/// The race that `why` runs.
pub(super) struct Race {
    pub(super) rival: Rival,
    /// The answers of a search that has lost.
    pub(super) given: HashSet<Vec<Id>>,
}

impl Race {
    pub(super) fn next(
        &mut self,
        explorer: &mut AnyExplorer<'_, '_>,
    ) -> Option<Result<(Vec<Id>, Proof), QueryError>> {
        explorer.until_failure(|explorer| explorer.next_proof(self))
    }
}

impl AnyExplorer<'_, '_> {
    pub(super) fn trace(&mut self, shown: &mut Vec<usize>) -> Option<Result<Step, QueryError>> {
        self.until_failure(|explorer| explorer.next_step(shown))
    }

    /// Sets going the way that the query starts with, the first time.
    fn begin(&mut self) -> Result<(), QueryError> {
        if self.stage != Stage::Fresh {
            return Ok(());
        }
        self.stage = Stage::Running;
        let goal = &self.plan.shape.goal;
        let arguments = &mut self.run.arguments;
        let kept = kept::prepare(&self.plan, &mut self.query, arguments, &mut self.meter)?;
        if goal.way == Way::Whole || kept == KeptRelations::Ignored {
            let store = self.query.values().store();
            let derivation =
                Derivation::new(goal, store, arguments, kept, Delivery::Early, Proofs::Wanted);
            self.derived.query = Some(Box::new(derivation));
        }
        Ok(())
    }

    /// Does some work, unless earlier work has failed.
    fn until_failure<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<Option<T>, QueryError>,
    ) -> Option<Result<T, QueryError>> {
        if self.stage == Stage::Failed {
            return None;
        }
        let result = self.begin().and_then(|()| work(self));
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
        let (row, claim) = loop {
            match (self.trail.own_answers().get(self.shown), &mut self.derived.query) {
                (Some(&answer), _) => {
                    self.shown += 1;
                    break (self.trail.answers[answer.0].row.clone(), Claim::Answer(answer));
                }
                (None, _) if self.stage == Stage::Complete => return Ok(None),
                (None, None) => self.search(race)?,
                (None, Some(derivation)) => {
                    let output = derivation.output;
                    match derivation.next_answer() {
                        Some((_, row)) if race.given.contains(row) => {}
                        Some((number, row)) => {
                            break (row.to_vec(), Claim::Row(Source::Query, output, number));
                        }
                        None => self.derive()?,
                    }
                }
            }
        };
        Ok(Some((row, self.prove(claim)?)))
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
                race.given =
                    trail.own_answers().iter().map(|id| trail.answers[id.0].row.clone()).collect();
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
