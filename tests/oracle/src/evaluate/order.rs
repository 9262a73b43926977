//! Puts a body in an order that can run.
//!
//! Alternatives are multiplied out. Then the leftmost literal that has the values it needs goes
//! next, so a guard such as `Y != 0` always runs before a division by `Y` to its right.

use crate::program::{
    Aggregate, Atom, Comparator, Comparison, Generator, Literal, Term, Variable, variables,
};

/// A body without alternatives: it holds when one of the conjunctions does.
pub(super) struct Plan<'a> {
    pub conjunctions: Vec<Vec<Step<'a>>>,
    /// One more than the highest variable.
    pub variables: usize,
}

pub(super) enum Step<'a> {
    Match(&'a Atom),
    Absent(&'a Atom),
    Test(&'a Comparison),
    Assign(Variable, &'a Term),
    Generate(Variable, &'a Generator),
    Aggregate(&'a Aggregate, Plan<'a>),
    Refute(Plan<'a>),
    Given(Variable),
}

impl<'a> Plan<'a> {
    /// Orders `body`, given the variables that are `bound` before it starts.
    ///
    /// # Panics
    ///
    /// If the body is not range-restricted.
    pub fn new(body: &'a [Literal], bound: &[Variable]) -> Self {
        let shared = [bound, &outside_aggregates(body)].concat();
        let order = |literals| order(literals, bound.to_vec(), &shared);
        let highest = variables(body).iter().chain(bound).map(|variable| variable.0).max();
        Self {
            conjunctions: multiply_out(body).into_iter().map(order).collect(),
            variables: highest.map_or(0, |index| index + 1),
        }
    }
}

/// The variables that are not private to an aggregate or a negated group.
pub(super) fn outside_aggregates(body: &[Literal]) -> Vec<Variable> {
    let outside = |literal: &Literal| match literal {
        Literal::Aggregate(aggregate) => vec![aggregate.result],
        Literal::Neither(_) => Vec::new(),
        Literal::Either(branches) => {
            branches.iter().flat_map(|it| outside_aggregates(it)).collect()
        }
        _ => literal.variables(),
    };
    body.iter().flat_map(outside).collect()
}

pub(super) fn multiply_out(body: &[Literal]) -> Vec<Vec<&Literal>> {
    body.iter().fold(vec![Vec::new()], |starts, literal| {
        let ends = match literal {
            Literal::Either(branches) => branches.iter().flat_map(|it| multiply_out(it)).collect(),
            _ => vec![vec![literal]],
        };
        starts.iter().flat_map(|start| ends.iter().map(|end| [&start[..], end].concat())).collect()
    })
}

fn order<'a>(
    mut waiting: Vec<&'a Literal>,
    mut bound: Vec<Variable>,
    shared: &[Variable],
) -> Vec<Step<'a>> {
    let mut steps = Vec::new();
    while !waiting.is_empty() {
        let (index, step) = (waiting.iter().enumerate())
            .find_map(|(index, literal)| Some((index, step(literal, &bound, shared)?)))
            .unwrap_or_else(|| panic!("nothing binds the variables of {waiting:?}"));
        match waiting.remove(index) {
            Literal::Aggregate(aggregate) => bound.push(aggregate.result),
            Literal::Neither(_) => {}
            literal => bound.extend(literal.variables()),
        }
        steps.push(step);
    }
    steps
}

/// How to run `literal`, or `None` if it needs more than is `bound`.
pub(super) fn step<'a>(
    literal: &'a Literal,
    bound: &[Variable],
    shared: &[Variable],
) -> Option<Step<'a>> {
    let known = |needed: Vec<Variable>| needed.iter().all(|variable| bound.contains(variable));
    match literal {
        Literal::Atom(atom) => {
            // The arithmetic in `e(X, X + 1)` may use what the atom itself binds.
            let binds = |variable: &Variable| {
                atom.terms.iter().any(|term| matches!(term, Term::Variable(it) if it == variable))
            };
            let needed = atom.variables().into_iter().filter(|variable| !binds(variable));
            known(needed.collect()).then_some(Step::Match(atom))
        }
        Literal::Not(atom) => known(atom.variables()).then_some(Step::Absent(atom)),
        Literal::Compare(test) | Literal::Test(test) if known(literal.variables()) => {
            Some(Step::Test(test))
        }
        Literal::Compare(Comparison { left, comparator: Comparator::Equal, right }) => {
            [(left, right), (right, left)].into_iter().find_map(|sides| match sides {
                (Term::Variable(lone), term) if known(term.variables()) => {
                    Some(Step::Assign(*lone, term))
                }
                _ => None,
            })
        }
        Literal::Compare(_) | Literal::Test(_) => None,
        Literal::In(item, generator) => {
            known(generator.variables()).then_some(Step::Generate(*item, generator))
        }
        Literal::Aggregate(aggregate) => {
            let needed = aggregate.inner_variables().into_iter().filter(|it| shared.contains(it));
            known(needed.collect())
                .then(|| Step::Aggregate(aggregate, Plan::new(&aggregate.body, bound)))
        }
        Literal::Neither(body) => {
            let needed = variables(body).into_iter().filter(|it| shared.contains(it));
            known(needed.collect()).then(|| Step::Refute(Plan::new(body, bound)))
        }
        Literal::Given(variable) => Some(Step::Given(*variable)),
        Literal::Either(_) => unreachable!("alternatives are multiplied out"),
    }
}
