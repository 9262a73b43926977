//! What the macro tells the store about a program's relations.

use std::ops::Range;

use crate::base::{DomainId, InputId};

/// The stored relations of a program, and every index that a query may read.
pub struct Schema {
    /// By [`InputId`].
    pub inputs: &'static [Input],
    /// By [`IndexId`](crate::base::IndexId).
    pub indexes: &'static [IndexKey],
}

/// Where a stored relation's rows come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// The user inserts them.
    Input,
    /// The program states them.
    Program,
    /// Rules derive them, and the database keeps them.
    Kept,
}

/// A stored relation.
pub struct Input {
    /// As the program writes it.
    pub name: &'static str,
    /// Who supplies the rows.
    pub origin: Origin,
    /// In declared order.
    pub columns: &'static [Column],
    /// Its part of [`Schema::indexes`]. The first index holds the rows; the others are copies.
    pub indexes: Range<usize>,
}

/// A column of a stored relation.
pub struct Column {
    /// The declared name, if there is one.
    pub name: Option<&'static str>,
    /// The type as it was written.
    pub type_name: &'static str,
    /// Where its values are kept.
    pub domain: DomainId,
}

/// How an index divides a row.
pub struct IndexKey {
    /// The relation that it indexes.
    pub input: InputId,
    /// The columns that a lookup supplies.
    pub key: &'static [usize],
    /// The columns that it reads.
    pub rest: &'static [usize],
}
