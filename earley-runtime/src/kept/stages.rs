//! The orders in which an update may meet a clause's literals. They are worked out as they are needed.

use std::sync::{Arc, OnceLock};

use crate::compiled::{LiteralKind, Term};
use crate::whole::{Clause, Literal, Rule};

/// What is known of a clause when its join starts.
#[derive(Clone, Copy)]
pub(super) enum Entry {
    /// A row for this literal. If that is a negation, it must still be tested.
    Literal(usize),
    /// So many of the head's first terms.
    Head(usize),
}

pub(super) struct Stages {
    /// For each literal, and then for the head.
    first: Box<[OnceLock<Arc<Stage>>]>,
    pub(super) variables: usize,
}

/// A point in a join.
pub(super) struct Stage {
    done: Vec<bool>,
    pub(super) bound: Vec<bool>,
    /// None if the clause is solved. Several are all atoms, of which the one with the fewest rows goes next.
    pub(super) choices: Vec<Choice>,
}

pub(super) struct Choice {
    pub(super) literal: usize,
    /// The positions of the terms that are known.
    pub(super) key: Vec<usize>,
    /// Whether nothing needs the others, so that one row will do.
    pub(super) is_test: bool,
    next: OnceLock<Arc<Stage>>,
}

/// The earlier, the better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Filter,
    Function,
    Lookup,
    Generator,
    Scan,
    /// It should wait for a literal to its left.
    Early,
}

impl Stages {
    pub(super) fn new(clause: &Clause) -> Self {
        let first = (0..=clause.rule.body.len()).map(|_| OnceLock::new()).collect();
        Stages { first, variables: clause.rule.variables() }
    }

    /// A clause is always entered by the same number of its head's terms.
    pub(super) fn first(&self, rule: &Rule, entry: Entry) -> &Arc<Stage> {
        let place = if let Entry::Literal(at) = entry { at } else { rule.body.len() };
        self.first[place].get_or_init(|| {
            let mut done = vec![false; rule.body.len()];
            if let Entry::Literal(at) = entry {
                done[at] = matches!(rule.body[at].kind, LiteralKind::Atom(_));
            }
            Stage::new(rule, done, vec![false; self.variables], entry.terms(rule))
        })
    }
}

impl Entry {
    pub(super) fn terms(self, rule: &Rule) -> &[Term] {
        match self {
            Entry::Literal(at) => &rule.body[at].terms,
            Entry::Head(terms) => &rule.head[..terms],
        }
    }
}

impl Stage {
    fn new(rule: &Rule, done: Vec<bool>, mut bound: Vec<bool>, met: &[Term]) -> Arc<Self> {
        met.iter().filter_map(Term::variable).for_each(|variable| bound[variable.0] = true);
        let mut stage = Stage { done, bound, choices: Vec::new() };
        let left = (0..rule.body.len()).filter(|&at| !stage.done[at]);
        let ready = Vec::from_iter(left.filter_map(|at| Some((stage.kind(rule, at)?, at))));
        if let Some(&(best, _)) = ready.iter().min() {
            let most = if matches!(best, Kind::Lookup | Kind::Scan) { usize::MAX } else { 1 };
            let equal = ready.iter().filter(|&&(kind, _)| kind == best).take(most);
            stage.choices = equal.map(|&(_, at)| stage.choice(rule, at)).collect();
        }
        Arc::new(stage)
    }

    pub(super) fn knows(&self, term: Term) -> bool {
        match term {
            Term::Variable(variable) => self.bound[variable.0],
            _ => term != Term::Any,
        }
    }

    /// `None` if the literal lacks an input.
    fn kind(&self, rule: &Rule, at: usize) -> Option<Kind> {
        let Literal { kind, terms, waits } = &rule.body[at];
        let has = |terms: &[Term]| terms.iter().all(|&term| term == Term::Any || self.knows(term));
        let has_some = terms.iter().any(|&term| self.knows(term));
        let has_inputs = || has(&terms[..terms.len() - 1]);
        let kind = match kind {
            LiteralKind::Atom(_) if has(terms) => Kind::Filter,
            LiteralKind::Atom(_) if has_some => Kind::Lookup,
            LiteralKind::Atom(_) => Kind::Scan,
            LiteralKind::Equal => has_some.then_some(Kind::Filter)?,
            LiteralKind::Compute(_) => has_inputs().then_some(Kind::Function)?,
            LiteralKind::Generate(_) => has_inputs().then_some(Kind::Generator)?,
            _ => has(terms).then_some(Kind::Filter)?,
        };
        Some(if *waits && self.done[..at].contains(&false) { Kind::Early } else { kind })
    }

    fn choice(&self, rule: &Rule, literal: usize) -> Choice {
        let terms = &rule.body[literal].terms;
        let is_idle = |&term: &Term| term == Term::Any || self.knows(term) || rule.uses(term) == 1;
        Choice {
            literal,
            key: (0..terms.len()).filter(|&at| self.knows(terms[at])).collect(),
            is_test: terms.iter().all(is_idle),
            next: OnceLock::new(),
        }
    }

    pub(super) fn after<'a>(&self, rule: &Rule, choice: &'a Choice) -> &'a Arc<Stage> {
        choice.next.get_or_init(|| {
            let mut done = self.done.clone();
            done[choice.literal] = true;
            Stage::new(rule, done, self.bound.clone(), &rule.body[choice.literal].terms)
        })
    }
}
