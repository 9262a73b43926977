//! A summary of a set of answers, by which contenders are compared.

use std::fmt;
use std::hash::{BuildHasher, Hash};
use std::iter::Sum;

use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

/// How many answers there were, and a checksum that ignores their order.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Tally {
    pub count: u64,
    pub checksum: u64,
}

impl Tally {
    /// The numbers of the questions whose answer is yes.
    pub fn of_those_that_hold(questions: &[(u32, u32)], holds: impl Fn(u32, u32) -> bool) -> Self {
        (0_u32..)
            .zip(questions)
            .filter(|&(_, &(a, b))| holds(a, b))
            .map(|(number, _)| number)
            .collect()
    }

    /// Adds an answer. Owned and borrowed forms of a value count alike.
    pub fn with(self, answer: impl Hash) -> Self {
        // The hash is nearly linear, so a plain sum could miss two pairs that swap a column.
        let hash = FxBuildHasher.hash_one(answer);
        self.merge(Self { count: 1, checksum: hash.wrapping_mul((hash >> 32) | 1) })
    }

    /// Takes back an answer that was added.
    #[cfg(feature = "watch")]
    pub fn without(self, answer: impl Hash) -> Self {
        let checksum = self.checksum.wrapping_sub(Self::default().with(answer).checksum);
        Self { count: self.count - 1, checksum }
    }

    pub fn merge(self, other: Self) -> Self {
        Self {
            count: self.count + other.count,
            checksum: self.checksum.wrapping_add(other.checksum),
        }
    }
}

impl<T: Hash> FromIterator<T> for Tally {
    fn from_iter<I: IntoIterator<Item = T>>(answers: I) -> Self {
        answers.into_iter().fold(Self::default(), Self::with)
    }
}

impl<T: Hash + Send> FromParallelIterator<T> for Tally {
    fn from_par_iter<I: IntoParallelIterator<Item = T>>(answers: I) -> Self {
        answers.into_par_iter().fold(Self::default, Self::with).sum()
    }
}

impl Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Self::merge)
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} answers with checksum {:016x}", self.count, self.checksum)
    }
}
