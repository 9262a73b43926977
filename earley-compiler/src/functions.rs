//! What the checker knows of the functions that a block may call at run time.

use std::collections::BTreeMap;

pub type Functions = BTreeMap<String, Function>;

pub struct Function {
    pub parameters: Vec<Typed>,
    /// What a call gives, unless it can only stand after `in`.
    pub value: Option<Typed>,
    /// What it gives after `in`, if it can stand there.
    pub items: Option<Typed>,
}

/// What is known of the type of an argument or a result.
pub enum Typed {
    /// As Rust spells it.
    Exactly(String),
    /// An integer, which is a `usize` if nothing else decides.
    Count,
    /// Each `Item` of one call has the same type.
    Item,
    /// A `Vec` of that type.
    List,
    Unknown,
}
