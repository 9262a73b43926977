//! Proofs and denials through serde. Every value is text.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::fact::{Condition, Fact, Rule};
use super::proof::Proof;
use super::why_not::WhyNot;

/// A struct with these fields.
macro_rules! fields {
    ($serializer:ident, $name:literal, $($field:literal: $value:expr),*) => {{
        let mut fields = $serializer.serialize_struct($name, [$($field),*].len())?;
        $(fields.serialize_field($field, &$value)?;)*
        fields.end()
    }};
}

impl Serialize for Fact {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        fields!(serializer, "Fact", "relation": self.relation(), "values": self.values())
    }
}

impl Serialize for Condition {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text)
    }
}

impl Serialize for Rule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        fields!(serializer, "Rule", "text": self.text(), "file": self.file(), "line": self.line())
    }
}

impl Serialize for WhyNot {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        fields!(
            serializer, "WhyNot",
            "missing": self.missing(),
            "blocking": self.blocking(),
            "failed": self.failed(),
            "is_complete": self.is_complete()
        )
    }
}

/// A flat list with a node for each fact, the answer first.
impl Serialize for Proof {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let is_fact = |&node: &usize| self.premise(node).is_some();
        let facts = Vec::from_iter((0..self.nodes.len()).filter(is_fact));
        serializer.collect_seq(facts.iter().map(|&node| Entry { proof: self, facts: &facts, node }))
    }
}

struct Entry<'a> {
    proof: &'a Proof,
    /// The nodes that are facts, in ascending order.
    facts: &'a [usize],
    node: usize,
}

impl Serialize for Entry<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let &Entry { proof, facts, node } = self;
        let premise = proof.premise(node).expect("it is a fact");
        let position = |node: &usize| facts.binary_search(node).ok();
        let is_condition = |&node: &usize| proof.condition(node).is_some();
        let mut terms = Vec::new();
        let mut open = Vec::from_iter(proof.below(node).iter().rev().copied().filter(is_condition));
        while let Some(next) = open.pop() {
            match position(&next) {
                Some(position) => terms.push(position),
                None => open.extend(proof.below(next).iter().rev()),
            }
        }
        fields!(
            serializer, "Node",
            "fact": premise.fact(),
            "rule": premise.rule(),
            "premises": Vec::from_iter(proof.below(node).iter().filter_map(position)),
            "conditions": Vec::from_iter(premise.conditions()),
            "terms": terms
        )
    }
}
