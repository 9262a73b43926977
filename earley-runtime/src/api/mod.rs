//! What users hold: relations and answers.

mod answers;
#[cfg(feature = "files")]
mod dir;
mod keep;
mod lending;
#[cfg(feature = "files")]
mod load;
#[cfg(feature = "rayon")]
mod parallel;
mod relation;
#[cfg(feature = "dataflow")]
mod tell;
#[cfg(feature = "rayon")]
mod threaded;
mod transaction;
#[cfg(feature = "dynamic")]
mod untyped;
#[cfg(all(feature = "dynamic", feature = "files"))]
mod untyped_load;

pub use answers::{Answers, Within, force, walk};
#[cfg(feature = "files")]
pub use dir::{DirStep, Loads, load_dir};
pub use keep::Keep;
#[cfg(feature = "rayon")]
pub use parallel::ParallelAnswers;
pub use relation::{Relation, RelationIter, RelationMut};
pub use transaction::Transaction;
#[cfg(feature = "dynamic")]
pub use untyped::{Undecoded, try_extend, with_limits};
#[cfg(all(feature = "dynamic", feature = "files"))]
pub use untyped_load::{CellParser, Loader, from_cell, load_error};
