//! Random programs over data large enough to tell a good plan from a bad one, and the work that
//! bottom-up evaluation does on them.
//!
//! They use only joins, negation and `!=`, so that they can be evaluated quickly, and so that any
//! order of a rule's literals means the same.

mod generate;
mod rules;
mod source;
mod verdict;
mod work;

pub use generate::inputs;
pub use source::source;
pub use verdict::{Measured, judge};
