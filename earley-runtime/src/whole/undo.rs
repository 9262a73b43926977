//! What an engine that outlives its query does when the inputs change.

use earley_program::IdVec;

use super::engine::Engine;
use super::net::{NodeId, Role};
use super::units::State;
use crate::base::{InputId, RelationId};
use crate::store::{RowSlice, Rows};

impl Engine {
    /// Adds an input's new rows to its table, and returns whether it lacked any.
    pub(crate) fn extend(&mut self, table: NodeId, rows: RowSlice<'_>) -> bool {
        self.tables[table].extend(rows)
    }

    /// The rows of a `min`, `max` or `join` table that are current, unless all are.
    pub(crate) fn rows_if_superseded(&self, table: NodeId) -> Option<Rows> {
        let table = &self.tables[table];
        let best = table.best.as_ref().filter(|best| best.has_superseded)?;
        let mut current = Rows::new(table.rows.width);
        let rows = table.rows.as_slice().iter();
        rows.filter(|row| best.is_current(row)).for_each(|row| current.push(row));
        Some(current)
    }

    /// The relations that have candidates waiting.
    pub(crate) fn unsettled(&self) -> impl Iterator<Item = RelationId> {
        let each = self.tables.iter().zip(&self.net.tables);
        each.filter(|(table, _)| table.best.as_ref().is_some_and(|best| best.has_candidates()))
            .map(|(_, node)| node.owner)
    }

    /// The table of an input, if it has been copied.
    pub(crate) fn copy_of(&self, input: InputId) -> Option<NodeId> {
        let is_copy = |&table: &NodeId| {
            self.is_loaded[table]
                && matches!(self.net.tables[table].role, Role::Input(other) if other == input)
        };
        self.tables.ids().find(is_copy)
    }

    /// Forgets all of these relations, and returns the tables that held them.
    pub(crate) fn undo(&mut self, relations: &IdVec<RelationId, bool>) -> Vec<NodeId> {
        for unit in self.units.all.iter_mut().filter(|unit| relations[unit.owner]) {
            unit.state = State::Unstarted;
            unit.readers.iter().for_each(|reader| self.units.readers[reader.0].read = 0);
        }
        let tables = self.tables.ids().filter(|&table| relations[self.net.tables[table].owner]);
        let tables: Vec<_> = tables.collect();
        for &table in &tables {
            self.tables[table].clear();
            self.is_loaded[table] = false;
        }
        tables
    }
}
