//! What is known of the Rust code that a program runs.

use std::cmp::Ordering;
use std::fmt;

use crate::ids::{DomainId, OperationId};
use crate::text::Text;

/// An operation: a comparison, a computation, a generator or an aggregate's fold.
#[derive(Clone)]
pub struct Signature {
    /// How it reads, with a hole for each of its literal's terms.
    pub text: Text,
    /// None for a fold, which takes any number of terms.
    pub inputs: Vec<DomainId>,
    pub output: Option<DomainId>,
    pub meaning: Meaning,
    pub trust: Trust,
}

impl Signature {
    /// One that has yet to learn its inputs' domains, and whose code it runs.
    pub fn new(text: Text, output: Option<DomainId>, meaning: Meaning) -> Self {
        Signature { text, inputs: Vec::new(), output, meaning, trust: Trust::Builtin }
    }

    /// The domain of each input, and then of the output.
    pub fn domains(&self) -> Vec<DomainId> {
        self.inputs.iter().copied().chain(self.output).collect()
    }

    pub fn fold(&self) -> Option<Fold> {
        if let Meaning::Fold(fold) = self.meaning { Some(fold) } else { None }
    }
}

/// Whose code an operation runs. Each may do all that the one before it does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trust {
    /// Only ours and the standard library's.
    Builtin,
    /// The traits of the user's types.
    Traits,
    /// A block.
    Block,
    /// A block that uses `self` as more than its fields, and so may read any input.
    Database,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Meaning {
    Unknown,
    /// Compares its two inputs.
    Order(Comparison),
    Fold(Fold),
    /// Cannot fail, and shows in no proof: it takes a value apart, puts one together, or gives a limit.
    Pattern,
    /// Adds integers, with no block. These inputs are each a term of the sum, and nowhere else in it.
    Sum(Vec<usize>),
}

/// What an aggregate makes of its terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fold {
    Count,
    Sum,
    Min,
    Max,
    /// What the operation makes of all of them at once: a list, or a sum of floats.
    Collect,
}

impl Fold {
    /// The end that it keeps, if it is `min` or `max`.
    pub fn extreme(self) -> Option<Extreme> {
        match self {
            Fold::Min => Some(Extreme::Min),
            Fold::Max => Some(Extreme::Max),
            Fold::Count | Fold::Sum | Fold::Collect => None,
        }
    }

    /// Whether a term that came twice would change the result.
    #[inline]
    pub fn counts_repeats(self) -> bool {
        !matches!(self, Fold::Min | Fold::Max)
    }
}

impl fmt::Display for Fold {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Fold::Count => "count",
            Fold::Sum => "sum",
            Fold::Min => "min",
            Fold::Max => "max",
            Fold::Collect => "collect",
        })
    }
}

/// How a count or a sum that is still growing is tested against a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Threshold {
    /// Adds the terms up. Its text is the whole test, with the bound as the last hole.
    pub fold: OperationId,
    /// `>` or `>=`, with the total on the left.
    pub comparison: Comparison,
}

/// What a key keeps of its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Extreme {
    Min,
    Max,
    Join,
}

/// How a left value stands to a right one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Comparison {
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    #[inline]
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Comparison::Less => order.is_lt(),
            Comparison::AtMost => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::AtLeast => order.is_ge(),
        }
    }

    /// Whether the right side is a bound from below.
    #[inline]
    pub fn is_lower_bound(self) -> bool {
        matches!(self, Comparison::Greater | Comparison::AtLeast)
    }

    /// The same with its sides exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Comparison::Less => Comparison::Greater,
            Comparison::AtMost => Comparison::AtLeast,
            Comparison::Greater => Comparison::Less,
            Comparison::AtLeast => Comparison::AtMost,
        }
    }
}
