//! A compiled program as plain data. The compiler writes these types, and the runtime, the dataflow
//! and the writer of Rust code read them. Users name the crate `earley-datalog`; all of this may
//! change in any release.
//!
//! A [`Program`] is flat rules and the relations that a database stores. Each of its queries has a
//! [`Shape`]: some [`Automaton`]s, and the tables and jobs that connect them. [`wire`] carries both
//! from the macro into the user's binary.

#![expect(
    missing_docs,
    reason = "a field or a variant has a comment only if its name is not enough"
)]

mod automaton;
pub mod graph;
mod id;
mod ids;
mod operation;
mod rule;
mod rulebook;
mod rules;
mod schema;
mod shape;
mod site;
pub mod text;
pub mod wire;

pub use automaton::*;
pub use id::{Id, narrow};
pub use ids::*;
pub use operation::*;
pub use rule::*;
pub use rulebook::*;
pub use rules::*;
pub use schema::*;
pub use shape::*;
pub use site::Site;
pub use text::{Hole, Text};
