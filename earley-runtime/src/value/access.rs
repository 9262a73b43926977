//! Reads and changes a database's values, whether or not it shares them.

use std::marker::PhantomData;
use std::sync::Arc;

use super::domain::{Domain, direct_id, id_of};
use super::field::Field;
use super::interner::{Interner, Tag};
use super::sharing::{Holding, Shareable, Shared, Sharing};
use super::stored::Stored;
use crate::base::Id;

/// A shared domain with so few values is simply cloned at the first change.
const FEW_VALUES: usize = 32;

/// A domain, to read.
pub struct DomainRef<'a, T> {
    pub(super) domain: &'a Domain<T>,
    /// Present if changes lie over it.
    over: Option<&'a Shared<T>>,
}

impl<T> Clone for DomainRef<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for DomainRef<'_, T> {}

/// A domain, to change. It writes to the overlay until it has the domain to itself.
pub struct DomainMut<'a, T> {
    own: Option<&'a mut Domain<T>>,
    shared: Option<(&'a mut Shared<T>, Sharing<T>)>,
    direct: Option<fn(u32) -> T>,
}

impl<T> Shared<T> {
    #[inline]
    fn read(&self) -> DomainRef<'_, T> {
        DomainRef { domain: self.domain(), over: (!self.overlay.is_empty()).then_some(self) }
    }

    fn uses(&self, slot: usize) -> u32 {
        self.overlay.uses(slot).unwrap_or_else(|| self.domain().interner.uses(slot))
    }
}

impl<T> Shareable<T> {
    /// Opens it to read.
    #[inline]
    pub fn read(&self) -> DomainRef<'_, T> {
        match &self.0 {
            Holding::Own(domain) => DomainRef { domain, over: None },
            Holding::Shared(shared) => shared.read(),
        }
    }

    /// Opens it to change.
    #[inline]
    pub fn write(&mut self, sharing: Option<Sharing<T>>) -> DomainMut<'_, T> {
        let direct = self.read().domain.direct;
        match &mut self.0 {
            Holding::Own(domain) => DomainMut { own: Some(domain), shared: None, direct },
            Holding::Shared(shared) => {
                DomainMut { own: None, shared: Some(shared).zip(sharing), direct }
            }
        }
    }
}

impl<'a, T> DomainRef<'a, T> {
    /// No slot from this one on is in use.
    #[inline]
    pub(super) fn end(self) -> usize {
        self.domain.interner.end() + self.over.map_or(0, |shared| shared.overlay.appended)
    }

    #[inline]
    pub(super) fn get(self, slot: usize) -> &'a T {
        self.domain.interner.get_near(slot).unwrap_or_else(|| self.get_far(slot))
    }

    #[cold]
    fn get_far(self, slot: usize) -> &'a T {
        let added = self.over.and_then(|shared| Some(shared.value(shared.overlay.get(slot)?)));
        added.unwrap_or_else(|| self.domain.interner.get(slot))
    }

    /// The id of a value, if a row could hold it.
    #[inline]
    pub(crate) fn find(self, field: &impl Field<T>) -> Option<Id> {
        self.domain.direct_id(field).or_else(|| {
            Id::interned(self.slot(self.domain.interner.tag(&Field::key(field)), field)?)
        })
    }

    #[inline]
    fn slot(self, tag: Tag, field: &impl Field<T>) -> Option<usize> {
        let slot = self.domain.interner.find(tag, field).map(|(slot, _)| slot);
        let Some(shared) = self.over else { return slot };
        shared.overlay.find(slot, tag, &|value| Field::matches(field, shared.value(value)))
    }
}

impl<T: Stored> DomainRef<'_, T> {
    #[inline]
    pub(super) fn value(self, id: Id) -> T::Plain {
        T::into_plain(self.domain.direct_value(id).unwrap_or_else(|| self.get(id.slot()).clone()))
    }
}

const OPEN: &str = "a domain is open in one of the two ways";

impl<T> DomainMut<'_, T> {
    #[inline]
    pub(super) fn read(&self) -> DomainRef<'_, T> {
        match &self.own {
            Some(domain) => DomainRef { domain, over: None },
            None => self.shared.as_ref().expect(OPEN).0.read(),
        }
    }
}

impl<T: Clone> DomainMut<'_, T> {
    /// The id of a value, which now has one more use.
    #[inline]
    pub(super) fn acquire(&mut self, field: impl Field<T>) -> Id {
        self.acquire_with(field, |field| field, Field::into_value)
    }

    /// [`DomainMut::acquire`] for a field of a borrowed row.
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
        if let Some(id) = direct_id(self.direct, field(&holder)) {
            return id;
        } else if let Some(domain) = self.alone() {
            return domain.intern(holder, field, value);
        }
        let tag = self.read().domain.interner.tag(&Field::key(field(&holder)));
        match self.read().slot(tag, field(&holder)).map(id_of) {
            Some(id) => {
                self.retain(id);
                id
            }
            None => self.add(tag, value(holder), Place::Any),
        }
    }

    /// The domain, if it is not shared or should no longer be.
    #[inline]
    fn alone(&mut self) -> Option<&mut Domain<T>> {
        if self.own.is_none() {
            self.part();
        }
        self.own.as_deref_mut()
    }

    /// Merges the overlay into the domain if nobody shares that, or the changes have paid for a copy.
    #[inline(never)]
    fn part(&mut self) {
        let (shared, sharing) = self.shared.as_mut().expect(OPEN);
        shared.blank = None;
        let is_due = || shared.overlay.weight() + FEW_VALUES > shared.domain().interner.len() / 2;
        if Arc::strong_count(&shared.domain) == 1 || is_due() {
            if !shared.overlay.is_empty() {
                merge(shared, *sharing);
            }
            // The user's `Clone` may panic here, while the domain is still open the other way.
            if Arc::strong_count(&shared.domain) > 1 {
                (sharing.open_mut)(&mut shared.domain, PhantomData);
            }
            let (shared, sharing) = self.shared.take().expect(OPEN);
            self.own = Some((sharing.open_mut)(&mut shared.domain, PhantomData));
        }
    }

    /// Stores a new value in the overlay.
    fn add(&mut self, tag: Tag, value: T, place: Place) -> Id {
        let (shared, sharing) = self.shared.as_mut().expect(OPEN);
        let mut overlay = std::mem::take(&mut shared.overlay.0);
        let interner = &shared.domain().interner;
        let free = if place == Place::Any { interner.free() } else { &[] };
        let slot = overlay.take_slot(free, interner.end());
        overlay.add(slot, tag, (sharing.erase)(value));
        shared.overlay.0 = overlay;
        id_of(slot)
    }

    /// Stores new values after the last slot in use, in order and with one use each.
    pub(super) fn append(&mut self, values: Interner<T>) {
        // A merge could move the end.
        if self.read().over.is_none() {
            self.alone();
        }
        match &mut self.own {
            Some(domain) => domain.interner.append(values),
            None => {
                values.into_entries().for_each(|(tag, value)| _ = self.add(tag, value, Place::End))
            }
        }
    }

    /// Counts one more use of an interned value.
    pub(super) fn retain(&mut self, id: Id) {
        match self.alone() {
            Some(domain) => domain.interner.retain(domain.interner.locate(id.slot())),
            None => self.count(id, |uses| uses.saturating_add(1)),
        }
    }

    /// Gives up one use of an id.
    pub(super) fn release(&mut self, id: Id) {
        if !id.is_direct() {
            match self.alone() {
                Some(domain) => domain.interner.release(id.slot()),
                None => self.count(id, |uses| uses - u32::from(uses < u32::MAX)),
            }
        }
    }

    fn count(&mut self, id: Id, change: fn(u32) -> u32) {
        let (shared, _) = self.shared.as_mut().expect(OPEN);
        let uses = change(shared.uses(id.slot()));
        shared.overlay.set_uses(id.slot(), uses);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Any,
    End,
}

#[cold]
fn merge<T: Clone>(shared: &mut Shared<T>, sharing: Sharing<T>) {
    let (changes, slots) = shared.overlay.flatten();
    // The user's `Clone` runs before anything changes, and `Drop` after every value is in its place.
    let mut added = Vec::new();
    for slot in &slots {
        if let Some((tag, value)) = changes.values.get(slot) {
            let is_used = changes.uses[slot] > 0;
            added.push((*slot as usize, *tag, is_used.then(|| shared.value(&**value).clone())));
        }
    }
    let interner = &mut (sharing.open_mut)(&mut shared.domain, PhantomData).interner;
    interner.reserve(std::mem::take(&mut shared.overlay.0).reused);
    for (slot, tag, value) in added {
        interner.put(slot, tag, value);
    }
    let (unused, used) = changes.counts(&slots);
    used.into_iter().for_each(|(slot, uses)| interner.set_uses(slot, uses));
    unused.into_iter().for_each(|slot| interner.set_uses(slot, 0));
}
