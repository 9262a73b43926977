//! What the macro emits as data, and its display.

mod display;
mod plan;
mod shape;
mod support;
mod template;
mod values;

pub use plan::*;
pub use shape::*;
pub use support::*;
pub(crate) use template::Hole;
pub use template::Template;
pub use values::{Describe, Values};
