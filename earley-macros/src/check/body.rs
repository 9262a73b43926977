//! A rule's literals to goals.

use std::rc::Rc;

use super::checker::Checker;
use super::dependency::{Dependency, Polarity};
use super::goal::{Either, Goal};
use super::names::ANSWER;
use super::operations::RESULT;
use super::terms::is_simple;
use crate::diagnostic::Diagnostic;
use crate::host::{Code, Expression, Need};
use crate::program::{LiteralKind, RelationId, Term};
use crate::syntax::tree::{self, Atom, Comparison, TermKind};
use crate::text::Text;

impl Checker<'_> {
    pub(super) fn body(&mut self, body: &[tree::Literal]) -> Vec<Goal> {
        let mut goals = Vec::new();
        for literal in body {
            let goal = self.goal(literal, &mut goals);
            goals.push(goal);
        }
        goals
    }

    /// What must be computed for the literal is pushed to `before`.
    fn goal(&mut self, literal: &tree::Literal, before: &mut Vec<Goal>) -> Goal {
        let mut inputs = Vec::new();
        let is_negated = matches!(literal, tree::Literal::Not(_));
        match literal {
            tree::Literal::Holds(term) | tree::Literal::Not(term) => match &term.kind {
                TermKind::Atom(Atom { name, terms })
                    if let ("not", [inner]) = (name.text.as_str(), terms.as_slice())
                        && let (TermKind::Atom(atom), None) =
                            (&inner.kind, self.names.get("not")) =>
                {
                    let error = Diagnostic::new(name.span, "negation is `!`, not `not`");
                    self.report.error(error.help(format!("write `!{atom}`")));
                    self.negation(atom, before)
                }
                TermKind::Atom(atom) if is_negated => self.negation(atom, before),
                TermKind::Atom(atom) => {
                    let relation = self.call(atom, Polarity::Positive);
                    Goal::plain(LiteralKind::Atom(relation), self.arguments(atom, relation, before))
                }
                TermKind::Block(block) => {
                    let block = Expression::Block(self.block(block, None, &mut inputs));
                    let code = Code::Test(block, !is_negated);
                    self.operation(code, &inputs, None, &literal.to_string())
                }
                _ => self.stray(term),
            },
            tree::Literal::Compare(left, comparison, right) => {
                self.comparison(left, *comparison, right, before)
            }
            tree::Literal::In(item, items) => {
                let class = self.class_of(item);
                let item = self.term(item, class, before);
                let TermKind::Block(block) = &items.kind else {
                    let error = Diagnostic::new(items.place, "`in` takes a Rust block");
                    self.report.error(error.help(format!("write `in {{ {items} }}`")));
                    return Goal::plain(LiteralKind::Atom(self.stand_in(1)), vec![item]);
                };
                let code = Code::Generate(self.block(block, Some(class), &mut inputs), class);
                self.operation(code, &inputs, Some(item), &format!("{RESULT} in {items}"))
            }
            tree::Literal::Either(branches) => {
                let branches: Vec<_> = branches.iter().map(|branch| self.body(branch)).collect();
                let variables = branches.iter().flatten().flat_map(Goal::variables).collect();
                let fallible = branches.iter().flatten().any(Goal::is_fallible);
                Goal::Either(Rc::new(Either {
                    branches,
                    variables,
                    fallible,
                    source: literal.to_string(),
                }))
            }
            tree::Literal::Aggregate(result, aggregate) => {
                self.aggregate(result, aggregate, before)
            }
        }
    }

    /// Reports a term that is no literal.
    fn stray(&mut self, term: &tree::Term) -> Goal {
        let error = Diagnostic::new(term.place, format!("`{term}` is a value, not a condition"));
        self.report.error(match term.bare().kind {
            TermKind::Atom(_) => {
                Diagnostic::new(term.place, "parentheses go only around alternatives")
                    .help(format!("write `{}`", term.bare()))
            }
            _ => error.help(format!(
                "compare it with something, or if it is a `bool` write `{{ {term} }}`"
            )),
        });
        self.may_lack_variable = true;
        Goal::plain(LiteralKind::Atom(self.stand_in(0)), Vec::new())
    }

    /// The relation that a body's atom reads.
    fn call(&mut self, atom: &Atom, polarity: Polarity) -> RelationId {
        if atom.name.text == ANSWER {
            let error =
                Diagnostic::new(atom.name.span, "`answer` is the goal, and cannot stand in a body");
            self.report
                .error(error.help("give those rules another name, and let `answer` call that"));
            return self.stand_in(atom.terms.len());
        }
        let to = self.relation_of(&atom.name, atom.terms.len());
        let polarity = if self.scopes.len() > 1 { Polarity::Aggregated } else { polarity };
        self.dependencies.push(Dependency { from: self.head, to, polarity, span: atom.name.span });
        to
    }

    pub(super) fn arguments(
        &mut self,
        atom: &Atom,
        relation: RelationId,
        before: &mut Vec<Goal>,
    ) -> Vec<Term> {
        let classes = self.program.relations[relation].columns.clone();
        atom.terms.iter().zip(classes).map(|(term, class)| self.term(term, class, before)).collect()
    }

    fn negation(&mut self, atom: &Atom, before: &mut Vec<Goal>) -> Goal {
        let relation = self.call(atom, Polarity::Negated);
        let terms = self.arguments(atom, relation, before).into_iter();
        let terms = terms.map(|term| if self.is_wildcard(term) { Term::Any } else { term });
        Goal::plain(LiteralKind::Not(relation), terms.collect())
    }

    fn is_wildcard(&self, term: Term) -> bool {
        term.variable()
            .is_some_and(|variable| self.variables[variable].name.as_deref() == Some("_"))
    }

    fn comparison(
        &mut self,
        left: &tree::Term,
        comparison: Comparison,
        right: &tree::Term,
        before: &mut Vec<Goal>,
    ) -> Goal {
        let class = self.class_of(left);
        let (is_plain, span) = (is_simple(left) && is_simple(right), left.place.start);
        if !matches!(comparison, Comparison::Equal | Comparison::Differ) {
            self.types.require(class, if is_plain { Need::Order } else { Need::Comparison }, span);
        }
        if is_plain {
            let terms = [left, right].map(|side| self.term(side, class, before)).into();
            let kind = match comparison {
                Comparison::Equal => LiteralKind::Equal,
                Comparison::Differ => LiteralKind::Differ,
                _ => {
                    let text = Text::new(&format!("A {comparison} B"), &["A".into(), "B".into()]);
                    LiteralKind::Test(self.add_operation(
                        Code::Order(comparison),
                        vec![class; 2],
                        text,
                    ))
                }
            };
            return Goal::plain(kind, terms);
        }
        let assignment =
            [(left, right), (right, left)].into_iter().find(|(lone, _)| lone.is_variable());
        if let (Comparison::Equal, Some((lone, value))) = (comparison, assignment) {
            let result = self.term(lone, class, before);
            return self.compute(value, result, class);
        }
        let mut inputs = Vec::new();
        let [first, second] = [left, right].map(|side| self.expression(side, class, &mut inputs));
        let text = format!("{left} {comparison} {right}");
        self.operation(Code::Compare(first, comparison, second, span), &inputs, None, &text)
    }
}
