//! Small functions that keep generated code short.

use crate::base::Id;
use crate::base::Meter;

/// A test as an operation: one empty row, or none.
#[inline]
#[must_use]
pub fn holds(condition: bool) -> Option<[Id; 0]> {
    condition.then_some([])
}

/// Pushes an operation's row, if it has one.
pub fn collect<const N: usize>(row: Option<[Id; N]>, outputs: &mut Vec<Id>) -> Option<()> {
    row.map(|row| outputs.extend(row))
}

/// Indexes here, where no lint of the user's applies.
#[inline(always)]
#[must_use]
pub fn id_at(ids: &[Id], at: usize) -> Id {
    ids[at]
}

/// Runs a user's block, so that `return` and `?` in it end the block and nothing more.
#[inline(always)]
pub fn block<T>(block: impl FnOnce() -> T) -> T {
    block()
}

/// Any kind of string, for a comparison with a string literal.
#[inline]
pub fn text<T: AsRef<str> + ?Sized>(value: &T) -> &str {
    value.as_ref()
}

/// The last arm of a `match` over numbers that the macro gave out.
#[cold]
pub fn unknown_number() -> ! {
    unreachable!("generated code and its plan disagree")
}

/// Runs arithmetic whose failure is not the query's.
#[inline]
pub fn attempt<T>(work: impl FnOnce(&mut Meter<'_>) -> Option<T>) -> Option<T> {
    work(&mut Meter::unlimited())
}
