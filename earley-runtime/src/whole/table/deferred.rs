//! Something that the first thread to need it brings up to date, and that all then read without a lock.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

/// The value is in exactly one of the two places.
pub(super) struct Deferred<T> {
    ready: OnceLock<Box<T>>,
    behind: Mutex<Option<Box<T>>>,
}

impl<T> Deferred<T> {
    pub(super) fn new(behind: T) -> Self {
        Deferred { ready: OnceLock::new(), behind: Mutex::new(Some(Box::new(behind))) }
    }

    /// A panic in a user's `Ord` leaves the value behind, and whole.
    fn lock(&self) -> MutexGuard<'_, Option<Box<T>>> {
        self.behind.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn ready(&self) -> Option<&T> {
        self.ready.get().map(|value| &**value)
    }

    /// `None` if it is up to date.
    pub(super) fn while_behind<R>(&self, work: impl FnOnce(&mut T) -> R) -> Option<R> {
        if self.ready().is_some() { None } else { self.lock().as_deref_mut().map(work) }
    }

    /// `None` if `work` was needed, and was cut short.
    pub(super) fn catch_up(&self, work: impl FnOnce(&mut T) -> Option<()>) -> Option<&T> {
        if self.ready().is_none() {
            let mut behind = self.lock();
            behind.as_deref_mut().map_or(Some(()), work)?;
            behind.take().into_iter().for_each(|value| _ = self.ready.set(value));
        }
        self.ready()
    }

    /// For a change that keeps it up to date, if it is.
    pub(super) fn ready_mut(&mut self) -> Option<&mut T> {
        self.ready.get_mut().map(|value| &mut **value)
    }

    pub(super) fn fall_behind(&mut self) {
        if let Some(value) = self.ready.take() {
            self.behind = Mutex::new(Some(value));
        }
    }

    pub(super) fn read<R>(&self, read: impl Fn(&T) -> R) -> R {
        self.while_behind(|value| read(value))
            .unwrap_or_else(|| read(self.ready().expect("it is not behind")))
    }
}

impl<T: Clone> Clone for Deferred<T> {
    fn clone(&self) -> Self {
        let behind = self.lock();
        Deferred { ready: self.ready.clone(), behind: Mutex::new(behind.clone()) }
    }
}
