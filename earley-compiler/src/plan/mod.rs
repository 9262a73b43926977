//! A program and one of its queries to ordered rules.
//!
//! Afterwards every literal is a step with known inputs and outputs, and every call says whether it
//! is left-recursive, tail-recursive, outside its caller's recursion, or none of these. From that
//! `tabling` decides which calls read a table.

mod links;
mod procedure;
mod select;
mod sift;
mod tabling;
mod way;

use std::collections::{HashMap, HashSet};

pub use procedure::*;
pub use tabling::{Context, Reason, Tabling, why_tabled};
pub use way::{Ways, joins_itself};

use earley_program::IdVec;
use earley_program::{OriginId, Program, RelationId, RelationKind, Way};

use crate::{cost, work};

/// What the queries of one program share.
pub struct Planner<'a> {
    program: &'a Program,
    homes: IdVec<RelationId, Option<OriginId>>,
    is_safe: IdVec<RelationId, bool>,
}

/// The procedures of one query, so far.
struct Planning<'a> {
    planner: &'a Planner<'a>,
    procedures: Procedures,
    known: HashMap<(RelationId, Pattern, Option<ProcedureId>), ProcedureId>,
}

impl<'a> Planner<'a> {
    pub fn new(program: &'a Program) -> Self {
        Planner { program, homes: program.homes(), is_safe: program.safe_relations() }
    }

    pub fn plan(&self, query: RelationId, ways: Ways) -> Plan {
        let (program, relation) = (self.program, &self.program.relations[query]);
        let mut planning =
            Planning { planner: self, procedures: Procedures::default(), known: HashMap::new() };
        let pattern =
            (0..relation.columns.len()).map(|at| Mode::bound_if(relation.given.contains(&at)));
        planning.procedure(query, pattern.collect(), &[]);
        let (wholes, ordered) = planning.order_unbound();
        let is_whole = (self.is_safe[query] || way::fails_as_a_search_would(program, query))
            && way::is_plainly_whole(program, relation, wholes.keys().copied());
        if is_whole && ways == Ways::Either {
            let mut procedures: Procedures = planning.procedures.into_iter().take(1).collect();
            procedures[QUERY].rules.clear();
            return Plan { procedures, way: Way::Whole };
        }

        let mut id = QUERY;
        while id < planning.procedures.next_id() {
            let relation = planning.procedures[id].relation;
            match wholes.get(&relation).filter(|_| is_worth_sharing(program, relation)) {
                _ if ordered.contains(&id) => {}
                Some(&whole) => planning.procedures[id].whole = Some(whole),
                None if planning.procedures[id].whole.is_some() => {}
                None => planning.order(id),
            }
            id.0 += 1;
        }
        links::link(program, &mut planning.procedures);
        Plan { procedures: planning.procedures, way: Way::Search }
    }
}

/// Only a recursion is dear enough to store, and an index cannot follow values that are replaced.
fn is_worth_sharing(program: &Program, relation: RelationId) -> bool {
    let relation = &program.relations[relation];
    !matches!(relation.kind, RelationKind::Best(_)) && program.is_recursive(relation)
}

impl Planning<'_> {
    /// Orders what the query reaches through calls with nothing bound. Returns the relations that it
    /// needs whole, and the procedures that were ordered.
    fn order_unbound(&mut self) -> (HashMap<RelationId, ProcedureId>, HashSet<ProcedureId>) {
        let (mut wholes, mut ordered) = (HashMap::new(), HashSet::from([QUERY]));
        let mut pending = vec![QUERY];
        while let Some(id) = pending.pop() {
            self.order(id);
            let procedure = &self.procedures[id];
            wholes.extend((!procedure.ignores_columns()).then_some((procedure.relation, id)));
            let unbound = procedure.steps().filter(|step| step.inputs.is_empty());
            pending.extend(
                unbound.filter_map(|step| step.action.callee()).filter(|&id| ordered.insert(id)),
            );
        }
        (wholes, ordered)
    }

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
                kind: self.planner.program.relations[relation].kind,
                pattern,
                rules: Vec::new(),
                whole,
                is_shared: false,
                is_left_recursive: false,
                searches: false,
            })
        })
    }

    fn order(&mut self, id: ProcedureId) {
        let (program, pattern) = (self.planner.program, self.procedures[id].pattern.clone());
        let home = self.planner.homes[self.procedures[id].relation];
        let head = &program.relations[self.procedures[id].relation];
        if !work::afford(|| cost::of_rules(program, head)) {
            return;
        }
        let mut callee =
            |relation, pattern, sifted: &[usize]| self.procedure(relation, pattern, sifted);
        let rules = head.rules.iter().map(|rule| {
            select::order(program, head, rule, Credit(rule.origin.or(home)), &pattern, &mut callee)
        });
        self.procedures[id].rules = rules.collect();
    }
}
