//! Range restriction: finds an order in which a body can run, or the variable that prevents it.
//!
//! The order is the written one as far as it can be, since arithmetic and blocks must wait for the
//! literals on their left.

use std::collections::HashMap;
use std::rc::Rc;

use earley_program::{IdVec, LiteralKind, Program, Term, Variable};

use super::goal::{Direction, Either, Goal};
use super::variables::{Binding, Variables};
use crate::work;

pub struct Orderer<'a> {
    program: &'a Program,
    variables: &'a IdVec<Variable, Binding>,
    /// Without it, nested alternatives would take exponential time.
    known: HashMap<(*const Either, Variables), Option<Variables>>,
}

/// How far a body can be ordered.
pub struct Order {
    /// Positions in the body.
    pub placed: Vec<usize>,
    /// The positions that could not be placed.
    pub stuck: Vec<usize>,
    pub bound: Variables,
}

impl<'a> Orderer<'a> {
    pub fn new(program: &'a Program, variables: &'a IdVec<Variable, Binding>) -> Self {
        Orderer { program, variables, known: HashMap::new() }
    }

    /// What a goal binds for certain, if it can run.
    pub fn binds(&mut self, goal: &Goal, bound: &Variables) -> Option<Variables> {
        let either = match goal {
            Goal::Either(either) => either,
            Goal::Mark(..) => return Some(Variables::new()),
            Goal::Equation(equation) => return equation.is_ready(bound).then(|| goal.variables()),
            Goal::Literal(literal) => {
                let is_ready = literal.is_ready(self.program, |variable| bound.contains(&variable));
                return is_ready.then(|| goal.variables());
            }
        };
        let key = (Rc::as_ptr(either), bound & &either.variables);
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        let binds = either.branches.iter().try_fold(either.variables.clone(), |common, branch| {
            let order = self.order(branch, key.1.clone());
            order.stuck.is_empty().then(|| &common & &order.bound)
        });
        self.known.insert(key, binds.clone());
        binds
    }

    pub fn order(&mut self, goals: &[Goal], mut bound: Variables) -> Order {
        let mut placed = Vec::new();
        let mut stuck =
            Vec::from_iter((0..goals.len()).filter(|&at| !matches!(goals[at], Goal::Mark(..))));
        while let Some((at, binds)) = self.next(goals, &stuck, &bound) {
            bound.extend(binds);
            placed.push(at);
            stuck.retain(|&other| other != at);
        }
        Order { placed, stuck, bound }
    }

    fn next(
        &mut self,
        goals: &[Goal],
        left: &[usize],
        bound: &Variables,
    ) -> Option<(usize, Variables)> {
        let mut held_back = Vec::new();
        work::afford(|| left.len()).then_some(())?;
        for &at in left {
            let Some(binds) = self.binds(&goals[at], bound) else { continue };
            let must_wait = goals[at].waits() || self.awaits_argument(&goals[at], bound);
            if at == left[0] || !must_wait {
                return Some((at, binds));
            }
            held_back.push((at, binds));
        }
        // Everything that can run should wait for the first goal, so run what that goal needs.
        let mut needed = &goals[*left.first()?].variables() - bound;
        for _ in left {
            work::afford(|| 4 * left.len()).then_some(())?;
            let serves = |goal: &&Goal| !outputs(goal).is_disjoint(&needed);
            let more: Variables = left
                .iter()
                .map(|&at| &goals[at])
                .filter(serves)
                .flat_map(Goal::variables)
                .collect();
            let count = needed.len();
            needed.extend(&more - bound);
            if needed.len() == count {
                break;
            }
        }
        let serving =
            held_back.iter().position(|(at, _)| !outputs(&goals[*at]).is_disjoint(&needed));
        held_back.into_iter().nth(serving.unwrap_or(0))
    }

    /// Whether the goal has an argument such as `X + 1` that is still to be computed. It could bind
    /// that itself, but only by reading every row.
    fn awaits_argument(&self, goal: &Goal, bound: &Variables) -> bool {
        let is_awaited = |v: Variable| self.variables[v].name.is_none() && !bound.contains(&v);
        matches!(goal, Goal::Literal(literal)
            if matches!(literal.kind, LiteralKind::Atom(_)) && literal.variables().any(is_awaited))
    }
}

/// The variables that a goal might bind.
pub fn outputs(goal: &Goal) -> Variables {
    match goal {
        Goal::Literal(literal) => literal.outputs().iter().filter_map(Term::variable).collect(),
        Goal::Either(either) => either.branches.iter().flatten().flat_map(outputs).collect(),
        Goal::Equation(equation) if equation.direction == Direction::Match => {
            equation.leaves.iter().copied().collect()
        }
        Goal::Equation(_) | Goal::Mark(..) => goal.variables(),
    }
}
