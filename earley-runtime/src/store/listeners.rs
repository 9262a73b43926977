//! Those who hear of every change to a database's inputs.

use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError, Weak};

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
pub type Revealer<'a> = &'a dyn Fn(usize, Id) -> Option<&'a dyn Any>;

/// The watches of one database.
pub trait Listener: Send + Sync {
    /// Takes note of some rows. It must not panic.
    fn hear(
        &self,
        input: InputId,
        news: News,
        rows: &mut dyn Iterator<Item = &[Id]>,
        values: Revealer<'_>,
    );
}

/// A listener that has been dropped is forgotten at the next change.
#[derive(Default)]
pub(crate) struct Listeners(Mutex<Vec<Weak<dyn Listener>>>);

impl Listeners {
    #[inline]
    pub(crate) fn is_empty(&mut self) -> bool {
        self.0.get_mut().is_ok_and(|listeners| listeners.is_empty())
    }

    /// Those that are left.
    pub(crate) fn all(&self) -> Vec<Arc<dyn Listener>> {
        let mut listeners = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        listeners.retain(|listener| listener.strong_count() > 0);
        listeners.iter().filter_map(Weak::upgrade).collect()
    }

    pub(crate) fn add(&self, listener: Weak<dyn Listener>) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(listener);
    }
}
