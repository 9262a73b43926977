//! Relations that state a law, and queries of a relation's diagonal. An engine may read both through
//! classes, and no other shape of rule hits on them.

use super::Builder;
use super::body::Body;
use crate::program::{Atom, Literal, Query, RelationId, Variable};

impl Builder<'_> {
    /// A transitive relation. It may carry a column, be symmetric, and feed its own steps.
    pub(super) fn add_transitive(&mut self) -> Vec<RelationId> {
        let carried = self.rng.chance(30).then(|| self.rng.below(3));
        let relation = self.declare_plain(2 + usize::from(carried.is_some()));
        let [x, y, z, w, label] = self.start_rule();
        let pair = |from: Variable, to: Variable| {
            let mut columns = vec![from, to];
            carried.into_iter().for_each(|at| columns.insert(at, label));
            Atom::new(relation, &columns)
        };
        let mut step = vec![self.binding_atom(&[x, y])];
        step.extend(carried.map(|_| self.binding_atom(&[label])));
        let mut rules = vec![(pair(x, y), step), (pair(x, z), vec![pair(x, y), pair(y, z)])];
        if self.rng.chance(65) {
            rules.push((pair(y, x), vec![pair(x, y)]));
        }
        if self.rng.chance(50) {
            let (left, right) = (self.binding_atom(&[x, z]), self.binding_atom(&[y, w]));
            rules.push((pair(z, w), vec![left, pair(x, y), right]));
        }
        for (head, atoms) in rules {
            let mut body = Body::default();
            atoms.into_iter().for_each(|atom| body.join(atom));
            self.add_rule(head, body);
        }
        vec![relation]
    }

    /// Asks for the values that a relation of two columns pairs with themselves.
    pub(super) fn add_diagonal(&mut self, relation: RelationId) {
        let [x] = self.start_rule();
        self.program.queries.push(Query {
            name: format!("{}_diagonal", self.relation(relation).name),
            arguments: Vec::new(),
            outputs: vec![x],
            body: vec![Literal::Atom(Atom::new(relation, &[x, x]))],
        });
    }
}
