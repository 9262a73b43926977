//! What the macro emits as data, and its display.

mod decode;
mod display;
mod fold;
mod heap;
mod hops;
mod operand;
mod plan;
mod range;
mod rules;
mod shape;
mod support;
mod template;
mod values;

pub use decode::Rules;
pub use fold::{Accumulator, Fold, Folder};
pub(crate) use heap::Candidates;
pub use hops::*;
pub use operand::{Operand, Reading};
pub use plan::*;
pub use range::Range;
pub use rules::*;
pub use shape::*;
pub use support::*;
pub(crate) use template::Hole;
pub use template::Template;
#[cfg(feature = "rayon")]
pub(crate) use values::Team;
pub(crate) use values::order;
pub use values::{Describe, Values};
