//! What the engine remembers for the tables that no join fills.

use std::collections::BTreeMap;

use super::net::{NodeId, Stratum};
use super::table::Reason;
use crate::base::{Id, narrow};
use crate::compiled::{Argument, Descent, Totals};
use crate::store::{RowMap, bytes_of};

#[derive(Clone, Default)]
pub(super) struct Tallies {
    /// By the table of the bounds that have been passed.
    pub(super) thresholds: BTreeMap<NodeId, Tally>,
    pub(super) descents: BTreeMap<Stratum, Arguments>,
}

/// The totals of one threshold. A bound's ticket is the number of its row.
#[derive(Clone)]
pub(super) struct Tally {
    pub(super) keys: RowMap,
    pub(super) totals: Totals,
    /// If proofs are wanted, the reasons of each key's terms so far.
    pub(super) reasons: Vec<Vec<Reason>>,
    pub(super) terms: usize,
}

/// The arguments of one recursion that is completed by them.
#[derive(Clone, Default)]
pub(super) struct Arguments {
    pub(super) descent: Descent,
    /// By the table that gets them when they are finished.
    pub(super) tables: BTreeMap<NodeId, (RowMap, Vec<Argument>)>,
    /// By argument: that table, and its number there.
    pub(super) places: Vec<(NodeId, u32)>,
}

impl Arguments {
    pub(super) fn number(&mut self, table: NodeId, key: &[Id]) -> Argument {
        let empty = || (RowMap::new(key.len()), Vec::new());
        let (keys, arguments) = self.tables.entry(table).or_insert_with(empty);
        let number = keys.number(key);
        if number == arguments.len() {
            arguments.push(self.descent.add_argument());
            self.places.push((table, narrow(number)));
        }
        arguments[number]
    }

    fn bytes(&self) -> usize {
        let tables = self.tables.values().map(|(keys, all)| keys.bytes() + bytes_of(all));
        self.descent.bytes() + bytes_of(&self.places) + tables.sum::<usize>()
    }
}

impl Tally {
    fn bytes(&self) -> usize {
        let reasons = bytes_of(&self.reasons) + self.terms * size_of::<Reason>();
        self.keys.bytes() + self.totals.bytes() + reasons
    }
}

impl Tallies {
    pub(super) fn bytes(&self) -> usize {
        let thresholds = self.thresholds.values().map(Tally::bytes);
        thresholds.chain(self.descents.values().map(Arguments::bytes)).sum()
    }
}
