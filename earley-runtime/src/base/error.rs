//! The ways in which a query can stop short.

use std::fmt;

/// Why an arithmetic operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The result does not fit its type.
    Overflow,
    /// The divisor is zero.
    DivisionByZero,
    /// The result is NaN.
    NotANumber,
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
    /// It needed more steps than [`Limits::steps`](crate::Limits::steps) allows.
    Steps,
    /// It ran for longer than [`Limits::time`](crate::Limits::time) allows.
    Time,
    /// It needed more memory than [`Limits::memory`](crate::Limits::memory) allows.
    Memory,
    /// The flag of [`Limits::cancel`](crate::Limits::cancel) was set.
    Cancelled,
    /// A result in the rule at this place does not fit its type.
    Overflow(Site),
    /// The rule at this place divided by zero.
    DivisionByZero(Site),
    /// Joined columns would hold more distinct values than ids can tell apart.
    TooManyValues,
    /// The rule at this place computed NaN, which is no value.
    NotANumber(Site),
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
            Self::NotANumber(site) => write!(f, "the rule at {site} computed NaN"),
            Self::TooManyValues => {
                f.write_str("joined columns cannot hold more than 2,147,483,647 distinct values")
            }
        }
    }
}

impl std::error::Error for QueryError {}
