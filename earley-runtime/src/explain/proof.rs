//! Proofs, as users hold them.

use std::fmt;

use super::memory::{block_bytes, vector_bytes};
use crate::base::{Id, InputId};
use crate::store::Edition;

/// Deeper lines are indented no further, or a long proof's text would grow with its square.
const DEEPEST_INDENT: usize = 24;

/// A row of an input that a proof uses. It displays as `edge(1, 2)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fact {
    pub(super) relation: String,
    pub(super) values: Vec<String>,
}

impl Fact {
    /// The input's name.
    #[must_use]
    pub fn relation(&self) -> &str {
        &self.relation
    }

    /// Each column's value, as `Debug` writes it.
    #[must_use]
    pub fn values(&self) -> &[String] {
        &self.values
    }

    pub(super) fn owned_bytes(&self) -> usize {
        let texts = self.values.iter().map(|value| block_bytes(value.capacity()));
        block_bytes(self.relation.len()) + vector_bytes(&self.values) + texts.sum::<usize>()
    }
}

impl fmt::Display for Fact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.relation, self.values.join(", "))
    }
}

/// One derivation of an answer, from [`Answers::why`](crate::Answers::why).
///
/// It displays the answer, and under it the rules applied and the facts read, in the order of the
/// search. The derivation of a tabled call's answer is indented under that answer, once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Proof {
    pub(super) facts: Vec<Fact>,
    /// Each with its depth. Flat, so that no length of proof needs a deep stack.
    pub(super) lines: Vec<(usize, String)>,
    pub(crate) used: Used,
}

/// A proof's facts as ids, which hold only for one edition of one database.
#[derive(Clone, Default)]
pub(crate) struct Used {
    pub(crate) edition: Edition,
    pub(crate) rows: Vec<(InputId, Vec<Id>)>,
}

/// Proofs that read alike are equal, whichever database gave them.
impl PartialEq for Used {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Used {}

impl fmt::Debug for Used {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl Proof {
    /// The input facts that the derivation uses, each once.
    #[must_use]
    pub fn facts(&self) -> &[Fact] {
        &self.facts
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, (depth, text)) in self.lines.iter().enumerate() {
            let (end, indent) =
                (if number == 0 { "" } else { "\n" }, 2 * depth.min(&DEEPEST_INDENT));
            write!(f, "{end}{:indent$}{text}", "")?;
        }
        Ok(())
    }
}
