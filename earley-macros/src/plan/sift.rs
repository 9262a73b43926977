//! Finds the arguments that are better looked up among a call's answers than passed in.
//!
//! In `node(Y), !path(1, Y)`, tail-recursive `path` only carries `Y` along, so every `Y` would repeat
//! the same search from 1. Called once with `Y` unbound, it does that search once.

use crate::program::{Program, Relation, RelationId, RelationKind, Rule, Term};

/// How many values a bound term takes in the course of a query, as far as its source tells.
#[derive(Clone, Copy, PartialEq, Eq)]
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
    // With arithmetic, the unbound call might have no end where each bound one has.
    let pays = relation.kind == RelationKind::Derived
        && relation.given.is_empty()
        && is_recursive(program, relation)
        && relation.rules.iter().flat_map(|rule| &rule.body).all(|literal| !literal.fallible)
        && spreads.contains(&Some(Spread::One))
        && varying().all(|column| {
            spreads[column] == Some(Spread::Many)
                && relation.rules.iter().all(|rule| only_carries(program, id, rule, column))
        });
    varying().filter(|_| pays).collect()
}

pub fn is_recursive(program: &Program, relation: &Relation) -> bool {
    let mut callees =
        relation.rules.iter().flat_map(|rule| &rule.body).filter_map(|literal| literal.relation());
    callees.any(|callee| program.relations[callee].recursion == relation.recursion)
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
