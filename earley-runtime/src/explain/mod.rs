//! Explanations. They walk the query's [`Plan`](crate::Plan) rather than run its generated code, so
//! a query that asks for none pays nothing: not in time, and not in code size.

mod course;
mod derived;
mod draft;
mod explorer;
mod memory;
mod profile;
mod proof;
mod prove;
mod records;
mod rows;
mod step;
mod tables;
mod text;
mod why;

pub use profile::Profile;
pub use proof::{Fact, Proof};
pub use step::Step;
pub(crate) use why::{Trace, Why};
