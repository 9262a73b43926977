//! One query's shape.

use earley_program::graph::{Graph, postorder};
use earley_program::{
    Access, AutomatonId, Completion, Ending, Entry, Goal, IdVec, InputId, Job, LanesShape, Literal,
    MAIN, OperationId, Program, RelationId, Shape, Source, Split, Table, TableKind, Trust, View,
    Work,
};

use super::automaton::{Wiring, operands, table};
use super::heaps::Heaps;
use super::indexes::Indexes;
use super::ranged::ranged;
use super::trust::{Entrance, entrances};
use super::{graph, notes};
use crate::automaton::{self as draft, Compiled, Printer};
use crate::host::Host;
use crate::plan::{Mode, QUERY};

/// What the queries of one program share.
pub struct Lowerer<'a> {
    /// The rules as the automata see them, in which a kept relation is stored.
    searched: &'a Program,
    linked: &'a Program,
    host: &'a Host,
    indexes: &'a Indexes,
    /// Those of `searched`.
    reads: Graph<RelationId>,
    is_safe: IdVec<RelationId, bool>,
}

impl<'a> Lowerer<'a> {
    pub fn new(
        searched: &'a Program,
        linked: &'a Program,
        host: &'a Host,
        indexes: &'a Indexes,
    ) -> Self {
        let reads = searched.graph();
        Lowerer { searched, linked, host, indexes, reads, is_safe: searched.safe_relations() }
    }

    pub fn shape(&self, compiled: &Compiled) -> Shape {
        let heaps = Heaps::new(self.searched, compiled);
        let mut wiring = Wiring {
            printer: Printer { program: self.searched, procedures: &compiled.procedures },
            indexes: self.indexes,
            compiled,
            heaps: &heaps,
            jobs: IdVec::default(),
            checks: 0,
        };
        let mut automata = IdVec::default();
        let mut checks: IdVec<AutomatonId, _> = IdVec::default();
        for (id, machine) in compiled.machines.pairs() {
            let first_check = wiring.checks;
            let mut automaton = wiring.automaton(id, id, machine.automaton.as_ref());
            automaton.note = notes::note(self.linked, compiled, id);
            automata.push(automaton);
            checks.push(first_check..wiring.checks);
        }
        let unsplit = compiled.split.as_ref().map_or(MAIN, |(whole, _)| {
            let mut automaton = wiring.automaton(automata.next_id(), MAIN, Some(whole));
            automaton.note = notes::note(self.linked, compiled, MAIN);
            automata.push(automaton)
        });
        let Wiring { mut jobs, checks: seen, .. } = wiring;

        let mut lanes = IdVec::default();
        for (id, machine) in compiled.machines.pairs() {
            let Some(hops) = &machine.lanes else { continue };
            let cycle = automata[id].states.iter().find(|state| state.is_queued);
            let credit = cycle.and_then(|state| jobs[state.label].credit);
            let work = Work::Lanes(lanes.next_id());
            let label = jobs.push(Job { level: machine.level, credit, work, draws_facts: false });
            let graph = automata.push(graph::automaton(self.indexes, hops, &automata[id]));
            lanes.push(LanesShape { label, table: table(id), graph });
        }
        let backward = (!compiled.backward.is_empty()).then(|| {
            automata.push(graph::automaton(self.indexes, &compiled.backward, &automata[MAIN]))
        });

        let mut tables = IdVec::default();
        for id in compiled.machines.ids().skip(1) {
            let procedure = &compiled.procedures[compiled.machines[id].procedure];
            let entry = &self.searched.relations[procedure.relation].entry;
            let own = lanes.pairs().find(|(_, lanes)| lanes.table == table(id));
            tables.push(Table {
                arguments: procedure.inputs(),
                outputs: procedure.outputs(),
                kind: self.table_kind(compiled, &heaps, id, automata[id].start),
                views: Vec::new(),
                relation: procedure.relation,
                is_function: procedure.whole.is_none() && *entry == Entry::Arguments,
                completion: procedure.whole.map_or(procedure.completion, |_| Completion::Together),
                lanes: own.map(|(id, _)| id),
                seen: checks[id].clone(),
                ranged: compiled.machines[id].fold.filter(|_| own.is_none()).and_then(|fold| {
                    ranged(self.searched, self.host, self.indexes, procedure, fold)
                }),
            });
        }
        for id in tables.ids() {
            if let TableKind::View(View { whole, .. }) = tables[id].kind {
                tables[whole].views.push(id);
            }
        }

        Shape {
            goal: self.goal(compiled),
            unsplit,
            tables,
            jobs,
            levels: compiled.machines.iter().map(|machine| machine.level.0 + 1).max().unwrap_or(1),
            seen,
            memory: automata.iter().map(super::automaton::memory).max().unwrap_or(0),
            heaps: heaps.shapes(),
            split: compiled.split.as_ref().map(|(_, split)| Split {
                argument: compiled.procedures[QUERY].inputs(),
                column: split.column,
                seen: checks[MAIN].end,
                sources: split.sources.iter().map(|source| self.source(source)).collect(),
                is_equivalence: split.is_equivalence,
            }),
            lanes,
            backward,
            automata,
            others: compiled.others.iter().map(|other| self.shape(other)).collect(),
        }
    }

    fn table_kind(
        &self,
        compiled: &Compiled,
        heaps: &Heaps,
        id: AutomatonId,
        start: earley_program::Label,
    ) -> TableKind {
        let machine = &compiled.machines[id];
        let procedure = &compiled.procedures[machine.procedure];
        match (procedure.whole, heaps.of[id], machine.fold) {
            (Some(whole), ..) => {
                let positions =
                    |mode| compiled.procedures[whole].positions(procedure.columns(mode));
                TableKind::View(View {
                    whole: table(compiled.table(whole)).expect("no call reads the query"),
                    key: positions(Mode::Input),
                    rest: positions(Mode::Output),
                })
            }
            (_, Some(heap), _) => TableKind::Best(start, heap),
            (.., Some(fold)) => TableKind::Terms(start, self.searched.folder(fold)),
            _ => match machine.running {
                Some(fold) => TableKind::Running(start, self.searched.folder(fold)),
                None => TableKind::Plain(start),
            },
        }
    }

    fn source(&self, source: &draft::Source) -> Source {
        // The part's own first lookup has an index with just these values for keys.
        if source.inputs.is_empty()
            && let Access::Index(index) =
                self.indexes.access(source.relation, source.key.with(source.output))
        {
            return Source::Keys(index);
        }
        let index = self.indexes.index(source.relation, source.key);
        Source::Column(index, operands(&source.inputs), source.output)
    }

    fn goal(&self, compiled: &Compiled) -> Goal {
        let relation = compiled.procedures[QUERY].relation;
        let read = postorder(&self.reads, [relation].into_iter());
        let has_block = operations(self.searched, &read)
            .any(|operation| self.linked.operations[operation].trust >= Trust::Block);
        let mut kept = Vec::new();
        self.find_kept(relation, &mut Vec::new(), &mut kept);
        Goal {
            relation,
            width: compiled.procedures[QUERY].outputs().max(1),
            inputs: read.iter().filter_map(|&id| self.indexes.place(id)).collect(),
            kept,
            way: compiled.way,
            whole: match (has_block, self.is_safe[relation]) {
                (true, _) => Ending::MayPanic,
                (false, false) => Ending::Unsure,
                (false, true) => Ending::Sure,
            },
        }
    }

    /// Adds the kept relations that a query reads. Those of a query that their blocks ask go first,
    /// since one derivation cannot start inside another.
    fn find_kept(&self, query: RelationId, visited: &mut Vec<RelationId>, kept: &mut Vec<InputId>) {
        if visited.contains(&query) {
            return;
        }
        visited.push(query);
        for id in postorder(&self.reads, [query].into_iter()) {
            let Some(input) = self.linked.relations[id].kept() else { continue };
            for asked in self.asked_under(id) {
                self.find_kept(asked, visited, kept);
            }
            earley_program::position_or_push(kept, input);
        }
    }

    /// The queries that blocks call by name while a relation is derived.
    fn asked_under(&self, relation: RelationId) -> Vec<RelationId> {
        let is_reentrant =
            |&operation: &OperationId| self.linked.operations[operation].trust == Trust::Database;
        if !self.linked.operations.ids().any(|operation| is_reentrant(&operation)) {
            return Vec::new();
        }
        let reached = self.linked.reached(&[relation]);
        let reached: Vec<_> = reached.ids().filter(|&id| reached[id]).collect();
        let uses = operations(self.linked, &reached)
            .filter(is_reentrant)
            .flat_map(|operation| entrances(self.host, &self.host.operations[operation]));
        let query = |entrance| match entrance {
            Entrance::Method(name) => {
                self.host.queries.iter().find(|query| query.name.text == name)
            }
            Entrance::Other => None,
        };
        uses.filter_map(query).map(|query| query.relation).collect()
    }
}

fn operations(program: &Program, relations: &[RelationId]) -> impl Iterator<Item = OperationId> {
    let literals = relations.iter().flat_map(|&id| program.relations[id].literals());
    literals.filter_map(Literal::operation)
}
