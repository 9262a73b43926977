//! Explanations. They walk the query's [`Plan`](crate::Plan) rather than run its generated code, so
//! a query that asks for none pays nothing: not in time, and not in code size.

mod explorer;
mod memory;
mod proof;
mod records;
mod step;
mod tables;
mod text;
mod why;

pub use proof::{Fact, Proof};
pub use step::Step;
pub(crate) use why::{Trace, Why};
