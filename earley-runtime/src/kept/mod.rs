//! What a database holds beside its inputs: kept relations, and the way back from a transaction.
//!
//! The rules of the kept relations are a `graph` of *parts*: tables that depend on each other. The
//! whole engine derives a part (`derivation`), and its rows then stay in `tables` that are cheap to
//! clone. Each part has an inbox, with what the tables that it reads have gained and lost. An `update`
//! works through that a row at a time (`join`), and gives up where deriving afresh is cheaper. The
//! `keeper` decides what is done next, and the `gate` lends it to one query at a time.
//!
//! Updates do not run on the whole engine, whose tables only grow and cannot be shared.

mod changes;
mod delta;
mod derivation;
mod facts;
mod gate;
mod graph;
mod join;
mod keeper;
mod stages;
mod tables;
mod terms;
mod update;

pub(crate) use changes::Savepoint;
pub use facts::{Facts, Question};
pub(crate) use facts::{is_prepared, prepare};
