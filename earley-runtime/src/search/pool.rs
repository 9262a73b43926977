//! The parts of a search that no thread has taken yet. Parts differ widely in size, and cores in
//! speed, so each thread comes for more when it needs them.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::base::Id;

/// There are at least this many draws for each thread, so that all end together.
const DRAWS: usize = 64;
/// Neighbouring parts often read the same rows.
const LARGEST_DRAW: usize = 16;

pub(crate) struct Pool {
    values: Vec<Id>,
    taken: AtomicUsize,
    /// The threads that it has work for.
    pub(crate) threads: usize,
}

impl Pool {
    pub(super) fn new(values: Vec<Id>, threads: usize) -> Self {
        Pool { threads: threads.min(values.len()), values, taken: AtomicUsize::new(0) }
    }

    /// The next few parts. There are none at the end.
    pub(super) fn draw(&self) -> &[Id] {
        self.take((self.values.len() / (self.threads * DRAWS)).clamp(1, LARGEST_DRAW))
    }

    pub(super) fn drain(&self) -> &[Id] {
        self.take(self.values.len())
    }

    fn take(&self, most: usize) -> &[Id] {
        let end = |start: usize| self.values.len().min(start + most);
        let (Ok(start) | Err(start)) =
            self.taken.fetch_update(Relaxed, Relaxed, |start| Some(end(start)));
        &self.values[start..end(start)]
    }

    /// The parts that a thread can expect.
    pub(super) fn fair_share(&self) -> usize {
        self.values.len().div_ceil(self.threads)
    }
}
