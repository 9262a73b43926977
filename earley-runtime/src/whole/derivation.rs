//! One query, answered by deriving relations whole.

use super::engine::Engine;
use super::net::{self, Closures, Delivery, KeptRelations, NodeId};
use super::units::Proofs;
use crate::base::Id;
use crate::compiled::Goal;
use crate::store::Store;

pub(crate) struct Derivation {
    pub(crate) engine: Engine,
    /// The table of the query's rows: its arguments, and then an answer.
    pub(crate) output: NodeId,
    arguments: usize,
    /// How many of those have been taken.
    taken: usize,
}

impl Derivation {
    /// Kept relations that it is to read must be ready.
    pub(crate) fn new(
        goal: &Goal,
        store: &Store,
        arguments: &[Id],
        kept: KeptRelations,
        delivery: Delivery,
        proofs: Proofs,
    ) -> Self {
        let program = store.program();
        let closures =
            if proofs == Proofs::Wanted { Closures::AsWritten } else { Closures::ByMembers };
        let (net, output) =
            net::for_query(program, store, (goal.relation, arguments), kept, delivery, closures);
        let mut engine = Engine::new(program.clone(), net, Some(output), proofs);
        engine.want(program.relations.map(|_| true));
        Derivation {
            engine,
            output,
            arguments: program.relations[goal.relation].given.len(),
            taken: 0,
        }
    }

    pub(crate) fn has_answers(&self) -> bool {
        self.taken < self.engine.rows(self.output).len
    }

    /// The next answer that has been derived, with the number of its row.
    #[inline]
    pub(crate) fn next_answer(&mut self) -> Option<(usize, &[Id])> {
        self.has_answers().then(|| {
            self.taken += 1;
            (self.taken - 1, &self.engine.rows(self.output).get(self.taken - 1)[self.arguments..])
        })
    }

    /// Adds the ids of the next answers to `ids`, and returns how many those are.
    pub(crate) fn take_answers(&mut self, most: usize, ids: &mut Vec<Id>) -> usize {
        let rows = self.engine.rows(self.output);
        let taken = self.taken..rows.len.min(self.taken + most);
        self.taken = taken.end;
        if self.arguments == 0 {
            ids.extend_from_slice(&rows.ids[taken.start * rows.width..taken.end * rows.width]);
        } else {
            ids.extend(taken.clone().flat_map(|row| &rows.get(row)[self.arguments..]));
        }
        taken.len()
    }

    /// Frees the answers, if all have been taken. No proof can be had of them afterwards.
    pub(crate) fn forget_answers(&mut self) {
        if !self.has_answers() {
            self.engine.tables[self.output].forget_rows();
            self.taken = 0;
        }
    }

    /// Frees all but the answers of a derivation that is complete.
    pub(crate) fn keep_only_answers(&mut self) {
        let others = self.engine.tables.ids().filter(|&table| table != self.output);
        others.for_each(|table| self.engine.tables[table].clear());
    }
}
