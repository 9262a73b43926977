//! Writes proofs. The path to a state is the paper's sequence of facts, so it is the proof.

use std::collections::BTreeSet;

use super::draft::{Claim, Draft, JOINED, Part};
use super::explorer::AnyExplorer;
use super::proof::Proof;
use super::trail::{AnswerId, NodeId};
use crate::base::{Id, InputId, QueryError};
use crate::compiled::Action;
use crate::store::Supply;

impl AnyExplorer<'_, '_> {
    /// A proof's text may be far larger than the search that found it, so the limits are read for
    /// each line.
    pub(super) fn prove(&mut self, claim: Claim) -> Result<Proof, QueryError> {
        let mut draft = Draft::default();
        draft.parts.push((0, Part::Claim(claim)));
        while let Some((depth, part)) = draft.parts.pop() {
            match part {
                Part::Claim(claim) => self.write_claim(claim, depth, &mut draft)?,
                Part::Derivation(answer) => self.push_derivation(answer, depth, &mut draft)?,
                Part::Transition(node) => self.write_transition(node, depth, &mut draft),
                Part::Premises(source, reason) => {
                    self.push_premises(source, reason, depth, &mut draft)
                }
                Part::Stored(input, row) => self.write_stored(input, &row, depth, &mut draft)?,
                Part::Rule(rule) => {
                    draft.write(depth, format!("by {}", self.plan.program.origins[rule].text))
                }
                Part::Line(text) => draft.write(depth, text),
            }
            self.review(draft.bytes())?;
        }
        draft.proof.used.edition = self.store().edition().clone();
        Ok(draft.proof)
    }

    fn write_claim(
        &mut self,
        claim: Claim,
        depth: usize,
        draft: &mut Draft,
    ) -> Result<(), QueryError> {
        let text = match claim {
            Claim::Answer(answer) => self.conclusion(answer),
            Claim::Row(source, table, row) => {
                self.row_text(source, table, self.derived.engine(source).rows(table).get(row))
            }
        };
        if !draft.proved.insert(claim) {
            draft.write(depth, format!("{text}, as above"));
            return Ok(());
        }
        draft.write(depth, text);
        match claim {
            Claim::Answer(answer) => self.push_derivation(answer, depth + 1, draft)?,
            Claim::Row(source, table, row) => {
                draft.parts.push((
                    depth + 1,
                    Part::Premises(source, self.derived.engine(source).reason(table, row)),
                ));
            }
        }
        Ok(())
    }

    fn write_stored(
        &mut self,
        input: InputId,
        row: &[Id],
        depth: usize,
        draft: &mut Draft,
    ) -> Result<(), QueryError> {
        let fact = self.fact(input, row);
        match self.store().input(input).supply {
            Supply::Program => draft.write(depth, format!("{fact}, a fact of the program")),
            Supply::Input => {
                draft.write(depth, fact.to_string());
                draft.list(fact, input, row);
            }
            Supply::Kept => {
                let bytes = self.bytes() + draft.bytes();
                let claim =
                    self.derived.kept_row(input, row, self.query.values(), &mut self.meter, bytes);
                draft.parts.push((depth, Part::Claim(claim?)));
            }
        }
        Ok(())
    }

    fn write_transition(&self, node: NodeId, depth: usize, draft: &mut Draft) {
        let arrival = self.trail.nodes[node.0].arrival.as_ref().expect("a transition led to it");
        if let Some((input, row)) = self.stored_row_of(arrival) {
            return draft.parts.push((depth, Part::Stored(input, row)));
        }
        // The rule and the other lines show these.
        match self.trail.transition(arrival).action {
            Action::Equal => return,
            Action::Compute(code) if self.is_pattern(code) => return,
            Action::Fold(table) => {
                let terms = self.trail.terms(table, arrival, self.store()).iter().rev();
                draft
                    .parts
                    .extend(terms.map(|&term| (depth + 1, Part::Claim(Claim::Answer(term)))));
            }
            Action::Threshold(table, _) => {
                let terms = self.trail.terms_before(table, node, self.store()).iter().rev();
                draft
                    .parts
                    .extend(terms.map(|&term| (depth + 1, Part::Claim(Claim::Answer(term)))));
            }
            _ => {}
        }
        let literal = self.literal(arrival);
        draft.write(
            depth,
            literal
                .strip_prefix('!')
                .map_or(literal.clone(), |atom| format!("no such row: {atom}")),
        );
    }

    /// Pushes the rules and the transitions that led to an answer, last first. A state may advance
    /// several rules at once, so this follows the ones from which the answer descends.
    fn push_derivation(
        &mut self,
        answer: AnswerId,
        depth: usize,
        draft: &mut Draft,
    ) -> Result<(), QueryError> {
        if let Some(earlier) = self.trail.answers[answer.0].joined {
            draft
                .parts
                .extend([(depth, Part::Derivation(earlier)), (depth, Part::Line(JOINED.into()))]);
        }
        let mut id = self.trail.answers[answer.0].node;
        let mut lines = BTreeSet::from([self.trail.answers[answer.0].line]);
        loop {
            let node = &self.trail.nodes[id.0];
            let initial = &self.trail.automaton(id).lineage;
            let lineage =
                node.arrival.as_ref().map_or(initial, |to| &self.trail.transition(to).lineage);
            let mut rules = Vec::new();
            for line in std::mem::take(&mut lines) {
                lines.extend(&lineage[line].earlier);
                rules.extend(&lineage[line].applied);
            }
            draft.parts.extend(rules.into_iter().rev().map(|rule| (depth, Part::Rule(rule))));
            let Some(arrival) = &node.arrival else { return Ok(()) };
            let part = match self.trail.transition(arrival).action {
                Action::Call(table, _) => {
                    Part::Claim(Claim::Answer(self.trail.answer_read(table, arrival, self.store())))
                }
                _ => Part::Transition(id),
            };
            draft.parts.push((depth, part));
            id = arrival.from;
            self.review(draft.bytes())?;
        }
    }
}
