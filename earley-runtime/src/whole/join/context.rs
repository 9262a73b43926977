//! What a join works with.

use earley_program::IdVec;

use super::pairs::Pairs;
use crate::base::{Id, Meter};
use crate::compiled::Values;
use crate::whole::net::{Node, NodeId};
use crate::whole::table::{IndexNumber, SetScratch, Span, Tables};

pub(in crate::whole) struct Context<'a, 'm> {
    pub(in crate::whole) nodes: &'a IdVec<NodeId, Node>,
    pub(in crate::whole) tables: &'a Tables,
    pub(in crate::whole) values: Access<'a>,
    pub(in crate::whole) meter: &'a mut Meter<'m>,
}

/// A join's hold on the query's values.
pub(in crate::whole) enum Access<'a> {
    Own(&'a mut dyn Values),
    /// Other threads read them too, so the rule must compute none.
    #[cfg(feature = "rayon")]
    Shared(&'a dyn Values),
}

impl Access<'_> {
    pub(super) fn read(&self) -> &dyn Values {
        match self {
            Access::Own(values) => *values,
            #[cfg(feature = "rayon")]
            Access::Shared(values) => *values,
        }
    }

    pub(super) fn own(&mut self) -> &mut dyn Values {
        match self {
            Access::Own(values) => *values,
            #[cfg(feature = "rayon")]
            Access::Shared(_) => unreachable!("a rule that runs code is not shared"),
        }
    }
}

impl Context<'_, '_> {
    /// Brings an index up to date. `None` if a limit came first.
    pub(super) fn update(
        &mut self,
        table: NodeId,
        index: IndexNumber,
        scratch: &mut Vec<Id>,
    ) -> Option<()> {
        let domains = &self.nodes[table].columns;
        self.tables[table].update(index, domains, self.values.read(), self.meter, scratch)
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
    pub(super) set: SetScratch,
}
