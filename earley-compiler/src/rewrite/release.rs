//! A call with `in` columns waits for its guards only so that its rules cannot fail, or go on for ever,
//! on a value that they rule out. If they never can, it is as free as any atom.

use earley_program::{Literal, LiteralKind, Meaning, Program, Relation};

pub fn release(program: &mut Program) {
    let mut callees_first = Vec::from_iter(program.relations.iter());
    callees_first.sort_by_key(|relation| relation.recursion);
    let mut is_harmless = vec![true; program.relations.len()];
    for relation in callees_first {
        let holds = relation.literals().all(|literal| {
            let read = literal.relation().map(|read| program.relations[read].recursion);
            read.is_none_or(|read| is_harmless[read.0]) && cannot_fail(program, relation, literal)
        });
        is_harmless[relation.recursion.0] &= holds;
    }
    let is_harmless = program.relations.map(|relation| is_harmless[relation.recursion.0]);
    let rules = program.relations.iter_mut().flat_map(|relation| &mut relation.rules);
    for literal in rules.flat_map(|rule| &mut rule.body) {
        if let LiteralKind::Atom(read) | LiteralKind::Not(read) = literal.kind {
            literal.waits &= !is_harmless[read];
        }
    }
}

fn cannot_fail(program: &Program, head: &Relation, literal: &Literal) -> bool {
    match literal.kind {
        _ if !literal.waits => true,
        LiteralKind::Atom(_) | LiteralKind::Not(_) => true,
        // A recursion may build ever larger values.
        LiteralKind::Test(code) | LiteralKind::Compute(code) => {
            program.operations[code].meaning == Meaning::Pattern && !program.is_recursive(head)
        }
        _ => false,
    }
}
