//! Random programs through the real macro and rustc: the Rust that holds them, and the checks that
//! it runs on each.

mod case;
mod check;
mod fuse;
mod source;
mod subject;
mod watch;

pub use case::Case;
pub use check::check;
pub use fuse::burn_fuse;
pub use source::source;
pub use subject::{Change, LentRow, Observation, Row, Subject};
pub use watch::{Follower, Told, check_watches};
