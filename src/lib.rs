//! Datalog.

pub use earley_runtime::*;

/// Compiles a Datalog program into a database type, with a method for each input and each query.
#[macro_export]
macro_rules! datalog {
    // `$crate` finds this crate under whatever name the user gave it.
    ($($program:tt)*) => { $crate::__private::compile! { $crate $($program)* } };
}

/// What generated code calls. It is no part of the API, and may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use earley_macros::datalog as compile;
    pub use earley_runtime::generated::*;

    pub use crate::__if_files as if_files;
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
