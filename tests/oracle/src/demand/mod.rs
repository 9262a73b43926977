//! Random programs over many separate tenants, and the work that top-down evaluation with tables does
//! on them. That is what a question costs in principle.

mod generate;
mod rules;
mod tenants;
mod top_down;
mod verdict;

pub use generate::Sample;
pub use tenants::{PAIR, Tenants};
pub use verdict::{Asked, Question};
