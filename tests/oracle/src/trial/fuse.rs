//! A panic at a chosen moment, from inside a rule.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

thread_local! {
    /// How many more calls succeed, if the fuse is lit.
    static CALLS_LEFT: Cell<Option<usize>> = const { Cell::new(None) };
}

/// The block that calls [`burn_fuse`].
pub const FUSE: &str = "earley_oracle::trial::burn_fuse()";

/// What the fuse panics with.
struct Blown;

/// A test for a rule's body. It holds, unless it panics.
pub fn burn_fuse() -> bool {
    match CALLS_LEFT.get() {
        Some(0) => resume_unwind(Box::new(Blown)),
        left => CALLS_LEFT.set(left.map(|left| left - 1)),
    }
    true
}

/// Runs `work`, which may be cut short after `calls` of [`burn_fuse`].
pub(super) fn with_fuse(calls: usize, work: impl FnOnce()) {
    CALLS_LEFT.set(Some(calls));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    CALLS_LEFT.set(None);
    if let Some(other) = outcome.err().filter(|panic| !panic.is::<Blown>()) {
        resume_unwind(other);
    }
}
