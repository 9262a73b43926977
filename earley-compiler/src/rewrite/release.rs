//! A call with `in` columns waits for its guards only so that its rules cannot fail, or go on for ever,
//! on a value that they rule out. If they never can, it is as free as any atom.

use earley_program::{
    Completion, Literal, LiteralKind, Meaning, OperationId, Program, Relation, RelationKind, Rule,
    Term,
};

pub fn release(program: &mut Program) {
    let mut callees_first = Vec::from_iter(program.relations.iter());
    callees_first.sort_by_key(|relation| relation.recursion);
    let mut is_harmless = vec![true; program.relations.len()];
    for relation in callees_first {
        let mut literals =
            relation.rules.iter().flat_map(|rule| rule.body.iter().map(move |it| (rule, it)));
        let holds = literals.all(|(rule, literal)| {
            let read = literal.relation().map(|read| program.relations[read].recursion);
            read.is_none_or(|read| is_harmless[read.0])
                && cannot_fail(program, relation, rule, literal)
        });
        // One that is completed by argument fails on a cycle.
        is_harmless[relation.recursion.0] &= holds && relation.completion == Completion::Together;
    }
    let is_harmless = program.relations.map(|relation| is_harmless[relation.recursion.0]);
    let rules = program.relations.iter_mut().flat_map(|relation| &mut relation.rules);
    for literal in rules.flat_map(|rule| &mut rule.body) {
        if let LiteralKind::Atom(read) | LiteralKind::Not(read) = literal.kind {
            literal.waits &= !is_harmless[read];
        }
    }
}

fn cannot_fail(program: &Program, head: &Relation, rule: &Rule, literal: &Literal) -> bool {
    let is_pattern = |code: OperationId| program.operations[code].meaning == Meaning::Pattern;
    match literal.kind {
        _ if !literal.waits => true,
        LiteralKind::Atom(_) | LiteralKind::Not(_) => true,
        LiteralKind::Test(code) => is_pattern(code),
        // A recursion may build ever larger values, unless it only looks them up.
        LiteralKind::Compute(code) => {
            let is_lookup = |other: &Literal| {
                other
                    .relation()
                    .is_some_and(|read| program.relations[read].kind == RelationKind::Stored)
            };
            let is_looked_up = |value: &Term| {
                let mut others = rule.body.iter().filter(|it| !std::ptr::eq(*it, literal));
                !rule.head.contains(value)
                    && others.all(|it| !it.terms.contains(value) || is_lookup(it))
            };
            is_pattern(code)
                && (!program.is_recursive(head) || literal.outputs().iter().all(is_looked_up))
        }
        _ => false,
    }
}
