//! The iterators behind `why` and `trace`.

use std::collections::HashSet;
use std::marker::PhantomData;

use super::draft::{Claim, Source};
use super::explorer::Explorer;
use super::proof::Proof;
use super::records::{Event, InstanceId};
use super::step::Step;
use crate::base::{Id, Limits, QueryError, RelationId, Way};
use crate::compiled::{Describe, Values};
use crate::race::{Contestant, Evaluation, Rival, Searcher, Turn};
use crate::search::Query;
use crate::whole::{self, Delivery, Derivation, Progress, Proofs, Role};

/// An explorer, and what both iterators do with one.
struct Exploration<'l, Q> {
    explorer: Explorer<'l, Q>,
    has_begun: bool,
}

impl<'l, Q: Values> Exploration<'l, Q> {
    fn new<T>(query: Q, evaluation: &Evaluation, limits: Limits<'l>) -> Self
    where
        Q: Query<T>,
    {
        let explorer =
            Explorer::new(query, Q::plan(), Q::shape(), &evaluation.run.arguments, limits);
        Exploration { explorer, has_begun: false }
    }

    /// The explorer, once the way that the query starts with has been set going.
    fn begun(&mut self) -> Result<&mut Explorer<'l, Q>, QueryError> {
        let explorer = &mut self.explorer;
        if !std::mem::replace(&mut self.has_begun, true) {
            let (goal, arguments) = (&explorer.shape.goal, &mut explorer.instances[0].arguments);
            explorer.ended = true;
            if !goal.kept.is_empty() {
                whole::prepare(goal, &mut explorer.query, arguments, &mut explorer.meter)?;
            }
            explorer.ended = false;
            match goal.way {
                Way::Search => explorer.start(InstanceId(0)),
                Way::Whole => {
                    let derivation = Derivation::new(
                        goal,
                        explorer.query.store(),
                        arguments,
                        Delivery::Early,
                        Proofs::Wanted,
                    );
                    explorer.derived.query = Some(Box::new(derivation));
                }
            }
        }
        Ok(explorer)
    }
}

impl<Q: Values> Explorer<'_, Q> {
    /// Runs a batch of the whole evaluation that answers, and returns whether it had any left.
    fn derive(&mut self) -> Result<bool, QueryError> {
        self.review(0)?;
        let Some(derivation) = &mut self.derived.query else { return Ok(false) };
        let (before, progress) =
            (self.meter.steps(), derivation.engine.advance(&mut self.query, &mut self.meter));
        Ok(progress == Progress::Unfinished
            || self.meter.steps() > before
            || derivation.has_answers())
    }
}

pub(crate) struct Why<'l, T, Q> {
    exploration: Exploration<'l, Q>,
    rival: Rival,
    /// The answers of a search that has lost the race.
    given: HashSet<Vec<Id>>,
    answer: PhantomData<fn() -> T>,
}

impl<'l, T, Q: Query<T>> Why<'l, T, Q> {
    pub(crate) fn new(query: Q, evaluation: &Evaluation, limits: Limits<'l>) -> Self {
        let (exploration, rival) =
            (Exploration::new(query, evaluation, limits), Rival::new(evaluation.policy()));
        Why { exploration, rival, given: HashSet::new(), answer: PhantomData }
    }

    fn next_answer(&mut self) -> Result<Option<(Claim, Vec<Id>)>, QueryError> {
        let explorer = self.exploration.begun()?;
        loop {
            match (explorer.events.pop_front(), &mut explorer.derived.query) {
                (Some(Event::Answer(answer)), _) => {
                    return Ok(Some((
                        Claim::Answer(answer),
                        explorer.answers[answer.0].row.clone(),
                    )));
                }
                (Some(Event::Step(..)), _) => {}
                (None, _) if explorer.ended => return Ok(None),
                (None, Some(derivation)) => {
                    let output = derivation.output;
                    match derivation.next_answer() {
                        Some((_, row)) if self.given.contains(row) => {}
                        Some((number, row)) => {
                            return Ok(Some((
                                Claim::Row(Source::Query, output, number),
                                row.to_vec(),
                            )));
                        }
                        None => explorer.ended = !explorer.derive()?,
                    }
                }
                (None, None) => {
                    let is_limited = explorer.meter.limits().memory.is_some();
                    let search = Contestant {
                        goal: &explorer.shape.goal,
                        arguments: &explorer.instances[0].arguments,
                        searcher: Searcher::Explorer,
                        tally: explorer.tally(),
                        bytes: if is_limited { explorer.bytes() } else { 0 },
                    };
                    let turn = self.rival.turn(&search, &mut explorer.query, &mut explorer.meter);
                    explorer.rival_bytes = if is_limited { self.rival.bytes() } else { 0 };
                    match turn {
                        Turn::Passed => explorer.work()?,
                        Turn::Taken => {}
                        Turn::Won(derivation) => {
                            (self.given, explorer.derived.query) =
                                (explorer.abandon(), Some(derivation))
                        }
                    }
                }
            }
        }
    }
}

impl<T, Q: Query<T> + Describe> Iterator for Why<'_, T, Q> {
    type Item = Result<(T, Proof), QueryError>;

    fn next(&mut self) -> Option<Self::Item> {
        let answer = self.next_answer().transpose()?;
        let explorer = &mut self.exploration.explorer;
        Some(
            answer
                .and_then(|(claim, row)| Ok((explorer.query.decode(&row), explorer.prove(claim)?))),
        )
    }
}

/// It shows the way that a query starts with, and runs no race.
pub(crate) struct Trace<'l, Q> {
    exploration: Exploration<'l, Q>,
    /// For each table of a whole evaluation, how many rows have been shown.
    shown: Vec<usize>,
}

impl<'l, Q: Values + Describe> Trace<'l, Q> {
    pub(crate) fn new<T>(query: Q, evaluation: &Evaluation, limits: Limits<'l>) -> Self
    where
        Q: Query<T>,
    {
        Trace { exploration: Exploration::new(query, evaluation, limits), shown: Vec::new() }
    }

    fn next_step(&mut self) -> Result<Option<Step>, QueryError> {
        let explorer = self.exploration.begun()?;
        loop {
            match (explorer.events.pop_front(), &mut explorer.derived.query) {
                (Some(Event::Step(node, visit)), _) => return Ok(Some(explorer.step(node, visit))),
                (Some(Event::Answer(_)), _) => {}
                (None, _) if explorer.ended => return Ok(None),
                (None, None) => explorer.work()?,
                (None, Some(derivation)) => {
                    while derivation.next_answer().is_some() {}
                    let (engine, nodes) = (&derivation.engine, &derivation.engine.net.tables);
                    self.shown.resize(nodes.len(), 0);
                    let has_news = |&table: &RelationId| {
                        matches!(nodes[table.0].role, Role::Plain | Role::Best(_))
                            && self.shown[table.0] < engine.rows(table).len
                    };
                    let Some(table) = (0..nodes.len()).rev().map(RelationId).find(has_news) else {
                        explorer.ended = !explorer.derive()?;
                        continue;
                    };
                    self.shown[table.0] += 1;
                    return Ok(Some(explorer.row_step(table, self.shown[table.0] - 1)));
                }
            }
        }
    }
}

impl<Q: Values + Describe> Iterator for Trace<'_, Q> {
    type Item = Result<Step, QueryError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_step().transpose()
    }
}
