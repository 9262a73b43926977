//! Ordered rules to automata, by the paper's partial evaluation.
//!
//! A *state* is a set of partly solved rules. A *transition* reads one fact, whose values are
//! *symbols* at compile time and registers at run time. A query has one automaton, and one more for
//! each procedure that is *tabled*: called like a stored relation, with answers kept for reuse.

mod bounds;
mod build;
mod choice;
mod draft;
mod flow;
mod hops;
mod intersection;
mod print;
mod reverse;
mod rule;
mod split;
mod state;
mod successor;

use std::collections::BTreeSet;

pub use bounds::{bounds, is_only_bounded};
pub use build::domains;
pub use draft::Draft;

pub use hops::{Hop, Place};
pub use intersection::exchange;
pub use print::Printer;
pub use split::{Source, Split};
pub use state::{State, Transition};

use self::build::Opening;
pub use crate::plan::Tabling;
use crate::plan::{Action, Plan, ProcedureId, Procedures, QUERY, Reason};
use earley_program::graph::{Graph, components};
use earley_program::{AutomatonId, Completion, IdVec, Level, MAIN, Way};
use earley_program::{OperationId, Program};

/// All that one query runs.
pub struct Compiled {
    pub way: Way,
    pub procedures: Procedures,
    pub machines: IdVec<AutomatonId, Machine>,
    /// The machine of each procedure that has one.
    pub machine_of: IdVec<ProcedureId, Option<AutomatonId>>,
    /// If the search is split, the query's automaton as it was before, and how it was split.
    pub split: Option<(Draft, Split)>,
    /// The query's hops from its answer to its start, if it can be searched from both ends.
    pub backward: Vec<Hop>,
    /// Searches for the same answers that start from other arguments.
    pub others: Vec<Compiled>,
}

pub struct Machine {
    pub procedure: ProcedureId,
    pub reasons: BTreeSet<Reason>,
    pub level: Level,
    /// Present if its answers are the terms of this aggregate.
    pub fold: Option<OperationId>,
    /// Present if they are the terms of a threshold, which this adds up.
    pub running: Option<OperationId>,
    /// `None` for a view of another table, and for a query that is derived whole.
    pub automaton: Option<Draft>,
    /// Its hops, if many of its parts or instances can be searched at once.
    pub lanes: Option<Vec<Hop>>,
}

pub fn compile(program: &Program, Plan { procedures, way }: Plan, least: Tabling) -> Compiled {
    let machine_of = procedures.map(|_| None);
    let mut compiled = Compiled {
        way,
        procedures,
        machines: IdVec::default(),
        machine_of,
        split: None,
        backward: Vec::new(),
        others: Vec::new(),
    };
    let mut id = compiled.machine(QUERY);
    while way == Way::Search && id < compiled.machines.next_id() {
        let procedure = compiled.machines[id].procedure;
        let tabled = match compiled.procedures[procedure].whole {
            Some(whole) => vec![(whole, Reason::Shared)],
            None => {
                let automaton =
                    build::build(program, &compiled.procedures, procedure, least, Opening::Shared);
                compiled.machines[id].automaton.insert(automaton).tabled.clone()
            }
        };
        for (callee, reason) in tabled {
            let table = compiled.machine(callee);
            compiled.machines[table].reasons.insert(reason);
        }
        id.0 += 1;
    }
    compiled.assign_levels(program);
    compiled.mark_folds();

    compiled.find_lanes_of_folds();
    compiled.split(program, least);
    compiled.find_hops_of_query(program);
    compiled
}

impl Compiled {
    fn machine(&mut self, procedure: ProcedureId) -> AutomatonId {
        *self.machine_of[procedure].get_or_insert_with(|| {
            self.machines.push(Machine {
                procedure,
                reasons: BTreeSet::new(),
                level: Level(0),
                fold: None,
                running: None,
                automaton: None,
                lanes: None,
            })
        })
    }

    /// The machine that a tabled call reads.
    pub fn table(&self, procedure: ProcedureId) -> AutomatonId {
        self.machine_of[procedure].expect("every tabled procedure has a machine")
    }

    /// An aggregate needs every answer of every instance, so none loses by waiting for others.
    fn find_lanes_of_folds(&mut self) {
        for machine in self.machines.iter_mut().filter(|machine| machine.fold.is_some()) {
            let procedure = &self.procedures[machine.procedure];
            let arguments = Vec::from_iter(0..procedure.inputs());
            let can_wait = !arguments.is_empty() && procedure.completion == Completion::Together;
            let automaton = machine.automaton.as_ref().filter(|_| can_wait);
            machine.lanes =
                automaton.and_then(|automaton| hops::lanes(automaton, &arguments, None));
        }
    }

    fn split(&mut self, program: &Program, least: Tabling) {
        // A split would leave an aggregate one instance at a time, and so nothing to share.
        let has_lanes = self.machines.iter().any(|machine| machine.lanes.is_some());
        let Some(automaton) = &mut self.machines[MAIN].automaton else { return };
        // It pays by making the checks for "seen" small, so without any it has nothing to give.
        let flow = &automaton.flow;
        if has_lanes || !(flow.repeats_answers || flow.states.iter().any(|state| state.is_checked))
        {
            return;
        }
        let query = &program.relations[self.procedures[QUERY].relation];
        let split = |whole: &Draft| split::split(program, whole, query);
        let mut parts = split(automaton);
        // In an undirected closure, one read starts a search from each end of the edge.
        if parts.is_none() && automaton.tabled.is_empty() && automaton.flow.has_cycle() {
            let apart = build::build(program, &self.procedures, QUERY, least, Opening::Apart);
            parts = split(&apart).filter(|_| apart.tabled.is_empty());
            if parts.is_some() {
                *automaton = apart;
            }
        }
        self.split = parts.map(|(part, split)| (std::mem::replace(automaton, part), split));
    }

    fn find_hops_of_query(&mut self, program: &Program) {
        let (query, machine) = (&self.procedures[QUERY], &mut self.machines[MAIN]);
        let Some(automaton) = &machine.automaton else { return };
        if let Some((_, split)) = &self.split {
            let lanes = || hops::lanes(automaton, &[query.inputs()], Some(split.column));
            machine.lanes = if split.is_equivalence { None } else { lanes() };
        } else if query.outputs() == 0 {
            self.backward = reverse::backward(program, automaton).unwrap_or_default();
        }
    }

    fn mark_folds(&mut self) {
        for step in self.procedures.iter().flat_map(|procedure| procedure.steps()) {
            let Some(table) = step.action.callee().and_then(|terms| self.machine_of[terms]) else {
                continue;
            };
            match step.action {
                Action::Fold(_, operation) => self.machines[table].fold = Some(operation),
                Action::Threshold(_, it) => self.machines[table].running = Some(it.fold),
                _ => {}
            }
        }
    }

    /// Puts each machine as near the query as it can be. What is read as it arrives then shares the
    /// reader's agenda, which keeps the query lazy.
    ///
    /// A recursion that is completed by argument shares one level, below all its other callers.
    fn assign_levels(&mut self, program: &Program) {
        let relation = |id: ProcedureId| &program.relations[self.procedures[id].relation];
        let reads = self.machines.map(|machine| {
            let actions =
                machine.automaton.iter().flat_map(Draft::transitions).map(|(_, t)| t.action);
            let calls = actions.filter_map(|action| {
                let callee = relation(action.callee()?);
                let is_deeper = match callee.completion {
                    Completion::Together => action.is_strict(),
                    Completion::ByArgument => {
                        callee.recursion != relation(machine.procedure).recursion
                    }
                };
                Some((action.callee()?, usize::from(is_deeper)))
            });
            let whole = self.procedures[machine.procedure].whole.map(|whole| (whole, 0));
            calls
                .chain(whole)
                .map(|(callee, deeper)| (self.table(callee), deeper))
                .collect::<Vec<_>>()
        });
        let graph: Graph<AutomatonId> =
            reads.map(|reads| reads.iter().map(|&(table, _)| table).collect());
        let recursion = components(&graph);
        let mut callers_first: Vec<_> = self.machines.ids().collect();
        callers_first.sort_by_key(|&id| std::cmp::Reverse(recursion[id]));
        let mut levels = vec![0; self.machines.len()];
        for id in callers_first {
            let level = levels[recursion[id].0];
            self.machines[id].level = Level(level);
            for &(table, deeper) in &reads[id] {
                levels[recursion[table].0] = levels[recursion[table].0].max(level + deeper);
            }
        }
    }
}
