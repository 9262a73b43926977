//! Proofs. The path to a state is the paper's sequence of facts, so it is the proof.

use std::collections::{BTreeSet, HashSet};
use std::fmt;

use super::explorer::Explorer;
use super::memory::{block_bytes, table_bytes, vector_bytes};
use super::records::{AnswerId, NodeId, Support};
use crate::base::QueryError;
use crate::compiled::{Describe, Values};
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

    fn owned_bytes(&self) -> usize {
        let texts = self.values.iter().map(|value| block_bytes(value.capacity()));
        vector_bytes(&self.values) + texts.sum::<usize>()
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
enum Part {
    Answer(AnswerId),
    Rule(usize),
    /// The one that led to this node.
    Transition(NodeId),
}

/// A proof while it is written.
#[derive(Default)]
struct Draft {
    proof: Proof,
    /// Each with its depth, the next last.
    parts: Vec<(usize, Part)>,
    proved: HashSet<AnswerId>,
    listed: HashSet<Fact>,
    /// The memory that lines and facts own.
    owned_bytes: usize,
}

impl Draft {
    fn bytes(&self) -> usize {
        self.owned_bytes
            + vector_bytes(&self.proof.facts)
            + vector_bytes(&self.proof.lines)
            + vector_bytes(&self.parts)
            + table_bytes::<AnswerId>(self.proved.capacity())
            + table_bytes::<Fact>(self.listed.capacity())
    }

    fn list(&mut self, fact: Fact) {
        if !self.listed.contains(&fact) {
            self.owned_bytes += 2 * fact.owned_bytes();
            self.listed.insert(fact.clone());
            self.proof.facts.push(fact);
        }
    }
}

impl<Q: Values + Describe> Explorer<'_, Q> {
    /// A proof's text may be far larger than the search that found it, so the limits are read for
    /// each line.
    pub(super) fn prove(&mut self, answer: AnswerId) -> Result<Proof, QueryError> {
        let mut draft = Draft { parts: vec![(0, Part::Answer(answer))], ..Draft::default() };
        while let Some((depth, part)) = draft.parts.pop() {
            let text = match part {
                Part::Answer(answer) if draft.proved.insert(answer) => {
                    self.push_derivation(answer, depth + 1, &mut draft)?;
                    self.conclusion(answer)
                }
                Part::Answer(answer) => format!("{}, as above", self.conclusion(answer)),
                Part::Rule(rule) => format!("by {}", self.plan.rules[rule]),
                Part::Transition(node) => self.transition_line(node, depth, &mut draft),
            };
            draft.owned_bytes += block_bytes(text.capacity());
            draft.proof.lines.push((depth, text));
            self.review(draft.bytes())?;
        }
        Ok(draft.proof)
    }

    fn transition_line(&self, node: NodeId, depth: usize, draft: &mut Draft) -> String {
        let arrival = self.nodes[node.0].arrival.as_ref().expect("a transition led to it");
        match self.stored_fact(arrival) {
            Some((fact, Origin::Program)) => format!("{fact}, a fact of the program"),
            Some((fact, Origin::Input)) => {
                let text = fact.to_string();
                draft.list(fact);
                text
            }
            None => {
                if let Support::All(instance) = arrival.support {
                    let answers = self.instances[instance.0].answers.iter().rev();
                    draft.parts.extend(answers.map(|&answer| (depth + 1, Part::Answer(answer))));
                }
                let literal = self.literal(arrival);
                literal
                    .strip_prefix('!')
                    .map_or(literal.clone(), |atom| format!("no such row: {atom}"))
            }
        }
    }

    /// Pushes the rules and the transitions that led to an answer, last first. A state may advance
    /// several rules at once, so this follows the ones from which the answer descends.
    fn push_derivation(
        &mut self,
        answer: AnswerId,
        depth: usize,
        draft: &mut Draft,
    ) -> Result<(), QueryError> {
        let mut id = self.answers[answer.0].node;
        let mut lines = BTreeSet::from([self.answers[answer.0].line]);
        loop {
            let node = &self.nodes[id.0];
            let initial = self.automaton(node.instance).lineage;
            let lineage = node.arrival.as_ref().map_or(initial, |to| to.exit.transition.lineage);
            let mut rules = Vec::new();
            for line in std::mem::take(&mut lines) {
                let [earlier, applied] = lineage.of(line);
                lines.extend(earlier);
                rules.extend(applied);
            }
            draft.parts.extend(rules.into_iter().rev().map(|rule| (depth, Part::Rule(rule))));
            let Some(arrival) = &node.arrival else { return Ok(()) };
            let part = match arrival.support {
                Support::One(answer) => Part::Answer(answer),
                Support::None | Support::All(_) => Part::Transition(id),
            };
            draft.parts.push((depth, part));
            id = arrival.exit.node;
            self.review(draft.bytes())?;
        }
    }
}
