//! The ground floor: ids, limits, the meter and errors.

#[macro_use]
mod tuples;

mod error;
mod id;
mod limits;
mod meter;

pub use error::{Fault, QueryError, Site};
pub use id::*;
pub use limits::Limits;
pub use meter::{Meter, Stats};
