//! Splits a query's search on a register that never changes.
//!
//! If every first transition reads a value from a stored relation that then travels unchanged into
//! one column of the answer, searches for different values never meet. So the value becomes one
//! more argument, and each part needs the memory of one.

use earley_program::{INITIAL, IdVec, Laws, LiteralKind, Program, Relation, RelationId, StateId};

use super::draft::Draft;
use crate::plan::{Action, Columns, Term};

pub struct Split {
    /// The answer's column.
    pub column: usize,
    /// The first transitions as they were: the values are in their rows.
    pub sources: Vec<Source>,
    /// Whether the answers are the pairs of an equivalence.
    pub is_equivalence: bool,
}

pub struct Source {
    pub relation: RelationId,
    pub key: Columns,
    pub inputs: Vec<Term>,
    pub output: usize,
}

/// The automaton for one part, whose value is one more argument after the `query`'s own.
pub fn split(program: &Program, automaton: &Draft, query: &Relation) -> Option<(Draft, Split)> {
    let argument = query.given.len();
    let width = automaton.states.iter().flat_map(|state| &state.answers).next()?.1.len();
    let (column, carriers) =
        (0..width).find_map(|column| Some((column, carriers(automaton, column)?)))?;

    let mut states = automaton.states.clone();
    for (state, carrier) in states.iter_mut().zip(carriers.iter()) {
        let answers = state.answers.iter_mut().flat_map(|(_, answer)| answer);
        for term in answers.chain(state.transitions.iter_mut().flat_map(|t| &mut t.inputs)) {
            if carrier.is_some_and(|symbol| *term == Term::Symbol(symbol)) {
                *term = Term::Argument(argument);
            }
        }
    }
    let mut sources = Vec::new();
    for transition in &mut states[INITIAL].transitions {
        let Action::Read(relation, key) = transition.action else { return None };
        let output = transition.moves[carriers[transition.target]?];
        sources.push(Source { relation, key, inputs: transition.inputs.clone(), output });

        let column = key.divide(program.relations[relation].columns.len()).1[output];
        transition.action = Action::Read(relation, key.with(column));
        transition.inputs.insert(column - output, Term::Argument(argument));
        transition.outputs.remove(output);
        // The carrier's own move is wrong now, but nothing reads the carrier any more.
        transition.moves.iter_mut().for_each(|from| *from -= usize::from(*from > output));
    }
    let part = Draft::new(states, automaton.tabled.clone());
    Some((part, Split { column, sources, is_equivalence: lists_equivalence(program, query) }))
}

/// Whether a query only reads an equivalence, with its two ends for outputs and the rest known.
fn lists_equivalence(program: &Program, query: &Relation) -> bool {
    let [rule] = &query.rules[..] else { return false };
    let (arguments, &[first, second]) = rule.head.split_at(query.given.len()) else { return false };
    let [atom] = &rule.body[..] else { return false };
    let LiteralKind::Atom(read) = atom.kind else { return false };
    let Some(closure) = &program.relations[read].closure else { return false };
    let is_known =
        |term: &earley_program::Term| term.constant().is_some() || arguments.contains(term);
    let ends = [atom.terms[closure.from], atom.terms[closure.to]];
    closure.laws == Laws::Equivalence
        && first != second
        && (ends == [first, second] || ends == [second, first])
        && !ends.iter().any(is_known)
        && atom.terms.iter().filter(|term| !is_known(term)).count() == 2
}

/// For each state but the initial one, the symbol that ends up in this column of every answer.
fn carriers(automaton: &Draft, column: usize) -> Option<IdVec<StateId, Option<usize>>> {
    let mut carriers: IdVec<StateId, Option<usize>> = automaton.states.map(|_| None);
    for (id, state) in automaton.states.pairs() {
        for (_, answer) in &state.answers {
            let Term::Symbol(symbol) = answer[column] else { return None };
            (*carriers[id].get_or_insert(symbol) == symbol).then_some(())?;
        }
    }
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (source, transition) in automaton.transitions().filter(|&(source, _)| source != INITIAL)
        {
            let Some(symbol) = carriers[transition.target].map(|symbol| transition.moves[symbol])
            else {
                continue;
            };
            changed |= carriers[source].is_none();
            let is_old = symbol < automaton.states[source].symbols.len();
            (is_old && *carriers[source].get_or_insert(symbol) == symbol).then_some(())?;
        }
    }
    automaton
        .transitions()
        .all(|(_, transition)| carriers[transition.target].is_some())
        .then_some(carriers)
}
