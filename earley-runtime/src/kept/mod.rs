//! Kept relations: derived whole by the first query that needs them, and followed through changes.
//!
//! [`Facts`] is a database's store together with its *keeper*, one whole engine that outlives
//! queries. A change tells the keeper, which takes the relations that it outdates out of the store.
//! A query borrows the keeper through the `gate`, completes what it needs, and publishes that as an
//! input is stored. `readers` knows what a change reaches, and `values` looks after the values that
//! kept rows have computed.

mod facts;
mod gate;
mod keeper;
mod readers;
mod values;

pub use facts::Facts;
pub use facts::Question;
pub(crate) use facts::prepare;
pub(crate) use keeper::KeptNet;
