//! Passes constants and a query's arguments down into the rules, as far as they stay the same.
//!
//! Only values that are known before any row is read go down, so a special copy of a relation is
//! a part of the whole and never costs more.

use std::collections::{HashMap, HashSet};

use earley_program::{Closure, Completion, Component, IdVec, Laws};

use super::classes::{Halves, halves, through};
use super::factor::factor;
use super::parts::{Literal, NodeId, Rule, Summary};
use crate::base::{DomainId, Id, InputId, RelationId, Variable};
use crate::compiled::{self, LiteralKind, Program, RelationKind, Term};
use crate::store::Store;

/// A relation that is asked in more ways than this is derived whole, once.
const COPIES: usize = 4;

/// What becomes of a relation that the database keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum KeptRelations {
    /// It is there, and is read as an input is.
    Read,
    /// It is derived whole, in order to be kept.
    Derived,
    /// It cannot be had now, and is derived as any other relation is.
    Ignored,
}

/// A relation of the program, for the rows that have some fixed values.
pub(super) struct Copy {
    pub(super) source: RelationId,
    pub(super) form: Form,
    pub(super) rules: Vec<Rule>,
}

/// Each by the table that will hold it.
pub(super) type Copies = IdVec<NodeId, Copy>;

pub(super) enum Form {
    Stored(InputId),
    Derived,
    /// Not the relation, but these columns of the calls that its tail recursion makes.
    Calls(Vec<usize>),
    /// Not the relation, but this of the steps whose closure it is. It has these columns.
    Summary(Summary, Vec<DomainId>),
}

/// How a relation that is a closure is derived.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Closures {
    AsWritten,
    /// Through classes and strong components, where that spares the pairs.
    ByMembers,
}

/// A value or none for each column.
type Fixed = Vec<Option<Id>>;

/// The recursion that a copy works for. Kept relations are derived one by one, so those of different
/// recursions must not pass values to the same copy.
type Client = Option<Component>;

struct Specialiser<'a> {
    program: &'a Program,
    store: &'a Store,
    kept: KeptRelations,
    /// The relations that are needed whole, which makes any other copy a waste.
    whole: &'a mut [bool],
    copies: Copies,
    known: HashMap<(RelationId, Client), Vec<(Fixed, NodeId)>>,
    pending: Vec<(NodeId, Fixed, Client)>,
    /// That of the copy that is being filled.
    client: Client,
    closures: Closures,
    summaries: HashMap<RelationId, NodeId>,
    /// The relations that hold the terms of an aggregate, of which no solution may come twice.
    terms: HashSet<RelationId>,
}

/// The copies that `roots` need, and the copy of each root.
pub(super) fn specialise(
    program: &Program,
    store: &Store,
    kept: KeptRelations,
    closures: Closures,
    roots: &[(RelationId, Fixed)],
) -> (Copies, Vec<NodeId>) {
    let mut whole = vec![false; program.relations.len()];
    let mut attempt = || {
        let (copies, known, pending) = Default::default();
        let mut specialiser = Specialiser {
            program,
            store,
            kept,
            whole: &mut whole,
            copies,
            known,
            pending,
            client: None,
            closures,
            summaries: HashMap::new(),
            terms: HashSet::new(),
        };
        let roots = roots
            .iter()
            .map(|(root, fixed)| specialiser.copy(*root, fixed.clone(), None))
            .collect();
        while let Some((copy, fixed, client)) = specialiser.pending.pop() {
            specialiser.client = client;
            specialiser.fill(copy, &fixed);
        }
        (specialiser.copies, roots)
    };
    // The first attempt finds what is needed whole.
    attempt();
    attempt()
}

impl<'a> Specialiser<'a> {
    fn copy(&mut self, source: RelationId, mut fixed: Fixed, client: Client) -> NodeId {
        let relation = &self.program.relations[source];
        let (kind, kept) = (relation.kind, relation.kept());
        let stored = relation.stored().or(kept.filter(|_| self.kept == KeptRelations::Read));
        let form = stored.map_or(Form::Derived, Form::Stored);
        if let (RelationKind::Best(_), Some(value)) = (kind, fixed.last_mut()) {
            *value = None;
        }
        let known = self.known.entry((source, client)).or_default();
        let find = |known: &[(Fixed, NodeId)], fixed: &Fixed| {
            known.iter().find(|(other, _)| other == fixed).map(|&(_, copy)| copy)
        };
        self.whole[source.0] |= matches!(form, Form::Stored(_))
            || (kept.is_some() && self.kept == KeptRelations::Derived)
            || fixed.iter().all(Option::is_none)
            || relation.completion == Completion::ByArgument
            || (known.len() >= COPIES && find(known, &fixed).is_none());
        if self.whole[source.0] {
            fixed.fill(None);
        }
        find(known, &fixed).unwrap_or_else(|| {
            let copy = self.copies.next_id();
            known.push((fixed.clone(), copy));
            let client = client.or(Some(relation.recursion));
            self.pending.extend(matches!(form, Form::Derived).then_some((copy, fixed, client)));
            self.copies.push(Copy { source, form, rules: Vec::new() });
            copy
        })
    }

    fn fill(&mut self, copy: NodeId, fixed: &Fixed) {
        let source = self.copies[copy].source;
        if let Some(closure) = self.closure(source) {
            if matches!(self.copies[copy].form, Form::Summary(..)) {
                return self.fill_summary(copy, closure);
            } else if closure.laws == Laws::Equivalence {
                let value = |(at, id): (usize, &Option<Id>)| {
                    id.map_or(Term::Variable(Variable(at)), Term::Value)
                };
                let head = Vec::from_iter(fixed.iter().enumerate().map(value));
                let name = Term::Variable(Variable(head.len()));
                let body = through(self.summary(source, closure), closure, &head, name).into();
                return self.copies[copy].rules.push(Rule { origin: None, head, body });
            }
        }
        let Some(factored) = factor(self.program, source, fixed) else {
            let rules = self.program.relations[source].rules.iter();
            self.copies[copy].rules =
                rules.filter_map(|rule| self.rule(source, rule, fixed)).collect();
            return;
        };
        let calls = self.copies.next_id();
        self.copies.push(Copy { source, form: Form::Calls(factored.columns), rules: Vec::new() });
        let first = fixed.iter().flatten().copied().map(Term::Value).collect();
        self.copies[calls].rules.push(Rule { origin: None, head: first, body: Vec::new() });
        for (target, rules) in [(calls, factored.steps), (copy, factored.ends)] {
            for mut rule in
                rules.iter().filter_map(|rule| self.rule(source, rule, &[])).collect::<Vec<_>>()
            {
                rule.body[0].kind = LiteralKind::Atom(calls);
                self.copies[target].rules.push(rule);
            }
        }
    }

    /// The rule for a head with these values, unless it has others.
    fn rule(
        &mut self,
        source: RelationId,
        rule: &compiled::Rule,
        fixed: &[Option<Id>],
    ) -> Option<Rule> {
        let mut rule = rule.clone();
        rule.substitute(|term| match term {
            Term::Constant(constant) => Term::Value(self.store.constant(constant)),
            _ => term,
        });
        for (column, value) in fixed.iter().enumerate() {
            match (rule.head[column], value.map(Term::Value)) {
                (old @ Term::Variable(_), Some(new)) => {
                    rule.substitute(|term| if term == old { new } else { term });
                }
                (old, Some(new)) if old != new => return None,
                _ => {}
            }
        }
        let mut names = rule.fresh();
        let mut body = Vec::new();
        for literal in rule.body {
            match self.by_members(source, &literal, names.next()?) {
                Some(literals) => body.extend(literals),
                None => body.push(self.redirect(literal)),
            }
        }
        Some(Rule { origin: rule.origin, head: rule.head, body })
    }

    fn closure(&self, id: RelationId) -> Option<&'a Closure> {
        let relation = &self.program.relations[id];
        let is_stored = relation.kept().is_some() && self.kept == KeptRelations::Read;
        relation.closure.as_ref().filter(|_| self.closures == Closures::ByMembers && !is_stored)
    }

    /// The classes or the cycles of a closure.
    fn summary(&mut self, source: RelationId, closure: &Closure) -> NodeId {
        *self.summaries.entry(source).or_insert_with(|| {
            let summary = match closure.laws {
                Laws::Equivalence => Summary::Classes(closure.from, closure.to),
                Laws::Transitive => Summary::Cycles(closure.from, closure.to),
            };
            let form = Form::Summary(summary, self.program.relations[source].columns.clone());
            let copy = self.copies.push(Copy { source, form, rules: Vec::new() });
            self.pending.push((copy, Vec::new(), None));
            copy
        })
    }

    fn fill_summary(&mut self, copy: NodeId, closure: &Closure) {
        let source = self.copies[copy].source;
        for rule in &closure.base {
            let Some(rule) = self.rule(source, rule, &[]) else { continue };
            let reads_function = rule
                .body
                .iter()
                .filter_map(Literal::relation)
                .any(|read| !self.program.relations[self.copies[read].source].given.is_empty());
            let cut = halves(&rule, closure)
                .filter(|_| closure.laws == Laws::Equivalence && !reads_function);
            let Some(Halves { key, sides }) = cut else {
                self.copies[copy].rules.push(rule);
                continue;
            };
            for (own, (end, other)) in sides.iter().zip(sides.iter().rev()) {
                let head = [&key[..], &[rule.head[*end]]].concat();
                // Nothing compares its values, so any domain will do.
                let form = Form::Summary(Summary::Firsts, vec![DomainId(0); head.len()]);
                let rules =
                    vec![Rule { origin: rule.origin, head: head.clone(), body: other.clone() }];
                let first = Literal::atom(self.copies.push(Copy { source, form, rules }), head);
                let body = own.1.iter().cloned().chain([first]).collect();
                self.copies[copy].rules.push(Rule { body, ..rule.clone() });
            }
        }
    }

    /// What stands for a literal of `caller` that can read a closure without its pairs.
    fn by_members(
        &mut self,
        caller: RelationId,
        literal: &compiled::Literal,
        name: Term,
    ) -> Option<Vec<Literal>> {
        let read = literal.relation()?;
        let closure = self.closure(read)?;
        let [from, to] = [closure.from, closure.to].map(|end| literal.terms[end].variable());
        match (closure.laws, literal.kind) {
            (Laws::Transitive, _) if from? == to? => {
                let cycles = self.summary(read, closure);
                Some(vec![Literal::plain(literal.kind.map(|_| cycles), literal.terms.clone())])
            }
            (Laws::Equivalence, LiteralKind::Atom(_))
                if from.and(to).is_some() && !self.terms.contains(&caller) =>
            {
                Some(through(self.summary(read, closure), closure, &literal.terms, name).into())
            }
            _ => None,
        }
    }

    /// Makes a literal read the copy for the values that it has.
    fn redirect(&mut self, literal: compiled::Literal) -> Literal {
        let compiled::Literal { kind, terms, waits } = literal;
        let is_aggregate = matches!(kind, LiteralKind::Aggregate(..) | LiteralKind::Threshold(..));
        let arguments = &terms[..terms.len() - usize::from(is_aggregate)];
        let value = |column| match arguments.get(column) {
            Some(&Term::Value(id)) => Some(id),
            _ => None,
        };
        let kind = kind.map(|read| {
            let callee = &self.program.relations[read];
            self.terms.extend(is_aggregate.then_some(read));
            let is_asked = is_aggregate
                || !callee.given.is_empty()
                || callee.completion == Completion::ByArgument;
            let client = self.client.filter(|_| is_asked && self.kept == KeptRelations::Derived);
            self.copy(read, (0..callee.columns.len()).map(value).collect(), client)
        });
        Literal { kind, terms, waits }
    }
}
