//! Answers questions from the rules as they were written, and remembers how.
//!
//! It is plain tabled resolution. A *call* is a relation with some columns known, and has a *table*
//! of answers. A *frame* is one rule under way: the values of its variables, and for each literal
//! that is done, the answer that it read. So the frame of an answer is a step of its proof.
//!
//! It knows nothing of rewrites, plans or ways of evaluation. It reads the whole database, or only a
//! [`Support`]: what some faster evaluation used for one answer.

mod call;
mod items;
mod looks;
mod run;
mod schedule;
mod select;
mod source;
mod state;
mod support;

pub(super) use items::Item;
pub(super) use select::is_ready;
pub(super) use state::{Solver, Stop, TableId};
pub(super) use support::{Feed, Support};
