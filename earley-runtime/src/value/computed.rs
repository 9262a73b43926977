//! The values that kept relations compute, which must outlive the query that derived them.
//!
//! A query only borrows the database, so it leaves them here, under the ids that follow the domain's
//! last. The next change to the database moves them into the domain, under the same ids.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::interner::Interner;
use super::stored::Stored;

/// One domain's share of them.
pub struct Computed<T> {
    /// Copied on write, so that a query that is under way keeps what it saw.
    values: Mutex<Option<Arc<Interner<T>>>>,
    /// Spares most queries the lock.
    has_values: AtomicBool,
}

impl<T> Default for Computed<T> {
    fn default() -> Self {
        Computed { values: Mutex::default(), has_values: AtomicBool::new(false) }
    }
}

impl<T> Clone for Computed<T> {
    fn clone(&self) -> Self {
        let values = self.snapshot();
        Computed { has_values: values.is_some().into(), values: values.into() }
    }
}

impl<T> Computed<T> {
    fn lock(&self) -> MutexGuard<'_, Option<Arc<Interner<T>>>> {
        self.values.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn take(&mut self) -> Option<Arc<Interner<T>>> {
        std::mem::take(self.has_values.get_mut()).then(|| self.lock().take())?
    }

    #[inline]
    pub(super) fn snapshot(&self) -> Option<Arc<Interner<T>>> {
        self.has_values.load(Ordering::Acquire).then(|| self.lock().clone())?
    }
}

impl<T: Stored> Computed<T> {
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
