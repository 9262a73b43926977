//! Holds the values in kept rows for as long as those rows last.
//!
//! A value that a kept relation computes may belong to no input, or to one that the relation does
//! not read. So before each change to the database, the new rows' values are held, and now and then
//! those of rows that have gone are freed.

use super::keeper::Keeper;
use crate::base::{DomainId, Id};
use crate::store::Store;
use crate::value::{Holder, Ids};
use crate::whole::{NodeId, Role};

/// The domains in which kept relations compute values.
pub(super) type Holders<'a, 'h> = &'a mut [(DomainId, &'h mut dyn Holder)];

pub(super) fn settle(keeper: Option<&mut Keeper>, store: &mut Store, holders: Holders<'_, '_>) {
    // A clone may have values that were computed after its keeper was copied.
    let taken: usize = holders.iter_mut().map(|(_, holder)| holder.take_in()).sum();
    let Some(keeper) = keeper else { return };
    keeper.idle += taken;
    keeper.catch_up(store);
    if !keeper.has_changed {
        return;
    }
    // Nothing holds the values of candidates that wait in a derivation that was cut short.
    keeper.undo(keeper.net.engine.unsettled().collect(), store);
    for (domain, holder) in holders.iter_mut() {
        let first = |table| keeper.held.get(&table).copied().unwrap_or(0);
        keeper.each_value(*domain, first, |id| holder.hold(id));
    }
    let lengths = keeper.derived().map(|table| (table, keeper.net.engine.rows(table).len));
    keeper.held = lengths.collect();
    // Freeing reads every row, so it waits until what has gone would have paid for that.
    if keeper.idle > keeper.held.values().sum::<usize>() / 2 {
        for (domain, holder) in holders {
            let mut live = Ids::default();
            keeper.each_value(*domain, |_| 0, |id| _ = live.insert(id));
            holder.hold_only(&live);
        }
        keeper.idle = 0;
    }
    keeper.has_changed = false;
}

pub(super) fn free(holders: Holders<'_, '_>) {
    for (_, holder) in holders {
        holder.take_in();
        holder.hold_only(&Ids::default());
    }
}

impl Keeper {
    fn derived(&self) -> impl Iterator<Item = NodeId> {
        let each = self.net.engine.net.tables.pairs();
        each.filter(|(_, node)| !matches!(node.role, Role::Input(_))).map(|(table, _)| table)
    }

    /// Visits the interned values of a domain in each table, from its `first` row on.
    fn each_value(
        &self,
        domain: DomainId,
        first: impl Fn(NodeId) -> usize,
        mut visit: impl FnMut(Id),
    ) {
        for table in self.derived() {
            let (rows, columns) =
                (self.net.engine.rows(table), &self.net.engine.net.tables[table].columns);
            for column in (0..columns.len()).filter(|&column| columns[column] == domain) {
                let ids = (first(table)..rows.len).map(|row| rows.get(row)[column]);
                ids.filter(|&id| !id.is_direct() && id != Id::ABSENT).for_each(&mut visit);
            }
        }
    }
}
