//! Relations with a `min`, `max` or `join` column.
//!
//! Their recursive rules follow fixed patterns, because they must be monotone: a better cost read
//! gives a no worse cost written. Random literals may therefore read the keys, but never a cost.

use super::Builder;
use super::body::Body;
use crate::program::Comparator::{AtLeast, AtMost, Equal};
use crate::program::{Atom, Extreme, Kind, Literal, Operator, RelationId, Term, Variable};

impl Builder<'_> {
    pub(super) fn add_best(&mut self) -> RelationId {
        let extreme = self.column_extreme();
        let recursive = self.rng.chance(70);
        let keys = if recursive { 1 + self.rng.below(2) } else { self.rng.below(3) };
        let best = self.declare(keys + 1, Kind::Best(extreme));
        if !recursive {
            self.add_base_rules(best);
        } else if keys == 2 && extreme != Extreme::Join && self.rng.chance(25) {
            self.add_single_edges(best, extreme);
            self.add_doubling(best);
        } else {
            match keys {
                2 if self.rng.chance(70) => self.add_single_edges(best, extreme),
                1 if self.rng.chance(50) => self.add_fact(best),
                _ => self.add_base_rules(best),
            }
            // A plain relation in the recursion holds superseded costs, so no other rule reads it.
            let head = if self.rng.chance(20) { self.add_relay(best) } else { best };
            for _ in 0..self.rng.pick(&[1, 1, 1, 2]) {
                self.add_extension(head, best, extreme);
            }
        }
        best
    }

    /// `best(X, Y, 0 + W) :- edge(X, Y, W).` No cost is better than 0.
    fn add_single_edges(&mut self, best: RelationId, extreme: Extreme) {
        let [x, y] = self.start_rule();
        let mut body = Body::reading(&[x, y]);
        let weight = self.add_weighted_edge(&mut body, x, y);
        let cost = match extreme {
            Extreme::Min | Extreme::Join => weight,
            Extreme::Max => Term::binary(0, Operator::Subtract, weight),
        };
        self.add_costed_rule(Atom::new(best, &[x, y]), cost, body);
    }

    /// `best(X, Z, A + B) :- best(X, Y, A), best(Y, Z, B).`
    fn add_doubling(&mut self, best: RelationId) {
        let [x, y, z, a, b] = self.start_rule();
        let mut body = Body::reading(&[x, y, z]);
        body.push(Literal::Atom(Atom::new(best, &[x, y, a])));
        body.push(Literal::Atom(Atom::new(best, &[y, z, b])));
        self.add_costed_rule(Atom::new(best, &[x, z]), Term::binary(a, Operator::Add, b), body);
    }

    /// `best(X, C) :- relay(X, C).`, for a new plain relation.
    fn add_relay(&mut self, best: RelationId) -> RelationId {
        let columns = self.relation(best).columns;
        let relay = self.declare(columns, Kind::Derived);
        let variables: [_; 3] = self.start_rule();
        let mut body = Body::default();
        body.join(Atom::new(relay, &variables[..columns]));
        self.add_rule(Atom::new(best, &variables[..columns]), body);
        relay
    }

    /// `head(Y, C + W) :- best(X, C), edge(X, Y, W).` With two keys, either end may move.
    fn add_extension(&mut self, head: RelationId, best: RelationId, extreme: Extreme) {
        let [x, y, z, old] = self.start_rule();
        let keys = self.relation(best).columns - 1;
        let (from, to) = match keys {
            1 => (vec![x], vec![y]),
            _ if self.rng.chance(50) => (vec![z, x], vec![z, y]),
            _ => (vec![x, z], vec![y, z]),
        };
        let mut body = Body::reading(&[&from[..], &[y]].concat());
        body.push(Literal::Atom(Atom::new(best, &[&from[..], &[old]].concat())));
        let weight = self.add_weighted_edge(&mut body, x, y);
        let (worsen, opposite, limit) = match extreme {
            Extreme::Min => (Operator::Add, Extreme::Max, Literal::compare(old, AtMost, 4)),
            Extreme::Max => (Operator::Subtract, Extreme::Min, Literal::compare(old, AtLeast, -2)),
            Extreme::Join => return self.add_costed_rule(Atom::new(head, &to), old.into(), body),
        };
        if self.rng.chance(15) {
            body.push(limit);
        }
        let cost = if self.block_chance(20) {
            // The narrowest point of a path, or the widest.
            Term::Block(Box::new(Term::Best(opposite, old, Box::new(weight))))
        } else if self.rng.chance(20) {
            old.into()
        } else {
            self.perhaps_block(Term::binary(old, worsen, weight))
        };
        self.add_costed_rule(Atom::new(head, &to), cost, body);
    }

    /// Adds an edge and returns its weight, which is never negative, lest a cycle improve for ever.
    fn add_weighted_edge(&mut self, body: &mut Body, from: Variable, to: Variable) -> Term {
        if let Some(road) = self.finished_where(|it| it.columns == 3 && it.stratum == 0) {
            let weight = self.fresh();
            body.push(Literal::Atom(Atom::new(road, &[from, to, weight])));
            body.push(Literal::compare(weight, AtLeast, 0));
            return weight.into();
        }
        body.push(Literal::Atom(self.binding_atom(&[from, to])));
        if self.rng.chance(40) {
            return 1.into();
        }
        Term::binary(Term::binary(to, Operator::Remainder, 3), Operator::Add, 2)
    }

    /// Adds the rule for `keys` and `cost`, which it computes in the head or in the body.
    fn add_costed_rule(&mut self, mut keys: Atom, cost: Term, mut body: Body) {
        let extras = usize::from(self.rng.chance(20));
        self.add_extras(&mut body, extras);
        if self.rng.chance(50) {
            keys.terms.push(cost);
        } else {
            let new = self.fresh();
            body.push(Literal::compare(new, Equal, cost));
            keys.terms.push(new.into());
        }
        self.add_rule(keys, body);
    }
}
