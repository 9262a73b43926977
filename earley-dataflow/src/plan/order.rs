//! The order of a rule's literals, which decides what each call binds.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use earley_program::{Literal, LiteralKind, RelationId, Term, Variable};

use super::rulebook::{Rulebook, picked, variables};

/// The worst comes first. Among equals the written order holds.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Merit {
    /// An atom that shares nothing with what is known. It binds this many variables.
    Product(Reverse<usize>),
    /// An atom of which only constants are known.
    Selection,
    Join,
    Computation,
    /// It reads a relation, and binds nothing.
    Lookup,
    /// It needs no operator of its own.
    Filter,
    /// It asks the rule's own recursion what the head was asked, and so needs no join.
    Repeat,
}

/// A rule's body, with what its caller knows.
pub(super) struct Body<'a> {
    pub(super) head: RelationId,
    pub(super) literals: &'a [Literal],
    /// The head's terms in the columns that the caller binds.
    pub(super) passed: &'a [Term],
}

/// The literals in order, and the variables that they leave bound. `None` if some cannot run.
pub(super) fn order<'a>(
    rulebook: &Rulebook,
    body: &Body<'a>,
) -> Option<(Vec<&'a Literal>, BTreeSet<Variable>)> {
    let mut bound: BTreeSet<_> = variables(body.passed).collect();
    let (mut left, mut ordered) = (Vec::from_iter(body.literals), Vec::new());
    while !left.is_empty() {
        let free = left.iter().enumerate().filter(|(at, literal)| *at == 0 || !literal.waits);
        let merits = free.filter_map(|(at, literal)| {
            let is_repeat = ordered.is_empty() && repeats_call(rulebook, body, literal);
            let merit = merit(rulebook, literal, &bound)?;
            Some((if is_repeat { Merit::Repeat } else { merit }, Reverse(at)))
        });
        let next = left.remove(merits.max()?.1.0);
        bound.extend(next.variables());
        ordered.push(next);
    }
    Some((ordered, bound))
}

fn repeats_call(rulebook: &Rulebook, body: &Body<'_>, literal: &Literal) -> bool {
    let is_passed = |&column: &usize| body.passed.contains(&literal.terms[column]);
    let columns: Vec<_> = (0..literal.terms.len()).filter(is_passed).collect();
    rulebook.recurs(body.head, literal) && picked(&literal.terms, &columns) == body.passed
}

/// `None` if too little is bound for the literal to run.
fn merit(rulebook: &Rulebook, literal: &Literal, bound: &BTreeSet<Variable>) -> Option<Merit> {
    let is_known = |term: &Term| term.variable().is_none_or(|variable| bound.contains(&variable));
    let terms = &literal.terms[..];
    let unknown = terms.iter().filter(|term| !is_known(term)).count();
    match literal.kind {
        LiteralKind::Atom(read) => {
            picked(terms, &rulebook[read].given).iter().all(is_known).then_some(())?;
            Some(if unknown == 0 {
                Merit::Lookup
            } else if literal.variables().any(|variable| bound.contains(&variable)) {
                Merit::Join
            } else if unknown < terms.len() {
                Merit::Selection
            } else {
                Merit::Product(Reverse(unknown))
            })
        }
        LiteralKind::Not(_) | LiteralKind::Threshold(..) => (unknown == 0).then_some(Merit::Lookup),
        LiteralKind::Equal => (unknown < 2).then_some(Merit::Filter),
        LiteralKind::Differ | LiteralKind::Order(..) | LiteralKind::Test(_) => {
            (unknown == 0).then_some(Merit::Filter)
        }
        LiteralKind::Compute(_) | LiteralKind::Generate(_) | LiteralKind::Aggregate(..) => {
            terms[..terms.len() - 1].iter().all(is_known).then_some(Merit::Computation)
        }
    }
}
