//! The ground floor: ids, limits, the meter and errors.

#[macro_use]
mod tuples;

mod costs;
mod error;
mod extent;
mod layers;
mod limits;
mod meter;
mod shortcuts;

pub(crate) use costs::Costs;

pub(crate) use earley_program::narrow;
pub use earley_program::{
    ConstantId, DomainId, HeapId, Id, IndexId, InputId, Label, LanesId, Level, OperationId,
    OriginId, RelationId, SeenId, Site, TableId, Variable, Way,
};
pub use error::{Fault, QueryError};
pub(crate) use extent::extent;
pub(crate) use layers::{Changes, Layers};
pub use limits::Limits;
pub(crate) use meter::Schedule;
pub use meter::{Meter, Stats};
pub(crate) use shortcuts::Shortcuts;
