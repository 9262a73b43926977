//! A bound on the compiler's work, for text that may come from a stranger. The macro has none.
//!
//! Whatever can take more than linear time spends units here first. Once they are gone, each pass
//! skips what is left in a way that keeps its data well formed, and the result is thrown away. That
//! needs no unwinding, so it holds under `panic = "abort"` too.
//!
//! A unit is roughly the time of one allocation. It is a count, so a text is taken or refused alike
//! on every machine.

use std::cell::Cell;

use proc_macro2::Span;

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "dynamic"), expect(dead_code, reason = "the macro sets no bound"))]
pub enum Allowance {
    Endless,
    Units(u64),
    Spent,
    /// The type of the value at this place has outgrown its own limit.
    LargeType(Span),
}

thread_local! {
    static ALLOWANCE: Cell<Allowance> = const { Cell::new(Allowance::Endless) };
}

/// Sets this thread's allowance, and returns what was left of the last.
pub fn allow(allowance: Allowance) -> Allowance {
    ALLOWANCE.replace(allowance)
}

/// Whether the work may be done. Its `cost` is worked out only if there is a bound.
pub fn afford(cost: impl FnOnce() -> usize) -> bool {
    match ALLOWANCE.get() {
        Allowance::Endless => true,
        Allowance::Units(units) => {
            let left = units.checked_sub(cost() as u64);
            allow(left.map_or(Allowance::Spent, Allowance::Units));
            left.is_some()
        }
        Allowance::Spent | Allowance::LargeType(_) => false,
    }
}

pub fn is_spent() -> bool {
    !afford(|| 0)
}

pub fn is_bounded() -> bool {
    !matches!(ALLOWANCE.get(), Allowance::Endless)
}
