//! A whole relation while it is derived: rows that only grow, with a set and indexes over them.

mod best;
mod hashed;
mod index;
mod rows;
mod set;
mod slots;

pub(super) use index::{Layout, RowOrder, Span};
pub(crate) use rows::Reason;
pub(super) use rows::{BATCH, IndexNumber, Repeats, Table, part};
pub(crate) use set::{RowSet, Sieve};
pub(super) use slots::by_width;
