//! Users' values, and their passage to and from ids.

mod checks;
mod domain;
mod field;
mod integer;
mod interner;
mod local;
mod reveal;
mod row;
mod shelf;

pub use checks::*;
pub use domain::Domain;
pub use field::{Field, Value};
pub use integer::{Integer, NoInteger, Probe};
pub(crate) use interner::BATCH;
pub use local::Local;
pub use reveal::*;
pub use row::{Columns, IntoRow, Slot};
pub(crate) use shelf::Ids;
pub use shelf::{Shelf, Stock};
