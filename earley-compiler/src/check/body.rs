//! A rule's literals to goals.

use earley_program::text::Text;
use earley_program::{DomainId, LiteralKind, Term};

use super::checker::Checker;
use super::dependency::Polarity;
use super::goal::Goal;
use super::operations::RESULT;
use super::outline::{has_gap, is_open, is_simple};
use crate::diagnostic::Diagnostic;
use crate::host::{Code, Expression, Gives, Need, Subject};
use crate::syntax::tree::{self, Atom, Comparison, Compound, Shape, TermKind};
use crate::syntax::{compact, relation_in_upper_case};

impl Checker<'_> {
    pub(super) fn body(&mut self, body: &[tree::Literal]) -> Vec<Goal> {
        let mut goals = Vec::new();
        for literal in body {
            let first = goals.len();
            self.phrases.begin();
            self.goals(literal, &mut goals);
            goals.push(self.phrases.end(literal, &goals[first..], &self.variables));
        }
        goals
    }

    /// Pushes a literal's goals, and those that compute its terms.
    fn goals(&mut self, literal: &tree::Literal, goals: &mut Vec<Goal>) {
        let polarity = if matches!(literal, tree::Literal::Not(_)) {
            Polarity::Negated
        } else {
            Polarity::Positive
        };
        let goal = match literal {
            tree::Literal::Holds(term) | tree::Literal::Not(term) => match &term.kind {
                TermKind::Atom(atom @ Atom { name, terms }) => {
                    if let ("not", [inner]) = (name.text.as_str(), terms.as_slice())
                        && let (TermKind::Atom(negated), None) =
                            (&inner.kind, self.names.get("not"))
                    {
                        let error = Diagnostic::new(name.span, "negation is `!`, not `not`");
                        self.report.error(error.help(format!("write `!{negated}`")));
                        return self.atom(negated, Polarity::Negated, goals);
                    }
                    return self.atom(atom, polarity, goals);
                }
                TermKind::Block(block) => {
                    let mut inputs = Vec::new();
                    let block = Expression::Block(self.block(block, Gives::Truth, &mut inputs));
                    let code = Code::Test(block, polarity == Polarity::Positive);
                    self.operation(code, &inputs, None, &literal.to_string())
                }
                _ => self.stray(term),
            },
            tree::Literal::Compare(left, comparison, right) => {
                let sides = [(left, right), (right, left)];
                let open = sides.into_iter().find(|(side, _)| is_open(side));
                match (comparison, open) {
                    (Comparison::Equal, Some((compound, other))) => {
                        return self.equate(compound, other, goals);
                    }
                    (Comparison::Differ, Some((compound, other)))
                        if has_gap(compound) || has_gap(other) =>
                    {
                        self.negated(&format!("({left} = {right})"), Vec::new(), |checker| {
                            let mut goals = Vec::new();
                            checker.equate(compound, other, &mut goals);
                            goals
                        })
                    }
                    _ => self.comparison(left, *comparison, right, goals),
                }
            }
            tree::Literal::In(item, items) => return self.generator(item, items, goals),
            tree::Literal::Either(branches) => self.alternatives(branches),
            tree::Literal::Neither(branches) => self.neither(branches),
            tree::Literal::Aggregate(result, aggregate) => {
                return self.aggregate(result, aggregate, goals);
            }
        };
        goals.push(goal);
    }

    fn generator(&mut self, item: &tree::Term, items: &tree::Term, goals: &mut Vec<Goal>) {
        let (class, mut inputs) = (self.class_of(item), Vec::new());
        let TermKind::Block(block) = &items.kind else {
            let error = Diagnostic::new(items.place, "`in` takes a Rust block");
            self.report.error(error.help(format!("write `in {{ {items} }}`")));
            let item = self.term_to_bind(item, class, goals);
            return goals.push(Goal::plain(LiteralKind::Atom(self.stand_in(1)), vec![item]));
        };
        let block = self.block(block, Gives::Items(class), &mut inputs);
        // An aggregate must tell apart items that differ only in a gap, so it needs them whole.
        if is_open(item) && !(has_gap(item) && self.is_counting()) {
            return self.take_apart(
                item,
                class,
                (Subject::Items(block), &inputs),
                &format!("in {items}"),
                goals,
            );
        }
        self.binding(item, class, goals, |checker, item| {
            checker.operation(
                Code::Generate(block, class),
                &inputs,
                Some(item),
                &format!("{RESULT} in {items}"),
            )
        });
    }

    /// Pushes a goal that gives a value for `result`, and then any that takes the value apart.
    pub(super) fn binding(
        &mut self,
        result: &tree::Term,
        class: DomainId,
        goals: &mut Vec<Goal>,
        goal: impl FnOnce(&mut Self, Term) -> Goal,
    ) {
        let term = self.term_to_bind(result, class, goals);
        let equation = goals.pop_if(|_| is_open(result));
        goals.push(goal(self, term));
        goals.extend(equation);
    }

    /// Reports a term that is no literal.
    fn stray(&mut self, term: &tree::Term) -> Goal {
        let error = Diagnostic::new(term.place, format!("`{term}` is a value, not a condition"));
        self.report.error(match &term.kind {
            TermKind::Compound(Compound { shape: Shape::Positional(name), .. })
                if name.clone().into_iter().count() == 1 =>
            {
                Diagnostic::new(term.place.start, relation_in_upper_case(&compact(name)))
            }
            _ => error.help(format!(
                "compare it with something, or if it is a `bool` write `{{ {term} }}`"
            )),
        });
        self.may_lack_variable = true;
        Goal::plain(LiteralKind::Atom(self.stand_in(0)), Vec::new())
    }

    fn comparison(
        &mut self,
        left: &tree::Term,
        comparison: Comparison,
        right: &tree::Term,
        before: &mut Vec<Goal>,
    ) -> Goal {
        let class = self.class_of(left);
        let has_compound = left.compound().or(right.compound()).is_some();
        let (is_plain, span) =
            (has_compound || is_simple(left) && is_simple(right), left.place.start);
        if !matches!(comparison, Comparison::Equal | Comparison::Differ) {
            self.types.require(class, if is_plain { Need::Order } else { Need::Comparison }, span);
        }
        if is_plain {
            let terms = [left, right].map(|side| self.term(side, class, before)).into();
            let kind = match comparison.order() {
                None if comparison == Comparison::Equal => LiteralKind::Equal,
                None => LiteralKind::Differ,
                Some(order) => {
                    let text = Text::new(&format!("A {comparison} B"), &["A".into(), "B".into()]);
                    LiteralKind::Order(
                        order,
                        self.add_operation(Code::Order(comparison), vec![class; 2], text),
                    )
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
