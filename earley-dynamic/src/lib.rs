//! Rules at run time. Users name the module `dynamic` of the crate `earley-datalog`.
//!
//! The compiler and the runtime are the macro's. This crate stands in for rustc, and for the code
//! that the macro would write:
//!
//! | Part | Is |
//! |---|---|
//! | `value` | the one type that every domain holds, and the types that say which values fit a column |
//! | `functions`, `ready` | what a block may call |
//! | `typing` | the checks that the macro leaves to rustc. They turn each operation into `code`. |
//! | `builder`, `program` | the way from text to a compiled program |
//! | `database`, `asked`, `answers` | the rows, a running query, and its iterator |

mod answers;
mod asked;
mod builder;
mod code;
mod database;
mod error;
#[cfg(feature = "files")]
mod files;
mod functions;
mod mistake;
mod program;
mod ready;
#[cfg(feature = "serde")]
mod saving;
mod signature;
mod typing;
mod value;

pub use answers::Answers;
pub use builder::Builder;
pub use database::Database;
pub use error::Error;
pub use functions::Function;
pub use mistake::{Mistake, ParseError};
pub use program::Program;
pub use signature::{Column, Signature};
pub use value::{Native, Row, Value};

/// For the command `earley`. It may change in any release.
#[doc(hidden)]
pub use earley_compiler::dynamic::Text;
