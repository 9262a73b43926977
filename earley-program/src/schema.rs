//! The relations that a database stores, and their indexes.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use crate::ids::{ConstantId, DomainId, InputId};

/// The most columns that a relation has, and the most arguments that a query takes.
pub const MAX_COLUMNS: usize = 12;

/// A name that errors hand out. In a program from the macro it is part of the binary.
pub type Name = Cow<'static, str>;

/// A stored relation.
#[derive(Clone)]
pub struct Input {
    pub name: Name,
    pub supply: Supply,
    pub columns: Vec<Column>,
    /// Its part of the program's indexes. The first holds the rows, and the others are copies.
    pub indexes: Range<usize>,
    /// The rows that the program states, one after another.
    pub facts: Vec<ConstantId>,
}

/// Where a stored relation's rows come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Supply {
    /// The user inserts them.
    Input,
    /// The program states them.
    Program,
    /// Rules derive them, and the database keeps them.
    Kept,
}

#[derive(Clone)]
pub struct Column {
    pub name: Option<Name>,
    /// As it was written.
    pub type_name: Name,
    pub domain: DomainId,
}

/// How an index divides a row. Each index holds a clone.
#[derive(Clone)]
pub struct IndexKey {
    pub input: InputId,
    /// The columns that a lookup supplies.
    pub key: Arc<[usize]>,
    /// The columns that it reads.
    pub rest: Arc<[usize]>,
}
