//! Standing queries, on differential dataflow. Users name the crate `earley-datalog`, whose module
//! `dataflow` re-exports the part that is theirs; the rest may change in any release.
//!
//! The folders are floors, listed here from the ground up, and each imports only from those below.
//!
//! | Folder | Job |
//! |---|---|
//! | `value` | rows that carry their values, across threads and processes |
//! | `glue` | what the macro emits beside the rules |
//! | `plan` | a query's rules to a graph of arrangements, joins and reductions |
//! | `run` | that graph as operators, and the threads that run them |
//! | `cluster` | connections to other processes |
//! | `session` | which databases and queries are watched, and the rounds that bring them up to date |
//! | `api` | what users hold |
//!
//! There is one type of row and one of time, so each operator is compiled once, here.

mod error;

mod value;

mod glue;

mod plan;

mod run;

mod cluster;

mod session;

mod api;

pub use api::{Change, Cluster, Dataflow, Threads, Watch, Watchable, Workers};
pub use error::DataflowError;

/// The names that generated code uses.
#[doc(hidden)]
pub mod generated {
    pub use std::boxed::Box;
    pub use std::sync::Arc;

    pub use crate::api::{Carried, CarriedField, Owned, Watchable};
    pub use crate::glue::{Blocks, Equality, Furnished, NoEquality, StandIn, StandIns, Views};
    pub use crate::session::Glue;
    pub use crate::value::Row;
}
