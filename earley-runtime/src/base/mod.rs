//! The ground floor: ids, limits, the meter and errors.

#[macro_use]
mod tuples;

mod costs;
mod error;
mod id;
mod limits;
mod meter;
mod shortcuts;

pub(crate) use costs::Costs;
pub use costs::Way;
pub use error::{Fault, QueryError, Site};
pub use id::*;
pub use limits::Limits;
pub(crate) use meter::Schedule;
pub use meter::{Meter, Stats};
pub(crate) use shortcuts::Shortcuts;
