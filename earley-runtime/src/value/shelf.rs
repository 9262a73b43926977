//! The values that kept relations compute, which must outlive the query that derived them.
//!
//! A query only borrows the database, so it leaves them on a *shelf*, under the ids that follow the
//! domain's last. The next change to the database moves them into the domain, under the same ids.

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use foldhash::fast::RandomState;

use super::domain::Domain;
use super::interner::Interner;
use super::stored::Stored;
use crate::base::Id;

pub(crate) type Ids = HashSet<Id, RandomState>;

/// One domain's share of them.
pub struct Shelf<T> {
    /// Copied on write, so that a query that is under way keeps what it saw.
    values: Mutex<Option<Arc<Interner<T>>>>,
    /// Spares most queries the lock.
    has_values: AtomicBool,
    /// The domain's values of which kept relations have one use.
    held: Ids,
}

impl<T> Default for Shelf<T> {
    fn default() -> Self {
        Shelf { values: Mutex::default(), has_values: AtomicBool::new(false), held: Ids::default() }
    }
}

impl<T> Clone for Shelf<T> {
    fn clone(&self) -> Self {
        let values = self.snapshot();
        Shelf {
            has_values: values.is_some().into(),
            values: values.into(),
            held: self.held.clone(),
        }
    }
}

impl<T> Shelf<T> {
    fn lock(&self) -> MutexGuard<'_, Option<Arc<Interner<T>>>> {
        self.values.lock().unwrap_or_else(PoisonError::into_inner)
    }

    #[inline]
    pub(super) fn snapshot(&self) -> Option<Arc<Interner<T>>> {
        self.has_values.load(Ordering::Acquire).then(|| self.lock().clone())?
    }
}

impl<T: Stored> Shelf<T> {
    pub(super) fn add(&self, more: Interner<T>) {
        if more.end() == 0 {
            return;
        }
        // Only the keeper's borrower adds, so the values stay as they are while the lock is free.
        let mut values = self.lock();
        if let Some(own) = values.as_mut().and_then(Arc::get_mut) {
            return own.append(more);
        }
        let shared = values.clone();
        drop(values);
        let all = match &shared {
            Some(shared) => {
                let mut copy = Interner::clone(shared);
                copy.append(more);
                copy
            }
            None => more,
        };
        *self.lock() = Some(Arc::new(all));
        self.has_values.store(true, Ordering::Release);
    }
}

/// A shelf with its domain, whatever their type.
pub trait Holder {
    /// Moves the shelf's values into the domain, and returns how many there were.
    fn take_in(&mut self) -> usize;

    /// Makes sure that a value stays, even if no input has it.
    fn hold(&mut self, id: Id);

    /// Gives up each value but these.
    fn hold_only(&mut self, ids: &Ids);
}

impl<T: Stored> Holder for (&mut Shelf<T>, &mut Domain<T>) {
    fn take_in(&mut self) -> usize {
        let (shelf, domain) = self;
        if !std::mem::take(shelf.has_values.get_mut()) {
            return 0;
        }
        let (first, values) = (domain.interner.end(), shelf.lock().take());
        values.into_iter().for_each(|values| domain.interner.append(Arc::unwrap_or_clone(values)));
        shelf.held.extend((first..domain.interner.end()).filter_map(Id::interned));
        domain.interner.end() - first
    }

    fn hold(&mut self, id: Id) {
        let (shelf, domain) = self;
        if shelf.held.insert(id) {
            domain.interner.retain(domain.interner.locate(id.slot()));
        }
    }

    fn hold_only(&mut self, ids: &Ids) {
        let (shelf, domain) = self;
        let mut idle: Vec<_> = shelf.held.extract_if(|id| !ids.contains(id)).collect();
        // The order decides which ids later values get, and so the order of answers.
        idle.sort_unstable();
        shelf.held.shrink_to_fit();
        idle.into_iter().for_each(|id| domain.release(id));
    }
}
