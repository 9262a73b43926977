//! Those who hear of every change to a database's inputs, or of a read of them.

use std::any::Any;
use std::sync::{Arc, Mutex, OnceLock, PoisonError, Weak};
use std::thread::{self, ThreadId};

use crate::base::{Id, InputId};

/// What has happened to a row.
#[derive(Clone, Copy)]
pub enum News {
    /// The input lacked it, and has it now.
    Inserted,
    /// The input had it, and lacks it now.
    Removed,
}

/// The value of an interned id in a column. Ids are reused, so it must be read at once.
pub type ValueOf<'a> = &'a dyn Fn(usize, Id) -> Option<&'a dyn Any>;

/// The watches of one database.
pub trait Listener: Send + Sync {
    /// Takes note of some rows. It must not panic.
    fn hear(
        &self,
        input: InputId,
        news: News,
        rows: &mut dyn Iterator<Item = &[Id]>,
        values: ValueOf<'_>,
    );

    /// What it hears from now on is one change, which is not complete until `end`.
    fn begin(&self);

    /// The change is complete. If it was undone, the opposite changes have been heard.
    fn end(&self);

    /// The database is gone, and a change that has begun will never end.
    fn close(&self);
}

/// Tells whether an input has been read in a database that only stands in for one with facts.
#[derive(Clone, Default)]
pub struct Reads(Arc<OnceLock<String>>);

impl Reads {
    #[cold]
    pub(crate) fn note(&self, input: &str) {
        _ = self.0.set(input.to_owned());
    }

    /// The name of the first such input.
    #[inline]
    #[must_use]
    pub fn first(&self) -> Option<&str> {
        self.0.get().map(String::as_str)
    }
}

/// A listener that has been dropped is forgotten at the next change.
#[derive(Default)]
pub(crate) struct Listeners {
    changes: Mutex<Vec<Weak<dyn Listener>>>,
    /// The thread that is in a transaction.
    writer: Option<ThreadId>,
    pub(crate) reads: OnceLock<Reads>,
}

impl Listeners {
    /// A clone is not watched, but that of a stand-in lacks the facts too.
    pub(crate) fn of_clone(&self) -> Self {
        Listeners { changes: Mutex::default(), writer: None, reads: self.reads.clone() }
    }

    #[inline]
    pub(crate) fn is_empty(&mut self) -> bool {
        self.changes.get_mut().is_ok_and(|listeners| listeners.is_empty())
    }

    /// Those that are left.
    pub(crate) fn all(&self) -> Vec<Arc<dyn Listener>> {
        let mut listeners = self.changes.lock().unwrap_or_else(PoisonError::into_inner);
        listeners.retain(|listener| listener.strong_count() > 0);
        listeners.iter().filter_map(Weak::upgrade).collect()
    }

    pub(crate) fn add(&self, listener: Weak<dyn Listener>) {
        if let Some(listener) = self.writer.and_then(|_| listener.upgrade()) {
            listener.begin();
        }
        self.changes.lock().unwrap_or_else(PoisonError::into_inner).push(listener);
    }

    /// The outermost transaction starts.
    pub(crate) fn begin(&mut self) {
        self.writer = Some(thread::current().id());
        self.all().iter().for_each(|listener| listener.begin());
    }

    /// It has been committed or undone.
    pub(crate) fn end(&mut self) {
        if self.writer.take().is_some() {
            self.all().iter().for_each(|listener| listener.end());
        }
    }

    pub(crate) fn writer(&self) -> Option<ThreadId> {
        self.writer
    }

    /// Makes one change of all until the guard is dropped. No listener may be added meanwhile.
    #[cfg(feature = "files")]
    pub(crate) fn as_one(&self) -> OneChange {
        let listeners = if self.writer.is_some() { Vec::new() } else { self.all() };
        listeners.iter().for_each(|listener| listener.begin());
        OneChange(listeners)
    }
}

impl Drop for Listeners {
    fn drop(&mut self) {
        self.all().iter().for_each(|listener| listener.close());
    }
}

/// Those that wait for the end of a change to several inputs.
#[cfg(feature = "files")]
pub(crate) struct OneChange(Vec<Arc<dyn Listener>>);

#[cfg(feature = "files")]
impl Drop for OneChange {
    fn drop(&mut self) {
        self.0.iter().for_each(|listener| listener.end());
    }
}
