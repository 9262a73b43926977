//! Finds the `min` and `max` recursions in which a value cannot improve along a rule.
//!
//! There the best candidate of all is final, as in Dijkstra's algorithm, so callers can read it at
//! once and the search can stop when they have enough.

use std::collections::HashMap;

use earley_program::{Extreme, LiteralKind, Meaning, Program, Relation, RelationKind, Rule, Term};

use crate::host::{Host, Sign};

pub fn find(program: &mut Program, host: &Host) {
    let mut verdicts = HashMap::new();
    for relation in program.relations.iter() {
        let holds = relation.rules.iter().all(|rule| never_improves(program, host, relation, rule));
        *verdicts.entry(relation.recursion).or_insert(true) &=
            holds && matches!(relation.kind, RelationKind::Best(Extreme::Min | Extreme::Max));
    }
    for id in program.relations.ids() {
        let relation = &program.relations[id];
        program.relations[id].settles_in_order =
            verdicts[&relation.recursion] && program.is_recursive(relation);
    }
}

fn never_improves(program: &Program, host: &Host, head: &Relation, rule: &Rule) -> bool {
    let (Some(&result), Some(&domain)) = (rule.head.last(), head.columns.last()) else {
        return false;
    };
    let can_add = head.kind == RelationKind::Best(Extreme::Min)
        && host.domains[domain].sign() == Some(Sign::Unsigned);
    let is_added = |value: Term| {
        rule.body.iter().any(|literal| {
            let LiteralKind::Compute(operation) = literal.kind else { return false };
            let Meaning::Sum(terms) = &program.operations[operation].meaning else { return false };
            literal.terms.last() == Some(&result)
                && terms.iter().any(|&input| literal.terms[input] == value)
        })
    };
    rule.body.iter().filter(|literal| program.recurs(head, literal)).all(|call| {
        let is_alike =
            call.relation().is_some_and(|read| program.relations[read].kind == head.kind);
        is_alike
            && call.terms.last().is_some_and(|&value| {
                value.variable().is_some() && (value == result || can_add && is_added(value))
            })
    })
}
