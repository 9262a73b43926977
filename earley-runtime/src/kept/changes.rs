//! Every change to a database's inputs, with what it means for the keeper and a transaction.

use std::sync::Arc;

use super::facts::{Facts, Kept};
use super::keeper::Keeper;
use super::tables::is_interned;
use crate::base::{DomainId, Id, InputId};
use crate::store::{Edit, Edition, RowMap, RowSlice, Rows, Store};
use crate::value::Holders;

/// So many values may wait to be released, beside one for each row.
const FEW_UNRELEASED: usize = 1024;

/// Where a transaction began.
pub(crate) struct Savepoint {
    edition: Edition,
    /// The length of the journal, unless it is the outermost.
    place: Option<usize>,
}

impl Facts {
    fn keeper(&mut self) -> Option<(&mut Keeper, &mut Store)> {
        Some((self.kept.as_mut()?.gate.get_mut()?, &mut self.store))
    }

    /// Adds rows, and passes each that the relation had already to `dropped`.
    pub(crate) fn extend(&mut self, input: InputId, rows: Rows, dropped: &mut dyn FnMut(&[Id])) {
        let is_heard = self.expect(input, rows.len);
        if is_heard || self.journal.is_some() {
            let mut new = RowMap::new(rows.width);
            let lacking = rows.as_slice().iter().filter(|row| !self.contains(input, row));
            lacking.for_each(|row| _ = new.number(row));
            self.announce(input, new.rows(), Edit::Insert, is_heard);
        }
        self.store.extend(input, rows, dropped);
    }

    pub(crate) fn remove(&mut self, input: InputId, row: &[Id]) -> bool {
        let is_removed = self.store.remove(input, row);
        if is_removed {
            let is_heard = self.expect(input, 1);
            self.announce(
                input,
                RowSlice { ids: row, width: row.len(), len: 1 },
                Edit::Remove,
                is_heard,
            );
        }
        is_removed
    }

    /// Empties a relation, and returns the rows that it had.
    pub(crate) fn clear(&mut self, input: InputId) -> Rows {
        let rows = self.store.clear(input);
        let is_heard = self.expect(input, rows.len);
        self.announce(input, rows.as_slice(), Edit::Remove, is_heard);
        rows
    }

    #[cfg(feature = "dataflow")]
    #[inline]
    pub(crate) fn is_watched(&mut self) -> bool {
        !self.store.listeners.is_empty()
    }

    /// Returns whether the keeper wants to hear of so many rows.
    #[inline]
    fn expect(&mut self, input: InputId, rows: usize) -> bool {
        let Some(Kept { gate, is_peeked, .. }) = self.kept.as_deref_mut().filter(|_| rows > 0)
        else {
            return false;
        };
        let Some(keeper) = gate.get_mut() else { return false };
        if std::mem::take(&mut keeper.is_out_of_step) {
            self.store.drop_kept();
        }
        if *is_peeked[input.0].get_mut() {
            is_peeked.iter_mut().for_each(|flag| *flag.get_mut() = false);
            keeper.drop_reentrant(&mut self.store);
        }
        keeper.expect(input, rows, &mut self.store)
    }

    fn announce(&mut self, input: InputId, rows: RowSlice<'_>, edit: Edit, is_heard: bool) {
        if let Some(journal) = self.journal.as_mut().filter(|_| rows.len > 0) {
            journal.push((
                input,
                edit,
                Rows { ids: rows.ids.to_vec(), width: rows.width, len: rows.len },
            ));
        }
        if let Some((keeper, store)) = self.keeper().filter(|_| is_heard) {
            keeper.hear(input, rows, edit, store);
        }
    }

    /// Whether every id that it holds has a use that is counted.
    fn is_settled(&mut self) -> bool {
        self.journal.is_none() && self.keeper().is_none_or(|(keeper, _)| keeper.is_settled())
    }

    /// Takes over the uses of values in rows that have been removed, unless they can end now.
    pub(crate) fn holds_back(&mut self, input: InputId, ids: &[Id]) -> bool {
        let is_needed = ids.iter().any(|&id| is_interned(id)) && !self.is_settled();
        if is_needed {
            let domains =
                self.store.input(input).columns.iter().map(|column| column.domain).cycle();
            self.unreleased
                .extend(domains.zip(ids.iter().copied()).filter(|&(_, id)| is_interned(id)));
        }
        is_needed
    }

    /// Whether [`Facts::settle`] must come before the next change.
    pub fn is_due(&mut self) -> bool {
        if self.unreleased.len() > FEW_UNRELEASED && self.journal.is_none() {
            let rows: usize = self.program().inputs.ids().map(|input| self.len(input)).sum();
            let is_too_many = self.unreleased.len() > FEW_UNRELEASED + rows;
            if let Some((keeper, store)) = self.keeper().filter(|_| is_too_many) {
                keeper.drop_lagging(store);
            }
        }
        self.kept.as_mut().is_some_and(|kept| *kept.has_worked.get_mut())
            || self.keeper().is_some_and(|(keeper, _)| !keeper.tables.uses.is_empty())
            || !self.unreleased.is_empty() && self.is_settled()
    }

    /// Counts the uses of values that kept rows have gained and lost, and frees those that have none.
    pub fn settle(&mut self, holders: Holders<'_, '_>) {
        if self.kept.as_mut().is_some_and(|kept| std::mem::take(kept.has_worked.get_mut())) {
            for (domain, holder) in (0..).map(DomainId).zip(holders.iter_mut()) {
                let taken = holder.take_in().filter_map(Id::interned);
                self.unreleased.extend(taken.map(|id| (domain, id)));
            }
        }
        if let Some((keeper, store)) = self.keeper() {
            if std::mem::take(&mut keeper.is_out_of_step) {
                store.drop_kept();
            }
            if !keeper.tables.uses.is_empty() {
                let uses = Arc::unwrap_or_clone(std::mem::take(&mut keeper.tables.uses));
                for ((domain, id), gained) in uses {
                    (0..gained).for_each(|_| holders[domain.0].retain(id));
                    self.unreleased.extend((gained..0).map(|_| (domain, id)));
                }
            }
        }
        if self.is_settled() {
            // The order decides which ids later values get, and so the order of answers.
            self.unreleased.sort_unstable();
            while let Some((domain, id)) = self.unreleased.pop() {
                holders[domain.0].release(id);
            }
            self.unreleased.shrink_to(FEW_UNRELEASED);
        }
    }

    /// Frees every kept relation, with its values.
    pub fn drop_kept(&mut self, holders: Holders<'_, '_>) {
        self.keeper().into_iter().for_each(|(keeper, _)| keeper.lose_values());
        self.store.drop_kept();
        self.settle(holders);
        self.kept.iter_mut().for_each(|kept| *kept = Kept::fresh(self.store.program()));
    }

    /// Whether a transaction is open.
    #[cfg(feature = "dynamic")]
    #[must_use]
    pub fn is_in_transaction(&self) -> bool {
        self.journal.is_some()
    }

    pub(crate) fn begin(&mut self) -> Savepoint {
        let place = self.journal.as_ref().map(Vec::len);
        if place.is_none() {
            self.journal = Some(Vec::new());
            #[cfg(feature = "dataflow")]
            self.store.listeners.begin();
        }
        Savepoint { edition: self.edition().clone(), place }
    }

    /// Undoes the changes since a savepoint, the last first. `tell` sees each before it is made.
    pub(crate) fn roll_back(
        &mut self,
        savepoint: &Savepoint,
        holders: Holders<'_, '_>,
        tell: fn(&mut Facts, InputId, Edit, &Rows, Holders<'_, '_>),
    ) {
        let is_own = savepoint.edition.has_database_of(self.edition());
        let Some(journal) = self.journal.as_mut().filter(|_| is_own) else { return };
        let place = savepoint.place.unwrap_or(0);
        let changes = journal.split_off(place);
        self.settle(holders);
        for (input, edit, rows) in changes.into_iter().rev() {
            if edit == Edit::Insert {
                tell(self, input, Edit::Remove, &rows, holders);
                rows.as_slice().iter().for_each(|row| _ = self.remove(input, row));
                self.holds_back(input, &rows.ids);
            } else {
                let columns = self.input(input).columns.iter().cycle().zip(&rows.ids);
                columns
                    .filter(|&(_, &id)| is_interned(id))
                    .for_each(|(column, &id)| holders[column.domain.0].retain(id));
                tell(self, input, Edit::Insert, &rows, holders);
                self.extend(input, rows, &mut |_| {});
            }
            self.journal.iter_mut().for_each(|journal| journal.truncate(place));
        }
    }

    pub(crate) fn end(&mut self, savepoint: &Savepoint, holders: Holders<'_, '_>) {
        // The closure may have put another database in this one's place.
        if savepoint.place.is_none() && savepoint.edition.has_database_of(self.edition()) {
            self.journal = None;
            #[cfg(feature = "dataflow")]
            self.store.listeners.end();
            self.settle(holders);
        }
    }
}
