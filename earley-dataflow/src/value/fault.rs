//! A failure as a value. It is derived and withdrawn as rows are, so it ends with its cause.

use std::panic::{AssertUnwindSafe, catch_unwind};

use earley_program::{OriginId, Program};
use earley_runtime::{QueryError, Site};
use serde::{Deserialize, Serialize};

use crate::error::DataflowError;

/// Arithmetic names its rule by number, which another process can read. Of several, the least is told.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum Fault {
    /// First, since the block may have gone on to fail in any other way.
    ReadsInput(String),
    Overflow(usize),
    DivisionByZero(usize),
    NotANumber(usize),
    Panic(String),
    Encoding(String),
    Inconsistent(String),
    /// An answer has been withdrawn that was never derived.
    Impure,
}

impl Fault {
    pub(crate) fn of(error: &QueryError, program: &Program) -> Self {
        let rule = |site: &Site| program.origins.iter().position(|rule| rule.site == *site);
        let fault = match error {
            QueryError::Overflow(site) => rule(site).map(Fault::Overflow),
            QueryError::DivisionByZero(site) => rule(site).map(Fault::DivisionByZero),
            QueryError::NotANumber(site) => rule(site).map(Fault::NotANumber),
            _ => None,
        };
        fault.unwrap_or_else(|| Fault::Panic(error.to_string()))
    }

    /// Whether it stays in its dataflow when its cause has gone.
    pub(crate) fn lasts(&self) -> bool {
        matches!(self, Fault::ReadsInput(_) | Fault::Impure)
    }

    pub(crate) fn into_error(self, program: &Program) -> DataflowError {
        let at = |error: fn(Site) -> QueryError, rule: usize| {
            DataflowError::Query(error(program.origins[OriginId(rule)].site))
        };
        match self {
            Fault::Overflow(rule) => at(QueryError::Overflow, rule),
            Fault::DivisionByZero(rule) => at(QueryError::DivisionByZero, rule),
            Fault::NotANumber(rule) => at(QueryError::NotANumber, rule),
            Fault::Panic(message) => DataflowError::Panic(message),
            Fault::Encoding(reason) => DataflowError::Encoding(reason),
            Fault::ReadsInput(input) => DataflowError::ReadsInput(input),
            Fault::Inconsistent(reason) => DataflowError::Inconsistent(reason),
            Fault::Impure => DataflowError::Inconsistent(
                "a block has given a row another result than it did before".to_owned(),
            ),
        }
    }
}

/// Runs code that may fail, or call a user's that panics.
pub(crate) fn attempt<T>(work: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    guarded(work).map_err(Fault::Panic)?
}

/// Runs code that may call a user's, and gives the message if it panics.
pub(crate) fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let text = payload.downcast_ref::<&str>().copied();
        let text = text.or_else(|| payload.downcast_ref::<String>().map(String::as_str));
        text.unwrap_or("no message").to_owned()
    })
}
