//! What the passes over flat rules cost at most, in the units of [`work`](crate::work).

use earley_program::{Literal, Program, Relation};

/// The reads of plain data that take as long as one unit.
const READS: usize = 16;

fn size(relation: &Relation) -> usize {
    relation.rules.iter().map(|rule| 1 + rule.body.len()).sum()
}

/// One visit to every rule.
#[cfg(feature = "dynamic")]
pub fn of_visit(program: &Program) -> usize {
    program.relations.iter().map(|relation| 1 + size(relation)).sum()
}

/// To rewrite a relation's rules, or to order them for one pattern. The literals of a rule are
/// compared with each other, each call looks through the rules that it calls, and the relation's
/// recursion is sought among all relations.
pub fn of_rules(program: &Program, relation: &Relation) -> usize {
    let bodies = relation.rules.iter().map(|rule| {
        let len = 1 + rule.body.len();
        len.saturating_mul(len).saturating_mul(len + 4 * READS)
    });
    let callees = relation.literals().filter_map(Literal::relation);
    let calls = callees.map(|callee| program.relations[callee].rules.len().saturating_mul(4));
    bodies.chain(calls).fold(program.relations.len(), usize::saturating_add) / READS
}
