//! What users hold: workers, a dataflow and its watches.

mod watch;
mod watchable;
mod workers;

pub use watch::{Change, Dataflow, Watch};
pub use watchable::{Carried, CarriedField, Owned, Watchable};
pub use workers::{Cluster, Threads, Workers};
