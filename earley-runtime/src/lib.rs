//! What the code that `datalog!` generates calls. Users name the crate `earley-datalog`, which
//! re-exports the part that is theirs; the rest may change in any release.
//!
//! The folders are floors, listed here from the ground up, and each imports only from those below.
//! Values become ids (`value`), rows of ids are kept in indexes (`store`), and a query's automata
//! (`compiled`) drive a search (`search`) that [`Answers`] reads in batches. `whole` derives whole
//! relations from the rules, `kept` holds them between queries, and `race` chooses between the two
//! ways. `explain` observes a search, and remembers how it got everywhere. `saved` passes a
//! database through serde.

#[macro_use]
mod base;

mod value;

mod store;

mod compiled;

mod search;
mod whole;

mod kept;

mod race;

mod explain;
#[cfg(feature = "files")]
mod files;

mod api;

#[cfg(feature = "serde")]
mod saved;
#[cfg(feature = "dataflow")]
#[doc(hidden)]
pub mod watched;

#[cfg(feature = "rayon")]
pub use api::ParallelAnswers;
pub use api::{Answers, Keep, Relation, RelationIter, RelationMut, Transaction, Within};
pub use base::{Limits, QueryError, Site, Stats};
pub use compiled::{Describe, Plan};
pub use explain::{Condition, Fact, Premise, Profile, Proof, Rule, Step, WhyNot};
#[cfg(feature = "files")]
pub use files::{Format, LoadError, Location, ParseColumns};
pub use race::{Lent, Query};
pub use value::{Columns, Field, Float, IntoRow, Lattice};

/// The names that generated code uses.
#[doc(hidden)]
pub mod generated {
    // The user's scope may give any of these names another meaning.
    pub use std::cmp::{Ord, Ordering};
    pub use std::fmt;
    pub use std::marker::PhantomData;
    pub use std::option::Option::{self, None, Some};
    pub use std::path::Path;
    pub use std::prelude::v1::{AsRef, Clone, Default, FnMut, FnOnce, Result, String, Vec};
    pub use std::primitive::{bool, u32, usize};
    pub use std::{file, line};

    pub use crate::api::*;
    pub use crate::base::*;
    pub use crate::compiled::*;
    #[cfg(feature = "files")]
    pub use crate::files::{LoadError, Location};
    pub use crate::kept::{Facts, Question};
    pub use crate::race::{Decode, Lent, Policy, Query};
    #[cfg(feature = "serde")]
    pub use crate::saved::*;
    pub use crate::search::*;
    pub use crate::store::*;
    pub use crate::value::*;
}
