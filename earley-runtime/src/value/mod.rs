//! Users' values, and their passage to and from ids.

mod access;
mod any;
mod checks;
mod computed;
mod domain;
mod field;
mod float;
mod holder;
mod integer;
mod interner;
mod lattice;
mod lent;
mod local;
mod overlay;
mod parts;
mod row;
mod sharing;
mod stored;
#[cfg(feature = "dynamic")]
mod untyped;

pub use access::{DomainMut, DomainRef};
pub use any::*;
pub use checks::*;
pub use computed::Computed;
pub use domain::Domain;
pub use field::{Field, Value};
pub use float::{Bits, Each, Exact, Float, Parts};
pub use holder::{Held, Holder, Holders};
pub use integer::{Integer, NoInteger, Number, Probe, Unsigned};
pub(crate) use interner::BATCH;
pub use lattice::Lattice;
pub use lent::{Bare, Form, Tupled};
pub use local::Local;
pub use parts::{Convert, Part, fit, is, through};
pub use row::{Columns, IntoRow, Slot};
pub use sharing::{NoSharing, Shareable, Sharing};
pub use stored::{Ranked, Stored};
#[cfg(feature = "dynamic")]
pub use untyped::Untyped;
