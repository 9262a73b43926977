//! The ways in which a standing query can fail.

use std::fmt;

use earley_runtime::QueryError;

/// Why there are no workers, or no changes to tell.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DataflowError {
    /// A rule's arithmetic has no result. The watch goes on once the facts behind that are gone.
    Query(QueryError),
    /// A block or other code of yours panicked, with this message.
    Panic(String),
    /// The workers or the query could not be set up, for this reason.
    Setup(String),
    /// The process with this number did not appear in time.
    Absent(usize),
    /// The process with this number has ended, has been silent for too long, or sent a garbled message.
    Lost(usize),
    /// The process with this number has other rules, arguments or workers, or makes other calls.
    Mismatch(usize),
    /// A value could not be written for another process, or does not read back equal.
    Encoding(String),
    /// A block reads the input with this name through `self`, which a watch cannot follow.
    ReadsInput(String),
    /// A block, or a column's `Hash`, `Eq` or `Clone`, has contradicted itself, as described.
    Inconsistent(String),
    /// Code that the dataflow runs has called `watch`, `changes` or `wait` on that same dataflow.
    Reentered,
    /// The database has been dropped and its last changes told, so there is nothing to wait for.
    Closed,
    /// `wait` was called in a cluster, where a process does not hear of the others' changes.
    WaitInCluster,
}

impl fmt::Display for DataflowError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Query(error) => error.fmt(f),
            Self::Panic(message) => write!(f, "a watch's code panicked: {message}"),
            Self::Setup(reason) => f.write_str(reason),
            Self::Absent(process) => write!(f, "process {process} did not appear in time"),
            Self::Lost(process) => {
                write!(f, "process {process} has ended, does not answer or cannot be understood")
            }
            Self::Mismatch(process) => write!(
                f,
                "process {process} has other rules, arguments or workers, or makes other calls"
            ),
            Self::Encoding(reason) => write!(f, "a value cannot be sent: {reason}"),
            Self::ReadsInput(input) => write!(
                f,
                "a block reads the input `{input}` through `self`, which a watch cannot follow: \
                 read it with an atom of the rule"
            ),
            Self::Inconsistent(reason) => f.write_str(reason),
            Self::Closed => f.write_str("the watched database has been dropped"),
            Self::WaitInCluster => {
                f.write_str("a watch cannot wait in a cluster: call `changes` in every process")
            }
            Self::Reentered => {
                f.write_str("code that a dataflow runs cannot wait for that dataflow")
            }
        }
    }
}

impl std::error::Error for DataflowError {}
