//! The rows of the parts that have been derived, and what each part has yet to hear of.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use earley_program::{Component, IdVec};
use foldhash::fast::RandomState;

use super::delta::Delta;
use super::graph::KeptGraph;
use crate::base::{DomainId, Id};
use crate::store::{Edit, RowSlice, Rows, Store, Table};
use crate::whole::NodeId;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Stage {
    #[default]
    Missing,
    /// It hears of changes, for when it has rows.
    Deriving,
    Derived,
}

/// The parts that one which is not missing reads are all derived.
#[derive(Clone, Default)]
pub(super) struct PartState {
    pub(super) stage: Stage,
    /// None of them is empty. An input's is about its own table, which has yet to change.
    pub(super) inbox: BTreeMap<NodeId, Delta>,
    /// The steps that deriving it took, and the rows that it then had and read.
    pub(super) cost: u64,
    pub(super) size: u64,
    /// By threshold and key: the sums that have too many terms to read in each update.
    pub(super) sums: Arc<HashMap<(NodeId, Vec<Id>), u64, RandomState>>,
}

/// How many uses each value has gained in derived rows since the last change to the database. A value
/// that a rule computes may be in no input, so these rows must count.
pub(super) type Uses = HashMap<(DomainId, Id), isize, RandomState>;

#[derive(Clone)]
pub(super) struct Tables {
    pub(super) graph: Arc<KeptGraph>,
    pub(super) rows: IdVec<NodeId, Option<Table>>,
    pub(super) parts: IdVec<Component, PartState>,
    pub(super) uses: Arc<Uses>,
}

impl Tables {
    pub(super) fn new(graph: Arc<KeptGraph>) -> Self {
        let rows = graph.tables.map(|_| None);
        Tables {
            rows,
            parts: graph.parts.map(|_| PartState::default()),
            uses: Arc::default(),
            graph,
        }
    }

    pub(super) fn get(&mut self, table: NodeId) -> &mut Table {
        self.rows[table].as_mut().expect("its part is derived")
    }

    /// The rows that a part has and reads.
    pub(super) fn size(&self, part: Component) -> u64 {
        let part = &self.graph.parts[part];
        let tables = part.members.iter().chain(&part.reads).flat_map(|&table| &self.rows[table]);
        tables.map(|table| table.len() as u64).sum()
    }

    /// Takes the rows of a table that has been derived.
    pub(super) fn fill(&mut self, table: NodeId, rows: Rows, store: &Store) {
        self.count(table, rows.as_slice(), 1);
        let primary = self.graph.tables[table].kept.map(|kept| store.layouts(kept)[0].clone());
        self.rows[table] = Some(Table::new(rows, primary));
    }

    fn count(&mut self, table: NodeId, rows: RowSlice<'_>, uses: isize) {
        for &(column, domain) in &self.graph.tables[table].computed {
            for id in rows.iter().map(|row| row[column]).filter(|id| is_interned(*id)) {
                *Arc::make_mut(&mut self.uses).entry((domain, id)).or_default() += uses;
            }
        }
    }

    /// Changes a table that is prepared, and tells the other parts that read it.
    pub(super) fn change(&mut self, table: NodeId, row: &[Id], edit: Edit) {
        self.get(table).change(row, edit);
        let uses = if edit == Edit::Insert { 1 } else { -1 };
        self.count(table, RowSlice { ids: row, width: row.len(), len: 1 }, uses);
        let readers = &self.graph.parts[self.graph.tables[table].part].readers;
        for &reader in readers {
            let reads = self.graph.parts[reader].reads.contains(&table);
            if reads && self.parts[reader].stage != Stage::Missing {
                self.parts[reader].hear(table, row, edit);
            }
        }
    }

    /// Drops a part, and all that depend on it.
    pub(super) fn forget(&mut self, part: Component) {
        let graph = self.graph.clone();
        let mut pending = vec![part];
        while let Some(part) = pending.pop() {
            if std::mem::take(&mut self.parts[part]).stage == Stage::Missing {
                continue;
            }
            pending.extend(&graph.parts[part].readers);
            for &member in &graph.parts[part].members {
                let table = self.rows[member].take();
                if let Some(table) = table.filter(|_| !graph.tables[member].computed.is_empty()) {
                    self.count(member, table.rows().as_slice(), -1);
                }
            }
        }
    }

    pub(super) fn bytes(&self) -> usize {
        let inboxes = self.parts.iter().flat_map(|part| part.inbox.values());
        self.rows.iter().flatten().map(Table::bytes).chain(inboxes.map(Delta::bytes)).sum()
    }
}

impl PartState {
    pub(super) fn hear(&mut self, table: NodeId, row: &[Id], edit: Edit) {
        let delta = self.inbox.entry(table).or_insert_with(|| Delta::new(row.len()));
        delta.note(row, edit);
        if delta.len() == 0 {
            self.inbox.remove(&table);
        }
    }

    pub(super) fn unheard(&self) -> usize {
        self.inbox.values().map(Delta::len).sum()
    }
}

pub(super) fn is_interned(id: Id) -> bool {
    !id.is_direct() && id != Id::ABSENT
}
