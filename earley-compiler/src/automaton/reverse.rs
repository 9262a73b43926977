//! Turns the hops of a question with no outputs round, so that it can be searched from both ends.

use std::collections::HashMap;

use earley_program::{Meaning, Program};

use super::draft::Draft;
use super::hops::{Answering, Hop, Move, hops};
use crate::plan::{Action, Term};

/// `None` if some hop cannot be run backwards from what is known at its end.
pub fn backward(program: &Program, automaton: &Draft) -> Option<Vec<Hop>> {
    hops(automaton, &[], Answering::OnTheWay)?.iter().map(|hop| reverse(program, hop)).collect()
}

struct Reverser {
    /// The new hop's term for each of the old one's symbols that is known.
    known: HashMap<usize, Term>,
    hop: Hop,
}

fn reverse(program: &Program, old: &Hop) -> Option<Hop> {
    let hop = Hop {
        from: old.to,
        registers: old.result.len(),
        moves: Vec::new(),
        to: old.from,
        result: Vec::new(),
    };
    let mut reverser = Reverser { known: HashMap::new(), hop };
    for (register, &term) in old.result.iter().enumerate() {
        reverser.unify(term, Term::Symbol(register));
    }
    let mut left: Vec<_> = old.moves.iter().rev().collect();
    while !left.is_empty() {
        let ranks = left
            .iter()
            .enumerate()
            .filter_map(|(at, step)| Some((reverser.rank(program, step)?, at)));
        let (_, at) = ranks.min()?;
        reverser.take(left.remove(at));
    }
    let result = (0..old.registers)
        .map(|register| reverser.value(Term::Symbol(register)))
        .collect::<Option<_>>()?;
    Some(Hop { result, ..reverser.hop })
}

/// Lower goes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Test,
    Joined,
    WithConstant,
}

/// The terms of a move, which for a read are those of the whole row.
fn terms(step: &Move) -> Vec<Term> {
    let Action::Read(_, key) = step.action else { return step.inputs.clone() };
    let (mut inputs, mut outputs) =
        (step.inputs.iter().copied(), step.outputs.clone().map(Term::Symbol));
    let term = |column| if key.contains(column) { inputs.next() } else { outputs.next() };
    (0..step.inputs.len() + step.outputs.len()).filter_map(term).collect()
}

impl Reverser {
    fn value(&self, term: Term) -> Option<Term> {
        if let Term::Symbol(symbol) = term { self.known.get(&symbol).copied() } else { Some(term) }
    }

    fn unify(&mut self, old: Term, new: Term) {
        match (self.value(old), old) {
            (Some(value), _) => self.hop.push(Action::Equal, vec![value, new], 0, false),
            (None, Term::Symbol(symbol)) => _ = self.known.insert(symbol, new),
            (None, _) => unreachable!("only a symbol can be unknown"),
        }
    }

    /// `None` if the move cannot run yet. Code that may fail never can, as it must see only the
    /// values that the rule's own order gives it.
    fn rank(&self, program: &Program, step: &Move) -> Option<Rank> {
        let values: Vec<_> = terms(step).into_iter().map(|term| self.value(term)).collect();
        let known = || values.iter().flatten();
        match step.action {
            Action::Compute(code)
                if !matches!(program.operations[code].meaning, Meaning::Order(_)) =>
            {
                None
            }
            _ if known().count() == values.len() => Some(Rank::Test),
            Action::Equal => known().next().map(|_| Rank::Test),
            Action::Read(..) if known().any(|value| matches!(value, Term::Symbol(_))) => {
                Some(Rank::Joined)
            }
            Action::Read(..) => known().next().map(|_| Rank::WithConstant),
            _ => None,
        }
    }

    fn take(&mut self, step: &Move) {
        let terms = terms(step);
        let inputs: Vec<_> = terms.iter().filter_map(|&term| self.value(term)).collect();
        let unknown: Vec<_> =
            terms.iter().copied().filter(|&term| self.value(term).is_none()).collect();
        match (step.action, &unknown[..]) {
            (Action::Equal, &[other]) => self.unify(other, inputs[0]),
            (Action::Read(relation, _), _) => {
                let key = (0..terms.len())
                    .filter(|&column| self.value(terms[column]).is_some())
                    .collect();
                let first = self.hop.symbols();
                self.hop.push(
                    Action::Read(relation, key),
                    inputs,
                    unknown.len(),
                    !unknown.is_empty(),
                );
                unknown
                    .into_iter()
                    .zip(first..)
                    .for_each(|(old, new)| self.unify(old, Term::Symbol(new)));
            }
            (action, _) => self.hop.push(action, inputs, 0, false),
        }
    }
}
