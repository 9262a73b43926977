//! A rule's body with its names resolved: literals, and the alternatives that are not yet flat.

use std::rc::Rc;

use super::Checker;
use super::flatten::Clause;
use super::names::ANSWER;
use super::scope::{Variables, written};
use super::strata::{Dependency, Polarity};
use super::terms::{RESULT, is_simple};
use super::types::Knowledge;
use crate::diagnostic::Diagnostic;
use crate::host::{Code, Expression, Need};
use crate::program::{Literal, LiteralKind, Relation, RelationId, RelationKind, Term, Variable};
use crate::syntax::tree::{self, Aggregate, Atom, Comparison, Fold, TermKind};
use crate::text::Text;

#[derive(Clone)]
pub enum Goal {
    Literal(Literal),
    Either(Rc<Either>),
}

pub struct Either {
    pub branches: Vec<Vec<Goal>>,
    pub variables: Variables,
    pub fallible: bool,
    pub source: String,
}

impl Goal {
    fn plain(kind: LiteralKind, terms: Vec<Term>) -> Goal {
        Goal::Literal(Literal { kind, terms, fallible: false })
    }

    pub fn variables(&self) -> Variables {
        match self {
            Goal::Literal(literal) => literal.variables().collect(),
            Goal::Either(either) => either.variables.clone(),
        }
    }

    pub fn is_fallible(&self) -> bool {
        match self {
            Goal::Literal(literal) => literal.fallible,
            Goal::Either(either) => either.fallible,
        }
    }
}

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
        let terms = self.arguments(atom, relation, before);
        let is_given: Vec<bool> = terms.iter().map(|term| !self.is_wildcard(*term)).collect();
        let given =
            || terms.iter().zip(&is_given).filter(|(_, given)| **given).map(|(term, _)| *term);
        let Relation { kind, columns, name, .. } = &self.program.relations[relation];
        if *kind == RelationKind::Stored {
            let any = |(term, given): (&Term, &bool)| if *given { *term } else { Term::Any };
            return Goal::plain(
                LiteralKind::Not(relation),
                terms.iter().zip(&is_given).map(any).collect(),
            );
        }
        if !is_given.contains(&false) && !matches!(kind, RelationKind::Best(_)) {
            return Goal::plain(LiteralKind::Not(relation), terms);
        }
        // A relation without the wildcards' columns has one row at most, so its search stops early.
        let text = Text::atom(name, is_given.iter().copied());
        let inner: Vec<_> =
            columns.clone().into_iter().map(|class| self.temporary(class)).collect();
        let head: Vec<_> =
            inner.iter().zip(&is_given).filter(|(_, given)| **given).map(|(v, _)| *v).collect();
        let projection = self.auxiliary(text, &head, Vec::new());
        let read = Goal::plain(
            LiteralKind::Atom(relation),
            inner.into_iter().map(Term::Variable).collect(),
        );
        let head = head.into_iter().map(Term::Variable).collect();
        self.flatten(Clause::new(projection, None, head, vec![read]));
        Goal::plain(LiteralKind::Not(projection), given().collect())
    }

    fn is_wildcard(&self, term: Term) -> bool {
        term.variable()
            .is_some_and(|variable| self.variables[variable].name.as_deref() == Some("_"))
    }

    /// A relation of the compiler's own, with a column for each of `variables`.
    pub(super) fn auxiliary(
        &mut self,
        text: Text,
        variables: &[Variable],
        given: Vec<usize>,
    ) -> RelationId {
        let columns = variables.iter().map(|&variable| self.variables[variable].class).collect();
        let name = self.program.relations[self.head].name.clone();
        self.program.relations.push(Relation {
            text,
            given,
            ..Relation::new(&name, columns, RelationKind::Derived)
        })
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

    /// An aggregate folds a relation that has a column for each variable it shares with the rule,
    /// one for each of its own, and last the term.
    fn aggregate(
        &mut self,
        result: &tree::Term,
        aggregate: &Aggregate,
        before: &mut Vec<Goal>,
    ) -> Goal {
        let Aggregate { fold, term, body, .. } = aggregate;
        let class = self.class_of(result);
        let result_term = self.term(result, class, before);
        let first_own = self.variables.next_id();
        self.open_scope(written(body, term.as_slice()));
        let mut goals = self.body(body);
        let term_class = if *fold == Fold::Count { self.types.fresh(None) } else { class };
        let value = term.as_ref().map(|term| self.term(term, term_class, &mut goals));
        let own = self.close_scope();
        match fold {
            Fold::Count => {
                let count = self.types.known(Knowledge::Count, "`count`".into());
                self.unify([class, count], &format!("`{result}`"), result.place);
                self.types.require(class, Need::Arithmetic, aggregate.span);
            }
            Fold::Sum => self.arithmetic(class, result),
            Fold::Min | Fold::Max => self.types.require(class, Need::Order, aggregate.span),
        }
        self.check_aggregate_form(aggregate);

        let mut used: Variables = goals.iter().flat_map(Goal::variables).collect();
        used.extend(value.and_then(|value| value.variable()));
        let shared: Vec<_> = used.range(..first_own).copied().collect();
        let own: Variables = own.intersection(&used).copied().collect();
        let columns: Vec<_> = shared.iter().chain(&own).copied().collect();
        let text = Text::atom("term", vec![true; columns.len() + usize::from(value.is_some())]);
        let relation = self.auxiliary(text, &columns, (0..shared.len()).collect());
        self.program.relations[relation].columns.extend(value.map(|_| term_class));
        let fallible = *fold == Fold::Sum || goals.iter().any(Goal::is_fallible);
        let head = columns.into_iter().map(Term::Variable).chain(value).collect();
        let optional =
            own.into_iter().filter(|&variable| value != Some(Term::Variable(variable))).collect();
        self.flatten(Clause { optional, ..Clause::new(relation, None, head, goals) });

        let text = self.text_over(&format!("{RESULT} = {aggregate}"), &shared);
        let operation = self.add_operation(Code::Fold(*fold, class), Vec::new(), text);
        let terms = shared.into_iter().map(Term::Variable).chain([result_term]).collect();
        Goal::Literal(Literal {
            kind: LiteralKind::Aggregate(relation, operation),
            terms,
            fallible,
        })
    }

    fn check_aggregate_form(&mut self, Aggregate { fold, span, term, .. }: &Aggregate) {
        self.report.error(match (fold, term) {
            (Fold::Count, Some(term)) => Diagnostic::new(term.place, "`count` takes no term")
                .note("it counts the distinct bindings of its own variables")
                .help("write `N = count(edge(X, _))`"),
            (Fold::Sum | Fold::Min | Fold::Max, None) => {
                Diagnostic::new(*span, format!("`{fold}` needs a term before a `:`"))
                    .help(format!("write `S = {fold}(W : road(X, _, W))`"))
            }
            _ => return,
        });
    }
}
