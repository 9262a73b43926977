//! Rules, facts and queries.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use earley_program::text::inert;
use earley_program::{Relation, RelationId, RelationKind, Term};

use super::checker::Checker;
use super::dependency::{Dependency, Polarity};
use super::flatten::{Clause, FORCED_SPLITS};
use super::goal::Goal;
use super::outline::is_constant;
use super::scope::written;
use super::types::Subject;
use crate::diagnostic::Diagnostic;
use crate::host::{self, Rows, Site, Stored};
use crate::syntax::ANSWER;
use crate::syntax::tree::{self, Atom, Parameter, Rule, TermKind};

fn is_goal(head: &Atom) -> bool {
    head.name.text == ANSWER
}

impl Checker<'_> {
    /// Whether a rule is rows of constants, which are stored rather than compiled.
    fn is_row(&self, Rule { heads, body, .. }: &Rule) -> bool {
        let is_stored = |head: &Atom| {
            let relation = self.names.get(&head.name.text);
            let is_value = |(column, term)| {
                is_constant(term) && !relation.is_some_and(|id| self.is_matched(id, column, term))
            };
            !head.terms.is_empty() && head.terms.iter().enumerate().all(is_value) && !is_goal(head)
        };
        body.is_empty() && heads.iter().all(is_stored)
    }

    /// Whether a head's term matches its caller's value. One of constants does too, since that
    /// value may be equal only to itself.
    fn is_matched(&self, relation: RelationId, column: usize, term: &tree::Term) -> bool {
        term.compound().is_some() && self.program.relations[relation].given.contains(&column)
    }

    pub(super) fn check_rules(&mut self, rules: &[Rule]) {
        let (rows, rules): (Vec<_>, Vec<_>) = rules.iter().partition(|rule| self.is_row(rule));
        let mut facts = HashMap::new();
        let heads = rows.into_iter().flat_map(|rule| rule.heads.iter().map(move |it| (rule, it)));
        for (rule, head) in heads {
            let relation = self.relation_of(&head.name, head.terms.len());
            if self.phrases.places_fact(relation) {
                self.site = Site { span: head.name.span, included_at: rule.included_at.clone() };
                let origin = self.origin(inert(&format!("{head}.")));
                self.phrases.add_fact(relation, origin);
            }
            let terms = self.head_terms(head, relation, &mut Vec::new());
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
        let heads = || rules.iter().flat_map(|rule| &rule.heads);
        let derived: HashSet<_> =
            heads().filter_map(|head| self.names.get(&head.name.text)).collect();
        self.separate_stored(|relation| derived.contains(&relation));
        rules.iter().for_each(|rule| self.rule(rule));

        if let (Some(first), Some(relation)) =
            (heads().find(|head| is_goal(head)), self.names.get(ANSWER))
        {
            let goals = rules.iter().filter(|rule| rule.heads.iter().any(is_goal));
            let source = goals.map(|rule| inert(&rule.to_string())).collect::<Vec<_>>().join("\n");
            let (name, attributes, arguments) = (first.name.clone(), Vec::new(), Vec::new());
            self.queries.push(host::Query { name, attributes, relation, arguments, source });
        }
    }

    fn begin(&mut self, head: RelationId, site: Site) {
        (self.head, self.site, self.splits_left) = (head, site, FORCED_SPLITS);
        self.misplaced.clear();
        self.calls.clear();
        self.may_lack_variable = false;
    }

    /// The body is checked once, however many heads share it.
    fn rule(&mut self, rule @ Rule { heads, body, included_at }: &Rule) {
        let relations: Vec<_> =
            heads.iter().map(|head| self.relation_of(&head.name, head.terms.len())).collect();
        self.begin(
            relations[0],
            Site { span: heads[0].name.span, included_at: included_at.clone() },
        );
        let is_plain = |&relation: &RelationId| self.program.relations[relation].given.is_empty();
        if let ([first, _, ..], []) = (&heads[..], &body[..])
            && relations.iter().all(is_plain)
            && heads.iter().any(|head| !written(&[], &head.terms).is_empty())
        {
            let error =
                Diagnostic::new(first.name.span, "this rule has several heads, and no body");
            self.report
                .error(error.help(format!("if only `{first}` is the head, write `:-` after it")));
            self.may_lack_variable = true;
        }
        let in_heads = heads.iter().flat_map(|head| written(&[], &head.terms));
        self.open_scope(Polarity::Positive, written(body, &[]).into_iter().chain(in_heads));
        let first_read = self.dependencies.len();
        let body = self.body(body);
        let reads = self.dependencies.split_off(first_read);
        let origin = self.origin(inert(&rule.to_string()));
        let mut clauses = Vec::new();
        for (head, relation) in heads.iter().zip(relations) {
            self.dependencies
                .extend(reads.iter().map(|read| Dependency { from: relation, ..read.clone() }));
            let mut goals = body.clone();
            let terms = self.head_terms(head, relation, &mut goals);
            clauses.push(Clause::new(relation, Some(origin), terms, goals));
        }
        self.close_scope();
        clauses.into_iter().for_each(|clause| self.flatten(clause));
    }

    /// A pattern in an `in` column matches before the body. Any other term is computed after it.
    fn head_terms(
        &mut self,
        head: &Atom,
        relation: RelationId,
        goals: &mut Vec<Goal>,
    ) -> Vec<Term> {
        let each = head.terms.iter().enumerate().map(|(column, term)| {
            let class = self.program.relations[relation].columns[column];
            if !self.is_matched(relation, column, term) {
                return self.term(term, class, goals);
            }
            let whole = Term::Variable(self.temporary(class));
            let equation = self.equation(whole, term, class, goals);
            goals.insert(0, Goal::Equation(Rc::new(equation)));
            whole
        });
        each.collect()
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

        self.begin(relation, Site { span: name.span, included_at: query.included_at.clone() });
        self.open_scope(
            Polarity::Positive,
            written(body, &[]).into_iter().chain(parameters().map(|p| &p.name)),
        );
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
