//! Relations that stand beside one of the user's, with a rule that copies one into the other.

use std::collections::HashMap;

use earley_program::{Literal, LiteralKind, Relation, RelationId, RelationKind, Rule, Term};

use super::checker::Checker;
use crate::host::Rows;

impl Checker<'_> {
    /// Makes each relation that has only rows a stored one, and gives any other that has rows a
    /// stored twin to copy from.
    pub(super) fn separate_stored(&mut self, has_rules: impl Fn(RelationId) -> bool) {
        let mut sources: HashMap<RelationId, usize> = HashMap::new();
        self.stored.iter().for_each(|stored| *sources.entry(stored.relation).or_default() += 1);
        for at in 0..self.stored.len() {
            let id = self.stored[at].relation;
            let relation = &mut self.program.relations[id];
            if relation.kind == RelationKind::Derived
                && relation.given.is_empty()
                && sources[&id] == 1
                && !has_rules(id)
            {
                relation.kind = RelationKind::Stored;
                continue;
            }
            let prefix =
                if matches!(self.stored[at].rows, Rows::Input(_)) { "input" } else { "fact" };
            self.stored[at].relation = self.twin(id, prefix, RelationKind::Stored);
            self.copy(self.stored[at].relation, id);
        }
    }

    /// Gives each `min`, `max` or `join` relation its [`Relation::finals`].
    pub(super) fn add_finals(&mut self) {
        for id in self.program.relations.ids() {
            if matches!(self.program.relations[id].kind, RelationKind::Best(_)) {
                let finals = self.twin(id, "final", RelationKind::Derived);
                self.program.relations[id].finals = Some(finals);
                self.program.relations[finals].given = self.program.relations[id].given.clone();
                self.copy(id, finals);
            }
        }
    }

    fn twin(&mut self, id: RelationId, prefix: &str, kind: RelationKind) -> RelationId {
        let Relation { name, columns, .. } = &self.program.relations[id];
        let twin = Relation::new(&format!("{prefix} {name}"), columns.clone(), kind);
        self.program.relations.push(twin)
    }

    fn copy(&mut self, from: RelationId, to: RelationId) {
        let columns = self.program.relations[from].columns.clone();
        let head: Vec<_> =
            columns.into_iter().map(|class| Term::Variable(self.temporary(class))).collect();
        let read = Literal { kind: LiteralKind::Atom(from), terms: head.clone(), waits: false };
        self.program.relations[to].rules.push(Rule { origin: None, head, body: vec![read] });
    }
}
