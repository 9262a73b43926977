//! Whole rows: a tuple of column types, and the forms in which a caller may pass one row.

use super::access::{DomainMut, DomainRef};
use super::field::Field;
use super::stored::Stored;
use crate::base::Id;

/// The column types of a relation, as a tuple: `(u32, String)`, `(u32,)` or `()`.
pub trait Columns: Sized {
    /// A row as it is read back: the tuple, or the bare value if there is one column.
    type Row;

    /// Each column's domain.
    #[doc(hidden)]
    type Domains<'a>: Copy
    where
        Self: 'a;

    /// Each column's domain, for a change.
    #[doc(hidden)]
    type Slots<'a>
    where
        Self: 'a;

    #[doc(hidden)]
    fn decode(domains: Self::Domains<'_>, ids: &[Id]) -> Self::Row;

    #[doc(hidden)]
    fn release(slots: &mut Self::Slots<'_>, column: usize, id: Id);

    #[doc(hidden)]
    fn has_large_domain(domains: Self::Domains<'_>) -> bool;

    #[doc(hidden)]
    fn share<'a>(slots: &'a Self::Slots<'_>) -> Self::Domains<'a>;

    /// Each column's way to show its values to a watch.
    #[cfg(feature = "dataflow")]
    #[doc(hidden)]
    type Casts: Copy + Default;

    #[cfg(feature = "dataflow")]
    #[doc(hidden)]
    fn as_any<'a>(
        domains: Self::Domains<'a>,
        casts: &Self::Casts,
        column: usize,
        id: Id,
    ) -> Option<&'a dyn std::any::Any>;
}

/// A column's way to its domain. Columns that share one cannot each borrow it mutably, so the first
/// does, and the others know where to find it.
pub enum Slot<'a, C: Columns + 'a, T> {
    /// The first column of its domain.
    Own(DomainMut<'a, T>),
    /// A later one.
    Shared(
        for<'b> fn(&'b C::Slots<'a>) -> &'b DomainMut<'a, T>,
        for<'b> fn(&'b mut C::Slots<'a>) -> &'b mut DomainMut<'a, T>,
    ),
}

impl<'a, C: Columns, T> Slot<'a, C, T> {
    /// The domain in the slot of its first column.
    #[inline]
    pub fn own(&self) -> &DomainMut<'a, T> {
        let Slot::Own(domain) = self else { unreachable!("a shared slot leads to an owning one") };
        domain
    }

    /// The same, for a change.
    #[inline]
    pub fn own_mut(&mut self) -> &mut DomainMut<'a, T> {
        let Slot::Own(domain) = self else { unreachable!("a shared slot leads to an owning one") };
        domain
    }
}

macro_rules! domain_mut {
    ($slots:ident.$column:tt) => {
        match $slots.$column {
            Slot::Own(_) => $slots.$column.own_mut(),
            Slot::Shared(_, find) => find($slots),
        }
    };
}

/// A row for a relation with the columns `C`: a tuple of [`Field`]s or a reference to one, a bare
/// field if there is one column, and `()` if there is none.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a row of a relation with the columns `{C}`",
    note = "a row is a tuple, a bare value for one column, or `()` for none"
)]
pub trait IntoRow<C: Columns> {
    /// Writes the fields' ids, or fails if some field is in no row.
    #[doc(hidden)]
    fn find(row: &Self, domains: C::Domains<'_>, ids: &mut [Id]) -> Option<()>;

    /// Brings what `acquire` will read into the cache.
    #[doc(hidden)]
    fn touch(rows: &[Self], domains: C::Domains<'_>)
    where
        Self: Sized;

    /// Pushes each id as it is acquired, so that all can be released if a later field panics.
    #[doc(hidden)]
    fn acquire(row: Self, slots: &mut C::Slots<'_>, ids: &mut Vec<Id>);
}

macro_rules! columns {
    ($row:ty, $shape:expr; $($column:tt $T:ident)*) => {
        #[allow(unused_variables, clippy::unused_unit)]
        impl<$($T: Stored),*> Columns for ($($T,)*) {
            type Row = $row;
            type Domains<'a> = ($(DomainRef<'a, $T>,)*) where Self: 'a;
            type Slots<'a> = ($(Slot<'a, Self, $T>,)*) where Self: 'a;

            #[inline]
            fn decode(domains: Self::Domains<'_>, ids: &[Id]) -> $row {
                $shape(($(domains.$column.value(ids[$column]),)*))
            }

            fn release(slots: &mut Self::Slots<'_>, column: usize, id: Id) {
                $(if column == $column {
                    domain_mut!(slots.$column).release(id);
                })*
            }

            fn has_large_domain(domains: Self::Domains<'_>) -> bool {
                false $(|| domains.$column.domain.is_large())*
            }

            #[inline]
            fn share<'a>(slots: &'a Self::Slots<'_>) -> Self::Domains<'a> {
                ($(match &slots.$column {
                    Slot::Own(domain) => domain.read(),
                    Slot::Shared(find, _) => find(slots).read(),
                },)*)
            }

            #[cfg(feature = "dataflow")]
            type Casts = ($(Option<super::any::AsAny<$T>>,)*);

            #[cfg(feature = "dataflow")]
            fn as_any<'a>(
                domains: Self::Domains<'a>,
                casts: &Self::Casts,
                column: usize,
                id: Id,
            ) -> Option<&'a dyn std::any::Any> {
                $(if column == $column {
                    return Some(casts.$column?(domains.$column.get(id.slot())));
                })*
                None
            }
        }
    };
}

macro_rules! into_row {
    ($form:ty, $acquire:ident; $($column:tt $T:ident $F:ident)*) => {
        #[allow(unused_variables, non_snake_case)]
        #[diagnostic::do_not_recommend]
        impl<$($T: Stored, $F: Field<$T>),*> IntoRow<($($T,)*)> for $form {
            #[inline]
            fn find(row: &Self, domains: ($(DomainRef<'_, $T>,)*), ids: &mut [Id]) -> Option<()> {
                $(ids[$column] = domains.$column.find(&row.$column)?;)*
                Some(())
            }

            #[inline]
            fn touch(rows: &[Self], domains: ($(DomainRef<'_, $T>,)*)) {
                $(domains.$column.domain.touch(rows.iter().map(|row| &row.$column));)*
            }

            #[inline]
            fn acquire(row: Self, slots: &mut <($($T,)*) as Columns>::Slots<'_>, ids: &mut Vec<Id>) {
                let ($($F,)*) = row;
                $(ids.push(domain_mut!(slots.$column).$acquire($F));)*
            }
        }
    };
}

macro_rules! tuples {
    ($(($($column:tt $T:ident $F:ident),*))*) => {$(
        columns!(($($T::Plain,)*), std::convert::identity; $($column $T)*);
        into_row!(($($F,)*), acquire; $($column $T $F)*);
        into_row!(&($($F,)*), acquire_borrowed; $($column $T $F)*);
    )*};
}

every_tuple!(tuples);
columns!(A::Plain, |(value,)| value; 0 A);

#[diagnostic::do_not_recommend]
impl<T: Stored, F: Field<T>> IntoRow<(T,)> for F {
    #[inline]
    fn find(row: &Self, domains: (DomainRef<'_, T>,), ids: &mut [Id]) -> Option<()> {
        ids[0] = domains.0.find(row)?;
        Some(())
    }

    #[inline]
    fn touch(rows: &[Self], domains: (DomainRef<'_, T>,)) {
        domains.0.domain.touch(rows.iter());
    }

    #[inline]
    fn acquire(row: Self, slots: &mut <(T,) as Columns>::Slots<'_>, ids: &mut Vec<Id>) {
        ids.push(slots.0.own_mut().acquire(row));
    }
}
