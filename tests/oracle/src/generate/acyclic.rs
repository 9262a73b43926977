//! Relations with an `in` column that negate or aggregate themselves.
//!
//! An argument's *rank* is half of it. A plain call never raises the rank, so arguments of one rank may
//! need each other. A call under a negation or in an aggregate lowers it.

use super::Builder;
use crate::program::Comparator::{self, AtMost, Equal, Less};
use crate::program::Operator::{Divide, Remainder};
use crate::program::{Aggregate, Atom, Function, Kind, Literal, RelationId, Rule, Term, Variable};

impl Builder<'_> {
    /// Adds one or two such relations, and returns a plain one that calls them.
    pub(super) fn add_acyclic_recursion(&mut self) -> RelationId {
        let mut relations = Vec::new();
        for _ in 0..self.rng.pick(&[1, 1, 2]) {
            let columns = self.rng.pick(&[1, 2, 2]);
            let id = self.declare(columns, Kind::Acyclic);
            let relation = &mut self.program.relations[id.0];
            (relation.given, relation.packing) = (1, None);
            relations.push(id);
        }
        for (index, &relation) in relations.iter().enumerate() {
            if self.rng.chance(50) {
                self.add_function_rule(relation, None);
            }
            self.add_descent(relation, relations[(index + 1) % relations.len()], Less);
            for _ in 0..self.rng.below(3) {
                let (callee, rank) = (self.rng.pick(&relations), self.rng.pick(&[Less, AtMost]));
                self.add_descent(relation, callee, rank);
            }
        }
        self.add_caller(relations[0])
    }

    /// A rule whose first call is enclosed if it must lower the `rank`. A second call may take its
    /// argument from the result of the first.
    fn add_descent(&mut self, relation: RelationId, callee: RelationId, rank: Comparator) {
        let [argument] = self.start_rule();
        let (mut run, mut bound) = (Vec::new(), vec![argument]);
        self.add_descending_call(&mut run, &mut bound, callee, rank);
        if self.rng.chance(30) {
            let rank = self.rng.pick(&[Less, AtMost]);
            self.add_descending_call(&mut run, &mut bound, callee, rank);
        }
        let mut head = Atom::new(relation, &[argument]);
        if self.relation(relation).columns == 2 {
            head.terms.push(self.wrapped(&bound[bound.len() - 1..]));
        }
        if self.rng.chance(20) {
            run.push(self.filter(&bound));
        }
        // Not shuffled: a call must stay to the right of the guard on its rank.
        let body = [Literal::Given(argument)].into_iter().chain(run).collect();
        self.program.rules.push(Rule { heads: vec![head], body });
    }

    /// The first of the `bound` variables is the rule's argument.
    fn add_descending_call(
        &mut self,
        run: &mut Vec<Literal>,
        bound: &mut Vec<Variable>,
        callee: RelationId,
        rank: Comparator,
    ) {
        let (from, next, argument) = (bound[bound.len() - 1], self.fresh(), self.fresh());
        let half = |variable| Term::binary(variable, Divide, 2);
        let mut literals = vec![
            Literal::Atom(self.binding_atom(&[from, next])),
            Literal::compare(argument, Equal, Term::binary(next, Remainder, 5)),
            Literal::compare(half(argument), rank, half(bound[0])),
        ];
        let has_result = self.relation(callee).columns == 2;
        let last = if has_result { self.fresh() } else { argument };
        let call = Atom::new(callee, &[argument, last][..1 + usize::from(has_result)]);
        let mut negated = call.clone();
        if has_result {
            negated.terms[1] = if self.rng.chance(50) { Term::Any } else { self.operand(bound) };
        }
        match self.rng.below(8) {
            _ if rank == AtMost => {
                literals.push(Literal::Atom(call));
                bound.push(last);
            }
            0..3 => {
                literals.push(Literal::Not(negated));
                bound.push(argument);
            }
            3 => {
                literals.push(if self.rng.chance(70) {
                    Literal::Atom(call)
                } else {
                    Literal::Not(negated)
                });
                literals = vec![Literal::Neither(literals)];
            }
            roll => {
                literals.push(Literal::Atom(call));
                let function = match roll {
                    4 | 5 => Function::Best(self.extreme(), last.into()),
                    _ => Function::Sum(last.into()),
                };
                let result = self.fresh();
                literals = vec![Literal::Aggregate(Aggregate { result, function, body: literals })];
                bound.push(result);
            }
        }
        run.append(&mut literals);
    }
}
