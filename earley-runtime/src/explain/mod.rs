//! Explanations. The interpreter runs the query's automata with an observer, so generated code needs
//! nothing for them.

mod course;
mod derived;
mod draft;
mod explorer;
mod memory;
mod profile;
mod proof;
mod prove;

mod rows;
mod step;
mod text;
mod trail;
mod why;

pub use profile::Profile;
pub use proof::{Fact, Proof};
pub use step::Step;
pub(crate) use why::{Trace, Why};
