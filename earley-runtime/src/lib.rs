//! What the code that `datalog!` generates calls. Users name the crate `earley-datalog`, which
//! re-exports the part that is theirs; the rest may change in any release.
//!
//! Values become ids (`value`), rows of ids are kept in indexes (`store`), and a query's generated
//! state machine drives a search (`search`) that [`Answers`] reads in batches. `explain` walks the
//! same automata from their [`Plan`], slowly, and remembers how it got everywhere.

#[macro_use]
mod tuples;

mod answers;
mod explain;
#[cfg(feature = "files")]
mod files;
mod id;
mod limits;
mod meter;
#[cfg(feature = "rayon")]
mod parallel;
mod plan;
mod relation;
mod row_map;
mod rows;
mod search;
mod store;
mod support;
mod value;

pub use answers::{Answers, Within};
pub use explain::{Describe, Fact, Proof, Step};
#[cfg(feature = "files")]
pub use files::{Format, LoadError, ParseColumns};
pub use limits::{Limits, QueryError, Site};
pub use meter::Stats;
#[cfg(feature = "rayon")]
pub use parallel::ParallelAnswers;
pub use plan::Plan;
pub use relation::{Relation, RelationMut};
pub use search::Query;
pub use value::{Columns, Field, IntoRow};

/// The names that generated code uses.
#[doc(hidden)]
pub mod generated {
    // The user's scope may give any of these names another meaning.
    pub use std::cmp::{Ord, Ordering};
    pub use std::fmt;
    pub use std::marker::PhantomData;
    pub use std::option::Option::{self, None, Some};
    pub use std::path::Path;
    pub use std::prelude::v1::{AsRef, Clone, Default, Result, String, Vec};
    pub use std::primitive::{bool, u32, usize};

    pub use crate::answers::Answers;
    pub use crate::explain::Describe;
    #[cfg(feature = "files")]
    pub use crate::files::{DirStep, LoadError, Loads, load_dir};
    pub use crate::id::*;
    pub use crate::limits::Site;
    pub use crate::meter::Meter;
    pub use crate::plan::*;
    pub use crate::relation::{Relation, RelationMut};
    pub use crate::search::*;
    pub use crate::store::{Column, IndexKey, Input, Origin, Schema, Store, look_ahead};
    pub use crate::support::*;
    pub use crate::value::*;
}
