//! How each row was first derived, for proofs.

use super::join::Batch;
use super::net::{Clause, ClauseId, Rule};
use super::table::Reason;
use crate::base::{Id, Variable, narrow};
use crate::compiled::Term;
use crate::store::bytes_of;

/// A record is a clause and the values of its variables, or a count and the reasons of a fold's terms.
#[derive(Clone, Default)]
pub(super) struct Reasons(Vec<Id>);

/// The variables whose values a record of this clause has, in order.
pub(super) fn witnesses(clause: &Clause) -> Vec<Variable> {
    let mut variables: Vec<_> = clause.rule.terms().filter_map(Term::variable).collect();
    variables.sort_unstable();
    variables.dedup();
    variables
}

impl Reasons {
    fn record(&mut self, first: usize, rest: impl Iterator<Item = Id>) -> Reason {
        let reason = Reason(narrow(self.0.len()));
        self.0.push(Id::word(first));
        self.0.extend(rest);
        reason
    }

    pub(super) fn solution(
        &mut self,
        clause: ClauseId,
        witnesses: &[Variable],
        batch: &Batch,
        at: usize,
    ) -> Reason {
        self.record(clause.0, witnesses.iter().map(|&variable| batch.column(variable)[at]))
    }

    pub(super) fn fold(&mut self, terms: &[Reason]) -> Reason {
        self.record(terms.len(), terms.iter().map(|term| Id::from_bits(term.0)))
    }

    /// The clause behind a row, and its rule with values in place of its variables.
    pub(super) fn instance<'c>(&self, reason: Reason, clauses: &'c [Clause]) -> (&'c Clause, Rule) {
        let record = &self.0[reason.0 as usize..];
        let clause = &clauses[record[0].number()];
        let (witnesses, mut rule) = (witnesses(clause), clause.rule.clone());
        rule.substitute(|term| {
            let place =
                term.variable().and_then(|variable| witnesses.binary_search(&variable).ok());
            place.map_or(term, |place| Term::Value(record[1 + place]))
        });
        (clause, rule)
    }

    /// The reasons of the terms behind a row of a fold.
    pub(super) fn terms(&self, reason: Reason) -> impl DoubleEndedIterator<Item = Reason> {
        let record = &self.0[reason.0 as usize..];
        record[1..=record[0].number()].iter().map(|id| Reason(id.bits()))
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.0)
    }
}
