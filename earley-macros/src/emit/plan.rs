//! A query's automata as the runtime's `Plan`, which `plan`, `why` and `trace` read.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use super::indexes::Access;
use super::tokens::{number, numbers, slice};
use crate::automaton::{
    self, Automaton, Compiled, Flow, Lineage, MAIN, MachineId, Printer, State, Transition,
};
use crate::graph::postorder;
use crate::plan::{Action, Columns, Mode, QUERY, Term, Way};
use crate::program::{DomainId, Literal, Origin, Relation, RelationId};
use crate::syntax::listed;

pub fn operands(terms: &[Term]) -> TokenStream {
    slice(terms.iter().map(|term| match *term {
        Term::Symbol(symbol) => quote!(__rt::Operand::Symbol(#symbol)),
        Term::Argument(argument) => quote!(__rt::Operand::Argument(#argument)),
        Term::Constant(constant) => quote!(__rt::Operand::Constant(#constant)),
        Term::Variable(_) => unreachable!("a selected literal's inputs and an answer are ground"),
    }))
}

/// Which rows a lookup or a call reads.
pub fn reading(action: Action, fans_out: bool) -> TokenStream {
    match action {
        Action::Final(_) => quote!(__rt::Reading::Final),
        _ if fans_out => quote!(__rt::Reading::Every),
        _ => quote!(__rt::Reading::First),
    }
}

impl Emitter<'_> {
    pub(super) fn access(&self, relation: RelationId, key: Columns) -> TokenStream {
        let input = self.indexes.input(relation);
        match self.indexes.access(relation, key) {
            Access::Index(index) => quote!(__rt::Access::Index(#index)),
            Access::Row(..) => quote!(__rt::Access::Row(#input)),
        }
    }
}

pub struct Describer<'a> {
    emitter: &'a Emitter<'a>,
    compiled: &'a Compiled,
    printer: Printer<'a>,
    /// The program's rules that the plan mentions, in the order of their numbers there.
    origins: std::collections::HashMap<Origin, usize>,
    /// The domains whose values an explanation may have to print.
    domains: BTreeSet<DomainId>,
}

/// The plan, and the domains that must be `Debug` for an explanation.
pub fn describe(emitter: &Emitter<'_>, compiled: &Compiled) -> (TokenStream, BTreeSet<DomainId>) {
    let printer = Printer { program: emitter.program, procedures: &compiled.procedures };
    let mut describer = Describer {
        emitter,
        compiled,
        printer,
        origins: Default::default(),
        domains: BTreeSet::new(),
    };
    let query = describer.automaton(MAIN);
    let tables = slice(compiled.machines.ids().skip(1).map(|id| describer.automaton(id)));
    if compiled.way == Way::Whole
        || !emitter.kept_under(compiled.procedures[QUERY].relation).is_empty()
    {
        describer.domains.extend(describer.reached().flat_map(|relation| &relation.columns));
        let operations =
            describer.reached().flat_map(Relation::literals).filter_map(Literal::operation);
        describer.domains.extend(
            operations.filter_map(|operation| emitter.program.operations[operation].output),
        );
    }
    let mut origins: Vec<_> = describer.origins.into_iter().collect();
    origins.sort_by_key(|&(_, number)| number);
    let rules = slice(origins.into_iter().map(|(origin, _)| &emitter.program.origins[origin]));
    (quote!(__rt::Plan::new(#query, #tables, #rules)), describer.domains)
}

impl<'a> Describer<'a> {
    /// The relations that deriving the query whole reads.
    fn reached(&self) -> impl Iterator<Item = &'a Relation> + use<'a> {
        let (program, query) = (self.emitter.whole, self.compiled.procedures[QUERY].relation);
        postorder(&program.graph(), [query].into_iter())
            .into_iter()
            .map(|id| &program.relations[id])
    }

    fn domains(&mut self, domains: &[DomainId]) -> TokenStream {
        self.domains.extend(domains);
        slice(domains)
    }

    fn automaton(&mut self, id: MachineId) -> TokenStream {
        let (compiled, machine) = (self.compiled, &self.compiled.machines[id]);
        let mut note: Vec<_> =
            machine.reasons.iter().map(|reason| format!("tabled because {reason}")).collect();
        if compiled.way == Way::Whole {
            note.push(
                "needs all of a relation that is joined with itself, so these rules are derived whole:"
                    .into(),
            );
            let origins =
                self.reached().flat_map(|relation| &relation.rules).filter_map(|rule| rule.origin);
            let origins: BTreeSet<_> = origins.collect();
            note.extend(
                origins
                    .into_iter()
                    .map(|origin| format!("  {}", self.emitter.program.origins[origin])),
            );
        }
        if id == MAIN && !compiled.backward.is_empty() {
            note.push(
                "a long search also runs backwards from its answer, until the two meet".into(),
            );
        }
        if machine.lanes.is_some() {
            note.push("where its searches meet, 256 of them run as one".into());
        }
        let mut automaton = machine.automaton.as_ref();
        if let (MAIN, Some((whole, split))) = (id, &compiled.split) {
            note.push(format!(
                "runs as an independent search for each value of the answer's column {}",
                split.column + 1
            ));
            automaton = Some(whole);
        }
        let [arguments, outputs] = [Mode::Input, Mode::Output].map(|mode| {
            self.domains(&automaton::domains(
                self.emitter.program,
                &compiled.procedures[machine.procedure],
                mode,
            ))
        });
        let states = automaton.map_or(quote!(&[]), |automaton| self.states(automaton));
        let lineage = self.lineage(automaton.map_or(&[], |automaton| &automaton.lineage));
        let (goal, note, level) =
            (self.printer.goal(machine.procedure), note.join("\n"), machine.level);
        quote! {
            __rt::Automaton {
                goal: __rt::Template(#goal), note: #note, level: #level, arguments: #arguments, outputs: #outputs,
                states: #states, lineage: #lineage,
            }
        }
    }

    fn states(&mut self, automaton: &Automaton) -> TokenStream {
        let flow = &automaton.flow;
        slice(automaton.states.pairs().map(|(id, state)| {
            let registers = &flow.states[id].registers;
            let rules = state.rules.iter().map(|rule| self.printer.rule(rule)).collect::<Vec<_>>().join("\n");
            let (symbols, registers) = (self.domains(&state.symbols), numbers(registers.iter().copied()));
            let answers = slice(state.answers.iter().map(|(line, answer)| {
                let answer = operands(answer);
                quote!((#line, #answer))
            }));
            let transitions = slice(state.transitions.iter().map(|t| self.transition(flow, state, t)));
            quote! {
                __rt::State {
                    rules: __rt::Template(#rules), symbols: #symbols, registers: #registers, answers: #answers,
                    transitions: #transitions,
                }
            }
        }))
    }

    fn transition(&mut self, flow: &Flow, source: &State, transition: &Transition) -> TokenStream {
        let fans_out = flow.fans_out(source, transition);
        let (action, mut note) =
            self.action(transition.action, reading(transition.action, fans_out));
        if !fans_out
            && !transition.outputs.is_empty()
            && matches!(transition.action, Action::Read(..) | Action::Table(_))
        {
            note += ", first row only";
        }
        let (label, inputs) = (self.printer.label(transition), operands(&transition.inputs));
        let (outputs, lineage) =
            (self.domains(&transition.outputs), self.lineage(&transition.lineage));
        let (target, moves) =
            (number(transition.target.0), numbers(transition.moves.iter().copied()));
        quote! {
            __rt::Transition {
                label: __rt::Template(#label), note: #note, action: __rt::Action::#action, inputs: #inputs,
                outputs: #outputs, target: #target, moves: #moves, lineage: #lineage,
            }
        }
    }

    /// The runtime's action, and the same in words.
    fn action(&mut self, action: Action, reading: TokenStream) -> (TokenStream, String) {
        let table = action.callee().map(|callee| self.compiled.table(callee));
        let (action, note) = match action {
            Action::Read(relation, key) => {
                self.domains.extend(&self.emitter.program.relations[relation].columns);
                let (access, note) = self.access(relation, key);
                return (quote!(Read(#access, #reading)), note);
            }
            Action::Lack(relation, key) => {
                let (access, note) = self.access(relation, key);
                return (quote!(Lack(#access)), note);
            }
            Action::Equal => (quote!(Equal), "guard"),
            Action::Differ => (quote!(Differ), "guard"),
            Action::Compute(operation) => (quote!(Compute(#operation)), "computed"),
            Action::Generate(operation) => (quote!(Generate(#operation)), "generator"),
            Action::Call(..) | Action::Table(_) => (quote!(Call(#table, #reading)), "table"),
            Action::Final(_) => (quote!(Call(#table, #reading)), "finished table"),
            Action::Refute(_) => (quote!(Refute(#table)), "finished table"),
            Action::Fold(_, operation) => (quote!(Fold(#table, #operation)), "finished table"),
        };
        (action, note.to_owned())
    }

    fn access(&self, relation: RelationId, key: Columns) -> (TokenStream, String) {
        let (columns, rest) = key.divide(self.emitter.program.relations[relation].columns.len());
        let note = match columns.as_slice() {
            _ if rest.is_empty() => "whole row".into(),
            [] => "scan".into(),
            [column] => format!("index on column {}", column + 1),
            _ => format!("index on columns {}", listed(columns.iter().map(|column| column + 1))),
        };
        (self.emitter.access(relation, key), note)
    }

    fn lineage(&mut self, rules: &[Lineage]) -> TokenStream {
        let mut text = String::new();
        for Lineage { earlier, applied } in rules {
            text.extend(earlier.iter().map(|line| format!("{line} ")));
            text.push('|');
            for &origin in applied {
                let next = self.origins.len();
                text += &format!("{} ", self.origins.entry(origin).or_insert(next));
            }
            text.push('\n');
        }
        quote!(__rt::Lineage(#text))
    }
}
