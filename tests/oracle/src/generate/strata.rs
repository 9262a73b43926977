//! Strata, and rules of no particular shape.

use super::Builder;
use super::body::Body;
use crate::program::{Atom, RelationId, Rule, Term};

impl Builder<'_> {
    pub(super) fn add_stratum(&mut self) {
        self.stratum += 1;
        let readable = match self.rng.below(100) {
            0..16 if !self.features.positive => vec![self.add_best()],
            90.. => vec![self.add_function()],
            16..34 => self.add_closure(),
            34..42 => self.add_transitive(),
            42..49 => self.add_reachable(),
            49..55 => self.add_same_generation(),
            55..74 => self.add_free_recursion(),
            74..82 if !self.features.positive => self.add_monotone_recursion(),
            82..86 if !self.features.positive => vec![self.add_acyclic_recursion()],
            _ => {
                let relation = self.declare_any_width();
                self.add_base_rules(relation);
                vec![relation]
            }
        };
        self.recursion.clear();
        self.finished.extend(readable);
    }

    fn declare_any_width(&mut self) -> RelationId {
        let columns = self.rng.pick(&[0, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3]);
        self.declare_plain(columns)
    }

    /// Up to three relations that call each other in any way.
    fn add_free_recursion(&mut self) -> Vec<RelationId> {
        let count = self.rng.pick(&[1, 1, 1, 2, 2, 3]);
        let relations: Vec<RelationId> = (0..count).map(|_| self.declare_any_width()).collect();
        for (index, &relation) in relations.iter().enumerate() {
            if index == 0 || self.rng.chance(50) {
                self.add_free_rule(relation, &[]);
            }
            self.perhaps_add_facts(relation);
        }
        self.recursion.clone_from(&relations);
        for (index, &relation) in relations.iter().enumerate() {
            // Each calls the next, which makes them one recursion.
            let mut calls = vec![relations[(index + 1) % count]];
            for _ in 0..self.rng.pick(&[0, 0, 0, 0, 0, 1, 1, 2]) {
                calls.push(self.rng.pick(&relations));
            }
            self.add_free_rule(relation, &calls);
            if self.rng.chance(25) {
                let call = self.rng.pick(&relations);
                self.add_free_rule(relation, &[call]);
            }
        }
        relations
    }

    /// Defines `relation` from lower strata alone.
    pub(super) fn add_base_rules(&mut self, relation: RelationId) {
        for _ in 0..self.rng.pick(&[1, 1, 2, 2, 3]) {
            self.add_free_rule(relation, &[]);
        }
        self.perhaps_add_facts(relation);
    }

    pub(super) fn perhaps_add_facts(&mut self, relation: RelationId) {
        for _ in 0..self.rng.pick(&[0, 0, 0, 0, 0, 0, 1, 3]) {
            self.add_fact(relation);
        }
    }

    pub(super) fn add_fact(&mut self, relation: RelationId) {
        let terms = (0..self.relation(relation).columns).map(|_| self.constant()).collect();
        self.program.rules.push(Rule { heads: vec![Atom { relation, terms }], body: Vec::new() });
    }

    /// Adds a random rule for `relation`, with an atom for each of `calls`.
    pub(super) fn add_free_rule(&mut self, relation: RelationId, calls: &[RelationId]) {
        let [] = self.start_rule();
        let mut body = Body::default();
        let atoms = match calls.len() {
            0 => self.rng.pick(&[1, 1, 1, 2, 2, 3]),
            1 => self.rng.pick(&[0, 1, 1, 1, 2]),
            _ => self.rng.below(2),
        };
        let before = self.rng.below(atoms + 1);
        self.add_atoms(&mut body, before);
        for &call in calls {
            body.join(self.joining_atom(call, &body.bound));
        }
        self.add_atoms(&mut body, atoms - before);
        let extras = self.rng.pick(&[0, 0, 0, 1, 1, 1, 2]);
        self.add_extras(&mut body, extras);
        let mut heads = vec![self.head(relation, &mut body)];
        if self.rng.chance(12) {
            let other = self.rng.pick(&[&self.recursion[..], &[relation]].concat());
            heads.push(self.head(other, &mut body));
        }
        let body = self.finish(body);
        self.program.rules.push(Rule { heads, body });
    }

    /// A head that prefers the values that the body computes, so that a fault in them shows.
    pub(super) fn head(&mut self, relation: RelationId, body: &mut Body) -> Atom {
        let mut unused = body.bound.clone();
        unused.retain(|variable| !body.untyped.contains(variable));
        self.rng.shuffle(&mut unused);
        let mut terms: Vec<Term> = Vec::new();
        for _ in 0..self.relation(relation).columns {
            terms.push(match self.rng.below(100) {
                0..9 => self.computed(&body.bound),
                9..19 => self.operand(&body.bound),
                _ => match body.untyped.pop().or_else(|| unused.pop()) {
                    Some(variable) => variable.into(),
                    None => self.operand(&body.bound),
                },
            });
        }
        self.rng.shuffle(&mut terms);
        Atom { relation, terms }
    }

    pub(super) fn add_rule(&mut self, head: Atom, body: Body) {
        let body = self.finish(body);
        self.program.rules.push(Rule { heads: vec![head], body });
    }
}
