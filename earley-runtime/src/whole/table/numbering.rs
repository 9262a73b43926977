//! Numbers for the values of a last column, under which those that occur together are close, so that
//! their rows share words of bits.
//!
//! Call the other columns of a row its *prefix*. Each value takes the least hash among its prefixes,
//! and values are numbered in the order of those. The more prefixes two values share, the likelier
//! they are to take the same one. This is the shingle ordering of "On Compressing Social Networks",
//! by Chierichetti and others.

use super::slots::by_width;
use crate::base::{Id, extent};
use crate::store::{RowHasher, RowSlice, Rows, bytes_of};

/// One prefix in this many is in the sample that a numbering is judged on.
const SAMPLED: u64 = 32;
/// A few prefixes may have nearly all the rows.
const LARGEST_SAMPLE: usize = 1 << 16;

/// It permutes an unbroken range of ids. Any other id is its own number.
#[derive(Clone, Default)]
pub(super) struct Numbering {
    lowest: u32,
    numbers: Vec<Id>,
}

impl Numbering {
    /// One that suits these rows, and the rows of a sample of their prefixes. `None` if their last
    /// ids span more than `widest`.
    pub(super) fn suiting(rows: RowSlice<'_>, widest: usize) -> Option<(Numbering, Rows)> {
        let (lowest, len) =
            extent(rows.ids.chunks_exact(rows.width).map(|row| row[rows.width - 1]));
        (len <= widest).then_some(())?;
        let (mut least, mut sample) = (vec![u32::MAX; len], Rows::new(rows.width));
        by_width!(rows.width, |width| {
            for row in rows.ids.chunks_exact(width) {
                let hash = RowHasher::FIXED.hash(&row[..width - 1]);
                let own = &mut least[row[width - 1].bits().wrapping_sub(lowest) as usize];
                *own = (*own).min((hash >> 32) as u32);
                if hash.is_multiple_of(SAMPLED) && sample.len < LARGEST_SAMPLE {
                    sample.push(row);
                }
            }
        });
        let is_met = |&(_, &hash): &(u32, &u32)| hash < u32::MAX;
        let met = (0..).zip(&least).filter(is_met);
        let mut met = Vec::from_iter(met.map(|(at, &hash)| u64::from(hash) << 32 | u64::from(at)));
        met.sort_unstable();
        let others = (0..).zip(&least).filter(|pair| !is_met(pair)).map(|(at, _)| at);
        let mut numbers = vec![Id::FIRST; len];
        for (number, at) in (0..).zip(met.iter().map(|&key| key as u32).chain(others)) {
            numbers[at as usize] = Id::from_bits(lowest.wrapping_add(number));
        }
        Some((Numbering { lowest, numbers }, sample))
    }

    pub(super) fn is_plain(&self) -> bool {
        self.numbers.is_empty()
    }

    /// Replaces the last id of each row with its number.
    pub(super) fn apply(&self, ids: &mut [Id], width: usize) {
        if !self.numbers.is_empty() {
            by_width!(width, |width| {
                for last in ids.chunks_exact_mut(width).map(|row| &mut row[width - 1]) {
                    let at = last.bits().wrapping_sub(self.lowest) as usize;
                    *last = *self.numbers.get(at).unwrap_or(last);
                }
            });
        }
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.numbers)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_that_occur_together_get_neighbouring_numbers() {
        // Eight classes, interleaved, on both sides of zero. Each prefix has one class whole.
        let values = || (-200..200).map(|value: i32| Id::from_bits(value as u32));
        let mut rows = Rows::new(2);
        for prefix in 0..80 {
            let class = values().filter(|value| value.bits() % 8 == prefix % 8);
            class.for_each(|value| rows.push(&[Id::from_bits(prefix), value]));
        }
        assert!(Numbering::suiting(rows.as_slice(), 399).is_none());
        let (numbering, _) = Numbering::suiting(rows.as_slice(), 400).unwrap();
        numbering.apply(&mut rows.ids, 2);
        for class in rows.ids.chunks(2 * 50) {
            assert_eq!(extent(class.iter().copied().skip(1).step_by(2)).1, 50);
        }
        let far = Id::from_bits(200);
        let mut all = Vec::from_iter(values().chain([far]));
        numbering.apply(&mut all, 1);
        all.sort_by_key(|id| id.signed());
        assert!(all.into_iter().eq(values().chain([far])));
    }
}
