//! The iterators behind `why` and `trace`, and the way to `why_not`.

use std::marker::PhantomData;

use super::course::Race;
use super::explorer::{AnyExplorer, Explorer};
use super::proof::Proof;
use super::step::Step;
use super::why_not::WhyNot;
use crate::base::{Limits, QueryError};
use crate::compiled::Describe;
use crate::kept::Question;
use crate::race::{Decode, Evaluation};

pub(crate) struct Why<'l, T, Q> {
    explorer: Explorer<'l, Q>,
    race: Race,
    answer: PhantomData<fn() -> T>,
}

impl<'l, T, Q> Why<'l, T, Q> {
    pub(crate) fn new(query: Q, evaluation: &Evaluation, limits: Limits<'l>) -> Self {
        let race = Race::new(evaluation.policy());
        Why { explorer: Explorer::new(query, &evaluation.run, limits), race, answer: PhantomData }
    }
}

impl<T, Q: Decode<T> + Describe> Iterator for Why<'_, T, Q> {
    type Item = Result<(T, Proof), QueryError>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = self.race.next(&mut self.explorer)?;
        Some(found.map(|(row, proof)| (self.explorer.query.decode(&row), proof)))
    }
}

pub(crate) fn explain_absence(
    query: impl Question + Describe,
    evaluation: &Evaluation,
    limits: Limits<'_>,
) -> Result<Option<WhyNot>, QueryError> {
    AnyExplorer::why_not(&mut Explorer::new(query, &evaluation.run, limits), evaluation.policy())
}

/// It shows the way that a query starts with, and runs no race.
pub(crate) struct Trace<'l, Q> {
    explorer: Explorer<'l, Q>,
    shown: Vec<usize>,
}

impl<'l, Q> Trace<'l, Q> {
    pub(crate) fn new(query: Q, evaluation: &Evaluation, limits: Limits<'l>) -> Self {
        Trace { explorer: Explorer::new(query, &evaluation.run, limits), shown: Vec::new() }
    }
}

impl<Q: Question + Describe> Iterator for Trace<'_, Q> {
    type Item = Result<Step, QueryError>;

    fn next(&mut self) -> Option<Self::Item> {
        AnyExplorer::trace(&mut self.explorer, &mut self.shown)
    }
}
