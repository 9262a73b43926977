//! `#[keep]` on the struct.

use earley_program::{Lifetime, RelationId, RelationKind};
use syn::Attribute;

use super::checker::Checker;

pub fn is_keep(attribute: &Attribute) -> bool {
    matches!(&attribute.meta, syn::Meta::Path(path) if path.is_ident("keep"))
}

impl Checker<'_> {
    /// Whether a relation that the user named will be kept.
    pub(super) fn is_kept(&self, id: RelationId) -> bool {
        let relation = &self.program.relations[id];
        relation.lifetime == Lifetime::Database
            || relation.given.is_empty() && self.source.database.attributes.iter().any(is_keep)
    }

    /// Keeps every relation that the user named and that can be derived whole, if the struct says so.
    pub(super) fn keep_all(&mut self) {
        if !self.source.database.attributes.iter().any(is_keep) {
            return;
        }
        for (id, relation) in self.program.relations.ids().zip(self.program.relations.iter_mut()) {
            let is_derived = !matches!(relation.kind, RelationKind::Stored | RelationKind::Query);
            if is_derived && relation.given.is_empty() && self.names.get(&relation.name) == Some(id)
            {
                relation.lifetime = Lifetime::Database;
            }
        }
    }
}
