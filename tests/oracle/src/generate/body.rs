//! Random bodies.

use super::{Builder, EDGE};
use crate::program::Comparator::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
use crate::program::{
    Aggregate, Atom, Comparison, Extreme, Function, Generator, Literal, Operator, Term, Variable,
};

/// How deep alternatives nest.
const DEEPEST: usize = 2;

/// A body in the making.
#[derive(Default)]
pub(super) struct Body {
    /// Runs of literals that keep their order in a shuffle: a guard stays left of its division.
    runs: Vec<Vec<Literal>>,
    /// The variables that the next literal may read.
    pub bound: Vec<Variable>,
    /// The bound variables that stand in a column or a query's signature, and so are `i64`.
    typed: Vec<Variable>,
    /// The variables that this body computes, and that stand in no column yet. Left alone, a count
    /// would be a `usize` and a constant an `i32`.
    pub untyped: Vec<Variable>,
    /// How many alternatives enclose this body.
    depth: usize,
}

impl Body {
    /// An empty body that may read `variables`, which are typed and bound by something else.
    pub fn reading(variables: &[Variable]) -> Self {
        Self { bound: variables.to_vec(), typed: variables.to_vec(), ..Self::default() }
    }

    /// Adds a literal, and leaves the variables that the next may read as they are.
    pub fn push(&mut self, literal: Literal) {
        self.runs.push(vec![literal]);
    }

    /// Adds an atom, and lets later literals read its variables.
    pub fn join(&mut self, atom: Atom) {
        for term in &atom.terms {
            if let Term::Variable(variable) = term
                && !self.bound.contains(variable)
            {
                self.bound.push(*variable);
                self.typed.push(*variable);
            }
        }
        self.push(Literal::Atom(atom));
    }

    fn compute(&mut self, variable: Variable) {
        self.bound.push(variable);
        self.untyped.push(variable);
    }

    /// An empty body that stands inside this one.
    pub fn inner(&self) -> Self {
        let (bound, typed) = (self.bound.clone(), self.typed.clone());
        Self { bound, typed, depth: self.depth + 1, ..Self::default() }
    }
}

impl Builder<'_> {
    /// Adds `count` atoms of finished relations.
    pub(super) fn add_atoms(&mut self, body: &mut Body, count: usize) {
        for _ in 0..count {
            let relation = self.finished_with(usize::from(body.bound.is_empty()));
            body.join(self.joining_atom(relation, &body.bound));
        }
    }

    /// Adds `count` literals of any kind, or rarely a long row of alternatives.
    pub(super) fn add_extras(&mut self, body: &mut Body, count: usize) {
        if count > 0 && (1..=3).contains(&body.bound.len()) && self.rng.chance(6) {
            return self.add_many_alternatives(body);
        }
        for _ in 0..count {
            self.add_extra(body);
        }
    }

    /// Gives a type to each variable that lacks one, and perhaps shuffles the literals.
    pub(super) fn finish(&mut self, mut body: Body) -> Vec<Literal> {
        for variable in std::mem::take(&mut body.untyped) {
            let literal = if body.typed.is_empty() || self.rng.chance(30) {
                Literal::Atom(self.binding_atom(&[variable]))
            } else {
                let comparator = self.rng.pick(&[Unequal, AtMost, AtLeast]);
                Literal::compare(variable, comparator, self.rng.pick(&body.typed))
            };
            body.push(literal);
        }
        if self.rng.chance(50) {
            self.rng.shuffle(&mut body.runs);
        }
        body.runs.into_iter().flatten().collect()
    }

    fn add_extra(&mut self, body: &mut Body) {
        let stratified = !self.features.positive;
        match self.rng.below(100) {
            _ if self.block_chance(12) => self.add_generator(body),
            _ if !self.functions.is_empty() && !body.bound.is_empty() && self.rng.chance(25) => {
                let function = self.rng.pick(&self.functions);
                self.add_function_call(body, function);
            }
            0..6 if stratified => self.add_negated_group(body),
            6..18 if stratified => body.push(self.negation(&body.bound)),
            18..36 if stratified => self.add_aggregate(body),
            36..54 if body.depth < DEEPEST => self.add_alternatives(body),
            54..60 if !body.bound.is_empty() => self.add_division(body),
            60..74 => {
                let variable = self.fresh();
                body.push(self.assignment(variable, &body.bound));
                body.compute(variable);
            }
            74..92 if !body.bound.is_empty() => body.push(self.comparison(&body.bound)),
            _ if !body.bound.is_empty() && self.rng.chance(40) => {
                body.push(self.comparison(&body.bound));
            }
            _ => self.add_call(body),
        }
    }

    /// Adds an atom, which may be recursive.
    fn add_call(&mut self, body: &mut Body) {
        if self.recursion.is_empty() || self.rng.chance(80) {
            return self.add_atoms(body, 1);
        }
        let relation = self.rng.pick(&self.recursion);
        body.join(self.joining_atom(relation, &body.bound));
    }

    fn negation(&mut self, bound: &[Variable]) -> Literal {
        let relation = self.finished_with(0);
        Literal::Not(self.testing_atom(relation, bound, 25))
    }

    fn add_negated_group(&mut self, body: &mut Body) {
        let mut inner = body.inner();
        if self.rng.chance(75) {
            self.add_atoms(&mut inner, 1);
            inner.push(self.filter(&inner.bound));
        } else {
            inner.push(self.either_filter(&inner.bound));
        }
        body.push(Literal::Neither(self.finish(inner)));
    }

    fn comparison(&mut self, bound: &[Variable]) -> Literal {
        let variable = self.rng.pick(bound);
        let others: Vec<Variable> = bound.iter().copied().filter(|&it| it != variable).collect();
        let mut sides = [variable.into(), self.operand(&others)];
        if self.rng.chance(20) {
            sides[0] = self.wrapped(bound);
        } else if !others.is_empty() && self.rng.chance(30) {
            sides[1] = self.nearby(&others);
        }
        self.rng.shuffle(&mut sides);
        let [left, right] = sides;
        let comparator =
            self.rng.pick(&[Equal, Unequal, Unequal, Less, AtMost, AtMost, Greater, AtLeast]);
        let comparison = Comparison { left, comparator, right };
        if self.block_chance(25) { Literal::Test(comparison) } else { Literal::Compare(comparison) }
    }

    fn assignment(&mut self, variable: Variable, bound: &[Variable]) -> Literal {
        let term = if self.rng.chance(35) { self.operand(bound) } else { self.computed(bound) };
        if self.rng.chance(25) {
            Literal::compare(term, Equal, variable)
        } else {
            Literal::compare(variable, Equal, term)
        }
    }

    /// Adds a division that fails on common data unless the literal to its left runs first.
    fn add_division(&mut self, body: &mut Body) {
        let divisor = self.rng.pick(&body.bound);
        let comparator = self.rng.pick(&[Unequal, Greater]);
        let guard = Literal::compare(divisor, comparator, 0);
        let operator = self.rng.pick(&[Operator::Divide, Operator::Remainder]);
        let mut term = Term::binary(self.operand(&body.bound), operator, divisor);
        if !self.recursion.is_empty() {
            // Dividing a huge value again and again would give hundreds of values.
            term = Term::binary(term, Operator::Remainder, 5);
        }
        let result = self.fresh();
        body.runs.push(vec![guard, Literal::compare(result, Equal, self.perhaps_block(term))]);
        body.compute(result);
    }

    fn add_generator(&mut self, body: &mut Body) {
        let generator = if body.bound.is_empty() {
            Generator::Below(3.into())
        } else if self.rng.chance(60) {
            let end = self.rng.pick(&body.bound);
            Generator::Below(Term::Best(Extreme::Min, end, Box::new(3.into())))
        } else {
            Generator::Items((0..3).map(|_| self.operand(&body.bound)).collect())
        };
        let item = self.result(body);
        body.push(Literal::In(item, generator));
    }

    /// The variable for a generator's or an aggregate's value. A bound one makes it a test.
    fn result(&mut self, body: &mut Body) -> Variable {
        if !body.bound.is_empty() && self.rng.chance(12) {
            return self.rng.pick(&body.bound);
        }
        let variable = self.fresh();
        body.compute(variable);
        variable
    }

    /// Adds alternatives that test, or that each bind the same new variable.
    fn add_alternatives(&mut self, body: &mut Body) {
        let result = self.rng.chance(50).then(|| self.fresh());
        let count = self.rng.pick(&[2, 2, 2, 3]);
        let branches = (0..count).map(|_| self.branch(body.inner(), result)).collect();
        body.push(Literal::Either(branches));
        if let Some(variable) = result {
            body.compute(variable);
        }
    }

    fn branch(&mut self, mut branch: Body, result: Option<Variable>) -> Vec<Literal> {
        if result.is_none() || self.rng.chance(25) {
            self.add_extra(&mut branch);
        }
        match result {
            Some(variable) if self.rng.chance(40) => {
                branch.push(self.assignment(variable, &branch.bound));
            }
            Some(variable) => {
                let mut variables = vec![variable];
                if !branch.bound.is_empty() {
                    variables.insert(0, self.rng.pick(&branch.bound));
                }
                let relation = match self.recursion.first() {
                    Some(&own) if self.relation(own).columns >= 2 && self.rng.chance(30) => own,
                    _ => self.finished_with(variables.len()),
                };
                branch.join(self.padded_atom(relation, &variables));
            }
            None if self.rng.chance(25) => self.add_extra(&mut branch),
            None => {}
        }
        self.finish(branch)
    }

    /// Adds so many alternatives that a compiler should not multiply them out. The evaluator does,
    /// so all but one are mere filters.
    fn add_many_alternatives(&mut self, body: &mut Body) {
        let count = self.rng.pick(&[4, 4, 5]);
        let binding = self.rng.below(count);
        for index in 0..count {
            if index == binding {
                self.add_alternatives(body);
            } else {
                body.push(self.either_filter(&body.bound));
            }
        }
    }

    fn add_aggregate(&mut self, body: &mut Body) {
        let mut inner = body.inner();
        let relation = self.finished_with(1);
        inner.join(self.joining_atom(relation, &body.bound));
        let mut over_an_input = self.relation(relation).stratum == 0;
        match self.rng.below(10) {
            0 | 1 => {
                self.add_atoms(&mut inner, 1);
                over_an_input = false;
            }
            2 | 3 => inner.push(self.filter(&inner.bound)),
            4 => inner.push(self.either_filter(&inner.bound)),
            5 if !body.bound.is_empty() => {
                // Each branch binds the same variable, so a binding that both find counts once.
                let (shared, private) = (self.rng.pick(&body.bound), self.fresh());
                let branch = |ends: [Variable; 2]| vec![Literal::Atom(Atom::new(EDGE, &ends))];
                let branches = vec![branch([shared, private]), branch([private, shared])];
                inner = body.inner();
                inner.push(Literal::Either(branches));
                inner.bound.push(private);
                over_an_input = false;
            }
            _ => {}
        }
        let function = self.function(&inner.bound[body.bound.len()..], over_an_input);
        let aggregate = Aggregate { body: self.finish(inner), function, result: self.result(body) };
        body.push(Literal::Aggregate(aggregate));
    }

    pub(super) fn either_filter(&mut self, bound: &[Variable]) -> Literal {
        Literal::Either(vec![vec![self.filter(bound)], vec![self.filter(bound)]])
    }

    /// A literal with no variable of its own and no recursion, as an aggregate's branches must be.
    pub(super) fn filter(&mut self, bound: &[Variable]) -> Literal {
        match self.rng.below(4) {
            0 | 1 if !bound.is_empty() => self.comparison(bound),
            2 if !self.features.positive => self.negation(bound),
            _ => {
                let relation = self.finished_with(0);
                Literal::Atom(self.testing_atom(relation, bound, 0))
            }
        }
    }

    /// What an aggregate computes from its `private` variables.
    fn function(&mut self, private: &[Variable], over_an_input: bool) -> Function {
        if private.is_empty() || self.rng.chance(35) {
            return Function::Count;
        }
        if self.features.terms && self.rng.chance(30) {
            return Function::Collect(self.rng.pick(private).into());
        }
        let is_sum = self.rng.chance(45);
        // Sums of sums of huge values could overflow.
        let term = if (is_sum && !over_an_input) || self.rng.chance(20) {
            let term = self.wrapped(private);
            self.perhaps_block(term)
        } else {
            self.rng.pick(private).into()
        };
        if is_sum { Function::Sum(term) } else { Function::Best(self.extreme(), term) }
    }
}
