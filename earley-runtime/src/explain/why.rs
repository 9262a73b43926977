//! The iterators behind `why` and `trace`.

use std::marker::PhantomData;

use super::explorer::Explorer;
use super::proof::Proof;
use super::records::Event;
use super::step::Step;
use crate::base::{Id, Limits, QueryError};
use crate::compiled::{Describe, Values};
use crate::search::Query;

pub(crate) struct Why<'l, T, Q>(Explorer<'l, Q>, PhantomData<fn() -> T>);

impl<'l, T, Q: Query<T>> Why<'l, T, Q> {
    pub(crate) fn new(query: Q, arguments: &[Id], limits: Limits<'l>) -> Self {
        Why(Explorer::new(query, Q::plan(), Q::shape(), arguments, limits), PhantomData)
    }
}

impl<T, Q: Query<T> + Describe> Iterator for Why<'_, T, Q> {
    type Item = Result<(T, Proof), QueryError>;

    fn next(&mut self) -> Option<Self::Item> {
        let answer = self.0.find_map(|event| match event {
            Ok(Event::Answer(answer)) => Some(Ok(answer)),
            Ok(Event::Step(..)) => None,
            Err(error) => Some(Err(error)),
        })?;
        let explorer = &mut self.0;
        Some(answer.and_then(|answer| {
            let proof = explorer.prove(answer)?;
            Ok((explorer.query.decode(&explorer.answers[answer.0].row), proof))
        }))
    }
}

pub(crate) struct Trace<'l, Q>(Explorer<'l, Q>);

impl<'l, Q> Trace<'l, Q> {
    pub(crate) fn new<T>(query: Q, arguments: &[Id], limits: Limits<'l>) -> Self
    where
        Q: Query<T>,
    {
        Trace(Explorer::new(query, Q::plan(), Q::shape(), arguments, limits))
    }
}

impl<Q: Values + Describe> Iterator for Trace<'_, Q> {
    type Item = Result<Step, QueryError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.0.next()? {
                Ok(Event::Step(node, visit)) => return Some(Ok(self.0.step(node, visit))),
                Ok(Event::Answer(_)) => {}
                Err(error) => return Some(Err(error)),
            }
        }
    }
}
