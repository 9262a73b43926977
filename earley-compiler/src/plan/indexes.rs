//! Keeps the relations that only take an input's values apart or put them together, if a question
//! enters them by such a value. They are the index that the input itself cannot have.

use earley_program::{Lifetime, LiteralKind, Meaning, Program, Relation, RelationKind};

use super::entries::computes_all;
use super::planner::Planner;
use super::procedure::Mode;
use super::way::Ways;
use crate::host::Host;

pub fn keep_indexes(program: &mut Program, host: &Host) {
    let can_be_kept = program.relations.map(|relation| is_reshaping(program, host, relation));
    if !can_be_kept.contains(&true) {
        return;
    }
    let planner = Planner::new(program, host);
    let questions = host.queries.iter().filter(|query| !query.arguments.is_empty());
    let procedures =
        questions.flat_map(|query| planner.plan(query.relation, Ways::Search).procedures);
    let mut kept = Vec::new();
    for procedure in procedures.filter(|it| can_be_kept[it.relation] && it.inputs() > 0) {
        if computes_all(
            &program.relations[procedure.relation].rules[0],
            procedure.columns(Mode::Input),
        ) {
            kept.push(procedure.relation);
        }
    }
    kept.into_iter().for_each(|id| program.relations[id].lifetime = Lifetime::Database);
}

/// It has a row at most for each of one input's, and cannot fail.
fn is_reshaping(program: &Program, host: &Host, relation: &Relation) -> bool {
    let [rule] = &relation.rules[..] else { return false };
    let [atom, patterns @ ..] = &rule.body[..] else { return false };
    let is_pattern = |code| {
        let signature = &program.operations[code];
        // The database holds the values that a kept relation makes, which must not change its bounds.
        signature.meaning == Meaning::Pattern
            && signature.output.is_none_or(|domain| host.domains[domain].is_plain())
    };
    relation.kind == RelationKind::Derived
        && relation.given.is_empty()
        && matches!(atom.kind, LiteralKind::Atom(read) if program.relations[read].kind == RelationKind::Stored)
        && !patterns.is_empty()
        && patterns.iter().all(|literal| literal.operation().is_some_and(is_pattern))
}
