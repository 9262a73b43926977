//! What users hold: relations and answers.

mod answers;
#[cfg(feature = "files")]
mod dir;
#[cfg(feature = "files")]
mod load;
#[cfg(feature = "rayon")]
mod parallel;
mod relation;

pub use answers::{Answers, Within};
#[cfg(feature = "files")]
pub use dir::{DirStep, Loads, load_dir};
#[cfg(feature = "rayon")]
pub use parallel::ParallelAnswers;
pub use relation::{Relation, RelationIter, RelationMut};
