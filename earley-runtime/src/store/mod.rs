//! The rows of a database, as ids. Nothing here knows a user's type.

mod ahead;
mod by_key;
mod changed;
mod edition;
mod grid;
mod group;
mod grouping;
mod index;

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

mod sorted;
mod span;
mod spare;
mod table;
mod view;
mod viewed;

pub use ahead::{Depth, look_ahead};
pub use earley_program::{Column, Input, MAX_COLUMNS, Supply};
pub(crate) use edition::Edition;
pub(crate) use grid::{Axis, Grid};
pub(crate) use index::whole_row;

pub use relations::Store;

pub(crate) use row_map::RowMap;
pub(crate) use rows::*;
pub(crate) use scan::{Copying, Scan};
pub(crate) use table::Table;
pub use view::IndexView;
