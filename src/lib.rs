//! Datalog in a macro. [`datalog!`] compiles each query to a lazy state machine that can say why, and
//! its page describes the language.
//!
#![doc = include_str!("../docs/api.md")]

#[cfg(feature = "rayon")]
pub use earley_runtime::ParallelAnswers;
pub use earley_runtime::{
    Answers, Columns, Condition, Describe, Fact, Field, Float, IntoRow, Keep, Lattice, Lent,
    Limits, Plan, Premise, Profile, Proof, Query, QueryError, Relation, RelationIter, RelationMut,
    Rule, Site, Stats, Step, Transaction, WhyNot, Within,
};
#[cfg(feature = "files")]
pub use earley_runtime::{Format, LoadError, Location, ParseColumns};

/// Standing queries, which tell how their answers change.
///
#[cfg(feature = "dataflow")]
#[doc = include_str!("../docs/watching.md")]
pub mod dataflow {
    pub use earley_dataflow::{
        Change, Cluster, Dataflow, DataflowError, Threads, Watch, Watchable, Workers,
    };
}

/// Rules that arrive while the program runs.
///
#[cfg(feature = "dynamic")]
#[doc = include_str!("../docs/dynamic.md")]
pub mod dynamic {
    pub use earley_dynamic::{
        Answers, Builder, Column, Database, Error, Function, Mistake, Native, ParseError, Program,
        Row, Signature, Value,
    };
}

/// Compiles a Datalog program into a database type, with a method for each input and each query.
///
#[doc = include_str!("../docs/language.md")]
#[macro_export]
macro_rules! datalog {
    // `$crate` finds this crate under whatever name the user gave it.
    ($($program:tt)*) => { $crate::__private::compile! { $crate $($program)* } };
}

/// What generated code calls. It is no part of the API, and may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "dataflow")]
    pub use earley_dataflow::generated as dataflow;
    pub use earley_macros::datalog as compile;
    pub use earley_runtime::generated::*;

    pub use crate::__if_dataflow as if_dataflow;
    pub use crate::__if_files as if_files;
    pub use crate::__if_serde as if_serde;
}

/// Keeps its input if this crate, not the user's, has the feature `files`.
#[cfg(feature = "files")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_files {
    ($($item:tt)*) => { $($item)* };
}

#[cfg(not(feature = "files"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_files {
    ($($item:tt)*) => {};
}

/// The same for the feature `dataflow`.
#[cfg(feature = "dataflow")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_dataflow {
    ($($item:tt)*) => { $($item)* };
}

#[cfg(not(feature = "dataflow"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_dataflow {
    ($($item:tt)*) => {};
}

/// Keeps the first block with the feature `serde`, and the second without it.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_serde {
    ({ $($with:tt)* } else { $($without:tt)* }) => { $($with)* };
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_serde {
    ({ $($with:tt)* } else { $($without:tt)* }) => { $($without)* };
}

/// Runs the Rust blocks of the pages that rustdoc does not show.
#[cfg(doctest)]
mod pages {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[cfg(feature = "files")]
    #[doc = include_str!("../docs/choosing.md")]
    mod choosing {}
    #[doc = include_str!("../docs/files.md")]
    mod files {}
    #[doc = include_str!("../docs/how-it-works.md")]
    mod how_it_works {}
    #[doc = include_str!("../docs/migrating.md")]
    mod migrating {}
    #[doc = include_str!("../docs/reasons.md")]
    mod reasons {}
    #[cfg(feature = "serde")]
    #[doc = include_str!("../docs/saving.md")]
    mod saving {}
}
