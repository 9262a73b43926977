//! Random queries.

use super::Builder;
use super::body::Body;
use crate::program::{Atom, Literal, Query, RelationId, Variable, variables};

impl Builder<'_> {
    pub(super) fn add_queries(&mut self) {
        let last = *self.finished.last().expect("a program has relations");
        self.add_patterns(last);
        if self.relation(last).columns == 2 {
            self.add_diagonal(last);
        }
        let other = self.rng.pick(&self.finished);
        if other != last && (self.relation(other).stratum > 0 || self.rng.chance(15)) {
            self.add_patterns(other);
        }
        for index in 0..1 + self.rng.below(3) {
            self.add_free_query(format!("q{index}"));
        }
    }

    /// A query for each pattern of bound arguments, named like `p3_bf` for bound and free.
    fn add_patterns(&mut self, relation: RelationId) {
        let columns: Vec<Variable> = (0..self.relation(relation).columns).map(Variable).collect();
        for pattern in 0..1_usize << columns.len() {
            let is_bound = |column: &Variable| (pattern >> column.0) & 1 == 1;
            let letters: String =
                columns.iter().map(|column| if is_bound(column) { 'b' } else { 'f' }).collect();
            let suffix = if letters.is_empty() { "holds" } else { &letters };
            let name = format!("{}_{suffix}", self.relation(relation).name);
            let (arguments, outputs) = columns.iter().copied().partition(is_bound);
            let body = vec![Literal::Atom(Atom::new(relation, &columns))];
            self.program.queries.push(Query { name, arguments, outputs, body });
        }
    }

    fn add_free_query(&mut self, name: String) {
        let [] = self.start_rule();
        let count = self.rng.pick(&[0, 0, 1, 1, 1, 2]);
        let mut arguments: Vec<Variable> = (0..count).map(|_| self.fresh()).collect();
        let mut body = Body::reading(&arguments);
        // With no atom, only the caller binds what a negation or an aggregate reads.
        let atoms = self.rng.pick(&[0, 1, 1, 1, 1, 2, 2, 2]);
        self.add_atoms(&mut body, atoms);
        let extras = self.rng.pick(&[0, 1, 1, 2]).max(usize::from(atoms == 0));
        self.add_extras(&mut body, extras);

        let mut candidates = body.bound[count..].to_vec();
        self.rng.shuffle(&mut candidates);
        candidates.sort_by_key(|variable| !body.untyped.contains(variable));
        let mut outputs = candidates;
        outputs.truncate(self.rng.pick(&[0, 1, 1, 1, 2, 2, 2, 3]));
        body.untyped.retain(|variable| !outputs.contains(variable));
        self.rng.shuffle(&mut outputs);

        let body = self.finish(body);
        let used = variables(&body);
        arguments.retain(|argument| used.contains(argument));
        self.program.queries.push(Query { name, arguments, outputs, body });
    }
}
