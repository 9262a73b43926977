//! Explanations. They walk the query's [`Plan`](crate::Plan) rather than run its generated code, so
//! a query that asks for none pays nothing: not in time, and not in code size.

mod explorer;
mod proof;
mod tables;
mod text;

use std::fmt;
use std::marker::PhantomData;

use explorer::{Event, Explorer};
pub use proof::{Fact, Proof};

use crate::id::{DomainId, Id};
use crate::limits::{Limits, QueryError};
use crate::search::Query;

/// A compiled query whose columns are all `Debug`. Only `datalog!` implements it.
#[diagnostic::on_unimplemented(message = "`why` and `trace` need columns that implement `Debug`")]
pub trait Describe {
    #[doc(hidden)]
    fn describe(&self, domain: DomainId, id: Id) -> String;
}

/// One transition of a search, from [`Answers::trace`](crate::Answers::trace). It displays the fact
/// that was read, and then the rules of the state that was reached, with their values filled in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    fact: String,
    place: String,
    state: String,
}

impl Step {
    /// The fact that was read, such as `edge(1, 2)`.
    #[must_use]
    pub fn fact(&self) -> &str {
        &self.fact
    }

    /// The rules of the state that was reached.
    pub fn rules(&self) -> impl Iterator<Item = &str> {
        self.state.lines()
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} leads to {}", self.fact, self.place)?;
        self.rules().try_for_each(|rule| write!(f, "\n    {rule}"))
    }
}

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
        let explorer = &self.0;
        Some(answer.map(|answer| {
            (explorer.query.decode(&explorer.answers[answer.0].row), explorer.prove(answer))
        }))
    }
}

pub(crate) struct Trace<Q>(Explorer<'static, Q>);

impl<Q> Trace<Q> {
    pub(crate) fn new<T>(query: Q, arguments: &[Id]) -> Self
    where
        Q: Query<T>,
    {
        Trace(Explorer::new(query, Q::plan(), Q::shape(), arguments, Limits::new()))
    }
}

impl<Q: crate::search::Values + Describe> Iterator for Trace<Q> {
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
