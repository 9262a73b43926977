//! Which `min` and `max` tables order their candidates together, and who reads them early.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::tokens::{HeapId, slice};
use crate::automaton::{Automaton, Compiled, Level, MachineId};
use crate::ids::{IdVec, position_or_push};
use crate::plan::{Action, ProcedureId};
use crate::program::{DomainId, Extreme, Program, RelationKind};

#[derive(PartialEq)]
struct Heap {
    level: Level,
    domain: DomainId,
    extreme: Extreme,
    /// Those that do must not share with one that may give up the order.
    settles_in_order: bool,
}

pub struct Heaps {
    all: Vec<Heap>,
    /// For a `min` or `max` table, and for a view of one.
    pub of: IdVec<MachineId, Option<HeapId>>,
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
            let (domain, settles_in_order) = (*relation.columns.last()?, relation.settles_in_order);
            Some(HeapId(position_or_push(
                &mut all,
                Heap { level, domain, extreme, settles_in_order },
            )))
        });
        let automata = compiled.machines.iter().flat_map(|machine| &machine.automaton);
        let actions =
            automata.flat_map(Automaton::transitions).map(|(_, transition)| transition.action);
        let awaited = actions.filter(|action| action.is_strict()).filter_map(Action::callee);
        let awaited =
            awaited.filter_map(|callee: ProcedureId| of[compiled.table(callee)]).collect();
        Heaps { all, of, awaited }
    }

    pub fn extreme(&self, heap: HeapId) -> Extreme {
        self.all[heap.0].extreme
    }

    pub fn shapes(&self) -> TokenStream {
        slice(self.all.iter().enumerate().map(|(number, Heap { level, domain, extreme, settles_in_order })| {
            let extreme = format_ident!("{}", format!("{extreme:?}"));
            let is_lazy = *settles_in_order && !self.awaited.contains(&HeapId(number));
            let settling = if is_lazy { quote!(WhileWanted) } else { quote!(ToTheEnd) };
            quote!(__rt::HeapShape { level: #level, domain: #domain, extreme: __rt::Extreme::#extreme, settling: __rt::Settling::#settling })
        }))
    }
}
