//! Recursions through "for all" and thresholds.

use super::Builder;
use super::body::Body;
use crate::data::random_value;
use crate::program::Comparator::{AtLeast, AtMost, Greater, Less};
use crate::program::{Aggregate, Atom, Function, Kind, Literal, RelationId, Rule, Term, Variable};

impl Builder<'_> {
    pub(super) fn add_monotone_recursion(&mut self) -> Vec<RelationId> {
        let widths: Vec<_> =
            (0..self.rng.pick(&[1, 1, 2])).map(|_| self.rng.pick(&[0, 1, 1, 1, 1, 2, 2])).collect();
        let weights = self.add_weights();
        let relations: Vec<_> = widths.into_iter().map(|it| self.declare_plain(it)).collect();
        if self.rng.chance(50) {
            self.add_free_rule(relations[0], &[]);
        } else {
            self.add_fact(relations[0]);
        }
        self.recursion.clone_from(&relations);
        for (index, &relation) in relations.iter().enumerate() {
            let callee = relations[(index + 1) % relations.len()];
            let [] = self.start_rule();
            let mut body = Body::default();
            self.add_atoms(&mut body, 1);
            if self.rng.chance(15) {
                body.join(self.joining_atom(callee, &body.bound));
            }
            for _ in 0..self.rng.pick(&[1, 1, 1, 2]) {
                self.add_monotone(&mut body, callee, weights, true);
            }
            let extras = self.rng.pick(&[0, 0, 0, 1]);
            self.add_extras(&mut body, extras);
            let mut heads = vec![self.head(relation, &mut body)];
            if self.rng.chance(12) {
                heads.push(self.head(callee, &mut body));
            }
            let body = self.finish(body);
            self.program.rules.push(Rule { heads, body });
        }
        relations
    }

    /// Some values, each with one weight or more.
    fn add_weights(&mut self) -> RelationId {
        let relation = self.declare(2, Kind::Weights);
        self.program.relations[relation.0].packing = None;
        for value in [0, 1, 1, 2, 3, 4] {
            let terms = vec![value.into(), random_value(self.rng).abs().into()];
            self.program
                .rules
                .push(Rule { heads: vec![Atom { relation, terms }], body: Vec::new() });
        }
        self.stratum += 1;
        relation
    }

    fn add_monotone(
        &mut self,
        body: &mut Body,
        callee: RelationId,
        weights: RelationId,
        may_nest: bool,
    ) {
        if self.rng.chance(50) {
            self.add_for_all(body, callee, weights, may_nest);
        } else {
            self.add_threshold(body, callee, weights, may_nest);
        }
    }

    /// Adds what more rows of `callee` can only make true.
    fn add_wanted(
        &mut self,
        body: &mut Body,
        callee: RelationId,
        weights: RelationId,
        may_nest: bool,
    ) {
        if may_nest && self.rng.chance(20) {
            self.add_monotone(body, callee, weights, false);
        } else {
            let latest = &body.bound[body.bound.len().saturating_sub(2)..];
            let mut atom = self.joining_atom(callee, latest);
            // The evaluator's time is exponential in the variables.
            atom.terms
                .iter_mut()
                .filter(|_| body.bound.len() > 4)
                .for_each(|term| *term = self.operand(latest));
            body.join(atom);
        }
    }

    fn add_for_all(
        &mut self,
        body: &mut Body,
        callee: RelationId,
        weights: RelationId,
        may_nest: bool,
    ) {
        let mut inner = body.inner();
        if self.rng.chance(92) {
            self.add_atoms(&mut inner, 1);
        }
        if self.rng.chance(20) {
            inner.push(self.filter(&inner.bound));
        }
        for _ in 0..self.rng.pick(&[1, 1, 1, 2]) {
            let latest = &inner.bound[inner.bound.len().saturating_sub(2)..];
            let negation = Literal::Not(self.testing_atom(callee, latest, 40));
            let literal = match self.rng.below(10) {
                0 => Literal::Either(vec![vec![negation], vec![self.filter(&inner.bound)]]),
                1..4 => {
                    let mut wanted = inner.inner();
                    wanted.push(self.filter(&wanted.bound));
                    self.add_wanted(&mut wanted, callee, weights, may_nest);
                    Literal::Neither(self.finish(wanted))
                }
                _ => negation,
            };
            // With so many combinations a compiler makes a relation of each set of alternatives.
            if matches!(literal, Literal::Either(_)) && self.rng.chance(30) {
                (0..3).for_each(|_| inner.push(self.either_filter(&inner.bound)));
            }
            inner.push(literal);
        }
        body.push(Literal::Neither(self.finish(inner)));
    }

    fn add_threshold(
        &mut self,
        body: &mut Body,
        callee: RelationId,
        weights: RelationId,
        may_nest: bool,
    ) {
        let mut inner = body.inner();
        if self.rng.chance(85) {
            self.add_atoms(&mut inner, 1);
        }
        self.add_wanted(&mut inner, callee, weights, may_nest);
        let mut bound = Term::from(self.rng.pick(&[0, 1, 1, 1, 2, 2, 3]));
        let mut run = Vec::new();
        let function = if inner.bound.is_empty() || self.rng.chance(60) {
            match self.rng.below(5) {
                _ if body.bound.is_empty() => {}
                0 => bound = self.rng.pick(&body.bound).into(),
                1 => bound = self.wrapped(&body.bound),
                _ => {}
            }
            Function::Count
        } else {
            let weight = self.fresh();
            inner.push(self.weight_of(&inner.bound, weights, weight));
            if !body.bound.is_empty() && self.rng.chance(40) {
                let least = self.fresh();
                run.push(self.weight_of(&body.bound, weights, least));
                bound = least.into();
            }
            Function::Sum(weight.into())
        };
        let result = self.fresh();
        run.push(Literal::Aggregate(Aggregate { result, function, body: self.finish(inner) }));
        run.push(match self.rng.pick(&[AtLeast, AtLeast, Greater, AtMost, Less]) {
            comparator @ (AtLeast | Greater) => Literal::compare(result, comparator, bound),
            comparator => Literal::compare(bound, comparator, result),
        });
        run.into_iter().for_each(|literal| body.push(literal));
    }

    fn weight_of(&mut self, bound: &[Variable], weights: RelationId, weight: Variable) -> Literal {
        Literal::Atom(Atom::new(weights, &[self.rng.pick(bound), weight]))
    }
}
