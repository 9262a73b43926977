//! Which databases and queries are watched, and the rounds that bring them up to date.
//!
//! A *source* hears of one database's changes, and notes them for each index. A *group* is the
//! watches of one query, which share a dataflow. Nothing runs until some watch is read: then one
//! *round* works through all that has been noted, but for the changes of an open transaction.

mod audit;
mod group;
mod registry;
mod rounds;
mod shared;
mod source;
mod team;

pub use registry::Glue;
pub(crate) use registry::{Session, WatchId};
pub(crate) use shared::Shared;
