//! Bounds on a query's work.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// Bounds for [`Answers::within`](crate::Answers::within). There is none until one is set.
///
/// The search looks at them between small batches of steps, so it stops a little past a bound. It
/// cannot interrupt one of your Rust blocks. Time and cancel hold while an index is built, and the
/// next query goes on with that build.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Limits<'a> {
    pub(crate) steps: Option<u64>,
    pub(crate) time: Option<Duration>,
    pub(crate) memory: Option<usize>,
    pub(crate) cancel: Option<&'a AtomicBool>,
}

impl<'a> Limits<'a> {
    /// No bounds. Arithmetic faults still become errors in place of panics.
    pub const fn new() -> Self {
        Limits { steps: None, time: None, memory: None, cancel: None }
    }

    #[inline]
    pub(crate) fn are_set(&self) -> bool {
        self.steps.is_some()
            || self.time.is_some()
            || self.memory.is_some()
            || self.cancel.is_some()
    }

    /// A walk counts no steps and reads no limit, so it serves only where a few microseconds more are no matter.
    #[inline]
    pub(crate) fn allow_a_walk(&self) -> bool {
        self.steps.is_none()
            && self.memory.is_none()
            && self.time.is_none_or(|time| time >= Duration::from_millis(1))
            && self.cancel.is_none_or(|flag| !flag.load(Ordering::Relaxed))
    }

    /// At most this many steps, as [`Stats::steps`](crate::Stats::steps) counts them.
    pub const fn steps(mut self, steps: u64) -> Self {
        self.steps = Some(steps);
        self
    }

    /// At most this long by the wall clock, from when the first answer is asked for.
    ///
    /// `wasm32-unknown-unknown` has no clock, so there the query may panic when it is read.
    /// Use [`steps`](Self::steps) or [`cancel`](Self::cancel) on that target.
    pub const fn time(mut self, time: Duration) -> Self {
        self.time = Some(time);
        self
    }

    /// At most this much memory, as [`Stats::bytes`](crate::Stats::bytes) counts it.
    pub const fn memory(mut self, bytes: usize) -> Self {
        self.memory = Some(bytes);
        self
    }

    /// Stop when this flag is `true`.
    pub const fn cancel(mut self, flag: &'a AtomicBool) -> Self {
        self.cancel = Some(flag);
        self
    }
}
