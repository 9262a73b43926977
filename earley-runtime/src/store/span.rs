//! The [`extent`] of ids that are seen a piece at a time.

use crate::base::{Id, extent};

#[derive(Clone, Copy)]
pub(super) struct Span {
    low: i32,
    high: i32,
}

impl Span {
    pub(super) const EMPTY: Span = Span { low: i32::MAX, high: i32::MIN };

    #[inline]
    pub(super) fn with(self, ids: impl Iterator<Item = Id>) -> Span {
        ids.fold(self, |Span { low, high }, id| Span {
            low: low.min(id.signed()),
            high: high.max(id.signed()),
        })
    }

    pub(super) fn extent(self) -> (u32, usize) {
        let ends = [self.low, self.high].map(|end| Id::from_bits(end as u32));
        extent(ends.into_iter().filter(|_| self.low <= self.high))
    }
}
