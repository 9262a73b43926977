//! How one relation reads another.

use earley_program::RelationId;
use proc_macro2::Span;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Polarity {
    #[default]
    Positive,
    Negated,
    Aggregated,
}

/// An atom in a body, between relations that the user named.
#[derive(Clone, Copy)]
pub struct Dependency {
    pub from: RelationId,
    pub to: RelationId,
    pub polarity: Polarity,
    pub span: Span,
}
