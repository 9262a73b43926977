//! A proof while it is written.

use std::collections::HashSet;

use super::memory::{block_bytes, table_bytes, vector_bytes};
use super::proof::{Fact, Proof};
use super::trail::{AnswerId, NodeId};
use crate::base::{Id, InputId, OriginId};
use crate::whole::{self, Reason};

/// Which whole evaluation derived a row.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Source {
    /// The one that answers the query.
    Query,
    /// The one that derives the kept relations again, with their reasons.
    Kept,
}

/// Something that has a derivation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Claim {
    Answer(AnswerId),
    /// The row with this number in a table.
    Row(Source, whole::NodeId, usize),
}

/// Stands between two derivations whose values a `join` column has merged.
pub(super) const JOINED: &str = "joined with the value that follows";

/// Something that is still to be written.
pub(super) enum Part {
    Claim(Claim),
    /// The rules and the transitions behind an answer, with no line for the answer itself.
    Derivation(AnswerId),
    /// The transition that led to this node.
    Transition(NodeId),
    /// The rule and the premises behind a row, with no line for the row itself.
    Premises(Source, Reason),
    Stored(InputId, Vec<Id>),
    Rule(OriginId),
    Line(String),
}

#[derive(Default)]
pub(super) struct Draft {
    pub(super) proof: Proof,
    /// Each with its depth, the next last.
    pub(super) parts: Vec<(usize, Part)>,
    pub(super) proved: HashSet<Claim>,
    listed: HashSet<Fact>,
    /// Two rows may differ, and show alike.
    rows: HashSet<(InputId, Vec<Id>)>,
    /// The memory that lines and facts own.
    owned_bytes: usize,
}

impl Draft {
    pub(super) fn bytes(&self) -> usize {
        self.owned_bytes
            + vector_bytes(&self.proof.facts)
            + vector_bytes(&self.proof.lines)
            + vector_bytes(&self.parts)
            + table_bytes::<Claim>(self.proved.capacity())
            + vector_bytes(&self.proof.used.rows)
            + table_bytes::<(InputId, Vec<Id>)>(self.rows.capacity())
            + table_bytes::<Fact>(self.listed.capacity())
    }

    pub(super) fn write(&mut self, depth: usize, text: String) {
        self.owned_bytes += block_bytes(text.capacity());
        self.proof.lines.push((depth, text));
    }

    pub(super) fn list(&mut self, fact: Fact, input: InputId, row: &[Id]) {
        if self.rows.insert((input, row.to_vec())) {
            self.owned_bytes += 2 * block_bytes(size_of_val(row));
            self.proof.used.rows.push((input, row.to_vec()));
        }
        if !self.listed.contains(&fact) {
            self.owned_bytes += 2 * fact.owned_bytes();
            self.listed.insert(fact.clone());
            self.proof.facts.push(fact);
        }
    }
}
