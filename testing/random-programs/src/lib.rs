//! Random programs through the real macro and rustc, compared with `earley-oracle`.
//!
//! The build script writes 100 programs, and `tests/programs.rs` runs [`check`] on each. To try
//! others, or to build only one that failed:
//!
//! ```text
//! EARLEY_FIRST_SEED=500 EARLEY_PROGRAMS=1 cargo test -p earley-random-programs
//! ```

mod case;
mod check;
mod subject;

pub use case::Case;
pub use check::check;
pub use subject::{Change, Observation, Row, Subject};
