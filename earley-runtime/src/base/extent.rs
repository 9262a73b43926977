//! How far some ids lie apart.

use earley_program::Id;

/// The first of some ids in their unbroken range, and how many ids lie from there to the last.
#[inline]
pub(crate) fn extent(ids: impl Iterator<Item = Id>) -> (u32, usize) {
    let (low, high) = ids.fold((i32::MAX, i32::MIN), |(low, high), id| {
        (low.min(id.signed()), high.max(id.signed()))
    });
    (low as u32, if low > high { 0 } else { (high.abs_diff(low) as usize).saturating_add(1) })
}
