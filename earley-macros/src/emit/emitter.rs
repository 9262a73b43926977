//! What every part of `emit` reads.

use super::aliases::Aliases;
use super::generics::Generics;
use super::indexes::Indexes;
use crate::graph::Graph;
use crate::host::Host;
use crate::ids::IdVec;
use crate::program::{DomainId, Program, RelationId};

pub struct Emitter<'a> {
    /// The rules as the automata see them.
    pub program: &'a Program,
    /// The rules for deriving relations whole.
    pub whole: &'a Program,
    /// What each relation of `program` reads.
    pub graph: Graph<RelationId>,
    /// Whether deriving each of those whole surely ends.
    pub is_safe: IdVec<RelationId, bool>,
    /// The domains in which kept relations compute values.
    pub shelved: Vec<DomainId>,
    pub host: &'a Host,
    pub indexes: Indexes,
    pub aliases: Aliases,
    pub generics: Generics,
}
