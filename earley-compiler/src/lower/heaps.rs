//! Which `min` and `max` tables order their candidates together, and who reads them early.

use earley_program::{
    AutomatonId, Extreme, HeapId, HeapShape, IdVec, Level, Program, Ranking, RelationKind,
    Settling, position_or_push,
};

use crate::automaton::{Compiled, Draft};
use crate::plan::{Action, ProcedureId};

#[derive(PartialEq)]
struct Heap {
    level: Level,
    ranking: Ranking,
    /// Those that do must not share with one that may give up the order.
    settles_in_order: bool,
}

pub struct Heaps {
    all: Vec<Heap>,
    /// For a `min` or `max` table, and for a view of one.
    pub of: IdVec<AutomatonId, Option<HeapId>>,
    /// The heaps of the tables that a caller reads only when they are complete.
    awaited: Vec<HeapId>,
}

impl Heaps {
    pub fn new(program: &Program, compiled: &Compiled) -> Self {
        let mut all = Vec::new();
        let of = compiled.machines.map(|machine| {
            let procedure = &compiled.procedures[machine.procedure];
            let relation = &program.relations[procedure.relation];
            let RelationKind::Best(extreme) = relation.kind else { return None };
            let level = procedure
                .whole
                .map_or(machine.level, |whole| compiled.machines[compiled.table(whole)].level);
            let ranking = Ranking { domain: *relation.columns.last()?, extreme };
            Some(HeapId(position_or_push(
                &mut all,
                Heap { level, ranking, settles_in_order: relation.settles_in_order },
            )))
        });
        let automata = compiled.machines.iter().flat_map(|machine| &machine.automaton);
        let actions =
            automata.flat_map(Draft::transitions).map(|(_, transition)| transition.action);
        let awaited = actions.filter(|action| action.is_strict()).filter_map(Action::callee);
        let awaited =
            awaited.filter_map(|callee: ProcedureId| of[compiled.table(callee)]).collect();
        Heaps { all, of, awaited }
    }

    pub fn extreme(&self, heap: HeapId) -> Extreme {
        self.all[heap.0].ranking.extreme
    }

    pub fn shapes(&self) -> IdVec<HeapId, HeapShape> {
        let shape = |(number, heap): (usize, &Heap)| {
            let is_lazy = heap.settles_in_order && !self.awaited.contains(&HeapId(number));
            let settling = if is_lazy { Settling::WhileWanted } else { Settling::ToTheEnd };
            HeapShape { level: heap.level, ranking: heap.ranking, settling }
        };
        self.all.iter().enumerate().map(shape).collect()
    }
}
