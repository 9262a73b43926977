//! The static description of a query's tables, levels and split, which the search reads.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use super::machine::Code;
use super::plan::operands;
use super::tokens::{HeapId, Label, number, numbers, slice};
use crate::automaton::{Compiled, Level, MachineId, Split};
use crate::ids::IdVec;
use crate::plan::{Mode, QUERY};
use crate::program::{DomainId, Extreme, RelationKind};

/// Tables that agree in all of this order their candidates together.
type Heap = (Level, DomainId, Extreme);

impl Emitter<'_> {
    /// `starts` has each automaton's first label, and `own_checks` counts the query's own checks.
    pub(super) fn shape(
        &self,
        compiled: &Compiled,
        code: &Code,
        starts: &IdVec<MachineId, Option<Label>>,
        own_checks: usize,
    ) -> TokenStream {
        let mut views = compiled.machines.map(|_| Vec::new());
        for (id, machine) in compiled.machines.pairs() {
            if let Some(whole) = compiled.procedures[machine.procedure].whole {
                views[compiled.table(whole)].push(id);
            }
        }
        let mut heaps = Vec::new();
        let tables = slice(compiled.machines.pairs().skip(1).map(|(id, machine)| {
            let procedure = &compiled.procedures[machine.procedure];
            let (arguments, outputs) = (number(procedure.inputs()), number(procedure.outputs()));
            let (kind, views) = (self.table_kind(compiled, id, starts[id], &mut heaps), slice(&views[id]));
            quote!(__rt::TableShape { arguments: #arguments, outputs: #outputs, kind: __rt::TableKind::#kind, views: #views })
        }));
        let heaps = slice(heaps.into_iter().map(|(level, domain, extreme)| {
            let extreme = if extreme == Extreme::Min { quote!(Min) } else { quote!(Max) };
            quote!(__rt::HeapShape { level: #level, domain: #domain, extreme: __rt::Extreme::#extreme })
        }));
        let split = compiled.split.as_ref().map_or(quote!(__rt::None), |(_, split)| {
            let (argument, seen) =
                (number(compiled.procedures[QUERY].inputs()), number(own_checks));
            let sources = self.sources(split);
            quote!(__rt::Some(__rt::Split { argument: #argument, seen: #seen, sources: #sources }))
        });
        let labels = slice(code.jobs.iter().map(|(level, _)| level));
        let levels =
            number(compiled.machines.iter().map(|machine| machine.level.0 + 1).max().unwrap_or(1));
        let seen = number(code.checks);
        quote!(__rt::Shape { labels: #labels, levels: #levels, seen: #seen, tables: #tables, heaps: #heaps, split: #split })
    }

    fn table_kind(
        &self,
        compiled: &Compiled,
        id: MachineId,
        start: Option<Label>,
        heaps: &mut Vec<Heap>,
    ) -> TokenStream {
        let procedure = &compiled.procedures[compiled.machines[id].procedure];
        let relation = &self.program.relations[procedure.relation];
        if let Some(whole) = procedure.whole {
            let [key, rest] = [Mode::Input, Mode::Output]
                .map(|mode| numbers(compiled.procedures[whole].positions(procedure.columns(mode))));
            let whole = compiled.table(whole);
            return quote!(View { whole: #whole, key: #key, rest: #rest });
        }
        let RelationKind::Best(extreme) = relation.kind else { return quote!(Plain(#start)) };
        let heap =
            (compiled.machines[id].level, relation.columns[relation.columns.len() - 1], extreme);
        let heap = HeapId(crate::ids::position_or_push(heaps, heap));
        quote!(Best(#start, #heap))
    }

    fn sources(&self, split: &Split) -> TokenStream {
        slice(split.sources.iter().map(|source| {
            let index = self.indexes.index(source.relation, source.key);
            let (key, column) = (operands(&source.inputs), number(source.output));
            quote!(__rt::Source { index: #index, key: #key, column: #column })
        }))
    }
}
