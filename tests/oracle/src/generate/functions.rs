//! Relations with `in` columns. Callers pass only small values, so the evaluator can try them all.

use super::Builder;
use super::body::Body;
use crate::program::{Atom, Kind, Literal, RelationId, Rule, Term, Variable};

impl Builder<'_> {
    /// Adds such a relation, and on the next stratum a plain one that calls it.
    pub(super) fn add_function(&mut self) -> RelationId {
        let (given, is_best) =
            (self.rng.pick(&[1, 1, 2]), !self.features.positive && self.rng.chance(25));
        let kind = if is_best { Kind::Best(self.column_extreme()) } else { Kind::Derived };
        let results = if is_best { 1 } else { self.rng.pick(&[0, 1, 1, 1]) };
        let function = self.declare(given + results, kind);
        let relation = &mut self.program.relations[function.0];
        (relation.given, relation.packing) = (given, relation.packing.filter(|_| given == 2));
        self.add_function_rule(function, None);
        for _ in 0..self.rng.below(3) {
            let callee = self.rng.chance(70).then_some(function);
            self.add_function_rule(function, callee);
        }
        self.perhaps_add_facts(function);
        self.add_caller(function)
    }

    /// Adds, on the next stratum, a plain relation that calls a function.
    pub(super) fn add_caller(&mut self, function: RelationId) -> RelationId {
        self.stratum += 1;
        self.functions.push(function);
        let caller = self.declare_plain(2);
        let [x] = self.start_rule();
        let mut body = Body::default();
        body.join(self.binding_atom(&[x]));
        self.add_function_call(&mut body, function);
        let last = self.rng.pick(&[body.bound[body.bound.len() - 1], x]);
        self.add_rule(Atom::new(caller, &[x, last]), body);
        caller
    }

    /// A rule that reads its arguments with no literal to bind them.
    pub(super) fn add_function_rule(&mut self, function: RelationId, callee: Option<RelationId>) {
        let (given, columns) = (self.relation(function).given, self.relation(function).columns);
        let arguments: [Variable; 2] = self.start_rule();
        let arguments = &arguments[..given];
        let (mut body, mut head) = (Body::reading(arguments), Atom::new(function, arguments));
        let [atoms, extras] = [self.rng.below(2), self.rng.below(2)];
        self.add_atoms(&mut body, atoms);
        self.add_extras(&mut body, extras);
        let mut result =
            if self.rng.chance(50) { self.operand(&body.bound) } else { self.wrapped(&body.bound) };
        if let Some(callee) = callee {
            let mut call = self.arguments(callee, &body.bound);
            let inner = self.fresh();
            call.terms.extend((given < columns).then_some(inner.into()));
            body.push(Literal::Atom(call));
            // A value that is merged must be passed on as it is, which is surely monotone.
            let is_passed =
                matches!(self.relation(function).kind, Kind::Best(_)) || self.rng.chance(50);
            result = if is_passed { inner.into() } else { self.wrapped(&[inner]) };
        }
        head.terms.extend((given < columns).then_some(result));
        let body = arguments.iter().copied().map(Literal::Given).chain(self.finish(body)).collect();
        self.program.rules.push(Rule { heads: vec![head], body });
    }

    fn arguments(&mut self, relation: RelationId, bound: &[Variable]) -> Atom {
        Atom {
            relation,
            terms: (0..self.relation(relation).given).map(|_| self.wrapped(bound)).collect(),
        }
    }

    /// Adds a call that tests, binds or is negated. Something must be bound already.
    pub(super) fn add_function_call(&mut self, body: &mut Body, function: RelationId) {
        let mut call = self.arguments(function, &body.bound);
        let is_negated = !self.features.positive && self.rng.chance(25);
        if call.terms.len() < self.relation(function).columns {
            call.terms.push(match self.rng.below(3) {
                0 => self.operand(&body.bound),
                _ if is_negated => Term::Any,
                _ => self.fresh().into(),
            });
        }
        if is_negated { body.push(Literal::Not(call)) } else { body.join(call) }
    }
}
