//! What a join works with.

use super::pairs::Pairs;
use crate::base::{Id, Meter, RelationId};
use crate::compiled::Values;
use crate::whole::net::Node;
use crate::whole::table::{IndexNumber, Sieve, Span, Table};

pub(in crate::whole) struct Context<'a, 'm> {
    pub(in crate::whole) nodes: &'a [Node],
    pub(in crate::whole) tables: &'a mut [Table],
    pub(in crate::whole) values: &'a mut dyn Values,
    pub(in crate::whole) meter: &'a mut Meter<'m>,
}

impl Context<'_, '_> {
    /// Brings an index up to date. `None` if a limit came first.
    pub(super) fn update(
        &mut self,
        table: RelationId,
        index: IndexNumber,
        scratch: &mut Vec<Id>,
    ) -> Option<()> {
        let domains = &self.nodes[table.0].columns;
        self.tables[table.0].update(index, domains, self.values, self.meter, scratch)
    }
}

/// Vectors that each step fills anew.
#[derive(Clone, Default)]
pub(super) struct Scratch {
    pub(super) ids: Vec<Id>,
    pub(super) results: Vec<Id>,
    pub(super) holds: Vec<bool>,
    pub(super) spans: Vec<Span>,
    pub(super) order: Vec<usize>,
    /// Some solutions of a batch.
    pub(super) open: Vec<u32>,
    pub(super) pairs: Pairs,
    pub(super) sieve: Sieve,
}
