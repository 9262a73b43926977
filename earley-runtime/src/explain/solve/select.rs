//! Chooses the literal of a frame that goes next. It sees the data, so it need not guess much.

use earley_program::{Nature, Rulebook};

use super::state::{Solver, Work};
use crate::base::{Id, Variable};
use crate::compiled::{Literal, LiteralKind, Term};
use crate::explain::context::Context;

// What a literal is taken to cost, beside a stored atom, which costs one more than its rows.
const TEST: usize = 0;
/// The very call that is being answered.
const OWN_CALL: usize = 1;
/// It gives at most one row, after a search.
const DERIVED_TEST: usize = 3;
/// A recursive atom, written first, that passes on the head's values: many calls share its table.
const LEFT_RECURSION: usize = 6;
const UNCOUNTED: usize = 16;
const BOUND_CALL: usize = 1 << 10;
const UNBOUND_CALL: usize = usize::MAX - 1;

/// Whether enough is known for a literal to run.
pub(in crate::explain) fn is_ready(
    book: &Rulebook,
    literal: &Literal,
    is_known: impl Fn(Variable) -> bool,
) -> bool {
    let is_known = |term: &Term| term.variable().is_none_or(&is_known);
    let terms = &literal.terms;
    match literal.kind {
        LiteralKind::Atom(read) => book[read].given.iter().all(|&column| is_known(&terms[column])),
        LiteralKind::Equal => terms.iter().any(is_known),
        _ => terms[..terms.len() - literal.outputs().len()].iter().all(is_known),
    }
}

impl Solver {
    /// `None` if all are done. The first that is not can always run.
    pub(super) fn select(&mut self, cx: &Context<'_, '_>, work: &Work<'_>) -> Option<usize> {
        let body = &work.variant.rule.body;
        let mut undone = work.undone();
        let first = undone.next()?;
        let is_known = |variable: Variable| work.cells[variable.0] != Id::ABSENT;
        let can_run = |&at: &usize| is_ready(cx.book, &body[at], is_known);
        let mut others = undone.filter(|&at| !body[at].waits).filter(can_run).peekable();
        if others.peek().is_none() {
            return Some(first);
        }
        let mut row = self.borrow();
        let mut best = (usize::MAX, first);
        for at in [first].into_iter().filter(can_run).chain(others) {
            cx.read(&body[at].terms, &work.cells, &mut row);
            best = best.min((self.cost(cx, work, (at, first), &row), at));
            if best.0 == TEST {
                break;
            }
        }
        self.give_back(row);
        Some(best.1)
    }

    fn cost(
        &mut self,
        cx: &Context<'_, '_>,
        work: &Work<'_>,
        (at, first): (usize, usize),
        row: &[Id],
    ) -> usize {
        let literal = &work.variant.rule.body[at];
        let is_ground = !row.contains(&Id::ABSENT);
        let read = match (literal.kind, literal.relation()) {
            (LiteralKind::Generate(_), _) => return UNCOUNTED,
            (_, None) => return TEST,
            (LiteralKind::Not(read), _) if cx.book[read].nature == Nature::Stored => return TEST,
            (LiteralKind::Atom(read), _) => read,
            _ => return DERIVED_TEST,
        };
        if cx.book[read].nature == Nature::Stored {
            let count = || self.count(cx, cx.place(read), row).map_or(UNCOUNTED, |rows| rows + 1);
            return (!is_ground).then(count).unwrap_or(TEST);
        }
        let call = work.frame.call;
        // The value of a `min`, `max` or `join` column is never passed.
        let keys = row.len() - usize::from(cx.book[read].nature.is_best());
        let is_bound = row[..keys].iter().any(|&id| id != Id::ABSENT);
        if read == self.calls[call].relation && self.reach(work, at) == self.calls[call].reach {
            let own = self.patterns.row(call.0);
            let is_passed_on = |column: usize| {
                row[column] == Id::ABSENT || literal.terms[column] == work.variant.rule.head[column]
            };
            if own[..keys] == row[..keys] {
                return OWN_CALL;
            } else if is_bound && at == first && (0..keys).all(is_passed_on) {
                return LEFT_RECURSION;
            }
        }
        match (is_ground, is_bound) {
            (true, _) => DERIVED_TEST,
            (_, true) => BOUND_CALL,
            _ => UNBOUND_CALL,
        }
    }
}
