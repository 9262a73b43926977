//! Lets answers come while the last recursion is still being derived.

use super::parts::{Literal, Net, Role};
use crate::compiled::LiteralKind;

/// Moves what comes after the last recursion down to its stratum, as far as it needs nothing complete.
pub(super) fn stream(net: &mut Net) {
    let Net { tables, clauses } = net;
    let is_recursive = |stratum, body: &[Literal]| {
        body.iter().filter_map(Literal::relation).any(|read| tables[read].stratum == stratum)
    };
    let recursive = clauses.iter().filter(|clause| is_recursive(clause.stratum, &clause.rule.body));
    let Some(last) = recursive.map(|clause| clause.stratum).max() else { return };
    let mut later: Vec<_> = clauses.iter_mut().filter(|clause| clause.stratum > last).collect();
    later.sort_by_key(|clause| clause.stratum);
    for group in later.chunk_by_mut(|a, b| a.stratum == b.stratum) {
        let can_stream = |literal: &Literal| match (literal.kind, literal.relation()) {
            (_, None) => true,
            (LiteralKind::Atom(_), Some(read)) if !matches!(tables[read].role, Role::Best(_)) => {
                tables[read].stratum <= last || matches!(tables[read].role, Role::Input(_))
            }
            (_, Some(read)) => {
                tables[read].stratum < last || matches!(tables[read].role, Role::Input(_))
            }
        };
        let streams = group.iter().all(|clause| {
            matches!(tables[clause.target].role, Role::Plain)
                && clause.rule.body.iter().all(can_stream)
        });
        for clause in group.iter_mut().filter(|_| streams) {
            (clause.stratum, tables[clause.target].stratum) = (last, last);
        }
    }
}
