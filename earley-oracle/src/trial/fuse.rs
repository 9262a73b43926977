//! A panic at a chosen moment, from inside a rule.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

thread_local! {
    /// How many more calls succeed, if the fuse is lit.
    static FUSE: Cell<Option<usize>> = const { Cell::new(None) };
}

/// What the fuse panics with.
struct Blown;

/// A test for a rule's body. It holds, unless it panics.
pub fn burn_fuse() -> bool {
    match FUSE.get() {
        Some(0) => resume_unwind(Box::new(Blown)),
        left => FUSE.set(left.map(|left| left - 1)),
    }
    true
}

/// Runs `work`, which may be cut short after `calls` of [`burn_fuse`].
pub(super) fn with_fuse(calls: usize, work: impl FnOnce()) {
    FUSE.set(Some(calls));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    FUSE.set(None);
    if let Some(other) = outcome.err().filter(|panic| !panic.is::<Blown>()) {
        resume_unwind(other);
    }
}
