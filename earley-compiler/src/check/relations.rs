//! The table of relations by name.

use std::collections::BTreeMap;

use earley_program::RelationId;
use proc_macro2::Span;

use crate::syntax::tree::Name;

/// `None` for a name whose mistake has been reported.
#[derive(Default)]
pub struct Names(pub BTreeMap<String, Option<Named>>);

pub struct Named {
    pub relation: RelationId,
    /// Every place that names it, its definition too, with the number of columns there.
    pub uses: Vec<(Span, usize)>,
}

impl Names {
    pub fn has(&self, name: &Name) -> bool {
        self.0.contains_key(&name.text)
    }

    pub fn get(&self, name: &str) -> Option<RelationId> {
        self.0.get(name)?.as_ref().map(|named| named.relation)
    }
}
