//! Chooses between the two ways of evaluation while a query runs.
//!
//! The automata start alone. When they have done far more than their inputs and their answers
//! account for (`pace`), a *rival* starts to derive the query's relations whole, and the two take
//! turns. If the rival ends first, it gives the answers that the search has not (`handover`). Every
//! choice rests on counts and none on the clock, so the order of answers is the same on every run.

mod evaluation;
mod handover;
mod others;
mod pace;
mod query;
mod rival;
mod short;

pub(crate) use evaluation::{Evaluation, Until};
pub use pace::Policy;
pub use query::{Decode, Lent, Query};
pub(crate) use rival::{Contestant, Rival, Turn};
