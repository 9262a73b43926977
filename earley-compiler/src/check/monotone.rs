//! Rewrites a recursion through "for all" and thresholds to one in which nothing must be complete.
//!
//! The groups and the aggregates as they were written stay, for any other head of their rules. They
//! then read the recursion from outside.

use std::collections::{HashMap, HashSet};

use earley_program::{Component, IdVec, Literal, LiteralKind, RelationId};

use super::checker::Checker;

impl Checker<'_> {
    /// `component` is that of each relation before any such change.
    pub(super) fn make_monotone(
        &mut self,
        member: RelationId,
        component: &IdVec<RelationId, Component>,
    ) {
        let is_member =
            |id: RelationId| id < component.next_id() && component[id] == component[member];
        let recurs = |literal: &Literal| literal.relation().is_some_and(is_member);
        let first_new = self.program.relations.next_id();
        let (mut pending, mut visited) = (vec![member], HashSet::new());
        // Alternatives and several heads give one literal to several rules.
        let (mut groups, mut copies) = (HashMap::new(), HashMap::new());
        while let Some(id) = pending.pop() {
            if !visited.insert(id) {
                continue;
            }
            let mut rules = std::mem::take(&mut self.program.relations[id].rules);
            for rule in &mut rules {
                let is_strict = |literal: &Literal| {
                    recurs(literal) && !matches!(literal.kind, LiteralKind::Atom(_))
                };
                while let Some(at) = rule.body.iter().position(is_strict) {
                    let literal = &rule.body[at];
                    if let LiteralKind::Aggregate(terms, _) = literal.kind {
                        let copy = *copies.entry(terms).or_insert_with(|| {
                            self.program.relations.push(self.program.relations[terms].clone())
                        });
                        self.use_thresholds(rule, at, copy);
                    } else {
                        let literals = groups
                            .entry(literal.relation())
                            .or_insert_with(|| self.for_all(literal, &recurs));
                        rule.body.splice(at..=at, literals.iter().cloned());
                    }
                }
                let reads = rule.body.iter().filter_map(Literal::relation);
                pending.extend(reads.filter(|&read| is_member(read) || read >= first_new));
            }
            self.program.relations[id].rules = rules;
        }
    }
}
