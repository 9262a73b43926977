//! Finds the comparisons that every row of a transition must pass before it leads anywhere.
//!
//! A lookup can then read a range of its rows, and a `min` or `max` table can stop at the bound.

use earley_program::{Comparison, Extreme, Meaning, Program};

use super::draft::Draft;
use super::state::{State, Transition};
use crate::plan::{Action, Term};

/// An output of the transition stands to a term of its source as the comparison says.
#[derive(Clone, Copy)]
pub struct Bound {
    pub output: usize,
    pub comparison: Comparison,
    pub term: Term,
}

pub fn bounds(
    program: &Program,
    automaton: &Draft,
    source: &State,
    first: &Transition,
) -> Vec<Bound> {
    let (mut id, mut moves, mut bounds) = (first.target, first.moves.clone(), Vec::new());
    let output = |term| {
        if let Term::Symbol(symbol) = term {
            symbol.checked_sub(source.symbols.len())
        } else {
            None
        }
    };
    while let ([], [test]) =
        (&automaton.states[id].answers[..], &automaton.states[id].transitions[..])
    {
        let in_source = |term: Term| {
            if let Term::Symbol(symbol) = term { Term::Symbol(moves[symbol]) } else { term }
        };
        match test.action {
            Action::Compute(code) => {
                let Meaning::Order(comparison) = program.operations[code].meaning else { break };
                let [left, right] = [0, 1].map(|side| in_source(test.inputs[side]));
                bounds.extend(match (output(left), output(right)) {
                    (Some(output), None) => Some(Bound { output, comparison, term: right }),
                    (None, Some(output)) => {
                        Some(Bound { output, comparison: comparison.mirrored(), term: left })
                    }
                    _ => None,
                });
            }
            Action::Equal | Action::Differ | Action::Read(..) | Action::Lack(..)
                if test.outputs.is_empty() => {}
            _ => break,
        }
        (id, moves) = (test.target, test.moves.iter().map(|&from| moves[from]).collect());
        if automaton.flow.states[id].is_queued {
            break;
        }
    }
    bounds
}

/// Whether every row that passes the `bounds` of one `output` is an answer, with that as its last term.
pub fn is_only_bounded(
    automaton: &Draft,
    source: &State,
    first: &Transition,
    output: usize,
    bounds: usize,
) -> bool {
    let (mut state, mut moves) = (&automaton.states[first.target], first.moves.clone());
    for _ in 0..bounds {
        let [test] = &state.transitions[..] else { return false };
        (state, moves) =
            (&automaton.states[test.target], test.moves.iter().map(|&from| moves[from]).collect());
    }
    let is_output = |term: &Term| matches!(*term, Term::Symbol(symbol) if moves[symbol] == source.symbols.len() + output);
    state.transitions.is_empty()
        && matches!(&state.answers[..], [(_, answer)] if answer.last().is_some_and(is_output))
}

impl Bound {
    /// Whether it rules out every value that is worse than its term.
    pub fn cuts_off(self, extreme: Extreme) -> bool {
        matches!(self.comparison, Comparison::Less | Comparison::AtMost)
            == (extreme == Extreme::Min)
    }
}
