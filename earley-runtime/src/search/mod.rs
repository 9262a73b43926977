//! The search that a query's automata drive, as generated code or through the interpreter.
//!
//! A *job* is a label in an automaton with some ids as operands. Running one takes transitions
//! in nested loops until they end in an answer or in another job. Work is done in *batches* of
//! steps; a loop that finds the batch used up leaves its remainder as a job, so a search can pause
//! anywhere.
//!
//! Jobs wait in one queue for each level, and the deepest is served first. Memory is touched in batches
//! too, for the next jobs, a table's next answers, the next offers and the next rows to intern, so that
//! the waits overlap.

mod agenda;
mod backward;
mod best;
mod bits;
mod blocks;
mod calls;
mod class;
mod components;
mod expansion;
mod front;
mod jobs;
mod lanes;
mod nodes;
mod offers;
mod parked;
mod parts;
#[cfg(feature = "rayon")]
mod pool;
mod recursion;

mod interpreter;
mod observer;
mod ranged;
mod run;
mod seen;
mod table;
mod tally;
mod totals;
mod walk;
mod workspace;

pub use jobs::{Machine, Search};
pub(crate) use observer::{Mark, Observer};
#[cfg(feature = "rayon")]
pub(crate) use pool::Pool;

pub(crate) use run::Run;
pub(crate) use tally::Tally;
pub(crate) use walk::try_walk;
pub use walk::{Given, Walk};
