//! A program and one of its queries to ordered rules.
//!
//! Afterwards every literal is a step with known inputs and outputs, and every call says whether it
//! is left-recursive, tail-recursive, outside its caller's recursion, or none of these. From that
//! `tabling` decides which calls read a table.

mod entries;
mod indexes;
mod links;
mod planner;
mod procedure;
mod select;
mod sift;
mod sorts;
mod tabling;
mod way;

pub use indexes::keep_indexes;
pub use planner::Planner;
pub use procedure::*;
pub use tabling::{Context, Reason, Tabling, why_tabled};
pub use way::{Ways, is_tangled, joins_itself};
