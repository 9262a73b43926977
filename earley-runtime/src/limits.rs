//! Bounds on a query's work, and the ways in which a query can stop short.

use std::fmt;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// Bounds for [`Answers::within`](crate::Answers::within). There is none until one is set.
///
/// The search looks at them between small batches of steps, so it stops a little past a bound. It
/// cannot interrupt one of your Rust blocks, nor the first build of an index.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Limits<'a> {
    pub(crate) steps: Option<u64>,
    pub(crate) time: Option<Duration>,
    pub(crate) memory: Option<usize>,
    pub(crate) cancel: Option<&'a AtomicBool>,
}

impl<'a> Limits<'a> {
    /// No bounds. Arithmetic faults still become errors in place of panics.
    pub const fn new() -> Self {
        Limits { steps: None, time: None, memory: None, cancel: None }
    }

    /// At most this many steps, as [`Stats::steps`](crate::Stats::steps) counts them.
    pub const fn steps(mut self, steps: u64) -> Self {
        self.steps = Some(steps);
        self
    }

    /// At most this long by the wall clock, from when the first answer is asked for.
    pub const fn time(mut self, time: Duration) -> Self {
        self.time = Some(time);
        self
    }

    /// At most this much memory, as [`Stats::bytes`](crate::Stats::bytes) counts it.
    pub const fn memory(mut self, bytes: usize) -> Self {
        self.memory = Some(bytes);
        self
    }

    /// Stop when this flag is `true`.
    pub const fn cancel(mut self, flag: &'a AtomicBool) -> Self {
        self.cancel = Some(flag);
        self
    }
}

/// The place of a rule in the user's source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    file: &'static str,
    line: u32,
}

impl Site {
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn new(file: &'static str, line: u32) -> Self {
        Site { file, line }
    }

    /// The source file, as `file!()` names it.
    #[must_use]
    pub fn file(&self) -> &'static str {
        self.file
    }

    /// The line, counted from 1.
    #[must_use]
    pub fn line(&self) -> u32 {
        self.line
    }
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

/// Why a query stopped before it had given every answer. The answers before it are right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum QueryError {
    /// It needed more steps than [`Limits::steps`] allows.
    Steps,
    /// It ran for longer than [`Limits::time`] allows.
    Time,
    /// It needed more memory than [`Limits::memory`] allows.
    Memory,
    /// The flag of [`Limits::cancel`] was set.
    Cancelled,
    /// A result in the rule at this place does not fit its type.
    Overflow(Site),
    /// The rule at this place divided by zero.
    DivisionByZero(Site),
    /// Joined columns would hold more distinct values than ids can tell apart.
    TooManyValues,
}

impl fmt::Display for QueryError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Steps => f.write_str("the query reached its limit on steps"),
            Self::Time => f.write_str("the query reached its limit on time"),
            Self::Memory => f.write_str("the query reached its limit on memory"),
            Self::Cancelled => f.write_str("the query was cancelled"),
            Self::Overflow(site) => write!(f, "integer overflow in the rule at {site}"),
            Self::DivisionByZero(site) => write!(f, "division by zero in the rule at {site}"),
            Self::TooManyValues => {
                f.write_str("joined columns cannot hold more than 2,147,483,647 distinct values")
            }
        }
    }
}

impl std::error::Error for QueryError {}
