//! The values that a database's rows hold in one set of joined columns.

use super::field::Field;
use super::integer::bits;
use super::interner::{BATCH, Interner, Kind};
use super::stored::Stored;
use crate::base::{Id, QueryError};

/// Maps values to ids and back. A value is dropped, and its id reused, when its last row goes.
#[derive(Clone)]
pub struct Domain<T> {
    /// Present if `T` is a primitive integer.
    direct: Option<fn(u32) -> T>,
    pub(super) interner: Interner<T>,
}

impl<T> Domain<T> {
    /// An empty domain. `direct` comes from a [`Probe`](super::Probe).
    pub fn new(direct: Option<fn(u32) -> T>) -> Self {
        let kind = if direct.is_some() && size_of::<T>() <= size_of::<u64>() {
            Kind::Words
        } else {
            Kind::Any
        };
        Domain { direct, interner: Interner::new(kind) }
    }

    #[inline]
    pub(super) fn direct_id(&self, field: &impl Field<T>) -> Option<Id> {
        self.direct.and_then(|_| Id::direct(bits(&Field::key(field))))
    }

    #[inline]
    pub(super) fn direct_value(&self, id: Id) -> Option<T> {
        self.direct.filter(|_| id.is_direct()).map(|value| value(id.bits()))
    }

    /// The id of a value, if a row could hold it.
    #[inline]
    pub(crate) fn find(&self, field: &impl Field<T>) -> Option<Id> {
        self.direct_id(field).or_else(|| {
            self.interner
                .find(self.interner.tag(&Field::key(field)), field)
                .and_then(|(slot, _)| Id::interned(slot))
        })
    }

    /// The id of a value, which now has one more use.
    #[inline]
    pub fn acquire(&mut self, field: impl Field<T>) -> Id {
        self.acquire_with(field, |field| field, Field::into_value)
    }

    /// The id of one of the program's constants, which is never released.
    pub fn constant(&mut self, value: T::Plain) -> Id
    where
        T: Stored,
    {
        self.acquire(value)
    }

    /// [`Domain::acquire`] for a field of a borrowed row.
    #[inline]
    pub(super) fn acquire_borrowed(&mut self, field: &impl Field<T>) -> Id {
        self.acquire_with(field, |field| *field, Field::to_value)
    }

    #[inline(always)]
    fn acquire_with<H, F: Field<T>>(
        &mut self,
        holder: H,
        field: impl Fn(&H) -> &F,
        value: impl FnOnce(H) -> T,
    ) -> Id {
        self.direct_id(field(&holder)).unwrap_or_else(|| self.intern(holder, field, value))
    }

    #[inline]
    fn intern<H, F: Field<T>>(
        &mut self,
        holder: H,
        field: impl Fn(&H) -> &F,
        value: impl FnOnce(H) -> T,
    ) -> Id {
        let tag = self.interner.tag(&Field::key(field(&holder)));
        let found = self.interner.find(tag, field(&holder));
        let slot = found.map_or_else(|| self.interner.next_slot(), |(slot, _)| slot);
        let id = Id::interned(slot).unwrap_or_else(|| panic!("{}", QueryError::TooManyValues));
        match found {
            Some((_, found)) => self.interner.retain(found),
            None => self.interner.insert(tag, value(holder)),
        }
        id
    }

    /// Brings what [`Domain::acquire`] will read into the cache, unless it is all there anyway.
    pub(super) fn touch<'f, F: Field<T> + 'f>(&self, fields: impl Iterator<Item = &'f F>) {
        if self.is_large() {
            self.interner.touch::<BATCH>(fields.map(|field| self.interner.tag(&Field::key(field))));
        }
    }

    #[inline]
    pub(super) fn is_large(&self) -> bool {
        self.interner.is_large()
    }

    /// Gives up one use of an id.
    pub(super) fn release(&mut self, id: Id) {
        if !id.is_direct() {
            self.interner.release(id.slot());
        }
    }
}

impl<T: Stored> Domain<T> {
    #[inline]
    pub(super) fn value(&self, id: Id) -> T::Plain {
        T::into_plain(self.direct_value(id).unwrap_or_else(|| self.interner.get(id.slot()).clone()))
    }
}
