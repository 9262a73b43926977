//! Explanations, for which generated code needs nothing.
//!
//! Proofs and denials come from a solver of the rules as they were written (`solve`), so no rewrite
//! shows in them. For a short question it reads the database (`direct`). For a long one the
//! interpreter runs the query with an observer (`explorer`), and the solver reads only what that used
//! for the answer (`gather`). `deny` asks the solver how far each rule gets.

mod context;
mod course;
mod deny;
mod derived;
mod direct;
mod explorer;
mod fact;
mod failure;
mod gather;
mod graph;
mod keyed;
mod memory;
mod picture;
mod profile;
mod proof;
mod prove;
mod rows;
#[cfg(feature = "serde")]
mod serial;
mod solve;
mod step;
mod text;
mod trail;
mod why;
mod why_not;

pub use fact::{Condition, Fact, Rule};
pub use profile::Profile;
pub use proof::{Premise, Proof};
pub use step::Step;
pub(crate) use why::{Trace, Why, explain_absence};
pub use why_not::WhyNot;
