//! Proofs, as users hold them.

use std::fmt;
use std::ops::Range;

use super::fact::{Condition, Fact, Rule, new_line};
use crate::base::InputId;
use crate::store::{Edition, Tuple};

/// One derivation of an answer, from [`Answers::why`](crate::Answers::why), in terms of the rules as
/// they were written.
///
/// It displays as a tree: each fact, and under it its rule and that rule's literals. The derivation
/// of a fact that is used again is shown once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Proof {
    pub(super) facts: Vec<Fact>,
    /// The answer is the first. They are flat, so that no depth of proof needs a deep stack.
    pub(super) nodes: Vec<Node>,
    pub(super) links: Vec<usize>,
    pub(super) rules: Vec<Rule>,
    pub(crate) used: Used,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Node {
    pub(super) says: Says,
    /// Its part of the links: the literals of a fact's rule, or of an aggregate's terms.
    pub(super) below: Range<usize>,
}

/// The numbers are places among the proof's facts and rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Says {
    Inserted(usize),
    /// A fact of the program.
    Stated(Fact, usize),
    Derived(Fact, usize),
    /// A negation.
    Denied(Condition),
    Holds(Condition),
}

/// A proof's facts as ids, which hold only for one edition of one database.
#[derive(Clone, Default)]
pub(crate) struct Used {
    pub(crate) edition: Edition,
    pub(crate) rows: Vec<(InputId, Tuple)>,
}

/// Proofs that read alike are equal, whichever database gave them.
impl PartialEq for Used {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Used {}

impl fmt::Debug for Used {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl Proof {
    /// The input facts that the derivation uses, each once. Those behind an aggregate's terms count.
    #[must_use]
    pub fn facts(&self) -> &[Fact] {
        &self.facts
    }

    /// One for each positive atom of the query's body, in written order.
    pub fn premises(&self) -> impl DoubleEndedIterator<Item = Premise<'_>> + Clone {
        self.premises_of(0)
    }

    /// The other literals of the query's body, in written order.
    pub fn conditions(&self) -> impl DoubleEndedIterator<Item = &Condition> + Clone {
        self.conditions_of(0)
    }

    /// The query's own rule. Only a default proof has none.
    #[must_use]
    pub fn rule(&self) -> Option<&Rule> {
        self.premise(0)?.rule()
    }

    pub(super) fn below(&self, node: usize) -> &[usize] {
        self.nodes.get(node).map_or(&[], |node| &self.links[node.below.clone()])
    }

    /// `None` if the node is a condition.
    pub(super) fn premise(&self, node: usize) -> Option<Premise<'_>> {
        let fact = match &self.nodes.get(node)?.says {
            Says::Inserted(number) => &self.facts[*number],
            Says::Stated(fact, _) | Says::Derived(fact, _) => fact,
            Says::Denied(_) | Says::Holds(_) => return None,
        };
        Some(Premise { proof: self, node, fact })
    }

    pub(super) fn condition(&self, node: usize) -> Option<&Condition> {
        match &self.nodes[node].says {
            Says::Denied(condition) | Says::Holds(condition) => Some(condition),
            _ => None,
        }
    }

    fn premises_of(&self, node: usize) -> impl DoubleEndedIterator<Item = Premise<'_>> + Clone {
        self.below(node).iter().filter_map(|&below| self.premise(below))
    }

    fn conditions_of(&self, node: usize) -> impl DoubleEndedIterator<Item = &Condition> + Clone {
        self.below(node).iter().filter_map(|&below| self.condition(below))
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut is_shown = vec![false; self.nodes.len()];
        let mut open = Vec::from_iter(self.nodes.first().map(|_| (0, 0)));
        while let Some((node, depth)) = open.pop() {
            if depth > 0 {
                new_line(f, depth)?;
            }
            let says = &self.nodes[node].says;
            match says {
                Says::Inserted(number) => write!(f, "{}", self.facts[*number])?,
                Says::Stated(fact, _) => write!(f, "{fact}, a fact of the program")?,
                Says::Derived(fact, _) => write!(f, "{fact}")?,
                Says::Denied(it) => write!(f, "no such row: {}", it.text.trim_start_matches('!'))?,
                Says::Holds(condition) => write!(f, "{condition}")?,
            }
            if std::mem::replace(&mut is_shown[node], true) && !self.below(node).is_empty() {
                f.write_str(", as above")?;
                continue;
            }
            if let Says::Derived(_, rule) = says {
                new_line(f, depth + 1)?;
                write!(f, "by {}", self.rules[*rule])?;
            }
            open.extend(self.below(node).iter().rev().map(|&below| (below, depth + 1)));
        }
        Ok(())
    }
}

/// A fact that a [`Proof`] rests on, with the reason for it. It displays as its fact.
#[derive(Clone, Copy)]
pub struct Premise<'p> {
    proof: &'p Proof,
    node: usize,
    fact: &'p Fact,
}

impl<'p> Premise<'p> {
    /// The row, whether it was inserted or derived.
    #[must_use]
    pub fn fact(&self) -> &'p Fact {
        self.fact
    }

    /// The rule that derived it, or `None` if it was inserted. A fact of the program is its own rule.
    #[must_use]
    pub fn rule(&self) -> Option<&'p Rule> {
        match self.proof.nodes[self.node].says {
            Says::Stated(_, rule) | Says::Derived(_, rule) => Some(&self.proof.rules[rule]),
            _ => None,
        }
    }

    /// One for each positive atom of that rule's body, in written order. Of alternatives, only the
    /// one that held counts.
    pub fn premises(&self) -> impl DoubleEndedIterator<Item = Premise<'p>> + Clone + use<'p> {
        self.proof.premises_of(self.node)
    }

    /// The other literals of that rule's body, in written order.
    pub fn conditions(&self) -> impl DoubleEndedIterator<Item = &'p Condition> + Clone + use<'p> {
        self.proof.conditions_of(self.node)
    }
}

impl fmt::Display for Premise<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fact.fmt(f)
    }
}

impl fmt::Debug for Premise<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Premise");
        fields.field("fact", self.fact).field("rule", &self.rule()).finish_non_exhaustive()
    }
}
