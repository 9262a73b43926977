//! The course of an explanation: which way of evaluation does its next piece of work.

use std::collections::HashSet;

use super::draft::{Claim, Source};
use super::explorer::AnyExplorer;
use super::proof::Proof;
use super::records::{Event, InstanceId};
use super::step::Step;
use crate::base::{Id, QueryError, RelationId, Way};
use crate::race::{Contestant, Rival, Searcher, Turn};
use crate::whole::{self, Delivery, Derivation, Progress, Proofs, Role};

/// The race that `why` runs.
pub(super) struct Race {
    pub(super) rival: Rival,
    /// The answers of a search that has lost.
    pub(super) given: HashSet<Vec<Id>>,
}

impl AnyExplorer<'_, '_> {
    /// Sets going the way that the query starts with, the first time.
    fn begin(&mut self) -> Result<(), QueryError> {
        if std::mem::replace(&mut self.has_begun, true) {
            return Ok(());
        }
        let (goal, arguments) = (&self.shape.goal, &mut self.instances[0].arguments);
        if !goal.kept.is_empty() {
            whole::prepare(goal, &mut self.query, arguments, &mut self.meter)
                .inspect_err(|_| self.ended = true)?;
        }
        match goal.way {
            Way::Search => self.start(InstanceId(0)),
            Way::Whole => {
                let derivation = Derivation::new(
                    goal,
                    self.query.store(),
                    arguments,
                    Delivery::Early,
                    Proofs::Wanted,
                );
                self.derived.query = Some(Box::new(derivation));
            }
        }
        Ok(())
    }

    /// Runs a batch of the whole evaluation that answers.
    fn derive(&mut self) -> Result<(), QueryError> {
        self.review(0)?;
        if let Some(derivation) = &mut self.derived.query {
            let before = self.meter.steps();
            let progress = derivation.engine.advance(&mut self.query, &mut self.meter);
            self.ended = progress == Progress::Complete
                && self.meter.steps() == before
                && !derivation.has_answers();
        }
        Ok(())
    }

    /// The next answer, with its proof.
    pub(super) fn next_proof(
        &mut self,
        race: &mut Race,
    ) -> Result<Option<(Vec<Id>, Proof)>, QueryError> {
        self.begin()?;
        let (row, claim) = loop {
            match (self.events.pop_front(), &mut self.derived.query) {
                (Some(Event::Answer(answer)), _) => {
                    break (self.answers[answer.0].row.clone(), Claim::Answer(answer));
                }
                (Some(Event::Step(..)), _) => {}
                (None, _) if self.ended => return Ok(None),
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

    /// Does one task of the search, or gives its rival a turn.
    fn search(&mut self, race: &mut Race) -> Result<(), QueryError> {
        let is_limited = self.meter.limits().memory.is_some();
        let search = Contestant {
            goal: &self.shape.goal,
            arguments: &self.instances[0].arguments,
            searcher: Searcher::Explorer,
            tally: self.tally(),
            bytes: if is_limited { self.bytes() } else { 0 },
        };
        let turn = race.rival.turn(&search, &mut self.query, &mut self.meter);
        self.rival_bytes = if is_limited { race.rival.bytes() } else { 0 };
        match turn {
            Turn::Passed => self.work()?,
            Turn::Taken => {}
            Turn::Won(derivation) => {
                (race.given, self.derived.query) = (self.abandon(), Some(derivation))
            }
        }
        Ok(())
    }

    /// The next step of the way that the query starts with. `shown` counts the rows of each table of a
    /// whole evaluation that have been steps.
    pub(super) fn next_step(&mut self, shown: &mut Vec<usize>) -> Result<Option<Step>, QueryError> {
        self.begin()?;
        loop {
            match (self.events.pop_front(), &mut self.derived.query) {
                (Some(Event::Step(node, visit)), _) => return Ok(Some(self.step(node, visit))),
                (Some(Event::Answer(_)), _) => {}
                (None, _) if self.ended => return Ok(None),
                (None, None) => self.work()?,
                (None, Some(derivation)) => {
                    while derivation.next_answer().is_some() {}
                    let (engine, nodes) = (&derivation.engine, &derivation.engine.net.tables);
                    shown.resize(nodes.len(), 0);
                    let has_news = |&table: &RelationId| {
                        matches!(nodes[table.0].role, Role::Plain | Role::Best(_))
                            && shown[table.0] < engine.rows(table).len
                    };
                    if let Some(table) = (0..nodes.len()).rev().map(RelationId).find(has_news) {
                        shown[table.0] += 1;
                        return Ok(Some(self.row_step(table, shown[table.0] - 1)));
                    }
                    self.derive()?;
                }
            }
        }
    }
}
