//! Proofs. The path to a state is the paper's sequence of facts, so it is the proof.

use std::collections::{BTreeSet, HashSet};
use std::fmt;

use super::explorer::Explorer;
use super::records::{AnswerId, Arrival};
use crate::compiled::{Action, Describe, Values};
use crate::store::Origin;

/// Deeper lines are indented no further, or a long proof's text would grow with its square.
const DEEPEST_INDENT: usize = 24;

/// A row of an input that a proof uses. It displays as `edge(1, 2)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fact {
    pub(super) relation: &'static str,
    pub(super) values: Vec<String>,
}

impl Fact {
    /// The input's name.
    #[must_use]
    pub fn relation(&self) -> &str {
        self.relation
    }

    /// Each column's value, as `Debug` writes it.
    #[must_use]
    pub fn values(&self) -> &[String] {
        &self.values
    }
}

impl fmt::Display for Fact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.relation, self.values.join(", "))
    }
}

/// One derivation of an answer, from [`Answers::why`](crate::Answers::why).
///
/// It displays the answer, and under it the rules applied and the facts read, in the order of the
/// search. The derivation of a tabled call's answer is indented under that answer, once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Proof {
    facts: Vec<Fact>,
    /// Each with its depth. Flat, so that no length of proof needs a deep stack.
    lines: Vec<(usize, String)>,
}

impl Proof {
    /// The input facts that the derivation uses, each once.
    #[must_use]
    pub fn facts(&self) -> &[Fact] {
        &self.facts
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, (depth, text)) in self.lines.iter().enumerate() {
            let (end, indent) =
                (if number == 0 { "" } else { "\n" }, 2 * depth.min(&DEEPEST_INDENT));
            write!(f, "{end}{:indent$}{text}", "")?;
        }
        Ok(())
    }
}

/// Something that is still to be written.
enum Part<'a> {
    Answer(AnswerId),
    Rule(usize),
    Transition(&'a Arrival),
}

impl<Q: Values + Describe> Explorer<'_, Q> {
    pub(super) fn prove(&self, answer: AnswerId) -> Proof {
        let mut proof = Proof::default();
        let (mut proved, mut listed) = (HashSet::new(), HashSet::new());
        let mut parts = vec![(0, Part::Answer(answer))];
        while let Some((depth, part)) = parts.pop() {
            let text = match part {
                Part::Answer(answer) if proved.insert(answer) => {
                    parts.extend(self.backwards(answer).into_iter().map(|part| (depth + 1, part)));
                    self.conclusion(answer)
                }
                Part::Answer(answer) => format!("{}, as above", self.conclusion(answer)),
                Part::Rule(rule) => format!("by {}", self.plan.rules[rule]),
                Part::Transition(arrival) => match self.stored_fact(arrival) {
                    Some((fact, Origin::Program)) => format!("{fact}, a fact of the program"),
                    Some((fact, Origin::Input)) => {
                        proof.facts.extend(listed.insert(fact.clone()).then(|| fact.clone()));
                        fact.to_string()
                    }
                    None => {
                        let support = arrival.support.iter().rev();
                        parts.extend(support.map(|&answer| (depth + 1, Part::Answer(answer))));
                        let literal = self.literal(arrival);
                        literal
                            .strip_prefix('!')
                            .map_or(literal.clone(), |atom| format!("no such row: {atom}"))
                    }
                },
            };
            proof.lines.push((depth, text));
        }
        proof
    }

    /// The rules and the transitions that led to an answer, last first. A state may advance several
    /// rules at once, so this follows the ones from which the answer descends.
    fn backwards(&self, answer: AnswerId) -> Vec<Part<'_>> {
        let mut parts = Vec::new();
        let mut node = &self.nodes[self.answers[answer.0].node.0];
        let mut lines = BTreeSet::from([self.answers[answer.0].line]);
        loop {
            let initial = self.automaton(node.instance).lineage;
            let lineage = node.arrival.as_ref().map_or(initial, |to| to.exit.transition.lineage);
            let mut rules = Vec::new();
            for line in std::mem::take(&mut lines) {
                let [earlier, applied] = lineage.of(line);
                lines.extend(earlier);
                rules.extend(applied);
            }
            parts.extend(rules.into_iter().rev().map(Part::Rule));
            let Some(arrival) = &node.arrival else { return parts };
            parts.push(match (arrival.exit.transition.action, arrival.support.as_slice()) {
                (Action::Call(..), &[answer]) => Part::Answer(answer),
                _ => Part::Transition(arrival),
            });
            node = &self.nodes[arrival.exit.node.0];
        }
    }
}
