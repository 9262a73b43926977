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
    pub(super) direct: Option<fn(u32) -> T>,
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
        direct_id(self.direct, field)
    }

    #[inline]
    pub(super) fn direct_value(&self, id: Id) -> Option<T> {
        self.direct.filter(|_| id.is_direct()).map(|value| value(id.bits()))
    }

    /// The id of a value, which now has one more use.
    #[inline]
    pub fn acquire(&mut self, field: impl Field<T>) -> Id {
        self.direct_id(&field)
            .unwrap_or_else(|| self.intern(field, |field| field, Field::into_value))
    }

    /// The id of one of the program's constants, which is never released.
    pub fn constant(&mut self, value: T::Plain) -> Id
    where
        T: Stored,
    {
        self.acquire(value)
    }

    #[inline]
    pub(super) fn intern<H, F: Field<T>>(
        &mut self,
        holder: H,
        field: impl Fn(&H) -> &F,
        value: impl FnOnce(H) -> T,
    ) -> Id {
        let tag = self.interner.tag(&Field::key(field(&holder)));
        let found = self.interner.find(tag, field(&holder));
        let slot = found.map_or_else(|| self.interner.next_slot(), |(slot, _)| slot);
        let id = id_of(slot);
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
}

/// The id of a slot that an input's value takes.
#[inline]
pub(super) fn id_of(slot: usize) -> Id {
    Id::interned(slot).unwrap_or_else(|| panic!("{}", QueryError::TooManyValues))
}

#[inline]
pub(super) fn direct_id<T>(direct: Option<fn(u32) -> T>, field: &impl Field<T>) -> Option<Id> {
    direct.and_then(|_| Id::direct(bits(&Field::key(field))))
}
