//! What the code that `datalog!` generates calls. Users name the crate `earley-datalog`, which
//! re-exports the part that is theirs; the rest may change in any release.
//!
//! Values become ids (`value`), rows of ids are kept in indexes (`store`), and a query's generated
//! state machine drives a search (`search`) that [`Answers`] reads in batches. `explain` walks the
//! same automata from their [`Plan`], slowly, and remembers how it got everywhere.

#[macro_use]
mod tuples;

mod id;
mod limits;
mod relation;
mod rows;
mod store;
mod value;

pub use limits::{Limits, QueryError, Site};
pub use relation::{Relation, RelationMut};
pub use value::{Columns, Field, IntoRow};

/// The names that generated code uses.
#[doc(hidden)]
pub mod generated {
    pub use crate::id::*;
    pub use crate::limits::{Meter, Site};
    pub use crate::relation::{Relation, RelationMut};
    pub use crate::store::{Column, IndexKey, Input, Origin, Schema, Store};
    pub use crate::value::*;
}
