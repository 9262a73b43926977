//! Random Datalog programs, and the answers that they must give.
//!
//! This crate judges the compiler, so it shares nothing with it: it has its own program tree, and
//! it evaluates bottom-up by brute force. The two meet only in a program's text.
//!
//! ```
//! use earley_oracle::{Features, Program, Rng, random_arguments};
//!
//! let mut rng = Rng::new(7);
//! let program = Program::random(&mut rng, Features::default());
//! assert!(program.to_string().starts_with("pub struct Db;"));
//!
//! let model = program.model(&program.random_facts(&mut rng));
//! for query in program.queries() {
//!     let arguments = random_arguments(&mut rng, query.arguments);
//!     let answers = model.answers(&query.name, &arguments);
//!     assert!(answers.iter().all(|row| row.len() == query.outputs));
//! }
//! ```

pub mod cost;
mod data;
pub mod demand;
mod display;
mod evaluate;
mod generate;
mod program;
mod rng;
pub mod trial;

pub use data::{Facts, Rows, random_arguments};
pub use display::TYPES;
pub use evaluate::{Denied, Inference, Model, digest};
pub use generate::Features;
pub use program::{Program, Signature};
pub use rng::Rng;
