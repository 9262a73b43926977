//! How one relation reads another.

use proc_macro2::Span;

use crate::program::RelationId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Polarity {
    Positive,
    Negated,
    Aggregated,
}

/// An atom in a body, between relations that the user named.
pub struct Dependency {
    pub from: RelationId,
    pub to: RelationId,
    pub polarity: Polarity,
    pub span: Span,
}
