//! Holds the values in kept rows for as long as those rows last.
//!
//! A value that a kept relation computes may belong to no input, or to one that the relation does
//! not read. So before each change to the database, the new rows' values are held, and now and then
//! those of rows that have gone are freed.

use super::keeper::Keeper;
use super::net::Role;
use crate::base::{DomainId, Id, RelationId};
use crate::store::{Staleness, Store};
use crate::value::{Ids, Stock};

/// The domains in which kept relations compute values.
type Stocks<'a, 's> = &'a mut [(DomainId, &'s mut dyn Stock)];

/// Must come before each change to a database whose kept relations compute values.
pub fn settle_kept(store: &mut Store, stocks: Stocks<'_, '_>) {
    let Some(keeper) = store.keeping_mut().and_then(Keeper::of).filter(|keeper| keeper.has_changed)
    else {
        return;
    };
    let undone = keeper.undo_unsettled();
    let mut rows = 0;
    for (domain, stock) in stocks.iter_mut() {
        keeper.idle += stock.take_in();
        keeper.each_value(
            *domain,
            |table| keeper.held.get(&table).copied().unwrap_or(0),
            |id| stock.hold(id),
        );
    }
    for table in keeper.derived().collect::<Vec<_>>() {
        rows += keeper.net.engine.rows(table).len;
        keeper.held.insert(table, keeper.net.engine.rows(table).len);
    }
    // Freeing reads every row, so it waits until what has gone would have paid for that.
    if keeper.idle > rows / 2 {
        for (domain, stock) in stocks {
            let mut live = Ids::default();
            keeper.each_value(*domain, |_| 0, |id| _ = live.insert(id));
            stock.hold_only(&live);
        }
        keeper.idle = 0;
    }
    keeper.has_changed = false;
    undone.into_iter().for_each(|kept| store.withdraw(kept, Staleness::Wrong));
}

/// Frees every kept relation, with its values.
pub fn drop_kept(store: &mut Store, stocks: Stocks<'_, '_>) {
    store.drop_kept();
    for (_, stock) in stocks {
        stock.take_in();
        stock.hold_only(&Ids::default());
    }
}

impl Keeper {
    fn derived(&self) -> impl Iterator<Item = RelationId> {
        let each = (0..).map(RelationId).zip(&self.net.engine.net.tables);
        each.filter(|(_, node)| !matches!(node.role, Role::Input(_))).map(|(table, _)| table)
    }

    /// Visits the interned values of a domain in each table, from its `first` row on.
    fn each_value(
        &self,
        domain: DomainId,
        first: impl Fn(RelationId) -> usize,
        mut visit: impl FnMut(Id),
    ) {
        for table in self.derived() {
            let (rows, columns) =
                (self.net.engine.rows(table), &self.net.engine.net.tables[table.0].columns);
            for column in (0..columns.len()).filter(|&column| columns[column] == domain) {
                let ids = (first(table)..rows.len).map(|row| rows.get(row)[column]);
                ids.filter(|&id| !id.is_direct() && id != Id::ABSENT).for_each(&mut visit);
            }
        }
    }
}
