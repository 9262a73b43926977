//! The handles through which a user reads and changes an input.

use std::fmt;
use std::iter::FusedIterator;

use crate::base::{Id, InputId};
use crate::explain::Proof;
use crate::kept::Facts;
use crate::store::{MAX_COLUMNS, Rows, Scan, Store, Tuple};
use crate::value::{BATCH, Columns, IntoRow};

/// The inserted rows of an input, from `db.edge()`. Rows that rules derive are not among them.
pub struct Relation<'db, C: Columns + 'db> {
    store: &'db Store,
    input: InputId,
    domains: C::Domains<'db>,
}

impl<'db, C: Columns> Relation<'db, C> {
    #[doc(hidden)]
    pub fn new(store: &'db Facts, input: InputId, domains: C::Domains<'db>) -> Self {
        store.note_read(input);
        Relation { store, input, domains }
    }

    /// The number of rows.
    #[must_use]
    pub fn len(&self) -> usize {
        self.store.len(self.input)
    }

    /// Whether there is no row.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the row was inserted.
    pub fn contains(&self, row: impl IntoRow<C>) -> bool {
        self.find(&row).is_some_and(|ids| self.store.contains(self.input, &ids))
    }

    /// Each row once, as owned values, in no specified order.
    pub fn iter(&self) -> RelationIter<'db, C> {
        RelationIter { scan: self.store.iter(self.input), domains: self.domains }
    }

    fn find(&self, row: &impl IntoRow<C>) -> Option<Tuple> {
        let mut ids = [Id::ABSENT; MAX_COLUMNS];
        IntoRow::find(row, self.domains, &mut ids)?;
        Some(ids.into_iter().take(self.store.input(self.input).columns.len()).collect())
    }
}

impl Proof {
    /// The rows of an input that the derivation uses, as values, in the order of [`facts`](Self::facts).
    ///
    /// # Panics
    ///
    /// If the input is another database's, or has changed since the proof was made.
    pub fn rows<C: Columns>(&self, input: Relation<'_, C>) -> impl Iterator<Item = C::Row> {
        let Relation { store, input, domains } = input;
        let (then, now, name) = (&self.used.edition, store.edition(), &store.input(input).name);
        assert!(
            then.has_database_of(now),
            "this `{name}` is not of the database that gave the proof"
        );
        assert!(
            then.changes(input) == now.changes(input),
            "`{name}` has changed since the proof was made"
        );
        let rows = self.used.rows.iter().filter(move |(other, _)| *other == input);
        rows.map(move |(_, ids)| C::decode(domains, ids))
    }
}

impl<C: Columns> Clone for Relation<'_, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: Columns> Copy for Relation<'_, C> {}

impl<C: Columns<Row: fmt::Debug>> fmt::Debug for Relation<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

impl<'db, C: Columns> IntoIterator for Relation<'db, C> {
    type Item = C::Row;
    type IntoIter = RelationIter<'db, C>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'db, C: Columns> IntoIterator for &Relation<'db, C> {
    type Item = C::Row;
    type IntoIter = RelationIter<'db, C>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The rows of a [`Relation`], from [`Relation::iter`].
#[must_use = "an iterator does nothing until it is read"]
pub struct RelationIter<'db, C: Columns + 'db> {
    scan: Scan<'db>,
    domains: C::Domains<'db>,
}

impl<C: Columns> Iterator for RelationIter<'_, C> {
    type Item = C::Row;

    fn next(&mut self) -> Option<C::Row> {
        self.scan.next().map(|ids| C::decode(self.domains, &ids))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.scan.size_hint()
    }
}

impl<C: Columns> ExactSizeIterator for RelationIter<'_, C> {}

impl<C: Columns> FusedIterator for RelationIter<'_, C> {}

impl<C: Columns> Clone for RelationIter<'_, C> {
    fn clone(&self) -> Self {
        RelationIter { scan: self.scan.clone(), domains: self.domains }
    }
}

impl<C: Columns> fmt::Debug for RelationIter<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RelationIter").field("len", &self.len()).finish()
    }
}

/// An input, open for changes, from `db.edge_mut()`. The next query sees every change.
///
/// A change costs amortised constant time, plus one binary search among the rows that share a key.
pub struct RelationMut<'db, C: Columns + 'db> {
    pub(crate) store: &'db mut Facts,
    pub(crate) input: InputId,
    pub(super) slots: C::Slots<'db>,
    #[cfg(feature = "dataflow")]
    pub(super) casts: C::Casts,
}

impl<'db, C: Columns> RelationMut<'db, C> {
    #[doc(hidden)]
    pub fn new(store: &'db mut Facts, input: InputId, slots: C::Slots<'db>) -> Self {
        RelationMut {
            store,
            input,
            slots,
            #[cfg(feature = "dataflow")]
            casts: Default::default(),
        }
    }

    /// The rows as they are now.
    #[must_use]
    pub fn as_relation(&self) -> Relation<'_, C> {
        Relation::new(self.store, self.input, C::share(&self.slots))
    }

    /// Adds a row, and returns whether it is new.
    ///
    /// # Panics
    ///
    /// If joined columns would hold more than 2,147,483,647 distinct values, small integers aside,
    /// or if a float is NaN.
    pub fn insert(&mut self, row: impl IntoRow<C>) -> bool {
        let before = self.store.len(self.input);
        self.extend([row]);
        self.store.len(self.input) > before
    }

    /// Adds many rows, much faster than one by one. If `rows` panics, none is added.
    ///
    /// # Panics
    ///
    /// As [`insert`](Self::insert) does.
    pub fn extend(&mut self, rows: impl IntoIterator<Item: IntoRow<C>>) {
        let mut rows = rows.into_iter().fuse();
        let mut staged = Staged::new(self);
        // A hint may be wrong, and the rows may be few when their repeats are gone.
        _ = staged.rows.ids.try_reserve(rows.size_hint().0.saturating_mul(staged.rows.width));
        while staged.push_some(&mut rows) {}
        staged.commit();
    }

    /// Removes a row, and returns whether it was there.
    pub fn remove(&mut self, row: impl IntoRow<C>) -> bool {
        let ids = self.as_relation().find(&row).filter(|ids| self.store.remove(self.input, ids));
        #[cfg(feature = "dataflow")]
        ids.inspect(|ids| self.tell_removed(ids, 1));
        ids.inspect(|ids| self.release_removed(ids)).is_some()
    }

    /// Removes every row.
    pub fn clear(&mut self) {
        let rows = self.store.clear(self.input);
        #[cfg(feature = "dataflow")]
        self.tell_removed(&rows.ids, rows.len);
        self.release_removed(&rows.ids);
    }

    fn release_removed(&mut self, ids: &[Id]) {
        if !self.store.holds_back(self.input, ids) {
            self.release(ids);
        }
    }

    /// Releases the ids of some rows, of which the last may be cut short.
    fn release(&mut self, ids: &[Id]) {
        let columns = (0..self.store.input(self.input).columns.len()).cycle();
        for (column, &id) in columns.zip(ids).filter(|(_, id)| !id.is_direct()) {
            C::release(&mut self.slots, column, id);
        }
    }
}

impl<C: Columns, R: IntoRow<C>> Extend<R> for RelationMut<'_, C> {
    fn extend<I: IntoIterator<Item = R>>(&mut self, rows: I) {
        RelationMut::extend(self, rows);
    }
}

impl<C: Columns<Row: fmt::Debug>> fmt::Debug for RelationMut<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_relation().fmt(f)
    }
}

/// Rows that have their ids and are not yet in the relation. Dropping them gives the ids back, so
/// an error or a panic leaves the database as it was.
pub(crate) struct Staged<'a, 'db, C: Columns> {
    pub(super) relation: &'a mut RelationMut<'db, C>,
    pub(crate) rows: Rows,
}

impl<'a, 'db, C: Columns> Staged<'a, 'db, C> {
    pub(crate) fn new(relation: &'a mut RelationMut<'db, C>) -> Self {
        let rows = Rows::new(relation.store.input(relation.input).columns.len());
        Staged { relation, rows }
    }

    #[inline]
    pub(crate) fn push(&mut self, row: impl IntoRow<C>) {
        IntoRow::acquire(row, &mut self.relation.slots, &mut self.rows.ids);
        self.rows.len += 1;
    }

    /// Stages the next few rows, and returns whether there were any.
    fn push_some(&mut self, rows: &mut impl Iterator<Item: IntoRow<C>>) -> bool {
        let (before, domains) = (self.rows.len, C::share(&self.relation.slots));
        if C::has_large_domain(domains) {
            // Each row would wait for memory alone. Touched in a tight loop, they wait together.
            let batch: Vec<_> = rows.take(BATCH).collect();
            IntoRow::touch(&batch, domains);
            batch.into_iter().for_each(|row| self.push(row));
        } else {
            rows.take(4096).for_each(|row| self.push(row));
        }
        self.rows.len > before
    }

    pub(crate) fn commit(mut self) {
        #[cfg(feature = "dataflow")]
        self.relation.tell_inserted(&self.rows);
        let RelationMut { store, input, slots, .. } = &mut *self.relation;
        // The row that stays holds the same values, so no value is dropped and no user's code runs.
        store.extend(*input, std::mem::take(&mut self.rows), &mut |repeat| {
            (0..).zip(repeat).for_each(|(column, &id)| C::release(slots, column, id));
        });
    }
}

impl<C: Columns> Drop for Staged<'_, '_, C> {
    fn drop(&mut self) {
        self.relation.release(&self.rows.ids);
    }
}
