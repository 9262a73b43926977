//! What the passes over flat rules cost at most, in the units of [`work`](crate::work).

use earley_program::{Entry, Literal, Program, Relation};

/// The reads of plain data that take as long as one unit.
const READS: usize = 16;

fn size(relation: &Relation) -> usize {
    relation.rules.iter().map(|rule| 1 + rule.body.len()).sum()
}

/// One visit to every rule.
pub fn of_visit(program: &Program) -> usize {
    program.relations.iter().map(|relation| 1 + size(relation)).sum()
}

/// What is done once for a program. Each rule gets a place for every variable before it, and each
/// column of a relation with `in` columns may start another pass over all such relations.
pub fn of_program(program: &Program) -> usize {
    let rules = program.relations.iter().flat_map(|relation| &relation.rules);
    let places = rules.map(|rule| rule.variables() / (4 * READS)).fold(0, usize::saturating_add);
    let functions = program.relations.iter().filter(|relation| relation.entry == Entry::Arguments);
    let columns: usize = functions.clone().map(|relation| relation.columns.len()).sum();
    let pass: usize = functions.map(|relation| relation.columns.len() * size(relation)).sum();
    places.saturating_add(columns.saturating_mul(pass) / 4)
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
    bodies.chain(calls).fold(program.relations.len() / 4, usize::saturating_add) / READS
}
