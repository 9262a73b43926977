//! The rules that a query can reach, and the relations that planning adds to them.

use std::collections::BTreeMap;
use std::ops::Index;
use std::rc::Rc;

use earley_program::{
    DomainId, Ends, InputId, Literal, LiteralKind, Program, RelationId, RelationKind, Rule, Term,
    Variable,
};

/// A longer rule is not written out in its callers.
const LONGEST_VIEW: usize = 3;

/// Relations that depend on each other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Recursion(pub(super) usize);

#[derive(Clone)]
pub(super) struct Relation {
    pub(super) columns: Vec<DomainId>,
    pub(super) kind: RelationKind,
    /// Where its rows are, if no rule derives them.
    pub(super) stored: Option<InputId>,
    pub(super) ends: Option<Ends>,
    pub(super) given: Vec<usize>,
    pub(super) recursion: Recursion,
    pub(super) rules: Rc<[Rule]>,
    /// For the parts of a tail recursion, which share one demand: the part that has the answers.
    pub(super) leader: Option<RelationId>,
}

pub(super) struct Rulebook {
    pub(super) program: &'static Program,
    pub(super) relations: Vec<Relation>,

    /// What has come of each try to run a recursion from the columns that a call binds.
    pub(super) tails: BTreeMap<(RelationId, Vec<usize>), Option<RelationId>>,
}

impl Index<RelationId> for Rulebook {
    type Output = Relation;

    fn index(&self, id: RelationId) -> &Relation {
        &self.relations[id.0]
    }
}

impl Rulebook {
    pub(super) fn new(program: &'static Program, query: RelationId) -> Self {
        let relations = program.relations.iter().map(|relation| Relation {
            columns: relation.columns.clone(),
            kind: relation.kind,
            stored: relation.stored(),
            ends: relation.ends.clone(),
            given: relation.given.clone(),
            recursion: Recursion(relation.recursion.0),
            rules: relation.rules.clone().into(),
            leader: None,
        });
        let mut rulebook =
            Rulebook { program, relations: relations.collect(), tails: BTreeMap::new() };
        let turned =
            program.relations.iter().filter_map(|relation| Some(relation.ends.as_ref()?.turned));
        let reached = program.reached(&Vec::from_iter(turned.chain([query])));
        let mut callees_first: Vec<_> = rulebook.ids().filter(|&id| reached[id]).collect();
        callees_first.sort_by_key(|&id| rulebook[id].recursion);
        for id in callees_first {
            let rules = rulebook[id].rules.iter().map(|rule| rulebook.without_views(id, rule));
            rulebook.relations[id.0].rules = rules.collect();
        }
        rulebook
    }

    fn ids(&self) -> impl Iterator<Item = RelationId> + use<> {
        (0..self.relations.len()).map(RelationId)
    }

    pub(super) fn members(&self, recursion: Recursion) -> Vec<RelationId> {
        self.ids().filter(|&id| self[id].recursion == recursion).collect()
    }

    pub(super) fn new_recursion(&self) -> Recursion {
        let last = self.relations.iter().map(|relation| relation.recursion.0).max();
        Recursion(last.map_or(0, |last| last + 1))
    }

    /// Whether a literal in a rule of `head` reads a relation of the same recursion.
    pub(super) fn recurs(&self, head: RelationId, literal: &Literal) -> bool {
        literal.relation().is_some_and(|read| self[read].recursion == self[head].recursion)
    }

    /// Whether a relation's recursion asks it for nothing but what its own caller did.
    pub(super) fn keeps_to_demand(&self, id: RelationId, bound: &[usize]) -> bool {
        let keeps = |member: RelationId, rule: &Rule| {
            let mut calls = rule.body.iter().filter(|literal| literal.relation() == Some(id));
            calls
                .all(|call| member == id && picked(&call.terms, bound) == picked(&rule.head, bound))
        };
        let mut members = self.members(self[id].recursion).into_iter();
        members.all(|member| self[member].rules.iter().all(|rule| keeps(member, rule)))
    }

    /// The one rule of a relation that only renames, filters or joins, and so needs no table.
    fn view(&self, id: RelationId) -> Option<&Rule> {
        let Relation { kind: RelationKind::Derived, given, rules, .. } = &self[id] else {
            return None;
        };
        let [rule] = &rules[..] else { return None };
        let is_plain = |literal: &Literal| {
            !literal.waits
                && !self.recurs(id, literal)
                && literal.variables().all(|name| rule.head.contains(&Term::Variable(name)))
        };
        let fits =
            given.is_empty() && rule.body.len() <= LONGEST_VIEW && rule.body.iter().all(is_plain);
        fits.then_some(rule)
    }

    fn without_views(&self, head: RelationId, rule: &Rule) -> Rule {
        let mut body = Vec::new();
        for literal in &rule.body {
            let view = match literal.kind {
                LiteralKind::Atom(read) if !literal.waits && !self.recurs(head, literal) => {
                    self.view(read)
                }
                _ => None,
            };
            match view {
                Some(view) => body.extend(unfolded(view, &literal.terms)),
                None => body.push(literal.clone()),
            }
        }
        Rule { body, ..rule.clone() }
    }
}

/// The body of a view, for a call with these terms.
fn unfolded(view: &Rule, terms: &[Term]) -> Vec<Literal> {
    let mut rule = view.clone();
    rule.substitute(|term| match view.head.iter().position(|&other| other == term) {
        Some(column) if term.variable().is_some() => terms[column],
        _ => term,
    });
    let repeats = rule.head.iter().zip(terms).filter(|(own, passed)| own != passed);
    let equalities: Vec<_> = repeats.map(|(&own, &passed)| Literal::equal(own, passed)).collect();
    [rule.body, equalities].concat()
}

pub(super) fn picked<T: Clone>(items: &[T], positions: &[usize]) -> Vec<T> {
    positions.iter().map(|&at| items[at].clone()).collect()
}

pub(super) fn variables(terms: &[Term]) -> impl Iterator<Item = Variable> {
    terms.iter().filter_map(Term::variable)
}
