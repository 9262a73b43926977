//! Rules and queries as explanations speak of them.

use super::order::{Plan, outside_aggregates};
use super::solve::{Bindings, Table, Tables};
use crate::Program;
use crate::display::Writer;
use crate::program::{Atom, Kind, Literal, Query, RelationId, Term, Variable, variables};

/// One head of a rule, or a query.
pub(super) struct Written<'a> {
    pub program: &'a Program,
    pub text: String,
    pub head: Vec<Term>,
    /// How many of its first terms every caller binds.
    pub given: usize,
    pub body: &'a [Literal],
    /// Each appearance of a variable in its text.
    uses: Vec<Variable>,
}

/// A text without what the compiler may write in another way.
pub(super) fn plain(text: &str) -> String {
    let text: String = text.chars().filter(|c| !c.is_whitespace() && !"()".contains(*c)).collect();
    // At run time a function has no path.
    text.replace(":i64", "").replace("==", "=").replace("earley_oracle::trial::", "")
}

/// The name in a fact as it displays, and its numbers. `None` stands for `_`.
pub(super) fn parse(fact: &str) -> (&str, Vec<Option<i64>>) {
    let (name, rest) = fact.split_once('(').expect("a fact has parentheses");
    let words = rest.split(|c: char| !c.is_alphanumeric() && !"-_".contains(c));
    (
        name,
        words.filter_map(|it| (it == "_").then_some(None).or(it.parse().ok().map(Some))).collect(),
    )
}

pub(super) fn fits(pattern: &[Option<i64>], row: &[i64]) -> bool {
    pattern.iter().zip(row).all(|(known, value)| known.is_none_or(|known| known == *value))
}

/// Every atom of a body, at any depth, and whether it is under a negation or an aggregate.
pub(super) fn atoms(body: &[Literal]) -> Vec<(&Atom, bool)> {
    let enclosed = |body| atoms(body).into_iter().map(|(atom, _)| (atom, true)).collect();
    let each = body.iter().flat_map(|literal| match literal {
        Literal::Atom(atom) => vec![(atom, false)],
        Literal::Not(atom) => vec![(atom, true)],
        Literal::Either(branches) => branches.iter().flat_map(|branch| atoms(branch)).collect(),
        Literal::Aggregate(aggregate) => enclosed(&aggregate.body),
        Literal::Neither(body) => enclosed(body),
        _ => Vec::new(),
    });
    each.collect()
}

impl Program {
    pub(super) fn named(&self, name: &str) -> RelationId {
        let found = self.relations.iter().position(|relation| relation.name == name);
        RelationId(found.unwrap_or_else(|| panic!("the program has no relation `{name}`")))
    }

    pub(super) fn written_query(&self, name: &str) -> Written<'_> {
        let query = self.queries.iter().find(|query| query.name == name).expect("it was asked");
        let Query { arguments, outputs, body, .. } = query;
        let head = [&arguments[..], outputs].concat();
        Written {
            program: self,
            text: self.query_text(query),
            uses: [head.clone(), variables(body)].concat(),
            head: head.into_iter().map(Term::from).collect(),
            given: arguments.len(),
            body,
        }
    }

    pub(super) fn written_rules(&self, relation: RelationId) -> Vec<Written<'_>> {
        let heads = self.rules.iter().flat_map(|rule| rule.heads.iter().map(move |it| (rule, it)));
        let written = heads.filter(|(_, head)| head.relation == relation).map(|(rule, head)| {
            let given = rule.body.iter().take_while(|it| matches!(it, Literal::Given(_))).count();
            let body = &rule.body[given..];
            Written {
                program: self,
                text: self.rule_text(rule),
                head: head.terms.clone(),
                given: self.relations[relation.0].given,
                body,
                uses: rule.heads.iter().flat_map(Atom::variables).chain(variables(body)).collect(),
            }
        });
        written.collect()
    }

    /// The relations that one depends on, itself included.
    pub(super) fn cone(&self, relation: RelationId) -> Vec<RelationId> {
        let (mut cone, mut next) = (vec![relation], 0);
        while let Some(&head) = cone.get(next) {
            let rules =
                self.rules.iter().filter(|it| it.heads.iter().any(|it| it.relation == head));
            for (atom, _) in rules.flat_map(|rule| atoms(&rule.body)) {
                cone.extend(Some(atom.relation).filter(|read| !cone.contains(read)));
            }
            next += 1;
        }
        cone
    }

    /// Whether it is in a recursion that replaces values, so that its rules may read rows which the
    /// model lacks.
    pub(super) fn is_replacing(&self, relation: RelationId) -> bool {
        self.cone(relation).into_iter().any(|other| {
            matches!(self.relations[other.0].kind, Kind::Best(_))
                && self.cone(other).contains(&relation)
        })
    }
}

impl Written<'_> {
    /// The bindings that make the head's variables and constants fit, if there are any.
    pub fn fit(&self, pattern: &[Option<i64>]) -> Option<Bindings> {
        let mut bindings = Bindings::new(self.uses.iter().map(|it| it.0 + 1).max().unwrap_or(0));
        bind(&self.head, pattern, &mut bindings).then_some(bindings)
    }

    /// Writes a part of it with the values of its variables, and `_` for those that have none yet.
    pub fn show(&self, bindings: &Bindings, write: impl Fn(&Writer) -> String) -> String {
        let shared =
            self.head.iter().flat_map(Term::variables).chain(outside_aggregates(self.body));
        let text = |it| bindings.find(it).map_or("_".to_owned(), |value| value.to_string());
        let values = Vec::from_iter(shared.map(|variable| (variable, text(variable))));
        plain(&write(&Writer { program: self.program, uses: self.uses.clone(), values: &values }))
    }
}

/// Makes the terms that are variables or constants fit a pattern, and returns whether they do.
pub(super) fn bind(terms: &[Term], pattern: &[Option<i64>], bindings: &mut Bindings) -> bool {
    terms.iter().zip(pattern).all(|pair| match pair {
        (Term::Variable(variable), Some(value)) => bindings.unify(*variable, *value),
        (Term::Constant(constant), Some(value)) => constant == value,
        _ => true,
    })
}

/// Each way to extend some bindings so that a body holds.
pub(super) fn solutions(body: &[Literal], tables: &[Table], bindings: &Bindings) -> Vec<Bindings> {
    let mut found = Vec::new();
    let plan = Plan::new(body, bindings.bound());
    plan.solve(Tables::all(tables), &mut bindings.clone(), &mut |it| found.push(it.clone()));
    found
}
