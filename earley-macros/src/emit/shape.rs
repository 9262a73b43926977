//! The static description of a query's tables, levels and split, which the runtime reads.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::emitter::Emitter;
use super::indexes::Access;
use super::machine::{Code, Written};
use super::plan::operands;
use super::tokens::{number, numbers, slice};
use crate::automaton::{Compiled, MAIN, MachineId, Split};
use crate::graph::postorder;
use crate::ids::IdVec;
use crate::plan::{Mode, QUERY, Way};
use crate::program::{Entry, Literal, Meaning, RelationId};

impl Emitter<'_> {
    pub(super) fn shape(
        &self,
        compiled: &Compiled,
        code: &Code,
        written: &IdVec<MachineId, Written>,
    ) -> TokenStream {
        let mut views = compiled.machines.map(|_| Vec::new());
        for (id, machine) in compiled.machines.pairs() {
            if let Some(whole) = compiled.procedures[machine.procedure].whole {
                views[compiled.table(whole)].push(id);
            }
        }
        let tables = slice(compiled.machines.pairs().skip(1).map(|(id, machine)| {
            let procedure = &compiled.procedures[machine.procedure];
            let (arguments, outputs) = (number(procedure.inputs()), number(procedure.outputs()));
            let (kind, views) = (self.table_kind(compiled, code, id, &written[id]), slice(&views[id]));
            let relation = self.stand_in(procedure.relation);
            let (first, last) = (number(written[id].checks.start), number(written[id].checks.end));
            quote! {
                __rt::TableShape {
                    arguments: #arguments, outputs: #outputs, kind: __rt::TableKind::#kind, views: #views,
                    relation: #relation, seen: #first..#last,
                }
            }
        }));
        let functions = slice(compiled.machines.ids().skip(1).filter(|&id| {
            let procedure = &compiled.procedures[compiled.machines[id].procedure];
            procedure.whole.is_none()
                && self.program.relations[procedure.relation].entry == Entry::Arguments
        }));
        let split = compiled.split.as_ref().map_or(quote!(__rt::None), |(_, split)| {
            let (argument, seen) = (number(compiled.procedures[QUERY].inputs()), number(written[MAIN].checks.end));
            let (sources, column) = (self.sources(split), number(split.column));
            quote!(__rt::Some(__rt::Split { argument: #argument, column: #column, seen: #seen, sources: #sources }))
        });
        let labels = slice(code.jobs.iter().map(|job| job.level));
        let credits = code
            .jobs
            .iter()
            .map(|job| job.credit.0.map_or("- ".into(), |origin| format!("{} ", origin.0)));
        let levels =
            number(compiled.machines.iter().map(|machine| machine.level.0 + 1).max().unwrap_or(1));
        let (seen, heaps, credits) =
            (number(code.checks), code.heaps.shapes(), credits.collect::<String>());
        let (goal, lanes) = (self.goal(compiled), self.lanes(compiled, code, written));
        let backward = self.hops(&compiled.backward, &written[MAIN]);
        quote! {
            __rt::Shape {
                goal: #goal, labels: #labels, credits: #credits, levels: #levels, seen: #seen, tables: #tables,
                functions: #functions, heaps: #heaps, split: #split, lanes: #lanes, backward: #backward,
            }
        }
    }

    /// A relation that only the automata have goes under the name of the one that it serves.
    fn stand_in(&self, id: RelationId) -> RelationId {
        let is_alike = |&other: &RelationId| {
            self.program.relations[other].recursion == self.program.relations[id].recursion
        };
        if id < self.whole.relations.next_id() {
            id
        } else {
            self.whole.relations.ids().find(is_alike).unwrap_or(id)
        }
    }

    fn goal(&self, compiled: &Compiled) -> TokenStream {
        let relation = compiled.procedures[QUERY].relation;
        let read = postorder(&self.graph, [relation].into_iter());
        let literals = read.iter().flat_map(|&id| self.program.relations[id].literals());
        let mut codes =
            literals.filter_map(Literal::operation).map(|id| &self.host.operations[id].code);
        let ending = match (codes.any(|code| code.has_block()), self.is_safe[relation]) {
            (true, _) => quote!(MayPanic),
            (false, false) => quote!(Unsure),
            (false, true) => quote!(Sure),
        };
        let [inputs, kept] = [read, self.kept_under(relation)]
            .map(|read| slice(read.into_iter().filter_map(|id| self.indexes.place(id))));
        let way = if compiled.way == Way::Whole { quote!(Whole) } else { quote!(Search) };
        quote! {
            __rt::Goal {
                rules: &__RULES, relation: #relation, inputs: #inputs, kept: #kept, way: __rt::Way::#way,
                whole: __rt::Ending::#ending,
            }
        }
    }

    fn table_kind(
        &self,
        compiled: &Compiled,
        code: &Code,
        id: MachineId,
        written: &Written,
    ) -> TokenStream {
        let (procedure, start) =
            (&compiled.procedures[compiled.machines[id].procedure], written.start);
        if let Some(whole) = procedure.whole {
            let [key, rest] = [Mode::Input, Mode::Output]
                .map(|mode| numbers(compiled.procedures[whole].positions(procedure.columns(mode))));
            let whole = compiled.table(whole);
            return quote!(View { whole: #whole, key: #key, rest: #rest });
        }
        match (
            code.heaps.of[id],
            compiled.machines[id].fold.map(|fold| (fold, &self.program.operations[fold].meaning)),
        ) {
            (Some(heap), _) => quote!(Best(#start, #heap)),
            (_, Some((operation, Meaning::Fold(fold)))) => {
                let fold = format_ident!("{}", format!("{fold:?}"));
                quote!(Terms(#start, __rt::Folder(__rt::Fold::#fold, #operation)))
            }
            _ => quote!(Plain(#start)),
        }
    }

    fn sources(&self, split: &Split) -> TokenStream {
        slice(split.sources.iter().map(|source| {
            // The part's own first lookup has an index with just these values for keys.
            if source.inputs.is_empty()
                && let Access::Index(index) =
                    self.indexes.access(source.relation, source.key.with(source.output))
            {
                return quote!(__rt::Source::Keys(#index));
            }
            let index = self.indexes.index(source.relation, source.key);
            let (key, column) = (operands(&source.inputs), number(source.output));
            quote!(__rt::Source::Column { index: #index, key: #key, column: #column })
        }))
    }
}
