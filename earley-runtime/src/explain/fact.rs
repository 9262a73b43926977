//! What proofs and denials are made of.

use std::fmt;

use earley_program::Name;

use super::memory::{block_bytes, vector_bytes};
use crate::base::Site;

/// A row of a relation, as text. It displays as `edge(1, 2)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fact {
    pub(super) relation: Name,
    pub(super) values: Vec<String>,
}

impl Fact {
    /// The relation's name.
    #[must_use]
    pub fn relation(&self) -> &str {
        &self.relation
    }

    /// Each column's value, as `Debug` writes it, or `_` if it is not known.
    #[must_use]
    pub fn values(&self) -> &[String] {
        &self.values
    }

    pub(super) fn owned_bytes(&self) -> usize {
        let texts = self.values.iter().map(|value| block_bytes(value.capacity()));
        vector_bytes(&self.values) + texts.sum::<usize>()
    }
}

impl fmt::Display for Fact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.relation, self.values.join(", "))
    }
}

/// A literal that is no positive atom. It displays as it was written, with values in place of its
/// variables: `!banned("ann")`, `60 < 50`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    pub(super) text: String,
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// A rule, a query or a fact of the program. It displays as its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub(super) text: String,
    pub(super) site: Site,
}

impl Rule {
    /// The rule as it was written, on one line.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its source file, as `file!()` names it.
    #[must_use]
    pub fn file(&self) -> &str {
        self.site.file()
    }

    /// The line on which it starts, counted from 1.
    #[must_use]
    pub fn line(&self) -> u32 {
        self.site.line()
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Deeper lines are indented no further, or a long text would grow with its square.
const DEEPEST_INDENT: usize = 24;

/// Starts the next line of a tree.
pub(super) fn new_line(f: &mut fmt::Formatter<'_>, depth: usize) -> fmt::Result {
    write!(f, "\n{:1$}", "", 2 * depth.min(DEEPEST_INDENT))
}
