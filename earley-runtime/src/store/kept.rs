//! The store's side of kept relations: which are ready, and who hears of changes.
//!
//! Queries share the store, so an index can be set only once while they do. A change, which has the
//! store to itself, *withdraws* the indexes that it outdates, and the next query *publishes* them again.

use std::any::Any;
use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::index::Index;
use super::rows::RowSlice;
use crate::base::InputId;

/// What has happened to an input.
#[derive(Clone, Copy)]
pub(crate) enum Change<'a> {
    /// It may have had some of these already.
    Inserted(RowSlice<'a>),
    Removed,
}

/// What a change makes of the rows that a kept relation has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Staleness {
    Incomplete,
    Wrong,
}

/// The derivation behind the kept relations.
pub(crate) trait Upkeep: Any + Send {
    /// Returns the kept relations that the change outdates.
    fn hear(&mut self, input: InputId, change: Change<'_>) -> Vec<(InputId, Staleness)>;

    fn duplicate(&self) -> Box<dyn Upkeep>;

    fn bytes(&self) -> usize;
}

/// What only one thread at a time may touch.
#[derive(Default)]
pub(crate) struct Keeping {
    pub(crate) upkeep: Option<Box<dyn Upkeep>>,
    pub(crate) withdrawn: Withdrawn,
}

/// Each index of the relations that are incomplete, if it was built.
#[derive(Clone, Default)]
pub(crate) struct Withdrawn(pub(super) HashMap<InputId, Vec<Option<Index>>>);

impl Withdrawn {
    /// Makes the next publication of a relation start from nothing.
    pub(crate) fn discard(&mut self, input: InputId) {
        self.0.remove(&input);
    }
}

impl Clone for Keeping {
    fn clone(&self) -> Self {
        let upkeep = self.upkeep.as_ref().map(|upkeep| upkeep.duplicate());
        Keeping { upkeep, withdrawn: self.withdrawn.clone() }
    }
}

pub(super) struct Kept {
    pub(super) keeping: Mutex<Keeping>,
    /// By [`InputId`].
    is_ready: Box<[AtomicBool]>,
}

impl Kept {
    pub(super) fn new(inputs: usize) -> Self {
        Kept { keeping: Mutex::default(), is_ready: (0..inputs).map(|_| false.into()).collect() }
    }

    #[inline]
    pub(super) fn is_ready(&self, input: InputId) -> bool {
        self.is_ready[input.0].load(Ordering::Acquire)
    }

    pub(super) fn set_ready(&self, input: InputId) {
        self.is_ready[input.0].store(true, Ordering::Release);
    }

    /// Returns whether it was ready.
    pub(super) fn unset_ready(&mut self, input: InputId) -> bool {
        std::mem::take(self.is_ready[input.0].get_mut())
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Keeping> {
        self.keeping.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn get_mut(&mut self) -> &mut Keeping {
        self.keeping.get_mut().unwrap_or_else(PoisonError::into_inner)
    }

    /// A copy, for which the caller holds the lock.
    pub(super) fn copy(&self, keeping: &Keeping) -> Self {
        let is_ready = (0..self.is_ready.len()).map(|input| self.is_ready(InputId(input)).into());
        Kept { keeping: keeping.clone().into(), is_ready: is_ready.collect() }
    }
}
