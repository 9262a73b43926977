//! Finds the procedures that a query reaches.

use std::collections::{HashMap, HashSet};

use earley_program::{
    Component, IdVec, MAX_COLUMNS, OriginId, Program, RelationId, RelationKind, Way,
};

use super::entries::Entries;
use super::links;
use super::procedure::{
    Action, Columns, Credit, Mode, Pattern, Plan, Procedure, ProcedureId, Procedures, QUERY, Rule,
};
use super::select::{self, Call, Lead, Rulebook};
use super::way::{self, Ways};
use crate::host::Host;
use crate::{cost, work};

/// A query with more procedures than this is planned once, to spare the build.
const MOST_TO_VARY: usize = 48;
/// The most other searches for one query. They share the steps that they get.
const MOST_OTHERS: usize = 3;

/// What the queries of one program share.
pub struct Planner<'a> {
    program: &'a Program,
    homes: IdVec<RelationId, Option<OriginId>>,
    is_safe: IdVec<RelationId, bool>,
    entries: Entries,
}

/// The procedures of one query, so far.
struct Planning<'a> {
    planner: &'a Planner<'a>,
    procedures: Procedures,
    known: HashMap<(RelationId, Pattern, Columns, Option<ProcedureId>), ProcedureId>,
    lead: Lead,
    weak_sorts: Vec<Component>,
}

impl<'a> Planner<'a> {
    pub fn new(program: &'a Program, host: &Host) -> Self {
        Planner {
            program,
            entries: Entries::new(program, host),
            homes: program.homes(),
            is_safe: program.safe_relations(),
        }
    }

    pub fn plan(&self, query: RelationId, ways: Ways) -> Plan {
        self.plan_from(query, ways, Lead::Usual)
    }

    /// The searches that start from other arguments than the `usual` one does.
    pub fn others(&self, usual: &Procedures) -> Vec<Plan> {
        let query = usual[QUERY].relation;
        let arguments = self.program.relations[query].given.len();
        if usual.len() > MOST_TO_VARY || usual[QUERY].rules.is_empty() {
            return Vec::new();
        }
        let mut known = vec![orders(usual)];
        let leads = (0..arguments).map(Lead::Argument).chain((arguments > 1).then_some(Lead::All));
        let plans = leads.map(|lead| self.plan_from(query, Ways::Search, lead));
        let new = plans.filter(|plan| {
            let own = orders(&plan.procedures);
            let is_new = known.iter().all(|other| !own.is_subset(other));
            known.push(own);
            is_new
        });
        new.take(MOST_OTHERS).collect()
    }

    /// Whether some rule calls two recursions, which may each have their own argument to start from.
    pub fn joins_recursions(&self, procedures: &Procedures) -> bool {
        let relation = |id: ProcedureId| &self.program.relations[procedures[id].relation];
        procedures.pairs().any(|(id, procedure)| {
            let is_search = |&callee: &ProcedureId| {
                self.program.is_recursive(relation(callee))
                    && relation(callee).recursion != relation(id).recursion
            };
            let searches = |rule: &Rule| {
                rule.body.iter().filter_map(|step| step.action.callee()).filter(is_search).count()
            };
            procedure.rules.iter().any(|rule| searches(rule) > 1)
        })
    }

    fn plan_from(&self, query: RelationId, ways: Ways, lead: Lead) -> Plan {
        let (program, relation) = (self.program, &self.program.relations[query]);
        let sort = |at: usize| self.entries.sorts.of(query, at);
        let is_weak_sort =
            |&it: &Component| matches!(lead, Lead::Argument(leading) if sort(leading) != it);
        let mut planning = Planning {
            weak_sorts: relation.given.iter().map(|&at| sort(at)).filter(is_weak_sort).collect(),
            planner: self,
            procedures: Procedures::default(),
            known: HashMap::new(),
            lead,
        };
        let pattern =
            (0..relation.columns.len()).map(|at| Mode::bound_if(relation.given.contains(&at)));
        let is_weak = |&at: &usize| matches!(lead, Lead::Argument(leading) if leading != at);
        let weak = relation.given.iter().copied().filter(is_weak).collect();
        planning.procedure(Call {
            relation: query,
            pattern: pattern.collect(),
            sifted: Vec::new(),
            weak,
        });
        let (wholes, ordered) = planning.order_unbound();
        let is_whole = work::afford(|| cost::of_visit(program))
            && (self.is_safe[query] || way::fails_as_a_search_would(program, query))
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

/// A relation, and the columns that are known.
type Lookup = (RelationId, Vec<usize>);

/// What the rules of each procedure read, in order.
fn orders(procedures: &Procedures) -> HashSet<(RelationId, Vec<Lookup>)> {
    let read = |action: Action| match action {
        Action::Read(relation, key) => Some((relation, key.divide(MAX_COLUMNS).0)),
        _ => {
            let callee = &procedures[action.callee()?];
            Some((callee.relation, callee.columns(Mode::Input).collect()))
        }
    };
    // Tests may go in any order.
    let each = procedures.iter().map(|procedure| {
        let lookups = procedure.steps().filter(|step| !step.outputs.is_empty());
        (procedure.relation, lookups.filter_map(|step| read(step.action)).collect())
    });
    each.collect()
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

    fn procedure(&mut self, Call { relation, pattern, sifted, weak }: Call) -> ProcedureId {
        let is_passed = |column| pattern[column] == Mode::Input && !sifted.contains(&column);
        let wider = (0..pattern.len()).map(|column| Mode::bound_if(is_passed(column))).collect();
        let whole = (!sifted.is_empty()).then(|| {
            self.procedure(Call {
                relation,
                pattern: wider,
                sifted: Vec::new(),
                weak: Columns::default(),
            })
        });
        *self.known.entry((relation, pattern.clone(), weak, whole)).or_insert_with(|| {
            self.procedures.push(Procedure {
                relation,
                weak,
                kind: self.planner.program.relations[relation].kind,
                completion: self.planner.program.relations[relation].completion,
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
        let Planner { program, entries, is_safe, homes } = self.planner;
        let Procedure { relation, ref pattern, weak, .. } = self.procedures[id];
        if !work::afford(|| cost::of_rules(program, &program.relations[relation])) {
            return;
        }
        let own = Call { relation, pattern: pattern.clone(), sifted: Vec::new(), weak };
        let weak_sorts = &self.weak_sorts.clone();
        let book = Rulebook { program, entries, is_safe, lead: self.lead, weak_sorts };
        let mut callee = |call| self.procedure(call);
        let rules = program.relations[relation].rules.iter().map(|rule| {
            select::order(book, &own, rule, Credit(rule.origin.or(homes[relation])), &mut callee)
        });
        self.procedures[id].rules = rules.collect();
    }
}
