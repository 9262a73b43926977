//! The code that takes a transition.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::writer::{Inline, Writer, symbol};
use crate::automaton::{Bound, Exchange, StateId, Transition, bounds, exchange, is_only_bounded};
use crate::emit::indexes::Access;
use crate::emit::operations::operation;
use crate::emit::plan;
use crate::emit::tokens::{HeapId, number};
use crate::plan::{Action, Columns, Procedure, ProcedureId, Term};
use crate::program::{Fold, OperationId, RelationId};

/// A transition, with the pieces of code that every kind needs.
struct Parts<'a> {
    source: StateId,
    transition: &'a Transition,
    /// For a function of its own, if it needs one.
    name: &'a Ident,
    fans_out: bool,
    inputs: TokenStream,
    outputs: Vec<Ident>,
    /// What must be remembered while it waits.
    kept: Vec<Ident>,
    /// The statement that enters the target.
    arrive: TokenStream,
}

impl Parts<'_> {
    /// Enters the target of a transition that has at most one row.
    fn once(&self) -> TokenStream {
        let arrive = &self.arrive;
        quote!(search.step(); #arrive)
    }

    fn kept_and(&self, last: &Ident) -> Vec<Ident> {
        self.kept.iter().chain([last]).cloned().collect()
    }
}

impl Writer<'_> {
    /// The statements that take a transition. If it needs a function of its own, that is `name`.
    pub(super) fn transition(
        &mut self,
        source: StateId,
        name: &Ident,
        transition: &Transition,
    ) -> TokenStream {
        let first_output = self.automaton.states[source].symbols.len();
        let (target, carried) = (
            self.name(transition.target, "arrive"),
            self.with_instance(self.flow.carried(transition)),
        );
        let parts = Parts {
            source,
            transition,
            name,
            fans_out: self.flow.fans_out(&self.automaton.states[source], transition),
            inputs: self.terms(transition.inputs.iter().copied()),
            outputs: (0..transition.outputs.len()).map(|at| symbol(first_output + at)).collect(),
            kept: self
                .with_instance(self.flow.carried(transition).filter(|&from| from < first_output)),
            arrive: quote!(self.#target(search, [#(#carried),*]);),
        };
        let Parts { inputs, outputs, .. } = &parts;
        let (once, side) = (parts.once(), |side: usize| self.term(transition.inputs[side]));
        let condition = match transition.action {
            Action::Read(relation, key) if parts.fans_out => {
                return self.each_row(&parts, relation, key);
            }
            Action::Read(relation, key) => self.has_row(relation, key, &transition.inputs),
            Action::Lack(relation, key) => self.lacks_row(relation, key, &transition.inputs),
            Action::Equal | Action::Differ => {
                let (a, b) = (side(0), side(1));
                if transition.action == Action::Equal { quote!(#a == #b) } else { quote!(#a != #b) }
            }
            Action::Compute(code) => {
                let code = operation(code);
                quote!(let __rt::Some([#(#outputs),*]) = { let inputs = #inputs; self.0.#code(search.meter, inputs) })
            }
            Action::Generate(code) => return self.each_item(&parts, code),
            Action::Table(callee) | Action::Final(callee) => {
                return self.each_answer(&parts, callee);
            }
            Action::Refute(callee) | Action::Fold(callee, _) => {
                return self.when_complete(&parts, callee);
            }
            Action::Call(..) => unreachable!("the automaton has expanded or tabled every call"),
        };
        quote!(if #condition { #once })
    }

    /// An expression for whether a stored relation has a row with these inputs.
    fn has_row(&self, relation: RelationId, key: Columns, inputs: &[Term]) -> TokenStream {
        match self.emitter.indexes.access(relation, key) {
            Access::Index(_) => {
                let rows = self.rows(relation, key, inputs);
                quote!(!#rows.is_empty())
            }
            Access::Row(index, key) => {
                let (key, rest) = key.divide(inputs.len());
                let [key, rest] =
                    [key, rest].map(|columns| self.terms(columns.into_iter().map(|at| inputs[at])));
                quote!(self.0.store.has(#index, #key, #rest))
            }
        }
    }

    /// Not the opposite of `has_row`: neither holds if the search ends before the index is built.
    fn lacks_row(&self, relation: RelationId, key: Columns, inputs: &[Term]) -> TokenStream {
        if let Access::Index(_) = self.emitter.indexes.access(relation, key) {
            return self.ask_index(quote!(lacks), relation, key, inputs);
        }
        let has_row = self.has_row(relation, key, inputs);
        quote!(!#has_row)
    }

    fn rows(&self, relation: RelationId, key: Columns, inputs: &[Term]) -> TokenStream {
        self.ask_index(quote!(lookup), relation, key, inputs)
    }

    fn ask_index(
        &self,
        method: TokenStream,
        relation: RelationId,
        key: Columns,
        inputs: &[Term],
    ) -> TokenStream {
        let index = self.emitter.indexes.index(relation, key);
        let rest = number(self.emitter.program.relations[relation].columns.len() - key.len());
        let (given, key) = (number(key.len()), self.terms(inputs.iter().copied()));
        quote!(self.0.store.#method::<#given, #rest>(search.meter, #index, #key))
    }

    fn each_row(&mut self, parts: &Parts<'_>, relation: RelationId, key: Columns) -> TokenStream {
        let Parts { source, transition, name, outputs, arrive, .. } = parts;
        let registers = self.with_instance(self.flow.states[*source].registers.iter().copied());
        let (label, rows) = (
            self.call_job(parts.transition.credit, name),
            self.rows(relation, key, &transition.inputs),
        );
        let taken = quote!(search.take(rows, from, #label, &[#(#registers),*]));
        let rows = match exchange(self.automaton, &self.automaton.states[*source], transition) {
            Some(exchange) => self.other_way(parts, &exchange, &rows, &taken),
            None => {
                let range = self.range(parts, relation, key);
                quote!(let rows = #rows; #range)
            }
        };
        let operands = [registers.clone(), vec![format_ident!("from")]].concat();
        self.function(
            name,
            Inline::Always,
            &operands,
            quote!(#rows for &[#(#outputs),*] in #taken { #arrive }),
        );
        quote!(self.#name(search, [#(#registers,)* __rt::Id::FIRST]);)
    }

    /// Narrows many `rows` to those that pass the comparisons that follow.
    fn range(&self, parts: &Parts<'_>, relation: RelationId, key: Columns) -> Option<TokenStream> {
        let source = &self.automaton.states[parts.source];
        let all = bounds(self.emitter.program, self.automaton, source, parts.transition);
        let on = |output| all.iter().filter(move |bound| bound.output == output);
        let output =
            all.iter().rev().map(|bound| bound.output).max_by_key(|&output| on(output).count())?;
        let is_term =
            is_only_bounded(self.automaton, source, parts.transition, output, on(output).count());
        let best = self.fold().filter(|_| is_term).and_then(|fold| match fold {
            Fold::Min => Some(quote!(.best(__rt::Extreme::Min))),
            Fold::Max => Some(quote!(.best(__rt::Extreme::Max))),
            _ => None,
        });
        let bounds = on(output).map(|&Bound { comparison, term, .. }| {
            let (comparison, term) =
                (format_ident!("{}", format!("{comparison:?}")), self.term(term));
            quote!((__rt::Comparison::#comparison, #term))
        });
        let (index, inputs, output) =
            (self.emitter.indexes.index(relation, key), &parts.inputs, number(output));
        Some(quote! {
            let range;
            let rows = if search.is_worth_sorting(rows.len()) {
                let (key, bounds) = (#inputs, [#(#bounds),*]);
                range = __rt::Range::find(&self.0, search.meter, #index, &key, #output, &bounds) #best;
                range.rows()
            } else {
                rows
            };
        })
    }

    /// Looks up `rows`, and takes this transition and the next the other way round if that has fewer.
    fn other_way(
        &self,
        parts: &Parts<'_>,
        exchange: &Exchange<'_>,
        rows: &TokenStream,
        taken: &TokenStream,
    ) -> TokenStream {
        let (first, output) = (parts.transition, &parts.outputs[0]);
        let Exchange { supply, test, second } = exchange;
        let supplied = self.rows(supply.relation, supply.key, &supply.inputs);
        let holds = self.has_row(test.relation, test.key, &test.inputs);
        let carried =
            self.with_instance(self.flow.carried(second).map(|symbol| first.moves[symbol]));
        let target = self.name(second.target, "arrive");
        let varies = |inputs: &[Term]| inputs.iter().any(|term| matches!(term, Term::Symbol(_)));
        let lookups = if varies(&supply.inputs) && !varies(&first.inputs) {
            // `rows` is the same every time, so only the other side can end most visits early.
            quote!(let others = #supplied; if others.is_empty() { return; } let rows = #rows;)
        } else {
            // One row is not worth another lookup, let alone another index.
            quote!(let rows = #rows; let others = if rows.len() > 1 { #supplied } else { rows };)
        };
        quote! {
            #lookups
            if others.len() < rows.len() {
                let rows = others;
                for &[#output] in #taken {
                    if #holds { search.step(); self.#target(search, [#(#carried),*]); }
                }
                return;
            }
        }
    }

    fn each_item(&mut self, parts: &Parts<'_>, generator: OperationId) -> TokenStream {
        let Parts { name, inputs, outputs, kept, arrive, .. } = parts;
        let (code, label) = (operation(generator), self.call_job(parts.transition.credit, name));
        self.function(name, Inline::Hint, &parts.kept_and(&outputs[0]), arrive.clone());
        quote! {
            search.credit(#label);
            let (inputs, mut items) = (#inputs, search.borrow_scratch());
            self.0.#code(search.meter, inputs, &mut items);
            search.defer_each(#label, &[#(#kept),*], items);
        }
    }

    fn each_answer(&mut self, parts: &Parts<'_>, callee: ProcedureId) -> TokenStream {
        let Parts { transition, name, fans_out, inputs, outputs, kept, arrive, .. } = parts;
        let (table, label) = (
            self.compiled.table(callee),
            self.job(transition.credit, quote!(self.#name(search, []))),
        );
        let early = self.early_heap(transition, callee);
        // A key has one final value.
        let wants_more = *fans_out && !(early.is_some() && outputs.len() == 1);
        let (reading, once) = (plan::reading(transition.action, wants_more), parts.once());
        let leave = early.filter(|_| !wants_more).map(|heap| quote!(search.lose_interest(#heap);));
        let want = early.map(|heap| {
            let (source, extreme) =
                (&self.automaton.states[parts.source], self.code.heaps.extreme(heap));
            let mut bounds =
                bounds(self.emitter.program, self.automaton, source, transition).into_iter();
            let cutoff =
                bounds.find(|bound| bound.output + 1 == outputs.len() && bound.cuts_off(extreme));
            let cutoff = cutoff
                .map(|bound| self.term(bound.term))
                .map_or(quote!(__rt::None), |term| quote!(__rt::Some(#term)));
            quote!(let cutoff = #cutoff; search.take_interest(&self.0, #heap, cutoff);)
        });
        let row = if outputs.is_empty() { quote!(_) } else { quote!(#(#outputs),*) };
        let touches = fans_out.then(|| self.touch_answers(transition, &row));
        let body = quote! {
            let ([#(#kept),*], answers) = search.resume(#table, #reading);
            #leave
            #touches
            for &[#row] in answers.as_chunks().0 { #arrive }
            search.give_back(answers);
        };
        self.function(name, Inline::Hint, &[], body);
        let at_once =
            (!fans_out).then(|| quote!(if search.is_answered(#table, callee) { #once } else));
        quote! {
            let callee = search.call(#table, #inputs);
            #at_once { #want search.wait(#table, callee, #label, &[#(#kept),*]); }
        }
    }

    /// The heap of a `min` or `max` table that a caller outside its recursion reads as it settles.
    fn early_heap(&self, transition: &Transition, callee: ProcedureId) -> Option<HeapId> {
        let recursion =
            |procedure: &Procedure| self.emitter.program.relations[procedure.relation].recursion;
        let is_outside =
            recursion(&self.compiled.procedures[callee]) != recursion(self.procedure());
        self.code.heaps.of[self.compiled.table(callee)]
            .filter(|_| is_outside && !transition.action.is_strict())
    }

    /// An aggregate or a negation.
    fn when_complete(&mut self, parts: &Parts<'_>, callee: ProcedureId) -> TokenStream {
        let Parts { name, inputs, outputs, kept, .. } = parts;
        let (table, label, once) = (
            self.compiled.table(callee),
            self.call_job(parts.transition.credit, name),
            parts.once(),
        );
        let holds = match parts.transition.action {
            Action::Fold(..) => {
                quote!(let __rt::Some([#(#outputs),*]) = search.fold(&mut self.0, #table, callee))
            }
            _ => quote!(!search.is_answered(#table, callee)),
        };
        let (mut body, mut wait) =
            (quote!(if #holds { #once }), quote!(search.defer(#label, &[#(#kept),*], callee);));
        if self.compiled.machines[table].lanes.is_some() {
            let level = self.level;
            body = quote!(if search.must_wait(#table, callee) { #wait } else #body);
            wait = quote!(if search.has_open_lanes(#table) { search.go_on(#level, #label, [#(#kept,)* callee]); } else { #wait });
        }
        self.function(name, Inline::Hint, &parts.kept_and(&format_ident!("callee")), body);
        quote!(let callee = search.call(#table, #inputs); #wait)
    }
}
