//! The rows of a database, as ids. Nothing here knows a user's type.

mod ahead;
mod changed;
mod edition;
mod grid;
mod group;
mod grouping;
mod index;
mod kept;
mod lazy;
#[cfg(feature = "dataflow")]
pub(crate) mod listeners;
mod packed;
mod pieces;
mod publish;
mod relations;
mod row_map;
mod rows;
mod scan;
mod schema;
mod sorted;
mod span;

pub use ahead::{Depth, look_ahead};
pub(crate) use edition::Edition;
pub(crate) use grid::{Axis, Grid};
pub(crate) use kept::{Change, Keeping, Staleness, Upkeep};
pub use relations::Store;
pub(crate) use row_map::RowMap;
pub(crate) use rows::*;
pub(crate) use scan::Scan;
pub use schema::{Column, IndexKey, Input, Origin, Schema};
