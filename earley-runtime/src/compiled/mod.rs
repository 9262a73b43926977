//! A compiled program as the runtime holds it, and what its data means for values.

mod descent;
mod display;
mod fold;
mod gathering;
mod heap;
mod plan;
mod range;
mod support;
mod totals;
mod values;

pub(crate) use descent::{Argument, Descent, Wait};
pub(crate) use display::quoted;
pub use earley_program::{
    Access, Action, Automaton, Comparison, Ending, Extreme, Fold, Folder, Goal, Hole, Literal,
    LiteralKind, Meaning, Operand, Program, Ranking, Reading, RelationKind, Rule, Shape, TableKind,
    Term, Text, Trust,
};
pub use fold::Accumulator;
pub(crate) use gathering::Gathering;
pub(crate) use heap::{Candidates, improve, prefers};
pub use plan::{Plan, PlanRef, StaticPlan, StaticProgram};
pub use range::Range;
pub(crate) use range::narrow_rows;
pub use support::*;
pub(crate) use totals::Totals;
#[cfg(feature = "rayon")]
pub(crate) use values::Team;
pub(crate) use values::order;
pub use values::{Describe, Values};
