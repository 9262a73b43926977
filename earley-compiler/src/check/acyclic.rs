//! Marks the recursions that negate or aggregate themselves over data with no cycle.

use earley_program::graph::components;
use earley_program::{
    Completion, Entry, Literal, LiteralKind, RelationId, Term, Variable, text::Text,
};

use super::checker::Checker;
use super::variables::Variables;
use crate::work;

impl Checker<'_> {
    /// Takes one relation of each such recursion.
    pub(super) fn complete_by_argument(&mut self, members: &[RelationId]) {
        if members.is_empty() {
            return;
        }
        for id in self.recursions_of(members) {
            self.program.relations[id].completion = Completion::ByArgument;
        }
        for id in self.program.relations.ids() {
            self.negate_results(id);
        }
        let recursions = self.recursions_of(members);
        for &id in &recursions {
            self.program.relations[id].completion = Completion::ByArgument;
        }
        while recursions.iter().filter(|&&id| self.give_alternatives(id)).count() > 0 {}
    }

    fn recursions_of(&self, members: &[RelationId]) -> Vec<RelationId> {
        let component = components(&self.program.graph());
        let is_among = |&id: &RelationId| members.iter().any(|&it| component[it] == component[id]);
        component.ids().filter(is_among).collect()
    }

    /// Makes `!cost(P, 0)` a group that reads the cost and then compares it. A negation passes all
    /// that it knows, which would work `P` out once for each value.
    fn negate_results(&mut self, id: RelationId) {
        let mut rules = std::mem::take(&mut self.program.relations[id].rules);
        for literal in rules.iter_mut().flat_map(|rule| &mut rule.body) {
            let LiteralKind::Not(read) = literal.kind else { continue };
            let callee = &self.program.relations[read];
            let is_passed = |&column: &usize| literal.terms[column] != Term::Any;
            let passed: Vec<_> = (0..literal.terms.len()).filter(is_passed).collect();
            if callee.completion == Completion::Together || passed == callee.given {
                continue;
            }
            let (text, classes) = (callee.text.clone(), callee.columns.clone());
            let mut atom = literal.clone();
            let mut columns: Vec<Variable> = Vec::new();
            let mut holes = vec!["_".to_owned(); classes.len()];
            for &column in &passed {
                holes[column] = earley_program::text::hole(columns.len());
                columns.push(self.temporary(classes[column]));
                atom.terms[column] = Term::Variable(columns[columns.len() - 1]);
            }
            self.head = read;
            let body = vec![self.affirmed(atom)];
            let text = Text::with_holes(text.fill(&holes));
            let group = self.define_over(text, &columns, columns.len(), vec![body]);
            literal.kind = LiteralKind::Not(group);
            literal.terms.retain(|&term| term != Term::Any);
        }
        self.program.relations[id].rules = rules;
    }

    /// Gives the alternatives in a relation's rules all that is known where they stand, so that they
    /// ask only what that argument needs. Returns whether any has gained a column.
    fn give_alternatives(&mut self, id: RelationId) -> bool {
        if !work::afford(|| 8 + 4 * self.program.relations[id].literals().count()) {
            return false;
        }
        let relation = self.program.relations[id].clone();
        let mut has_gained = false;
        for rule in &relation.rules {
            let given = relation.given.iter().filter_map(|&column| rule.head[column].variable());
            let mut bound: Variables = given.collect();
            for literal @ Literal { kind, terms, .. } in &rule.body {
                if let LiteralKind::Atom(read) = *kind
                    && let callee = &mut self.program.relations[read]
                    && (callee.completion, &callee.entry) == (Completion::ByArgument, &Entry::Any)
                {
                    let is_known =
                        |term: Term| term.variable().is_none_or(|it| bound.contains(&it));
                    let known: Vec<_> =
                        (0..terms.len()).filter(|&at| is_known(terms[at])).collect();
                    has_gained |= known.len() > callee.given.len();
                    if known.len() > callee.given.len() {
                        callee.given = known;
                    }
                }
                bound.extend(literal.variables());
            }
        }
        has_gained
    }
}
