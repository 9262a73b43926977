//! Rows whose columns are known only at run time. Every domain holds one type, `T`.

use std::marker::PhantomData;

use earley_program::{Column, MAX_COLUMNS};

use super::access::{DomainMut, DomainRef};
use super::field::Value;
use super::row::{Columns, IntoRow};
use super::sharing::{Shareable, Sharing};
use crate::base::Id;

/// Any number of columns of `T`. A row is a slice with a value for each.
pub struct Untyped<T>(PhantomData<T>);

/// Each column's domain.
type Domains<'a, T> = [Option<DomainRef<'a, T>>; MAX_COLUMNS];

/// The domains of some columns, open for changes.
pub struct Slots<'a, T> {
    open: Vec<DomainMut<'a, T>>,
    /// For each column, its place among those.
    places: Vec<usize>,
}

impl<T: Value> Untyped<T> {
    /// Opens the domains of these columns, among all of a database, to read.
    pub fn read<'a>(domains: &'a [Shareable<T>], columns: &[Column]) -> Domains<'a, T> {
        std::array::from_fn(|at| Some(domains[columns.get(at)?.domain.0].read()))
    }

    /// The same, to change.
    pub fn write<'a>(
        mut domains: &'a mut [Shareable<T>],
        columns: &[Column],
        sharing: Option<Sharing<T>>,
    ) -> Slots<'a, T> {
        let mut used: Vec<_> = columns.iter().map(|column| column.domain.0).collect();
        used.sort_unstable();
        used.dedup();
        let open = used.iter().rev().map(|&domain| {
            let (before, rest) = std::mem::take(&mut domains).split_at_mut(domain);
            domains = before;
            rest[0].write(sharing)
        });
        let place = |column: &Column| used.iter().filter(|&&other| other > column.domain.0).count();
        Slots { open: open.collect(), places: columns.iter().map(place).collect() }
    }
}

#[diagnostic::do_not_recommend]
impl<T: Value> Columns for Untyped<T> {
    type Row = Vec<T>;
    type Domains<'a>
        = Domains<'a, T>
    where
        Self: 'a;
    type Slots<'a>
        = Slots<'a, T>
    where
        Self: 'a;

    fn decode(domains: Domains<'_, T>, ids: &[Id]) -> Vec<T> {
        ids.iter().zip(domains.iter().flatten()).map(|(&id, domain)| domain.value(id)).collect()
    }

    fn release(slots: &mut Slots<'_, T>, column: usize, id: Id) {
        slots.open[slots.places[column]].release(id);
    }

    fn has_large_domain(domains: Domains<'_, T>) -> bool {
        domains.iter().flatten().any(|column| column.domain.is_large())
    }

    fn share<'a>(slots: &'a Slots<'_, T>) -> Domains<'a, T> {
        std::array::from_fn(|at| Some(slots.open[*slots.places.get(at)?].read()))
    }

    // Nothing watches such a database.
    #[cfg(feature = "dataflow")]
    type Casts = ();

    #[cfg(feature = "dataflow")]
    fn as_any<'a>(_: Self::Domains<'a>, (): &(), _: usize, _: Id) -> Option<&'a dyn std::any::Any> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<T: Value> IntoRow<Untyped<T>> for &[T] {
    fn find(row: &Self, domains: Domains<'_, T>, ids: &mut [Id]) -> Option<()> {
        for ((value, domain), id) in row.iter().zip(domains.iter().flatten()).zip(ids) {
            *id = domain.find(value)?;
        }
        Some(())
    }

    fn touch(rows: &[Self], domains: Domains<'_, T>) {
        for (at, column) in domains.iter().flatten().enumerate() {
            column.domain.touch(rows.iter().map(|row| &row[at]));
        }
    }

    #[inline]
    fn acquire(row: Self, slots: &mut Slots<'_, T>, ids: &mut Vec<Id>) {
        for (value, &place) in row.iter().zip(&slots.places) {
            ids.push(slots.open[place].acquire_borrowed(value));
        }
    }
}
