//! Rules that read an equivalence through its classes, and that add to it without listing pairs.

use std::collections::BTreeSet;

use earley_program::Closure;

use super::parts::{Literal, NodeId, Rule};
use crate::base::Variable;
use crate::compiled::{LiteralKind, Term};

/// In place of an atom with these terms: both its ends are in the class `name`.
pub(super) fn through(
    classes: NodeId,
    closure: &Closure,
    terms: &[Term],
    name: Term,
) -> [Literal; 2] {
    [closure.from, closure.to].map(|end| {
        let mut member = terms.to_vec();
        (member[closure.from], member[closure.to]) = (terms[end], name);
        Literal::atom(classes, member)
    })
}

/// A body in which the two ends of the head meet only in the `key`. Whatever is at one end under a key
/// is then equivalent to whatever is at the other, and one of those will do.
pub(super) struct Halves {
    pub(super) key: Vec<Term>,
    /// Each with its end's column.
    pub(super) sides: [(usize, Vec<Literal>); 2],
}

pub(super) fn halves(rule: &Rule, closure: &Closure) -> Option<Halves> {
    rule.body
        .iter()
        .all(|literal| matches!(literal.kind, LiteralKind::Atom(_)) && !literal.waits)
        .then_some(())?;
    let ends = [rule.head[closure.from].variable()?, rule.head[closure.to].variable()?];
    let [near, far] = ends.map(|end| distances(&rule.body, end));
    let side = |is_first: bool| {
        let own = (0..rule.body.len()).filter(|&at| (near[at] <= far[at]) == is_first);
        Vec::from_iter(own.map(|at| rule.body[at].clone()))
    };
    let sides = [(closure.from, side(true)), (closure.to, side(false))];
    let [first, second] = sides
        .each_ref()
        .map(|(_, side)| BTreeSet::from_iter(side.iter().flat_map(Literal::variables)));
    let key = &first & &second;
    let carried = (0..rule.head.len()).filter(|&at| at != closure.from && at != closure.to);
    let is_cut = !second.contains(&ends[0])
        && !first.contains(&ends[1])
        && carried.filter_map(|at| rule.head[at].variable()).all(|it| key.contains(&it));
    is_cut.then(|| Halves { key: key.into_iter().map(Term::Variable).collect(), sides })
}

/// For each literal, through how many others it is linked to a variable.
fn distances(body: &[Literal], start: Variable) -> Vec<usize> {
    let mut distances = vec![usize::MAX; body.len()];
    let mut reached = BTreeSet::from([start]);
    for distance in 0..body.len() {
        let known = reached.clone();
        for (literal, own) in body.iter().zip(&mut distances) {
            if *own == usize::MAX && literal.variables().any(|it| known.contains(&it)) {
                *own = distance;
                reached.extend(literal.variables());
            }
        }
    }
    distances
}
