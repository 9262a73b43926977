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
    /// How many fields hold each slot. A count that reaches the top stays there.
    uses: Vec<u32>,
}

impl<T> Domain<T> {
    /// An empty domain. `direct` comes from a [`Probe`](super::Probe).
    pub fn new(direct: Option<fn(u32) -> T>) -> Self {
        Domain { direct, interner: Interner::new(), uses: Vec::new() }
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
            self.interner.find(self.interner.hash(field.key()), field).and_then(Id::interned)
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

    #[inline]
    fn acquire_with<H, F: Field<T>>(
        &mut self,
        holder: H,
        field: impl Fn(&H) -> &F,
        value: impl FnOnce(H) -> T,
    ) -> Id {
        if let Some(id) = self.direct_id(field(&holder)) {
            return id;
        }
        let hash = self.interner.hash(field(&holder).key());
        let found = self.interner.find(hash, field(&holder));
        let slot = found.unwrap_or_else(|| self.interner.next_slot());
        let id = Id::interned(slot).unwrap_or_else(|| panic!("{}", QueryError::TooManyValues));
        if found.is_none() {
            self.interner.insert(hash, value(holder));
            self.uses.resize(self.interner.end(), 0);
        }
        self.uses[slot] = self.uses[slot].saturating_add(1);
        id
    }

    /// Gives up one use of an id.
    pub(super) fn release(&mut self, id: Id) {
        if id.is_direct() || self.uses[id.slot()] == u32::MAX {
            return;
        }
        self.uses[id.slot()] -= 1;
        if self.uses[id.slot()] == 0 {
            self.interner.remove(id.slot());
        }
    }
}

impl<T: Value> Domain<T> {
    #[inline]
    pub(super) fn value(&self, id: Id) -> T {
        self.direct_value(id).unwrap_or_else(|| self.interner.get(id.slot()).clone())
    }
}
