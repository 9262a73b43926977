//! Random programs through the real compiler and runtime: the checks for each, and the Rust that holds
//! those which go through rustc.

mod case;
mod changes;
mod check;
mod fuse;
mod source;
mod subject;
mod watch;

pub use case::Case;
pub use check::check;
pub use fuse::{FUSE, burn_fuse};
pub use source::source;
pub use subject::{Change, Follower, LentRow, Observation, Proved, Row, Subject, Told};
pub use watch::check_watches;
