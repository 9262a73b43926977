//! Which columns hold the same sort of thing, and which sorts many rows share.
//!
//! A type says little where everything is a `u32`. But a variable that stands in two columns makes them
//! one sort, and a sort whose values the rules name is likely to have few: a role, or a kind of token.

use earley_program::graph::components;
use earley_program::{
    Component, IdVec, LiteralKind, Program, RelationId, RelationKind, Rule, Term,
};

pub struct Sorts {
    of: IdVec<RelationId, Vec<Component>>,
    named: Vec<Component>,
}

/// Each term of a rule's atoms, with its relation and its column.
fn places(head: Option<RelationId>, rule: &Rule) -> Vec<(RelationId, usize, Term)> {
    let atoms = rule.body.iter().filter_map(|literal| match literal.kind {
        LiteralKind::Atom(read) | LiteralKind::Not(read) => Some((read, &literal.terms)),
        _ => None,
    });
    let atoms = atoms.chain(head.map(|head| (head, &rule.head)));
    atoms.flat_map(|(id, terms)| (0..terms.len()).map(move |at| (id, at, terms[at]))).collect()
}

impl Sorts {
    pub fn new(program: &Program) -> Self {
        let mut links: IdVec<Component, Vec<Component>> = IdVec::default();
        let columns = program.relations.map(|relation| {
            Vec::from_iter(relation.columns.iter().map(|_| links.push(Vec::new())))
        });
        let mut named = Vec::new();
        for (id, relation) in program.relations.pairs() {
            for rule in &relation.rules {
                let mut first = vec![None; rule.variables()];
                for (read, at, term) in places(Some(id), rule) {
                    if let Some(variable) = term.variable() {
                        let own = columns[read][at];
                        let other = *first[variable.0].get_or_insert(own);
                        links[own].push(other);
                        links[other].push(own);
                    }
                }
                // A query's constant may as well be where its search starts.
                let is_kind = |read: RelationId| {
                    relation.kind != RelationKind::Query
                        || program.relations[read].kind == RelationKind::Stored
                };
                for (read, at, term) in places(None, rule) {
                    if matches!(term, Term::Constant(_)) && is_kind(read) {
                        named.push(columns[read][at]);
                    }
                }
            }
        }
        let sorts = components(&links);
        let mut named = Vec::from_iter(named.into_iter().map(|column| sorts[column]));
        named.sort_unstable();
        named.dedup();
        Sorts { of: columns.map(|own| own.iter().map(|&column| sorts[column]).collect()), named }
    }

    pub fn of(&self, relation: RelationId, column: usize) -> Component {
        self.of[relation][column]
    }

    pub fn is_named(&self, sort: Component) -> bool {
        self.named.binary_search(&sort).is_ok()
    }
}
