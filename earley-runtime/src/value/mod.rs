//! Users' values, and their passage to and from ids.

mod any;
mod checks;
mod domain;
mod field;
mod float;
mod integer;
mod interner;
mod lattice;
mod lent;
mod local;
mod parts;
mod row;
mod shelf;
mod stored;

pub use any::*;
pub use checks::*;
pub use domain::Domain;
pub use field::{Field, Value};
pub use float::{Bits, Each, Exact, Float, Parts};
pub use integer::{Integer, NoInteger, Number, Probe};
pub(crate) use interner::BATCH;
pub use lattice::Lattice;
pub use lent::{Bare, Form, Tupled};
pub use local::Local;
pub use parts::{Convert, Part, fit, is, through};
pub use row::{Columns, IntoRow, Slot};
pub(crate) use shelf::Ids;
pub use shelf::{Holder, Shelf};
pub use stored::{Ranked, Stored};
