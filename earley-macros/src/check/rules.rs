//! Rules, facts and queries.

use std::collections::{HashMap, HashSet};

use proc_macro2::Span;

use super::checker::Checker;
use super::flatten::{Clause, FORCED_SPLITS};
use super::names::ANSWER;
use super::scope::written;
use super::terms::is_simple;
use super::types::Subject;
use crate::diagnostic::Diagnostic;
use crate::host::{self, Rows, Stored};
use crate::program::{Relation, RelationId, RelationKind, Term};
use crate::syntax::tree::{self, Parameter, Rule, TermKind};
use crate::text::inert;

/// Whether a rule is a row of constants, which is stored rather than compiled.
fn is_row(Rule { head, body }: &Rule) -> bool {
    let is_constant = |term: &tree::Term| is_simple(term) && !term.is_variable();
    body.is_empty()
        && !head.terms.is_empty()
        && head.terms.iter().all(is_constant)
        && head.name.text != ANSWER
}

impl Checker<'_> {
    pub(super) fn check_rules(&mut self, rules: &[Rule]) {
        let (rows, rules): (Vec<_>, Vec<_>) = rules.iter().partition(|rule| is_row(rule));
        let mut facts = HashMap::new();
        for Rule { head, .. } in rows {
            let relation = self.relation_of(&head.name, head.terms.len());
            let terms = self.arguments(head, relation, &mut Vec::new());
            let at = *facts.entry(relation).or_insert_with(|| {
                self.stored.push(Stored {
                    relation,
                    name: head.name.clone(),
                    rows: Rows::Facts(Vec::new()),
                });
                self.stored.len() - 1
            });
            if let Rows::Facts(constants) = &mut self.stored[at].rows {
                constants.extend(terms.iter().filter_map(Term::constant));
            }
        }
        let heads: HashSet<_> =
            rules.iter().filter_map(|rule| self.names.get(&rule.head.name.text)).collect();
        self.separate_stored(|relation| heads.contains(&relation));
        rules.iter().for_each(|rule| self.rule(rule));

        let goals: Vec<_> = rules.iter().filter(|rule| rule.head.name.text == ANSWER).collect();
        if let (Some(first), Some(relation)) = (goals.first(), self.names.get(ANSWER)) {
            let source =
                goals.iter().map(|rule| inert(&rule.to_string())).collect::<Vec<_>>().join("\n");
            let (name, attributes, arguments) = (first.head.name.clone(), Vec::new(), Vec::new());
            self.queries.push(host::Query { name, attributes, relation, arguments, source });
        }
    }

    fn begin(&mut self, head: RelationId, site: Span) {
        (self.head, self.site, self.splits_left) = (head, site, FORCED_SPLITS);
        self.misplaced.clear();
        self.may_lack_variable = false;
    }

    fn rule(&mut self, rule: &Rule) {
        let relation = self.relation_of(&rule.head.name, rule.head.terms.len());
        self.begin(relation, rule.head.name.span);
        self.open_scope(written(&rule.body, &rule.head.terms));
        let mut goals = self.body(&rule.body);
        let head = self.arguments(&rule.head, relation, &mut goals);
        self.close_scope();
        let origin = self.origin(inert(&rule.to_string()));
        self.flatten(Clause::new(relation, Some(origin), head, goals));
    }

    pub(super) fn check_query(&mut self, query: &tree::Query) {
        let tree::Query { name, arguments, outputs, body, .. } = query;
        let is_valid = self.can_define(name, arguments.len().max(outputs.len()));
        for (at, Parameter { name, .. }) in arguments.iter().enumerate() {
            if name.text != "_"
                && arguments[..at].iter().any(|earlier| earlier.name.text == name.text)
            {
                let error = Diagnostic::new(name.span, format!("`{name}` names two arguments"));
                self.report
                    .error(error.help("rename one, and say in the body that they are equal"));
            }
        }

        let relation = self.program.relations.next_id();
        let parameters = || arguments.iter().chain(outputs);
        let columns =
            parameters().enumerate().map(|(at, Parameter { name: variable, ty })| match ty {
                Some(ty) => self.stated(ty, format!("the type stated for `{variable}`")),
                None => {
                    let fix = if at < arguments.len() {
                        format!("query {name}({variable}: TYPE)")
                    } else {
                        format!("-> ({variable}: TYPE)")
                    };
                    self.types.fresh(Some(Subject {
                        name: format!("`{variable}`"),
                        span: variable.span,
                        fix: Some(fix),
                    }))
                }
            });
        let columns: Vec<_> = columns.collect();
        let given = (0..arguments.len()).collect();
        self.program.relations.push(Relation {
            given,
            ..Relation::new(&name.text, columns.clone(), RelationKind::Query)
        });
        let source = inert(&query.to_string());

        self.begin(relation, name.span);
        self.open_scope(written(body, &[]).into_iter().chain(parameters().map(|p| &p.name)));
        let term = |p: &Parameter| tree::Term {
            kind: TermKind::Variable(p.name.clone()),
            place: p.name.span.into(),
        };
        let mut goals = Vec::new();
        let head = parameters()
            .zip(columns)
            .map(|(p, class)| self.term(&term(p), class, &mut goals))
            .collect();
        goals.extend(self.body(body));
        self.close_scope();
        let origin = self.origin(source.clone());
        self.flatten(Clause::new(relation, Some(origin), head, goals));
        let attributes = self.method_attributes(&query.attributes);
        if is_valid {
            let arguments = arguments.iter().map(|argument| argument.name.clone()).collect();
            self.queries.push(host::Query {
                name: name.clone(),
                attributes,
                relation,
                arguments,
                source,
            });
        }
    }
}
