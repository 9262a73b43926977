//! Finds the lookups that are half of an intersection.
//!
//! In `member(c0, X), grant(X, c1)`, either literal could supply `X` and the other test it. Which has
//! fewer rows depends on the values, so the search looks at both and loops over the smaller.

use earley_program::RelationId;

use super::draft::Draft;
use super::state::{State, Transition};
use crate::plan::{Action, Columns, Term};

/// A stored relation, with terms of the first transition's source for the columns in `key`.
pub struct Lookup {
    pub relation: RelationId,
    pub key: Columns,
    pub inputs: Vec<Term>,
}

/// The other way to take `first` and the transition after it, if there is one: the second as a lookup
/// that gives the first's output, and the first as a test of that.
pub fn exchange(automaton: &Draft, source: &State, first: &Transition) -> Option<(Lookup, Lookup)> {
    let (middle, middle_flow) =
        (&automaton.states[first.target], &automaton.flow.states[first.target]);
    let ([second], Action::Read(relation, key)) = (middle.transitions.as_slice(), first.action)
    else {
        return None;
    };
    let Action::Read(other, _) = second.action else { return None };
    let can_be_skipped =
        middle.answers.is_empty() && !middle_flow.is_checked && !middle_flow.is_queued;
    let has_keys = !first.inputs.is_empty() && second.inputs.len() > 1;
    (can_be_skipped && has_keys && first.outputs.len() == 1 && second.outputs.is_empty())
        .then_some(())?;

    let output = Term::Symbol(source.symbols.len());
    let in_source = |term: &Term| {
        if let Term::Symbol(symbol) = *term { Term::Symbol(first.moves[symbol]) } else { *term }
    };
    let row: Vec<_> = second.inputs.iter().map(in_source).collect();
    let known: Vec<_> = (0..row.len()).filter(|&column| row[column] != output).collect();
    (known.len() + 1 == row.len()).then_some(())?;
    let inputs = known.iter().map(|&column| row[column]).collect();
    let supply = Lookup { relation: other, key: known.into_iter().collect(), inputs };

    let (mut inputs, column) = (first.inputs.clone(), key.divide(first.inputs.len() + 1).1[0]);
    inputs.insert(column, output);
    Some((supply, Lookup { relation, key: key.with(column), inputs }))
}
