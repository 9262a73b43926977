//! Random programs over data large enough to tell a good plan from a bad one, and the work that
//! bottom-up evaluation does on them.
//!
//! They use only joins, negation and `!=`, so that they can be evaluated quickly, and so that any
//! order of a rule's literals means the same.

mod disguise;
mod generate;
mod rules;

mod verdict;
mod work;

pub use disguise::generated;
pub use generate::{Sample, inputs};
pub use verdict::Measured;
