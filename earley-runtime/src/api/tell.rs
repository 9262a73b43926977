//! Tells a database's watches of each change, while the ids still stand for their values.

use std::collections::HashSet;

use foldhash::fast::RandomState;

use super::relation::RelationMut;
use crate::base::{Id, InputId};
use crate::store::listeners::{News, ValueOf};
use crate::store::{RowSlice, Rows, Store};
use crate::value::Columns;

impl<C: Columns> RelationMut<'_, C> {
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn with_casts(self, casts: C::Casts) -> Self {
        RelationMut { casts, ..self }
    }

    /// For rows that are about to be added, of which some may be repeats.
    #[inline]
    pub(super) fn tell_inserted(&mut self, rows: &Rows) {
        self.tell(News::Inserted, rows.as_slice());
    }

    /// For `len` rows that have been removed, and not yet released.
    #[inline]
    pub(super) fn tell_removed(&mut self, ids: &[Id], len: usize) {
        let width = self.store.input(self.input).columns.len();
        self.tell(News::Removed, RowSlice { ids, width, len });
    }

    #[inline]
    fn tell(&mut self, news: News, rows: RowSlice<'_>) {
        if self.store.is_watched() {
            let (domains, casts) = (C::share(&self.slots), self.casts);
            let values = |column, id| C::as_any(domains, &casts, column, id);
            tell(self.store, self.input, news, rows, &values);
        }
    }
}

#[cold]
pub(super) fn tell(
    store: &Store,
    input: InputId,
    news: News,
    rows: RowSlice<'_>,
    values: ValueOf<'_>,
) {
    for listener in store.listeners.all() {
        let mut seen = HashSet::with_hasher(RandomState::default());
        let mut changed = rows.iter().filter(|row| match news {
            News::Inserted => !store.contains(input, row) && seen.insert(*row),
            News::Removed => true,
        });
        listener.hear(input, news, &mut changed, values);
    }
}
