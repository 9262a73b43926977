//! Writes proofs. The path to a state is the paper's sequence of facts, so it is the proof.

use std::collections::BTreeSet;

use super::draft::{Claim, Draft, JOINED, Part};
use super::explorer::AnyExplorer;
use super::proof::Proof;
use super::records::{AnswerId, NodeId, Support};
use crate::base::{Id, InputId, QueryError};
use crate::compiled::Action;
use crate::store::Origin;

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
                Part::Rule(rule) => draft.write(depth, format!("by {rule}")),
                Part::Line(text) => draft.write(depth, text),
            }
            self.review(draft.bytes())?;
        }
        draft.proof.used.edition = self.query.store().edition().clone();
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
        match self.query.store().input(input).origin {
            Origin::Program => draft.write(depth, format!("{fact}, a fact of the program")),
            Origin::Input => {
                draft.write(depth, fact.to_string());
                draft.list(fact, input, row);
            }
            Origin::Kept => {
                let bytes = self.bytes() + draft.bytes();
                let claim = self.derived.kept_row(
                    &self.shape.goal,
                    input,
                    row,
                    &mut self.query,
                    &mut self.meter,
                    bytes,
                );
                draft.parts.push((depth, Part::Claim(claim.inspect_err(|_| self.end())?)));
            }
        }
        Ok(())
    }

    fn write_transition(&self, node: NodeId, depth: usize, draft: &mut Draft) {
        let arrival = self.nodes[node.0].arrival.as_ref().expect("a transition led to it");
        if let Some((input, row)) = self.stored_row_of(arrival) {
            return draft.parts.push((depth, Part::Stored(input, row)));
        }
        // The rule and the other lines show these.
        match arrival.exit.transition.action {
            Action::Equal => return,
            Action::Compute(code) if self.is_pattern(code) => return,
            _ => {}
        }
        if let Support::All(instance) = arrival.support {
            let answers = self.instances[instance.0].answers.iter().rev();
            draft
                .parts
                .extend(answers.map(|&answer| (depth + 1, Part::Claim(Claim::Answer(answer)))));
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
        if let Some(earlier) = self.answers[answer.0].joined {
            draft
                .parts
                .extend([(depth, Part::Derivation(earlier)), (depth, Part::Line(JOINED.into()))]);
        }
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
            draft.parts.extend(
                rules.into_iter().rev().map(|rule| (depth, Part::Rule(self.plan.rules[rule]))),
            );
            let Some(arrival) = &node.arrival else { return Ok(()) };
            let part = match arrival.support {
                Support::One(answer) => Part::Claim(Claim::Answer(answer)),
                Support::None | Support::All(_) => Part::Transition(id),
            };
            draft.parts.push((depth, part));
            id = arrival.exit.node;
            self.review(draft.bytes())?;
        }
    }
}
