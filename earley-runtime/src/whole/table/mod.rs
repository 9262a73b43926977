//! A whole relation while it is derived: rows that only grow, with a set and indexes over them.

mod best;
mod deferred;
mod graph;
mod hashed;
mod index;
mod indexes;
mod numbering;
#[cfg(feature = "rayon")]
mod regions;
mod reshape;
mod rows;
mod set;
mod slots;

pub(super) use graph::Graph;
pub(super) use index::{Layout, RowOrder, Span};
pub(super) use indexes::IndexNumber;
#[cfg(feature = "rayon")]
pub(super) use regions::together;
pub(crate) use rows::Reason;
pub(super) use rows::{BATCH, Repeats, Table, part};
pub(super) use set::{BitGrid, BitRow};
pub(crate) use set::{RowSet, SetScratch};
pub(super) use slots::by_width;

/// The rows of each table of a net.
pub(super) type Tables = earley_program::IdVec<super::net::NodeId, Table>;
