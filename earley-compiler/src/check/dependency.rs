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

/// What an atom stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Enclosure {
    /// Its own `!`, or that of a group.
    Negation,
    /// The aggregate that folds this relation.
    Aggregate(RelationId),
}

/// An atom in a body, between relations that the user named.
#[derive(Clone)]
pub struct Dependency {
    pub from: RelationId,
    pub to: RelationId,
    /// The outermost first.
    pub under: Vec<Enclosure>,
    pub span: Span,
}

/// Notes that these atoms stand in one more negation or aggregate.
pub fn enclose(atoms: &mut [Dependency], enclosure: Enclosure) {
    for atom in atoms {
        atom.under.insert(0, enclosure);
    }
}
