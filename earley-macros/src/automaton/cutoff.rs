//! Finds the comparison after which no worse value of a `min` or `max` table is of use.

use super::finished::Automaton;
use super::state::{State, Transition};
use crate::plan::{Action, Term};
use crate::program::{Comparison, Extreme, Meaning, Program};

/// A term of `source` that the last output of `call` must be no worse than, to lead anywhere.
pub fn cutoff(
    program: &Program,
    automaton: &Automaton,
    source: &State,
    call: &Transition,
    extreme: Extreme,
) -> Option<Term> {
    let value = Term::Symbol((source.symbols.len() + call.outputs.len()).checked_sub(1)?);
    let (mut state, mut moves) = (&automaton.states[call.target], call.moves.clone());
    while let ([], [test]) = (&state.answers[..], &state.transitions[..]) {
        let in_source = |term: Term| {
            if let Term::Symbol(symbol) = term { Term::Symbol(moves[symbol]) } else { term }
        };
        match test.action {
            Action::Compute(operation)
                if let Meaning::Order(comparison) = program.operations[operation].meaning =>
            {
                let is_less = matches!(comparison, Comparison::Less | Comparison::AtMost);
                let better = usize::from(is_less != (extreme == Extreme::Min));
                let bound = in_source(test.inputs[1 - better]);
                let is_known =
                    !matches!(bound, Term::Symbol(symbol) if symbol >= source.symbols.len());
                if in_source(test.inputs[better]) == value && is_known {
                    return Some(bound);
                }
            }
            Action::Equal | Action::Differ | Action::Read(..) | Action::Lack(..)
                if test.outputs.is_empty() => {}
            _ => return None,
        }
        moves = test.moves.iter().map(|&from| moves[from]).collect();
        state = automaton
            .states
            .get(test.target.0)
            .filter(|_| !automaton.flow.states[test.target].is_queued)?;
    }
    None
}
