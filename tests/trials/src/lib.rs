//! A database whose program is compiled while the test runs, by the real compiler and for the real
//! runtime. It needs no rustc, so thousands of programs fit into one process.
//!
//! Every value is an `i64`. The only blocks that it can run are those that the oracle writes for it.

// The oracle's macros call this crate by its name.
extern crate self as earley_trials;

mod database;
#[cfg(feature = "dynamic")]
mod dynamic;
mod operation;
mod question;
mod reasons;

pub use database::Owned;
#[cfg(feature = "dynamic")]
pub use dynamic::Dynamic;
pub use question::Asked;
pub use reasons::{denied, proved};
