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
    /// A value could not be written for another process, for this reason.
    Encoding(String),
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
        }
    }
}

impl std::error::Error for DataflowError {}
