//! Solves one rule, in an order that the data chooses.
//!
//! Solutions travel in batches, so that the cost of interpreting the rule is shared and the waits
//! for memory overlap. Each goes on with the literal that has the fewest rows for its own values,
//! and the others become tests, which makes the join worst-case optimal on shapes like a triangle.

mod batch;
mod context;
mod filter;
mod frame;
mod intersection;
mod pairs;
mod planner;
mod stage;
mod walk;

pub(super) use batch::Batch;
pub(super) use context::{Access, Context};
pub(super) use planner::{Goal, Planner};
pub(super) use walk::{Join, Outcome, Seed};
