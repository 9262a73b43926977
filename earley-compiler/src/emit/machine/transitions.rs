//! The code that takes a transition.

use earley_program::{
    Access, Action, Bounds, Comparison, Exchange, IndexId, Operand, OperationId, Reading, Shortcut,
    State, TableId, Transition,
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::views::index_of;
use super::writer::{Inline, Writer, symbol};
use crate::emit::operations::operation;
use crate::emit::tokens::{Spelt, number, variant};

/// A transition, with the pieces of code that every kind needs.
struct Parts<'a> {
    transition: &'a Transition,
    /// For a function of its own, if it needs one.
    name: &'a Ident,
    inputs: TokenStream,
    outputs: Vec<Ident>,
    /// What must be remembered while it waits.
    saved: Vec<Ident>,
    /// The statement that enters the target.
    arrive: TokenStream,
}

impl Parts<'_> {
    /// Enters the target of a transition that has at most one row.
    fn once(&self) -> TokenStream {
        let arrive = &self.arrive;
        quote!(search.step(); #arrive)
    }

    fn saved_and(&self, last: &Ident) -> Vec<Ident> {
        self.saved.iter().chain([last]).cloned().collect()
    }
}

impl Writer<'_> {
    /// The statements that take a transition. If it needs a function of its own, that is `name`.
    pub(super) fn transition(
        &mut self,
        source: &State,
        name: &Ident,
        transition: &Transition,
    ) -> TokenStream {
        let parts = Parts {
            transition,
            name,
            inputs: self.terms(&transition.inputs),
            outputs: (0..transition.outputs).map(|at| symbol(source.symbols + at)).collect(),
            saved: self.with_instance(&transition.saved),
            arrive: self.arrive(transition, |operand| operand),
        };
        let Parts { inputs, outputs, .. } = &parts;
        let once = parts.once();
        let condition = match transition.action {
            Action::Read(Access::Index(index)) if transition.fans_out => {
                return self.each_row(&parts, index);
            }
            Action::Read(access) => self.has_row(access, &transition.inputs),
            Action::Lack(access) => self.lacks_row(access, &transition.inputs),
            Action::Equal | Action::Differ => self.guard(transition),
            Action::Pass => return parts.arrive,
            Action::Compute(code) => {
                let code = operation(code);
                quote!(let __rt::Some([#(#outputs),*]) = { let inputs = #inputs; self.0.#code(search.meter, inputs) })
            }
            Action::Generate(code) => return self.each_item(&parts, code),
            Action::Call(table, reading) => return self.each_answer(&parts, table, reading),
            Action::Refute(table) | Action::Fold(table) => {
                return self.when_complete(&parts, table);
            }
            Action::Threshold(table, comparison) => {
                return self.when_passed(&parts, table, comparison);
            }
        };
        quote!(if #condition { #once })
    }

    /// Enters a transition's target. `place` tells where its source's symbols are.
    fn arrive(&self, transition: &Transition, place: impl Fn(Operand) -> Operand) -> TokenStream {
        let target = self.name(transition.target, "arrive");
        let instance = self.with_instance([]);
        let needed = self.automaton.states[transition.target].needed.iter();
        let carried = needed.map(|&symbol| self.term(place(transition.moves[symbol])));
        quote!(self.#target(search, views, [#(#instance,)* #(#carried),*]);)
    }

    /// An expression for whether two values are equal, or differ.
    pub(super) fn guard(&self, transition: &Transition) -> TokenStream {
        let [a, b] = [0, 1].map(|side| self.term(transition.inputs[side]));
        if let Action::Equal = transition.action { quote!(#a == #b) } else { quote!(#a != #b) }
    }

    /// An expression for whether a stored relation has a row with these inputs.
    pub(super) fn has_row(&self, access: Access, inputs: &[Operand]) -> TokenStream {
        match access {
            Access::Index(index) => {
                let rows = self.rows(index, inputs);
                quote!(!#rows.is_empty())
            }
            Access::Row(_) => {
                let primary = index_of(self.program, access);
                let layout = &self.program.indexes[primary];
                let [key, rest] = [&layout.key, &layout.rest].map(|columns| {
                    self.terms(&Vec::from_iter(columns.iter().map(|&column| inputs[column])))
                });
                let view = self.view(primary);
                let primary = primary.spelt();
                match view {
                    Some(view) => quote!(self.0.store.has_in(#view, #primary, #key, #rest)),
                    None => quote!(self.0.store.has(#primary, #key, #rest)),
                }
            }
        }
    }

    /// Not the opposite of `has_row`: neither holds if the search ends before the index is built.
    fn lacks_row(&self, access: Access, inputs: &[Operand]) -> TokenStream {
        if let Access::Index(index) = access {
            return self.ask_index(quote!(lacks), index, inputs);
        }
        let has_row = self.has_row(access, inputs);
        quote!(!#has_row)
    }

    fn rows(&self, index: IndexId, inputs: &[Operand]) -> TokenStream {
        let Some(view) = self.view(index) else {
            return self.ask_index(quote!(lookup), index, inputs);
        };
        let rest = number(self.program.indexes[index].rest.len());
        let key = self.terms(inputs);
        let index = index.spelt();
        quote!(self.0.store.lookup_in::<#rest>(#view, search.meter, #index, #key))
    }

    fn ask_index(&self, method: TokenStream, index: IndexId, inputs: &[Operand]) -> TokenStream {
        let given = number(inputs.len());
        let rest = number(self.program.indexes[index].rest.len());
        let key = self.terms(inputs);
        let index = index.spelt();
        quote!(self.0.store.#method::<#given, #rest>(search.meter, #index, #key))
    }

    fn each_row(&mut self, parts: &Parts<'_>, index: IndexId) -> TokenStream {
        let Parts { transition, name, outputs, saved, arrive, .. } = parts;
        let label = self.call_job(transition.label, name);
        let rows = self.rows(index, &transition.inputs);
        let taken = quote!(search.take(rows, from, #label, &[#(#saved),*]));
        let rows = match &transition.shortcut {
            Shortcut::Exchange(exchange) => self.other_way(parts, exchange, &rows, &taken),
            Shortcut::Range(bounds) => self.range(parts, index, bounds, &rows),
            Shortcut::None | Shortcut::Interest(..) => quote!(let rows = #rows;),
        };
        let body = quote!(#rows for &[#(#outputs),*] in #taken { #arrive });
        self.function(name, Inline::Always, &parts.saved_and(&format_ident!("from")), body);
        quote!(self.#name(search, views, [#(#saved,)* __rt::Id::FIRST]);)
    }

    /// Looks up `rows`, and if they are many narrows them to those within the bounds.
    fn range(
        &self,
        Parts { inputs, .. }: &Parts<'_>,
        index: IndexId,
        bounds: &Bounds,
        rows: &TokenStream,
    ) -> TokenStream {
        let limits = bounds.limits.iter().map(|&(comparison, operand)| {
            let comparison = variant(comparison);
            let term = self.term(operand);
            quote!((__rt::Comparison::#comparison, #term))
        });
        let best = bounds.best.map(variant).map(|extreme| quote!(.best(__rt::Extreme::#extreme)));
        let index = index.spelt();
        let output = number(bounds.output);
        quote! {
            let rows = #rows;
            let range;
            let rows = if search.is_worth_sorting(rows.len()) {
                let (key, bounds) = (#inputs, [#(#limits),*]);
                range = __rt::Range::find(&self.0, search.meter, #index, &key, #output, &bounds) #best;
                range.rows()
            } else {
                rows
            };
        }
    }

    /// Looks up `rows`, and takes this transition and the next the other way round if that has fewer.
    fn other_way(
        &self,
        parts: &Parts<'_>,
        exchange: &Exchange,
        rows: &TokenStream,
        taken: &TokenStream,
    ) -> TokenStream {
        let first = parts.transition;
        let second = &self.automaton.states[first.target].transitions[0];
        let arrive = self.arrive(second, |operand| match operand {
            Operand::Symbol(symbol) => first.moves[symbol],
            _ => operand,
        });
        let output = &parts.outputs[0];
        let supplied = self.rows(exchange.supply, &exchange.key);
        let holds = self.has_row(exchange.test, &exchange.row);
        let lookups = if exchange.leads {
            quote!(let others = #supplied; if others.is_empty() { return; } let rows = #rows;)
        } else {
            // One row is not worth another lookup, let alone another index.
            quote!(let rows = #rows; let others = if rows.len() > 1 { #supplied } else { rows };)
        };
        quote! {
            #lookups
            if others.len() < rows.len() {
                let rows = others;
                for &[#output] in #taken { if #holds { search.step(); #arrive } }
                return;
            }
        }
    }

    fn each_item(&mut self, parts: &Parts<'_>, generator: OperationId) -> TokenStream {
        let Parts { transition, name, inputs, outputs, saved, arrive } = parts;
        let (code, item) = (operation(generator), &outputs[0]);
        let label = self.call_job(transition.label, name);
        let body = quote! {
            if #item != __rt::Id::ABSENT {
                #arrive
            } else if search.may_generate(#label, &[#(#saved),*]) {
                let (inputs, mut items) = (#inputs, search.borrow_scratch());
                self.0.#code(search.meter, inputs, &mut items);
                search.defer_each(#label, &[#(#saved),*], items);
            }
        };
        self.function(name, Inline::Hint, &parts.saved_and(item), body);
        quote!(self.#name(search, views, [#(#saved,)* __rt::Id::ABSENT]);)
    }

    fn each_answer(&mut self, parts: &Parts<'_>, table: TableId, reading: Reading) -> TokenStream {
        let Parts { transition, name, inputs, outputs, saved, arrive } = parts;
        let descends = self.shape.descends(transition.label, table);
        let table = table.spelt();
        let label = self.job(transition.label, quote!(self.#name(search, views, [])));
        let instance = self.instance();
        let need = descends.then(|| quote!(search.need(#label, #instance, #table, callee);));
        let (mut want, mut leave) = Default::default();
        if let Shortcut::Interest(heap, cutoff) = transition.shortcut {
            let heap = heap.spelt();
            let cutoff = cutoff.map(|operand| self.term(operand));
            let cutoff = cutoff.map_or(quote!(__rt::None), |term| quote!(__rt::Some(#term)));
            want =
                Some(quote!(let cutoff = #cutoff; search.take_interest(&self.0, #heap, cutoff);));
            leave = (reading == Reading::First).then(|| quote!(search.lose_interest(#heap);));
        }
        let row = if outputs.is_empty() { quote!(_) } else { quote!(#(#outputs),*) };
        let touches = transition.fans_out.then(|| self.touch_answers(transition, &row));
        let reading = variant(reading);
        let body = quote! {
            let ([#(#saved),*], answers) = search.resume(#table, __rt::Reading::#reading);
            #leave
            #touches
            for &[#row] in answers.as_chunks().0 { #arrive }
            search.give_back(answers);
        };
        self.function(name, Inline::Hint, &[], body);
        let once = parts.once();
        let at_once = (!transition.fans_out)
            .then(|| quote!(if search.is_answered(#table, callee) { #once } else));
        quote! {
            let callee = search.call(#table, &#inputs);
            #need
            #at_once { #want search.wait(#table, callee, #label, &[#(#saved),*]); }
        }
    }

    /// An aggregate or a negation.
    fn when_complete(&mut self, parts: &Parts<'_>, id: TableId) -> TokenStream {
        let Parts { transition, name, inputs, outputs, saved, .. } = parts;
        let table = id.spelt();
        let label = self.call_job(transition.label, name);
        let once = parts.once();
        let holds = match transition.action {
            Action::Fold(_) => {
                quote!(let __rt::Some([#(#outputs),*]) = search.fold(&mut self.0, #table, callee))
            }
            _ => quote!(!search.is_answered(#table, callee)),
        };
        let mut body = quote!(if #holds { #once });
        let mut wait = quote!(search.defer(#label, &[#(#saved),*], callee););
        if self.shape.tables[id].lanes.is_some() {
            body = quote!(if search.must_wait(#table, callee) { #wait } else #body);
            wait = quote!(search.await_fold(#table, #label, &[#(#saved,)* callee]););
        } else if self.shape.descends(transition.label, id) {
            let instance = self.instance();
            wait = quote!(search.await_end(#label, #instance, #table, &[#(#saved,)* callee]););
        }
        self.function(name, Inline::Hint, &parts.saved_and(&format_ident!("callee")), body);
        quote!(let callee = search.call(#table, &#inputs); #wait)
    }

    fn when_passed(
        &mut self,
        parts: &Parts<'_>,
        table: TableId,
        comparison: Comparison,
    ) -> TokenStream {
        let Parts { transition, name, inputs, saved, .. } = parts;
        let table = table.spelt();
        let label = self.call_job(transition.label, name);
        let comparison = variant(comparison);
        self.function(name, Inline::Hint, saved, parts.once());
        quote! {
            let inputs = #inputs;
            let test = (#table, __rt::Comparison::#comparison);
            if search.await_total(&mut self.0, test, &inputs, #label, &[#(#saved),*]) {
                self.#name(search, views, [#(#saved),*]);
            }
        }
    }
}
