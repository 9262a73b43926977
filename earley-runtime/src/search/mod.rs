//! The search that a query's generated state machine drives.
//!
//! A *job* is a label in the generated code with some ids as operands. Running one takes transitions
//! in nested loops until they end in an answer or in another job. Work is done in *batches* of
//! steps; a loop that finds the batch used up leaves its remainder as a job, so a search can pause
//! anywhere.

mod agenda;
mod best;
mod calls;
mod heap;
mod jobs;
mod offers;
mod query;
mod run;
mod seen;
mod table;
mod workspace;

pub(crate) use heap::Candidates;
#[cfg(feature = "rayon")]
pub(crate) use jobs::Arguments;
pub use jobs::Search;
pub use query::Query;
pub(crate) use run::Run;
