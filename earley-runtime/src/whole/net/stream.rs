//! Lets answers come while the last recursion is still being derived.

use super::parts::{Net, Role};
use crate::compiled::{Literal, LiteralKind};

/// Moves what comes after the last recursion down to its level, as far as it needs nothing complete.
pub(super) fn stream(net: &mut Net) {
    let Net { tables, clauses } = net;
    let is_recursive = |level, body: &[Literal]| {
        body.iter().filter_map(Literal::relation).any(|read| tables[read.0].level == level)
    };
    let recursive = clauses.iter().filter(|clause| is_recursive(clause.level, &clause.rule.body));
    let Some(last) = recursive.map(|clause| clause.level).max() else { return };
    let mut later: Vec<_> = clauses.iter_mut().filter(|clause| clause.level > last).collect();
    later.sort_by_key(|clause| clause.level);
    for group in later.chunk_by_mut(|a, b| a.level == b.level) {
        let can_stream = |literal: &Literal| match (literal.kind, literal.relation()) {
            (_, None) => true,
            (LiteralKind::Atom(_), Some(read)) if !matches!(tables[read.0].role, Role::Best(_)) => {
                tables[read.0].level <= last || matches!(tables[read.0].role, Role::Input(_))
            }
            (_, Some(read)) => {
                tables[read.0].level < last || matches!(tables[read.0].role, Role::Input(_))
            }
        };
        let streams = group.iter().all(|clause| {
            matches!(tables[clause.target.0].role, Role::Plain)
                && clause.rule.body.iter().all(can_stream)
        });
        for clause in group.iter_mut().filter(|_| streams) {
            (clause.level, tables[clause.target.0].level) = (last, last);
        }
    }
}
