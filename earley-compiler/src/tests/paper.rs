//! The worked examples of Stephan and Brass, rule for rule. The bracketed numbers are the paper's.

use std::collections::BTreeSet;

use earley_program::{MAIN, StateId};

use super::Checked;
use crate::automaton::{Compiled, Draft, Printer, Tabling};

const LEFT: &str = "struct Db; input edge(u32, u32);
    path(X, Y) :- edge(X, Y).
    path(X, Y) :- path(X, Z), edge(Z, Y).
    answer(X) :- path(1, X).";

const TAIL: &str = "struct Db; input edge(u32, u32);
    path(X, Y) :- edge(X, Y).
    path(X, Y) :- edge(X, Z), path(Z, Y).
    answer(X) :- path(1, X).";

struct Example {
    checked: Checked,
    compiled: Compiled,
}

impl Example {
    fn new(text: &str) -> Self {
        let checked = Checked::new(text);
        let compiled = checked.compile("answer", Tabling::Needed);
        assert_eq!(compiled.machines.len(), 1, "the paper's programs need no table");
        Example { checked, compiled }
    }

    fn automaton(&self) -> &Draft {
        self.compiled.machines[MAIN].automaton.as_ref().unwrap()
    }

    fn printer(&self) -> Printer<'_> {
        Printer { program: &self.checked.program, procedures: &self.compiled.procedures }
    }

    /// The state after each of the facts `edge(_, value)` in turn, with the values filled in.
    fn after(&self, values: &[&str]) -> BTreeSet<String> {
        let (mut state, mut symbols) = (&self.automaton().states[StateId(0)], Vec::new());
        for &value in values {
            let [transition] = state.transitions.as_slice() else {
                panic!("one fact fits each state")
            };
            symbols.push(value);
            symbols = transition.moves.iter().map(|&from| symbols[from]).collect();
            state = &self.automaton().states[transition.target];
        }
        let fill = |text: String, (at, value): (usize, &&str)| {
            text.replace(&earley_program::text::hole(format!("c{at}")), value)
        };
        state
            .rules
            .iter()
            .map(|rule| symbols.iter().enumerate().fold(self.printer().rule(rule), fill))
            .collect()
    }

    fn transitions(&self) -> Vec<String> {
        let text = |(source, transition): (StateId, _)| {
            let label = self.printer().label(transition).replace('\u{1}', "");
            format!("S{}, {label} = S{}", source.0, transition.target.0)
        };
        self.automaton().transitions().map(text).collect()
    }
}

fn rules<const N: usize>(rules: [&str; N]) -> BTreeSet<String> {
    rules.map(str::to_owned).into()
}

/// Rules [9] to [13], and [14] to [18], which differ only in the value just read.
fn left_state(value: &str) -> BTreeSet<String> {
    rules([
        &format!("path(1, {value})."),
        &format!("answer({value})."),
        &format!("path(1, X0) :- edge({value}, X0)."),
        "answer(X0) :- path(1, X0).",
        "path(1, X0) :- path(1, X1), edge(X1, X0).",
    ])
}

#[test]
fn example_1_the_state_sequence_of_left_recursion() {
    let example = Example::new(LEFT);
    let initial = rules([
        "answer(X0) :- path(1, X0).",                // [6]
        "path(1, X0) :- edge(1, X0).",               // [7]
        "path(1, X0) :- path(1, X1), edge(X1, X0).", // [8]
    ]);
    assert_eq!(example.after(&[]), initial);
    assert_eq!(example.after(&["2"]), left_state("2"));
    assert_eq!(example.after(&["2", "3"]), left_state("3"));
}

#[test]
fn example_2_the_same_with_symbolic_values() {
    let example = Example::new(LEFT);
    assert_eq!(example.after(&["c0"]), left_state("c0"));
    assert_eq!(example.after(&["c0", "c1"]), left_state("c1"));
}

const TRANSITIONS: [&str; 2] = ["S0, edge(1, X0) = S1", "S1, edge(c0, X0) = S1"];

#[test]
fn example_3_equivalent_states_are_fused() {
    assert_eq!(Example::new(LEFT).transitions(), TRANSITIONS);
}

#[test]
fn example_4_last_literal_resolution() {
    let example = Example::new(TAIL);
    let initial = rules([
        "answer(X0) :- path(1, X0).",               // [4]
        "answer(X0) :- edge(1, X0).",               // [5]
        "answer(X0) :- edge(1, X1), path(X1, X0).", // [6]
    ]);
    let next = rules([
        "answer(c0).",                               // [7]
        "answer(X0) :- path(c0, X0).",               // [8]
        "answer(X0) :- edge(c0, X0).",               // [9]
        "answer(X0) :- edge(c0, X1), path(X1, X0).", // [10]
    ]);
    assert_eq!(example.after(&[]), initial);
    assert_eq!(example.after(&["c0"]), next);
    assert_eq!(example.transitions(), TRANSITIONS);
}

#[test]
fn a_symbol_meets_a_constant_under_a_guard() {
    let example = Example::new(
        "struct Db; input edge(u32, u32); special(2, 7). special(2, Y) :- edge(Y, Y).
         answer(Y) :- edge(1, X), special(X, Y).",
    );
    assert!(example.transitions().iter().any(|transition| transition.contains("c0 = 2")));
}
