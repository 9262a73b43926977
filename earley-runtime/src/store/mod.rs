//! The rows of a database, as ids. Nothing here knows a user's type.

mod ahead;
mod group;
mod grouping;
mod index;
mod packed;
mod relations;
mod row_map;
mod rows;
mod schema;

pub use ahead::{Depth, look_ahead};
pub use relations::Store;
pub(crate) use row_map::RowMap;
pub(crate) use rows::*;
pub use schema::{Column, IndexKey, Input, Origin, Schema};
