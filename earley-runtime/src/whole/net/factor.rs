//! Runs a tail recursion from the end that is fixed.
//!
//! With `p(X, Z) :- step(X, Y), p(Y, Z).` and a fixed `X`, the rows of `p` are those of its other
//! rules, for every `Y` that the steps come to. That is one search, where the whole of `p` is many.

use crate::base::{Id, RelationId};
use crate::compiled::{Literal, LiteralKind, Program, RelationKind, Rule, Term};

/// The first literal of each rule stands in for an atom of the calls, and has its terms.
pub(super) struct Factored {
    /// The fixed columns, which a call has.
    pub(super) columns: Vec<usize>,
    /// From one call to the next.
    pub(super) steps: Vec<Rule>,
    /// From a call to a row.
    pub(super) ends: Vec<Rule>,
}

pub(super) fn factor(program: &Program, id: RelationId, fixed: &[Option<Id>]) -> Option<Factored> {
    let relation = &program.relations[id];
    let columns: Vec<_> = (0..fixed.len()).filter(|&column| fixed[column].is_some()).collect();
    (matches!(relation.kind, RelationKind::Derived | RelationKind::Tabled | RelationKind::Query)
        && relation.given.is_empty())
    .then_some(())?;
    let call = |terms: &[Term]| columns.iter().map(|&column| terms[column]).collect::<Vec<_>>();
    let is_recursive = |literal: &&Literal| {
        literal
            .relation()
            .is_some_and(|read| program.relations[read].recursion == relation.recursion)
    };
    let (mut steps, mut ends, mut moves) = (Vec::new(), Vec::new(), false);
    for rule in &relation.rules {
        let (recursive, others): (Vec<_>, Vec<_>) = rule.body.iter().partition(is_recursive);
        let from = Literal { kind: LiteralKind::Equal, terms: call(&rule.head), waits: false };
        let body: Vec<_> = [from].into_iter().chain(others.into_iter().cloned()).collect();
        match recursive[..] {
            [] => {
                let head =
                    rule.head.iter().zip(fixed).map(|(&term, id)| id.map_or(term, Term::Value));
                ends.push(Rule { origin: rule.origin, head: head.collect(), body });
            }
            [next] if next.kind == LiteralKind::Atom(id) && is_step(rule, next, &body, fixed) => {
                moves |= call(&next.terms) != call(&rule.head);
                steps.push(Rule { origin: rule.origin, head: call(&next.terms), body });
            }
            _ => return None,
        }
    }
    moves.then_some(Factored { columns, steps, ends })
}

/// Whether a rule only carries the columns that are not fixed, and its `rest` runs without `next`.
fn is_step(rule: &Rule, next: &Literal, rest: &[Literal], fixed: &[Option<Id>]) -> bool {
    let is_carried = |column: usize| {
        let term = rule.head[column];
        let uses = rule.terms().filter(|&&other| other == term).count();
        term.variable().is_some() && next.terms[column] == term && uses == 2
    };
    let is_bound = |term: &Term| {
        let mut atoms = rest.iter().filter(|literal| matches!(literal.kind, LiteralKind::Atom(_)));
        term.variable().is_none()
            || rest[0].terms.contains(term)
            || atoms.any(|atom| atom.terms.contains(term))
    };
    // Without the recursive literal, code to its right would see values that it ruled out.
    !rest.iter().any(|literal| literal.waits)
        && (0..fixed.len()).all(|column| match fixed[column] {
            Some(_) => is_bound(&next.terms[column]),
            None => is_carried(column),
        })
}
