//! A program and one of its queries to ordered rules.
//!
//! Afterwards every literal is a step with known inputs and outputs, and every call says whether it
//! is left-recursive, tail-recursive, outside its caller's recursion, or bound to be tabled.

mod links;
mod procedure;
mod select;
mod sift;

use std::collections::{HashMap, HashSet};

pub use procedure::*;

use crate::program::{Program, RelationId, RelationKind};

struct Planner<'a> {
    program: &'a Program,
    procedures: Procedures,
    known: HashMap<(RelationId, Pattern, Option<ProcedureId>), ProcedureId>,
}

pub fn plan(program: &Program, query: RelationId) -> Procedures {
    let mut planner = Planner { program, procedures: Procedures::default(), known: HashMap::new() };
    let relation = &program.relations[query];
    let pattern =
        (0..relation.columns.len()).map(|at| Mode::bound_if(relation.given.contains(&at)));
    planner.procedure(query, pattern.collect(), &[]);

    // What the query reaches through calls with nothing bound, it needs whole.
    let (mut wholes, mut ordered) = (HashMap::new(), HashSet::from([QUERY]));
    let mut pending = vec![QUERY];
    while let Some(id) = pending.pop() {
        planner.order(id);
        let procedure = &planner.procedures[id];
        wholes.extend((!procedure.ignores_columns()).then_some((procedure.relation, id)));
        let unbound = procedure.steps().filter(|step| step.inputs.is_empty());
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
            None if planner.procedures[id].whole.is_some() => {}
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
    !matches!(relation.kind, RelationKind::Best(_)) && sift::is_recursive(program, relation)
}

impl Planner<'_> {
    /// If any columns are `sifted`, the procedure is an index of the one that has those as outputs.
    fn procedure(
        &mut self,
        relation: RelationId,
        pattern: Pattern,
        sifted: &[usize],
    ) -> ProcedureId {
        let is_passed = |column| pattern[column] == Mode::Input && !sifted.contains(&column);
        let wider = (0..pattern.len()).map(|column| Mode::bound_if(is_passed(column))).collect();
        let whole = (!sifted.is_empty()).then(|| self.procedure(relation, wider, &[]));
        *self.known.entry((relation, pattern.clone(), whole)).or_insert_with(|| {
            self.procedures.push(Procedure {
                relation,
                pattern,
                rules: Vec::new(),
                whole,
                is_left_recursive: false,
                searches: false,
            })
        })
    }

    fn order(&mut self, id: ProcedureId) {
        let (program, pattern) = (self.program, self.procedures[id].pattern.clone());
        let head = &program.relations[self.procedures[id].relation];
        let mut callee =
            |relation, pattern, sifted: &[usize]| self.procedure(relation, pattern, sifted);
        let rules =
            head.rules.iter().map(|rule| select::order(program, head, rule, &pattern, &mut callee));
        self.procedures[id].rules = rules.collect();
    }
}
