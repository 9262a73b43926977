//! The ways in which a query can stop short.

use std::fmt;

use earley_program::Site;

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
    /// The search ran a second time and gave other answers. A block, or a type's `Hash`, `Eq` or
    /// `Ord`, does not always give the same result for the same values.
    Unrepeatable,
    /// The facts have a cycle, by which an argument needs itself under a negation or in an aggregate.
    /// That is in the rule at this place.
    Cycle(Site),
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
            Self::Unrepeatable => f.write_str("the query gave other answers when it ran again: a block, or a type's `Hash`, `Eq` or `Ord`, is not pure"),
            Self::Cycle(site) => write!(f, "the facts have a cycle: the rule at {site} negates or aggregates what it is working out"),
            Self::TooManyValues => {
                f.write_str("joined columns cannot hold more than 2,147,483,647 distinct values")
            }
        }
    }
}

impl std::error::Error for QueryError {}
