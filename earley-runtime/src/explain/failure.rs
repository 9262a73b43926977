//! Finds where a written rule fails: the first literal, in written order, that leaves no solution.

use std::ops::Range;

use earley_program::{Phrase, PhraseKind, Variant};

use super::context::Context;
use super::solve::{Solver, Stop, is_ready};
use crate::base::{Id, RelationId, Variable};
use crate::compiled::{LiteralKind, Trust};

/// A relation that was asked for a row.
pub(super) struct Question {
    pub(super) relation: RelationId,
    pub(super) pattern: Vec<Id>,
    /// Whether it is known to have none. If not, the caller wanted more than the pattern says.
    pub(super) is_hopeless: bool,
}

/// How far one variant of a rule gets.
pub(super) struct Attempt<'a> {
    pub(super) rule: usize,
    pub(super) variant: &'a Variant,
    /// The positions of its flat literals, in the order in which they are followed.
    pub(super) order: Vec<usize>,
    /// The part of that which fails. It is empty if none does.
    pub(super) failing: Range<usize>,
}

fn phrase_of(variant: &Variant, literal: usize) -> Option<usize> {
    variant.phrases.iter().position(|phrase| phrase.literals.contains(&literal))
}

impl<'a> Attempt<'a> {
    /// The phrase that fails, unless it is the head that does.
    pub(super) fn phrase(&self) -> Option<&'a Phrase> {
        let literal = *self.order[self.failing.clone()].first()?;
        Some(&self.variant.phrases[phrase_of(self.variant, literal)?])
    }

    /// The variables that tell one way of failing from another.
    pub(super) fn variables(&self) -> Vec<Variable> {
        let literals = self.order[self.failing.clone()].iter();
        let own = literals.flat_map(|&at| self.variant.rule.body[at].variables());
        let shown = self.phrase().into_iter().flat_map(|phrase| &phrase.variables);
        let mut variables = Vec::from_iter(own.chain(shown.map(|&(variable, _)| variable)));
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// Whether it gets past the computation of one of the head's terms.
    fn has_run(&self, kind: LiteralKind) -> bool {
        self.order[..self.failing.start].iter().any(|&at| self.variant.rule.body[at].kind == kind)
    }

    /// Whether it gets past the written literal of this number, which may be alternatives.
    fn passes(&self, literal: usize) -> bool {
        let inside = self.variant.phrases.iter().filter(|phrase| phrase.place.contains(&literal));
        let mut flat = inside.flat_map(|phrase| &phrase.literals).peekable();
        flat.peek().is_some() && flat.all(|at| self.order[..self.failing.start].contains(at))
    }
}

/// The written order, as far as the literals allow, if the head fits.
fn written_order(cx: &Context<'_, '_>, variant: &Variant, pattern: &[Id]) -> Option<Vec<usize>> {
    let body = &variant.rule.body;
    let mut known = vec![Id::ABSENT; variant.variables];
    cx.unify(&variant.rule.head, pattern, &mut known).then_some(())?;
    let mut left = Vec::from_iter((0..body.len()).map(|at| (at, phrase_of(variant, at))));
    let mut order = Vec::with_capacity(body.len());
    while !left.is_empty() {
        let can_run = |&(place, &(at, phrase)): &(usize, &(usize, Option<usize>))| {
            (place == 0 || !body[at].waits && left[..place].iter().all(|other| other.1 != phrase))
                && is_ready(cx.book, &body[at], |variable| known[variable.0] != Id::ABSENT)
        };
        // The head's patterns are matched first, and its terms are computed last.
        let rank = |&(_, &(at, phrase)): &(usize, &(usize, Option<usize>))| {
            (phrase.is_none() && body[at].waits, phrase)
        };
        let next = left.iter().enumerate().filter(can_run).min_by_key(rank).map_or(0, |it| it.0);
        // In `edge(X + 1, X)` the caller may have given `X`, so that the sum need not wait for the atom.
        let is_argument = |&(at, phrase): &(usize, Option<usize>)| {
            let (atom, own) = (&body[left[next].0], left[next].1);
            matches!(atom.kind, LiteralKind::Atom(_))
                && phrase == own
                && body[at].outputs().iter().all(|term| atom.terms.contains(term))
                && matches!(body[at].kind, LiteralKind::Compute(code)
                    if cx.program.operations[code].trust < Trust::Block)
                && is_ready(cx.book, &body[at], |variable| known[variable.0] != Id::ABSENT)
        };
        let (at, _) = left.remove(left.iter().position(is_argument).unwrap_or(next));
        body[at].variables().for_each(|variable| known[variable.0] = Id::FIRST);
        order.push(at);
    }
    Some(order)
}

/// Where the literals that fail together end. An atom's arguments are computed before it is asked.
fn end_of_unit(variant: &Variant, order: &[usize], start: usize) -> usize {
    let Some(number) = phrase_of(variant, order[start]) else { return start + 1 };
    let phrase = &variant.phrases[number];
    let goes_on = |at: &&usize| {
        phrase.literals.contains(at)
            && (phrase.kind == PhraseKind::Other || variant.rule.body[**at].relation().is_none())
    };
    start + 1 + order[start + 1..].iter().take_while(goes_on).count()
}

fn attempt<'a>(
    cx: &mut Context<'a, '_>,
    solver: &mut Solver,
    question: &Question,
    rule: usize,
) -> Result<Option<Attempt<'a>>, Stop> {
    let Question { relation, pattern, is_hopeless } = question;
    let variant = &cx.book[*relation].rules[rule];
    let Some(order) = written_order(cx, variant, pattern) else { return Ok(None) };
    let mut failing = 0..0;
    while failing.start < order.len() {
        failing.end = end_of_unit(variant, &order, failing.start);
        if *is_hopeless && failing.end == order.len() {
            break;
        }
        let literals = &order[..failing.end];
        let table = solver.part_of_rule(cx, (*relation, rule), pattern, (literals, &[]));
        if solver.nth(cx, table, 0)?.is_none() {
            break;
        }
        failing.start = failing.end;
    }
    let attempt = Attempt { rule, variant, order, failing };
    let first = attempt.order[attempt.failing.clone()].first();
    let is_mismatch = first.is_some_and(|&at| !variant.rule.body[at].waits);
    Ok((!is_mismatch || attempt.phrase().is_some()).then_some(attempt))
}

/// The failures among the variants of one written rule whose head fits. `None` if it does not.
///
/// A literal is no failure if it, or alternatives that it is part of, leave a solution in any variant.
pub(super) fn failures<'a>(
    cx: &mut Context<'a, '_>,
    solver: &mut Solver,
    question: &Question,
    rules: Range<usize>,
) -> Result<Option<Vec<Attempt<'a>>>, Stop> {
    let mut attempts = Vec::new();
    for rule in rules {
        attempts.extend(attempt(cx, solver, question, rule)?);
    }
    let counts = |attempt: &Attempt<'_>| {
        let Some(&first) = attempt.order[attempt.failing.clone()].first() else { return false };
        !attempts.iter().any(|other| match attempt.phrase() {
            Some(phrase) => phrase.place.iter().any(|&literal| other.passes(literal)),
            None => other.has_run(attempt.variant.rule.body[first].kind),
        })
    };
    let mut counts = Vec::from_iter(attempts.iter().map(counts)).into_iter();
    let fits = !attempts.is_empty();
    attempts.retain(|_| counts.next() == Some(true));
    Ok(fits.then_some(attempts))
}
