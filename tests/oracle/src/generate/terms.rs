//! Random terms and atoms over the variables that are bound.

use super::Builder;
use crate::data::random_value;
use crate::program::Operator::{Add, Divide, Multiply, Remainder, Subtract};
use crate::program::{Atom, Extreme, RelationId, Term, Variable};

/// A join binds no more variables than this, since the evaluator's time is exponential in them.
const WIDEST: usize = 5;

impl Builder<'_> {
    pub(super) fn constant(&mut self) -> Term {
        random_value(self.rng).into()
    }

    /// A bound variable, or now and then a constant.
    pub(super) fn operand(&mut self, bound: &[Variable]) -> Term {
        if bound.is_empty() || self.rng.chance(20) {
            self.constant()
        } else {
            self.rng.pick(bound).into()
        }
    }

    /// Arithmetic that the rule may store. It is a constant if nothing is bound.
    pub(super) fn computed(&mut self, bound: &[Variable]) -> Term {
        if bound.is_empty() {
            return self.constant();
        }
        let term = if self.recursion.is_empty() && self.rng.chance(50) {
            self.nearby(bound)
        } else {
            self.wrapped(bound)
        };
        self.perhaps_block(term)
    }

    /// Arithmetic whose result lies between -5 and 5.
    pub(super) fn wrapped(&mut self, bound: &[Variable]) -> Term {
        let (x, y) = (self.rng.pick(bound), self.operand(bound));
        let inner = match self.rng.below(7) {
            0 | 1 => Term::binary(x, Add, 1),
            2 => Term::binary(x, Add, y),
            3 => Term::binary(Term::binary(x, Add, 4), Subtract, y),
            4 => Term::binary(y, Add, Term::binary(x, Multiply, 2)),
            // The square of a huge value would overflow.
            5 => Term::binary(Term::binary(x, Remainder, 3), Multiply, y),
            _ => x.into(),
        };
        Term::binary(inner, Remainder, self.rng.pick(&[3, 4, 5, 5]))
    }

    /// Arithmetic whose result is at most a little larger than a variable's value.
    pub(super) fn nearby(&mut self, bound: &[Variable]) -> Term {
        let x = self.rng.pick(bound);
        match self.rng.below(8) {
            0..=2 => Term::binary(x, Add, 1),
            3 => Term::binary(x, Subtract, 1),
            4 => Term::binary(4, Subtract, x),
            5 => Term::binary(x, Divide, 2),
            6 => Term::binary(Term::Negative(x), Add, 3),
            _ => Term::binary(Term::binary(x, Subtract, 2), Subtract, -1),
        }
    }

    pub(super) fn perhaps_block(&mut self, term: Term) -> Term {
        if self.block_chance(35) { Term::Block(Box::new(term)) } else { term }
    }

    pub(super) fn block_chance(&mut self, percent: usize) -> bool {
        self.features.blocks && self.rng.chance(percent)
    }

    pub(super) fn extreme(&mut self) -> Extreme {
        self.rng.pick(&[Extreme::Min, Extreme::Max])
    }

    pub(super) fn column_extreme(&mut self) -> Extreme {
        if self.features.terms && self.rng.chance(50) { Extreme::Join } else { self.extreme() }
    }

    /// An atom that usually joins with what is `bound`, and binds new variables.
    pub(super) fn joining_atom(&mut self, relation: RelationId, bound: &[Variable]) -> Atom {
        let mut known = bound.to_vec();
        let mut terms = Vec::new();
        for column in 0..self.relation(relation).columns {
            terms.push(match self.rng.below(100) {
                _ if column == 0 && !bound.is_empty() && self.rng.chance(80) => {
                    self.rng.pick(bound).into()
                }
                0..7 => self.constant(),
                7..19 if !known.is_empty() => self.rng.pick(&known).into(),
                19..24 if !known.is_empty() => {
                    let term = self.nearby(&known);
                    self.perhaps_block(term)
                }
                _ if known.len() >= WIDEST => self.rng.pick(&known).into(),
                _ => {
                    let variable = self.fresh();
                    known.push(variable);
                    variable.into()
                }
            });
        }
        self.rng.shuffle(&mut terms);
        Atom { relation, terms }
    }

    /// An atom that binds nothing, with a wildcard in `wild` percent of its later columns.
    pub(super) fn testing_atom(
        &mut self,
        relation: RelationId,
        bound: &[Variable],
        wild: usize,
    ) -> Atom {
        let columns = self.relation(relation).columns;
        let term = |column| match self.rng.below(100) {
            roll if column > 0 && roll < wild => Term::Any,
            90.. => self.computed(bound),
            _ => self.operand(bound),
        };
        let mut terms: Vec<Term> = (0..columns).map(term).collect();
        self.rng.shuffle(&mut terms);
        Atom { relation, terms }
    }

    /// An atom of a finished relation that binds one or two `variables`, in any of its columns.
    pub(super) fn binding_atom(&mut self, variables: &[Variable]) -> Atom {
        let relation = self.finished_with(variables.len());
        self.padded_atom(relation, variables)
    }

    /// An atom with `variables` in any of its columns, and mostly wildcards in the rest.
    pub(super) fn padded_atom(&mut self, relation: RelationId, variables: &[Variable]) -> Atom {
        let mut atom = Atom::new(relation, variables);
        while atom.terms.len() < self.relation(relation).columns {
            atom.terms.push(if self.rng.chance(12) {
                self.constant()
            } else {
                self.fresh().into()
            });
        }
        if self.rng.chance(40) {
            self.rng.shuffle(&mut atom.terms);
        }
        atom
    }
}
