//! One automaton as code.
//!
//! A state is two small functions. The first is the *arrival*: it gives the state's answers and makes
//! its check for "seen". The second takes its transitions, each of which is a loop or a test around a
//! call to the next arrival. A transition that can pause or wait has a function of its own, with a
//! label at which the search resumes it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::indexes::Access;
use super::operations::operation;
use super::{Emitter, Label, SeenId, number};
use crate::automaton::{
    Automaton, Compiled, Exchange, Flow, INITIAL, Level, MAIN, MachineId, StateId, Transition,
    exchange,
};
use crate::ids::IdVec;
use crate::plan::{Action, Columns, Procedure, Term};
use crate::program::{RelationId, RelationKind};

/// The code of one query, which its automata add to.
#[derive(Default)]
pub struct Code {
    pub functions: TokenStream,
    /// Each label's level, and the statements that run its job.
    pub jobs: IdVec<Label, (Level, TokenStream)>,
    pub checks: usize,
    /// In all of the query's automata.
    pub states: usize,
}

/// A query with more states is left to LLVM's own judgement, which keeps its build short.
const INLINED_STATES: usize = 100;

#[derive(Clone, Copy)]
enum Inline {
    Hint,
    /// For the body of a loop, where a call would cost as much as the work.
    Always,
}

pub struct Writer<'a> {
    emitter: &'a Emitter<'a>,
    compiled: &'a Compiled,
    id: MachineId,
    automaton: &'a Automaton,
    flow: Flow,
    code: &'a mut Code,
}

fn symbol(symbol: usize) -> Ident {
    format_ident!("c{symbol}")
}

/// Writes an automaton, and returns the label that starts it.
pub fn write(
    emitter: &Emitter<'_>,
    compiled: &Compiled,
    id: MachineId,
    automaton: &Automaton,
    code: &mut Code,
) -> Label {
    let mut writer = Writer { emitter, compiled, id, automaton, flow: Flow::new(automaton), code };
    let (initial, registers) = (writer.name(INITIAL, "arrive"), writer.with_instance([]));
    let operands = (id != MAIN).then(|| quote!(let [instance] = search.operands();));
    let start = writer.job(quote!(#operands self.#initial(search, [#(#registers),*])));
    let answer_check = writer.answer_check();
    for state in automaton.states.ids() {
        writer.arrival(state, answer_check.as_ref());
        writer.departures(state);
    }
    start
}

impl Writer<'_> {
    fn procedure(&self) -> &Procedure {
        &self.compiled.procedures[self.compiled.machines[self.id].procedure]
    }

    /// A table with arguments has many instances, so one more register says which is running.
    fn has_instances(&self) -> bool {
        self.id != MAIN && self.procedure().inputs() > 0
    }

    fn instance(&self) -> TokenStream {
        if self.has_instances() { quote!(instance) } else { quote!(__rt::Id::FIRST) }
    }

    fn with_instance(&self, symbols: impl IntoIterator<Item = usize>) -> Vec<Ident> {
        let instance = self.has_instances().then(|| format_ident!("instance"));
        instance.into_iter().chain(symbols.into_iter().map(symbol)).collect()
    }

    fn name(&self, state: StateId, part: impl std::fmt::Display) -> Ident {
        format_ident!("m{}_s{}_{}", self.id.0, state.0, part.to_string())
    }

    fn term(&self, term: Term) -> TokenStream {
        match term {
            Term::Symbol(number) => quote::ToTokens::into_token_stream(symbol(number)),
            Term::Constant(constant) => quote!(self.store.constant(#constant)),
            Term::Argument(argument) => match (self.id, number(argument)) {
                (MAIN, argument) => quote!(search.argument(#argument)),
                (table, argument) => quote!(search.called_with(#table, instance, #argument)),
            },
            Term::Variable(_) => {
                unreachable!("a selected literal's inputs and an answer are ground")
            }
        }
    }

    fn terms(&self, terms: impl IntoIterator<Item = Term>) -> TokenStream {
        let terms = terms.into_iter().map(|term| self.term(term));
        quote!([#(#terms),*])
    }

    fn function(&mut self, name: &Ident, inline: Inline, operands: &[Ident], body: TokenStream) {
        let count = number(operands.len());
        let inline = match inline {
            _ if self.code.states > INLINED_STATES => quote!(),
            Inline::Always => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            Inline::Hint => quote!(#[inline]),
        };
        self.code.functions.extend(quote! {
            #inline
            fn #name(&mut self, search: &mut __rt::Search<'_, '_>, [#(#operands),*]: [__rt::Id; #count]) { #body }
        });
    }

    fn job(&mut self, statements: TokenStream) -> Label {
        self.code.jobs.push((self.compiled.machines[self.id].level, statements))
    }

    /// A job that passes its operands to the function `name`.
    fn call_job(&mut self, name: &Ident) -> Label {
        self.job(quote!(let operands = search.operands(); self.#name(search, operands)))
    }

    fn new_check(&mut self) -> SeenId {
        self.code.checks += 1;
        SeenId(self.code.checks - 1)
    }

    fn is_best(&self) -> bool {
        matches!(
            self.emitter.program.relations[self.procedure().relation].kind,
            RelationKind::Best(_)
        )
    }

    /// The check that answers need, with the columns in which they can differ.
    fn answer_check(&mut self) -> Option<(SeenId, Vec<usize>)> {
        let width = self.procedure().outputs();
        // The runtime keeps one empty answer at most, and only improvements to a `min` or `max`.
        if !self.flow.repeats_answers || width == 0 || self.is_best() {
            return None;
        }
        let answers: Vec<_> =
            self.automaton.states.iter().flat_map(|state| &state.answers).map(|(_, a)| a).collect();
        let varies = |&column: &usize| {
            answers.iter().any(|answer| {
                matches!(answer[column], Term::Symbol(_)) || answer[column] != answers[0][column]
            })
        };
        Some((self.new_check(), (0..width).filter(varies).collect()))
    }

    fn answer(&self, answer: &[Term], check: Option<&(SeenId, Vec<usize>)>) -> TokenStream {
        let (table, instance, row) = (self.id, self.instance(), self.terms(answer.iter().copied()));
        let give = match self.id {
            MAIN => quote!(search.answer(#row);),
            _ if self.is_best() => quote!(search.offer(&*self, #table, #instance, #row);),
            _ => quote!(search.publish(#table, #instance, #row);),
        };
        let Some((check, columns)) = check else { return give };
        let (instance, key) =
            (self.with_instance([]), columns.iter().map(|&column| self.term(answer[column])));
        quote!(if search.is_new(#check, [#(#instance,)* #(#key),*]) { #give })
    }

    fn arrival(&mut self, state: StateId, answer_check: Option<&(SeenId, Vec<usize>)>) {
        let (flow, rules) = (self.flow.states[state].clone(), &self.automaton.states[state]);
        let answers: TokenStream =
            rules.answers.iter().map(|(_, answer)| self.answer(answer, answer_check)).collect();
        let (registers, depart) =
            (self.with_instance(flow.registers.iter().copied()), self.name(state, "depart"));
        let registers = quote!([#(#registers),*]);
        let check = flow.is_checked.then(|| self.new_check());
        let check = check.map(|check| quote!(if !search.is_new(#check, #registers) { return; }));
        let go_on = if rules.transitions.is_empty() {
            quote!()
        } else if flow.is_queued {
            let label = self.queued_job(state, &registers);
            let level = self.compiled.machines[self.id].level;
            quote!(search.go_on(#level, #label, #registers);)
        } else {
            quote!(self.#depart(search, #registers);)
        };
        let body = if flow.checks_first() {
            quote!(#check #answers #go_on)
        } else {
            quote!(#answers #check #go_on)
        };
        self.function(
            &self.name(state, "arrive"),
            Inline::Always,
            &self.with_instance(flow.needed),
            body,
        );
    }

    fn departures(&mut self, state: StateId) {
        let transitions = &self.automaton.states[state].transitions;
        if transitions.is_empty() {
            return;
        }
        let (table, instance) = (self.id, self.instance());
        let is_yes_or_no = self.id != MAIN && self.procedure().outputs() == 0;
        let stop =
            is_yes_or_no.then(|| quote!(if search.is_answered(#table, #instance) { return; }));
        let each = transitions
            .iter()
            .enumerate()
            .map(|(at, t)| self.transition(state, &self.name(state, format_args!("t{at}")), t));
        let each: TokenStream = each.collect();
        let registers = self.with_instance(self.flow.states[state].registers.iter().copied());
        self.function(&self.name(state, "depart"), Inline::Hint, &registers, quote!(#stop #each));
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
                quote!(self.store.has(#index, #key, #rest))
            }
        }
    }

    fn rows(&self, relation: RelationId, key: Columns, inputs: &[Term]) -> TokenStream {
        let Access::Index(index) = self.emitter.indexes.access(relation, key) else {
            unreachable!("a lookup with outputs has an index")
        };
        let rest = number(self.emitter.program.relations[relation].columns.len() - key.len());
        let (given, key) = (number(key.len()), self.terms(inputs.iter().copied()));
        quote!(self.store.lookup::<#given, #rest>(#index, #key))
    }

    /// Looks up `rows`, and takes `first` and the next transition the other way round if that has fewer.
    fn other_way(
        &self,
        first: &Transition,
        exchange: &Exchange<'_>,
        rows: &TokenStream,
        output: &Ident,
        taken: &TokenStream,
    ) -> TokenStream {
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

    /// Makes the job of a queued state.
    fn queued_job(&mut self, state: StateId, registers: &TokenStream) -> Label {
        let (label, depart) = (self.code.jobs.next_id(), self.name(state, "depart"));
        let touches = self.automaton.states[state].transitions.iter().filter_map(|transition| {
            let Action::Read(relation, key) = transition.action else { return None };
            let Access::Index(index) = self.emitter.indexes.access(relation, key) else {
                return None;
            };
            let has_only_symbols =
                transition.inputs.iter().all(|term| matches!(term, Term::Symbol(_)));
            let (given, rest) = (number(key.len()), number(transition.outputs.len()));
            let key = self.terms(transition.inputs.iter().copied());
            has_only_symbols.then(|| quote!(self.store.touch::<#given, #rest>(#index, #key, depth)))
        });
        let (touches, level): (Vec<_>, _) =
            (touches.collect(), self.compiled.machines[self.id].level);
        self.job(quote! {
            let mut job = __rt::Some(search.operands());
            while let __rt::Some(operands) = job {
                self.#depart(search, operands);
                job = search.next_alike(#level, #label, #[inline(always)] |#registers, depth| 0 #(^ #touches)*);
            }
        })
    }

    /// The statements that take a transition. If it needs a function of its own, that is `name`.
    fn transition(&mut self, state: StateId, name: &Ident, transition: &Transition) -> TokenStream {
        let source = &self.automaton.states[state];
        let (first_output, fans_out) =
            (source.symbols.len(), self.flow.fans_out(source, transition));
        let outputs: Vec<_> =
            (0..transition.outputs.len()).map(|at| symbol(first_output + at)).collect();
        let (target, carried) = (
            self.name(transition.target, "arrive"),
            self.with_instance(self.flow.carried(transition)),
        );
        let arrive = quote!(self.#target(search, [#(#carried),*]););
        let once = quote!(search.step(); #arrive);
        // What must be remembered while the transition waits.
        let kept =
            self.with_instance(self.flow.carried(transition).filter(|&from| from < first_output));
        let and_kept = |last: &Ident| [kept.as_slice(), std::slice::from_ref(last)].concat();
        let inputs = self.terms(transition.inputs.iter().copied());

        match transition.action {
            Action::Read(relation, key) if fans_out => {
                let mut held =
                    self.with_instance(self.flow.states[state].registers.iter().copied());
                let (label, rows, registers) = (
                    self.call_job(name),
                    self.rows(relation, key, &transition.inputs),
                    quote!(#(#held,)*),
                );
                held.push(format_ident!("from"));
                let taken = quote!(search.take(rows, from, #label, &[#registers]));
                let rows = match exchange(self.automaton, &self.flow, source, transition) {
                    Some(exchange) => {
                        self.other_way(transition, &exchange, &rows, &outputs[0], &taken)
                    }
                    None => quote!(let rows = #rows;),
                };
                self.function(
                    name,
                    Inline::Always,
                    &held,
                    quote! {
                        #rows
                        for &[#(#outputs),*] in #taken { #arrive }
                    },
                );
                quote!(self.#name(search, [#registers __rt::Id::FIRST]);)
            }
            Action::Read(relation, key) | Action::Lack(relation, key) => {
                let has_row = self.has_row(relation, key, &transition.inputs);
                let not = matches!(transition.action, Action::Lack(..)).then(|| quote!(!));
                quote!(if #not #has_row { #once })
            }
            Action::Equal | Action::Differ => {
                let [a, b] = [0, 1].map(|side| self.term(transition.inputs[side]));
                let relation =
                    if transition.action == Action::Equal { quote!(==) } else { quote!(!=) };
                quote!(if #a #relation #b { #once })
            }
            Action::Compute(code) => {
                let code = operation(code);
                quote!(let inputs = #inputs; if let __rt::Some([#(#outputs),*]) = self.#code(search.meter, inputs) { #once })
            }
            Action::Generate(code) => {
                let (code, label) = (operation(code), self.call_job(name));
                self.function(name, Inline::Hint, &and_kept(&outputs[0]), arrive);
                quote! {
                    let (inputs, mut items) = (#inputs, search.borrow_scratch());
                    self.#code(search.meter, inputs, &mut items);
                    search.defer_each(#label, &[#(#kept),*], items);
                }
            }
            Action::Table(callee) | Action::Final(callee) => {
                let (table, label) =
                    (self.compiled.table(callee), self.job(quote!(self.#name(search, []))));
                let reading = super::plan::reading(transition.action, fans_out);
                let row = if outputs.is_empty() { quote!(_) } else { quote!(#(#outputs),*) };
                self.function(
                    name,
                    Inline::Hint,
                    &[],
                    quote! {
                        let ([#(#kept),*], answers) = search.resume(#table, #reading);
                        for &[#row] in answers.as_chunks().0 { #arrive }
                        search.give_back(answers);
                    },
                );
                let at_once = (!fans_out)
                    .then(|| quote!(if search.is_answered(#table, callee) { #once } else));
                quote! {
                    let callee = search.call(#table, #inputs);
                    #at_once { search.wait(#table, callee, #label, &[#(#kept),*]); }
                }
            }
            Action::Refute(callee) | Action::Fold(callee, _) => {
                let (table, label) = (self.compiled.table(callee), self.call_job(name));
                let holds = match transition.action {
                    Action::Fold(_, code) => {
                        let code = operation(code);
                        quote!(let __rt::Some([#(#outputs),*]) = search.fold(#table, callee, |meter, terms| self.#code(meter, terms)))
                    }
                    _ => quote!(!search.is_answered(#table, callee)),
                };
                self.function(
                    name,
                    Inline::Hint,
                    &and_kept(&format_ident!("callee")),
                    quote!(if #holds { #once }),
                );
                quote! {
                    let callee = search.call(#table, #inputs);
                    search.defer(#label, &[#(#kept),*], callee);
                }
            }
            Action::Call(..) => unreachable!("the automaton has expanded or tabled every call"),
        }
    }
}
