//! Tells whether ids that were read from a store still mean the same.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::base::InputId;

/// Which database, and how often each of its relations has changed. The default is no database's.
#[derive(Clone, Default)]
pub(crate) struct Edition {
    database: usize,
    changes: Box<[u64]>,
}

impl Edition {
    /// That of a new database, or of a clone.
    pub(super) fn new(inputs: usize) -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(1);
        Edition { database: NEXT.fetch_add(1, Ordering::Relaxed), changes: vec![0; inputs].into() }
    }

    pub(super) fn advance(&mut self, input: InputId) {
        self.changes[input.0] += 1;
    }

    pub(crate) fn has_database_of(&self, other: &Edition) -> bool {
        self.database == other.database
    }

    pub(crate) fn changes(&self, input: InputId) -> u64 {
        self.changes[input.0]
    }
}
