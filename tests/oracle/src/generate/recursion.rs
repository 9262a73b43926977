//! The textbook recursions, with small random changes. Free rules would seldom hit on them.

use super::Builder;
use super::body::Body;
use crate::program::{Atom, RelationId};

impl Builder<'_> {
    /// Transitive closure: left, tail or non-linear, mixed, or spread over two relations.
    pub(super) fn add_closure(&mut self) -> Vec<RelationId> {
        let relations = self.start_recursion(2);
        self.add_copy(relations[0]);
        for (index, &relation) in relations.iter().enumerate() {
            let next = relations[(index + 1) % relations.len()];
            for _ in 0..self.rng.pick(&[1, 1, 1, 2]) {
                let [x, y, z] = self.start_rule();
                let atoms = match self.rng.below(5) {
                    0 | 1 => [Atom::new(next, &[x, y]), self.binding_atom(&[y, z])],
                    2 | 3 => [self.binding_atom(&[x, y]), Atom::new(next, &[y, z])],
                    _ => [Atom::new(next, &[x, y]), Atom::new(relations[0], &[y, z])],
                };
                self.add_varied_rule(Atom::new(relation, &[x, z]), atoms);
            }
        }
        relations
    }

    /// The nodes that some start reaches, as in `even` and `odd` if there are two relations.
    pub(super) fn add_reachable(&mut self) -> Vec<RelationId> {
        let relations = self.start_recursion(1);
        if self.rng.chance(60) {
            self.add_fact(relations[0]);
        } else {
            self.add_copy(relations[0]);
        }
        for (index, &relation) in relations.iter().enumerate() {
            let [x, y] = self.start_rule();
            let next = relations[(index + 1) % relations.len()];
            let mut atoms = [Atom::new(next, &[x]), self.binding_atom(&[x, y])];
            self.rng.shuffle(&mut atoms);
            self.add_varied_rule(Atom::new(relation, &[y]), atoms);
        }
        relations
    }

    /// A recursive call between two other atoms, which needs a stack.
    pub(super) fn add_same_generation(&mut self) -> Vec<RelationId> {
        let relations = self.start_recursion(2);
        if self.rng.chance(50) {
            self.add_copy(relations[0]);
        } else {
            let [x] = self.start_rule();
            let node = self.binding_atom(&[x]);
            self.add_varied_rule(Atom::new(relations[0], &[x, x]), [node]);
        }
        for (index, &relation) in relations.iter().enumerate() {
            let [x, y, z, w] = self.start_rule();
            let call = Atom::new(relations[(index + 1) % relations.len()], &[z, w]);
            let atoms = [self.binding_atom(&[x, z]), call, self.binding_atom(&[y, w])];
            self.add_varied_rule(Atom::new(relation, &[x, y]), atoms);
        }
        relations
    }

    fn start_recursion(&mut self, columns: usize) -> Vec<RelationId> {
        let count = self.rng.pick(&[1, 1, 1, 2]);
        let relations: Vec<RelationId> = (0..count).map(|_| self.declare_plain(columns)).collect();
        self.perhaps_add_facts(relations[0]);
        self.recursion.clone_from(&relations);
        relations
    }

    /// Adds the base case that copies a finished relation.
    fn add_copy(&mut self, relation: RelationId) {
        let variables: [_; 2] = self.start_rule();
        let variables = &variables[..self.relation(relation).columns];
        let source = self.binding_atom(variables);
        self.add_varied_rule(Atom::new(relation, variables), [source]);
    }

    /// Adds `head :- atoms`, perhaps with swapped arguments, another head term or more literals.
    fn add_varied_rule<const N: usize>(&mut self, mut head: Atom, atoms: [Atom; N]) {
        let mut body = Body::default();
        for mut atom in atoms {
            if self.rng.chance(8) {
                atom.terms.reverse();
            }
            body.join(atom);
        }
        let extras = self.rng.pick(&[0, 0, 0, 0, 0, 1, 1]);
        self.add_extras(&mut body, extras);
        let column = self.rng.below(head.terms.len());
        match self.rng.below(100) {
            0..6 => head.terms.reverse(),
            6..10 => head.terms[column] = self.operand(&body.bound),
            10..14 => head.terms[column] = self.computed(&body.bound),
            14..60 => {
                if let Some(variable) = body.untyped.pop() {
                    head.terms[column] = variable.into();
                }
            }
            _ => {}
        }
        self.add_rule(head, body);
    }
}
