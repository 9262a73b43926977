//! A program and one of its queries to ordered rules.
//!
//! Afterwards every literal is a step with known inputs and outputs, and every call says whether it
//! is left-recursive, tail-recursive, outside its caller's recursion, or bound to be tabled.

mod links;
mod procedure;
mod select;

use std::collections::{HashMap, HashSet};

pub use procedure::*;

use crate::program::{Literal, Program, RelationId, RelationKind};

struct Planner<'a> {
    program: &'a Program,
    procedures: Procedures,
    known: HashMap<(RelationId, Pattern), ProcedureId>,
}

pub fn plan(program: &Program, query: RelationId) -> Procedures {
    let mut planner = Planner { program, procedures: Procedures::default(), known: HashMap::new() };
    let relation = &program.relations[query];
    planner.procedure(
        query,
        (0..relation.columns.len())
            .map(|at| Mode::bound_if(relation.given.contains(&at)))
            .collect(),
    );

    // What the query reaches through calls with nothing bound, it needs whole.
    let (mut wholes, mut ordered) = (HashMap::new(), HashSet::from([QUERY]));
    let mut pending = vec![QUERY];
    while let Some(id) = pending.pop() {
        planner.order(id);
        let procedure = &planner.procedures[id];
        wholes.extend((!procedure.ignores_columns()).then_some((procedure.relation, id)));
        let unbound = procedure
            .rules
            .iter()
            .flat_map(|rule| &rule.body)
            .filter(|step| step.inputs.is_empty());
        pending.extend(
            unbound.filter_map(|step| step.action.callee()).filter(|&id| ordered.insert(id)),
        );
    }

    let mut id = QUERY;
    while id < planner.procedures.next_id() {
        let relation = planner.procedures[id].relation;
        match wholes.get(&relation).filter(|_| is_worth_sharing(program, relation)) {
            _ if ordered.contains(&id) => {}
            Some(&whole) => planner.procedures[id].whole = Some(whole),
            None => planner.order(id),
        }
        id.0 += 1;
    }
    links::link(program, &mut planner.procedures);
    planner.procedures
}

/// Only a recursion is dear enough to store, and an index cannot follow values that are replaced.
fn is_worth_sharing(program: &Program, relation: RelationId) -> bool {
    let relation = &program.relations[relation];
    let mut callees =
        relation.rules.iter().flat_map(|rule| &rule.body).filter_map(Literal::relation);
    !matches!(relation.kind, RelationKind::Best(_))
        && callees.any(|callee| program.relations[callee].recursion == relation.recursion)
}

impl Planner<'_> {
    fn procedure(&mut self, relation: RelationId, pattern: Pattern) -> ProcedureId {
        *self.known.entry((relation, pattern.clone())).or_insert_with(|| {
            let (rules, whole) = (Vec::new(), None);
            self.procedures.push(Procedure {
                relation,
                pattern,
                rules,
                whole,
                is_left_recursive: false,
                searches: false,
            })
        })
    }

    fn order(&mut self, id: ProcedureId) {
        let (program, pattern) = (self.program, self.procedures[id].pattern.clone());
        let head = &program.relations[self.procedures[id].relation];
        let mut callee = |relation, pattern| self.procedure(relation, pattern);
        let rules =
            head.rules.iter().map(|rule| select::order(program, head, rule, &pattern, &mut callee));
        self.procedures[id].rules = rules.collect();
    }
}
