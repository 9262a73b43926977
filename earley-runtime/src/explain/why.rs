//! The iterators behind `why` and `trace`.

use std::collections::HashSet;
use std::marker::PhantomData;

use super::course::Race;
use super::explorer::{AnyExplorer, Explorer};
use super::proof::Proof;
use super::step::Step;
use crate::base::{Limits, QueryError};
use crate::compiled::{Describe, Values};
use crate::race::{Evaluation, Rival};
use crate::search::Query;

pub(crate) struct Why<'l, T, Q> {
    explorer: Explorer<'l, Q>,
    race: Race,
    answer: PhantomData<fn() -> T>,
}

fn explorer<'l, T, Q: Query<T>>(
    query: Q,
    evaluation: &Evaluation,
    limits: Limits<'l>,
) -> Explorer<'l, Q> {
    Explorer::new(query, Q::plan(), Q::shape(), &evaluation.run.arguments, limits)
}

impl<'l, T, Q: Query<T>> Why<'l, T, Q> {
    pub(crate) fn new(query: Q, evaluation: &Evaluation, limits: Limits<'l>) -> Self {
        let race = Race { rival: Rival::new(evaluation.policy()), given: HashSet::new() };
        Why { explorer: explorer(query, evaluation, limits), race, answer: PhantomData }
    }
}

impl<T, Q: Query<T> + Describe> Iterator for Why<'_, T, Q> {
    type Item = Result<(T, Proof), QueryError>;

    fn next(&mut self) -> Option<Self::Item> {
        match AnyExplorer::next_proof(&mut self.explorer, &mut self.race) {
            Ok(Some((row, proof))) => Some(Ok((self.explorer.query.decode(&row), proof))),
            Ok(None) => None,
            Err(error) => Some(Err(error)),
        }
    }
}

/// It shows the way that a query starts with, and runs no race.
pub(crate) struct Trace<'l, Q> {
    explorer: Explorer<'l, Q>,
    shown: Vec<usize>,
}

impl<'l, Q> Trace<'l, Q> {
    pub(crate) fn new<T>(query: Q, evaluation: &Evaluation, limits: Limits<'l>) -> Self
    where
        Q: Query<T>,
    {
        Trace { explorer: explorer(query, evaluation, limits), shown: Vec::new() }
    }
}

impl<Q: Values + Describe> Iterator for Trace<'_, Q> {
    type Item = Result<Step, QueryError>;

    fn next(&mut self) -> Option<Self::Item> {
        AnyExplorer::next_step(&mut self.explorer, &mut self.shown).transpose()
    }
}
