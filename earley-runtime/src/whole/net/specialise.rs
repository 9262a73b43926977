//! Passes constants and a query's arguments down into the rules, as far as they stay the same.
//!
//! Only values that are known before any row is read go down, so a special copy of a relation is
//! a part of the whole and never costs more.

use std::collections::HashMap;

use earley_program::{Completion, Component};

use earley_program::IdVec;

use super::factor::factor;
use super::parts::{Literal, NodeId, Rule};
use crate::base::{Id, InputId, RelationId};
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
}

/// The copies that `roots` need, and the copy of each root.
pub(super) fn specialise(
    program: &Program,
    store: &Store,
    kept: KeptRelations,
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

impl Specialiser<'_> {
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
        let Some(factored) = factor(self.program, source, fixed) else {
            let rules = self.program.relations[source].rules.iter();
            self.copies[copy].rules = rules.filter_map(|rule| self.rule(rule, fixed)).collect();
            return;
        };
        let calls = self.copies.next_id();
        self.copies.push(Copy { source, form: Form::Calls(factored.columns), rules: Vec::new() });
        let first = fixed.iter().flatten().copied().map(Term::Value).collect();
        self.copies[calls].rules.push(Rule { origin: None, head: first, body: Vec::new() });
        for (target, rules) in [(calls, factored.steps), (copy, factored.ends)] {
            for mut rule in rules.iter().filter_map(|rule| self.rule(rule, &[])).collect::<Vec<_>>()
            {
                rule.body[0].kind = LiteralKind::Atom(calls);
                self.copies[target].rules.push(rule);
            }
        }
    }

    /// The rule for a head with these values, unless it has others.
    fn rule(&mut self, rule: &compiled::Rule, fixed: &[Option<Id>]) -> Option<Rule> {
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
        let body = rule.body.into_iter().map(|literal| self.redirect(literal)).collect();
        Some(Rule { origin: rule.origin, head: rule.head, body })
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
            let is_asked = is_aggregate
                || !callee.given.is_empty()
                || callee.completion == Completion::ByArgument;
            let client = self.client.filter(|_| is_asked && self.kept == KeptRelations::Derived);
            self.copy(read, (0..callee.columns.len()).map(value).collect(), client)
        });
        Literal { kind, terms, waits }
    }
}
