//! Finds the arguments that are better looked up among a call's answers than passed in.
//!
//! In `node(Y), !path(1, Y)`, tail-recursive `path` only carries `Y` along, so every `Y` would repeat
//! the same search from 1. Called once with `Y` unbound, it does that search once.

use earley_program::{Ends, Entry, IdVec, Literal, Program, RelationId, RelationKind, Rule, Term};

use super::entries::computes_all;

/// How many values a bound term takes in the course of a query, as far as its source tells.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Spread {
    /// A constant, or an argument of the query.
    One,
    /// Found under a key, or passed in by a caller.
    Unknown,
    /// Read by a scan, or from a recursion.
    Many,
}

/// The bound columns to leave unbound, given each column's spread, or `None` if it is unbound.
pub fn columns(program: &Program, id: RelationId, spreads: &[Option<Spread>]) -> Vec<usize> {
    let relation = &program.relations[id];
    let varying =
        || (0..spreads.len()).filter(|&at| spreads[at].is_some_and(|spread| spread != Spread::One));
    // The one search must start somewhere. A label that is only carried is no start.
    let moves = |at: usize| {
        let changes = |rule: &Rule, call: &Literal| {
            call.relation() == Some(id) && call.terms[at] != rule.head[at]
        };
        relation.rules.iter().any(|rule| rule.body.iter().any(|call| changes(rule, call)))
    };
    // With arithmetic, the unbound call might have no end where each bound one has.
    let pays = relation.kind == RelationKind::Derived
        && relation.given.is_empty()
        && program.is_recursive(relation)
        && relation.rules.iter().flat_map(|rule| &rule.body).all(|literal| !literal.waits)
        && (0..spreads.len()).any(|at| spreads[at] == Some(Spread::One) && moves(at))
        && varying().all(|column| {
            spreads[column] == Some(Spread::Many)
                && relation.rules.iter().all(|rule| only_carries(program, id, rule, column))
        });
    varying().filter(|_| pays).collect()
}

/// For a `min` or `max` recursion with two ends: the relation that searches from the end that has
/// fewer values, and the bound columns to look up among its answers.
pub fn from_an_end(
    program: &Program,
    id: RelationId,
    spreads: &[Option<Spread>],
) -> Option<(RelationId, Vec<usize>)> {
    let Ends { carried, turned } = program.relations[id].ends.as_ref()?;
    let spread =
        |end: &[usize]| end.iter().try_fold(Spread::One, |most, &at| Some(most.max(spreads[at]?)));
    let ends = [(id, carried), (*turned, &program.relations[*turned].given)].into_iter();
    let (_, chosen, end) = ends.filter_map(|(id, end)| Some((spread(end)?, id, end))).min()?;
    // An index cannot follow values that are replaced.
    let others = (0..spreads.len()).filter(|at| spreads[*at].is_some() && !end.contains(at));
    let others: Vec<_> = others.collect();
    (others.is_empty() || program.relations[chosen].settles_in_order).then_some((chosen, others))
}

/// For a relation whose [`Entry`] says how to call it: the relation to call, and the bound columns
/// to look up among its answers.
pub fn by_entry(
    program: &Program,
    id: RelationId,
    spreads: &[Option<Spread>],
    takes: impl Fn(usize) -> bool,
) -> Option<(RelationId, Vec<usize>)> {
    let relation = &program.relations[id];
    let varies = |&at: &usize| spreads[at] > Some(Spread::One) && !takes(at);
    let varying: Vec<_> = (0..spreads.len()).filter(varies).collect();
    match &relation.entry {
        Entry::Arguments if !matches!(relation.kind, RelationKind::Best(_)) => Some((id, varying)),
        Entry::Parts(columns, Some(built)) if columns.iter().all(|&at| spreads[at].is_some()) => {
            Some((*built, Vec::new()))
        }
        Entry::Parts(columns, _) if varying.iter().all(|at| columns.contains(at)) => {
            Some((id, varying))
        }
        _ => None,
    }
}

/// The same for a relation with a rule that computes all that varies in a call, and so would read
/// every row for each.
pub fn by_result(
    program: &Program,
    id: RelationId,
    spreads: &[Option<Spread>],
    is_safe: &IdVec<RelationId, bool>,
) -> Option<(RelationId, Vec<usize>)> {
    let relation = &program.relations[id];
    let varying = Vec::from_iter((0..spreads.len()).filter(|&at| spreads[at] > Some(Spread::One)));
    let (blind, others): (Vec<_>, Vec<_>) =
        relation.rules.iter().partition(|rule| computes_all(rule, varying.iter().copied()));
    // The other rules then run unbound too.
    let mut literals = others.iter().flat_map(|rule| &rule.body);
    let pays = relation.kind == RelationKind::Derived
        && relation.given.is_empty()
        && !varying.is_empty()
        && !blind.is_empty()
        && !program.is_recursive(relation)
        && literals.all(|it| !it.waits && it.relation().is_none_or(|read| is_safe[read]));
    pays.then_some((id, varying))
}

/// Whether a rule, if it is recursive, does nothing with a column but pass it to its own relation.
fn only_carries(program: &Program, id: RelationId, rule: &Rule, column: usize) -> bool {
    let recursion = program.relations[id].recursion;
    let mut calls = rule.body.iter().filter(|literal| {
        literal.relation().is_some_and(|callee| program.relations[callee].recursion == recursion)
    });
    let carried = rule.head[column];
    let terms = rule.head.iter().chain(rule.body.iter().flat_map(|literal| &literal.terms));
    let is_used_twice =
        matches!(carried, Term::Variable(_)) && terms.filter(|&&term| term == carried).count() == 2;
    calls.all(|call| is_used_twice && call.relation() == Some(id) && call.terms[column] == carried)
}
