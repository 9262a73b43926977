//! The values that a database's rows hold in one set of joined columns.

use super::integer::direct_id;
use super::interner::Interner;
use super::{Field, Value};
use crate::id::Id;
use crate::limits::QueryError;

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
        Domain { direct, interner: Interner::new() }
    }

    #[inline]
    pub(super) fn direct_id(&self, field: &impl Field<T>) -> Option<Id> {
        self.direct.and_then(|_| direct_id(field.key()))
    }

    #[inline]
    pub(super) fn direct_value(&self, id: Id) -> Option<T> {
        self.direct.filter(|_| id.is_direct()).map(|value| value(id.bits()))
    }

    /// The id of a value, if a row could hold it.
    #[inline]
    pub(crate) fn find(&self, field: &impl Field<T>) -> Option<Id> {
        self.direct_id(field).or_else(|| {
            self.interner.find(self.interner.tag(field.key()), field).and_then(Id::interned)
        })
    }

    /// The id of a value, which now has one more use.
    #[inline]
    pub fn acquire(&mut self, field: impl Field<T>) -> Id {
        self.acquire_with(field, |field| field, Field::into_value)
    }

    /// The id of one of the program's constants, which is never released.
    pub fn constant(&mut self, value: T) -> Id
    where
        T: Value,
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

    fn intern<H, F: Field<T>>(
        &mut self,
        holder: H,
        field: impl Fn(&H) -> &F,
        value: impl FnOnce(H) -> T,
    ) -> Id {
        let tag = self.interner.tag(field(&holder).key());
        let found = self.interner.find(tag, field(&holder));
        let slot = found.unwrap_or_else(|| self.interner.next_slot());
        let id = Id::interned(slot).unwrap_or_else(|| panic!("{}", QueryError::TooManyValues));
        match found {
            Some(slot) => self.interner.retain(slot),
            None => self.interner.insert(tag, value(holder)),
        }
        id
    }

    /// Brings what [`Domain::acquire`] will read into the cache, unless it is all there anyway.
    #[inline]
    pub(super) fn touch(&self, field: &impl Field<T>) -> u32 {
        if self.is_large() { self.interner.touch(self.interner.tag(field.key())) } else { 0 }
    }

    #[inline]
    pub(super) fn is_large(&self) -> bool {
        self.interner.end() > 1 << 14
    }

    /// Gives up one use of an id.
    pub(super) fn release(&mut self, id: Id) {
        if !id.is_direct() {
            self.interner.release(id.slot());
        }
    }
}

impl<T: Value> Domain<T> {
    #[inline]
    pub(super) fn value(&self, id: Id) -> T {
        self.direct_value(id).unwrap_or_else(|| self.interner.get(id.slot()).clone())
    }
}
