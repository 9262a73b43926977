//! The passes that sort rows into groups when an index is built.

use super::rows::RowSlice;
use super::schema::IndexKey;
use crate::base::{Id, extent, narrow};

/// A dense directory may have this many empty groups for each row, which is about a hash table's size.
const SLACK: usize = 8;

/// The lowest key and the number of groups, if an array over all of them is worth its size.
pub(super) fn dense_range(layout: &IndexKey, rows: RowSlice<'_>) -> Option<(u32, usize)> {
    let &[column] = layout.key else { return None };
    let (lowest, groups) = extent(rows.ids.chunks_exact(rows.width).map(|row| row[column]));
    (groups <= SLACK * rows.len + 256).then_some((lowest, groups))
}

/// Brings rows with nearby keys together, in place, so that [`scatter`] then works within the cache.
pub(super) fn presort<const W: usize>(
    ids: &mut [Id],
    column: usize,
    (lowest, groups): (u32, usize),
) {
    const BINS: usize = 64;
    if groups < 1 << 17 {
        return;
    }
    let rows = ids.as_chunks_mut::<W>().0;
    let shift = groups.div_ceil(BINS).next_power_of_two().ilog2();
    let bin = |row: &[Id; W]| (row[column].bits().wrapping_sub(lowest) >> shift) as usize % BINS;
    let (mut next, mut ends) = ([0; BINS], [0; BINS]);
    rows.iter().for_each(|row| ends[bin(row)] += 1);
    for at in 1..BINS {
        (next[at], ends[at]) = (ends[at - 1], ends[at - 1] + ends[at]);
    }
    // Each swap puts one row in its bin. A sweep does not wait to see what it got in exchange, so the
    // swaps overlap; a few sweeps place nearly all, and that is enough.
    for own in (0..BINS).cycle().take(4 * BINS) {
        for at in next[own]..ends[own] {
            let place = &mut next[bin(&rows[at])];
            rows.swap(at, *place);
            *place += 1;
        }
    }
}

pub(super) fn scatter(
    layout: &IndexKey,
    rows: RowSlice<'_>,
    groups: usize,
    keys: impl Iterator<Item = u32> + Clone,
) -> (Vec<u32>, Vec<Id>) {
    narrow(rows.len);
    let mut offsets = vec![0_u32; groups + 1];
    keys.clone().for_each(|group| offsets[group as usize + 1] += 1);
    // Each group's start goes where its end belongs, and grows into the end as rows are placed.
    let mut total = 0;
    for offset in &mut offsets[1..] {
        total += std::mem::replace(offset, total);
    }
    let width = layout.rest.len();
    let mut rest = vec![Id::word(0); rows.len * width];
    for (group, row) in keys.zip(rows.ids.chunks_exact(rows.width)) {
        let next = &mut offsets[group as usize + 1];
        match *layout.rest {
            [column] => rest[*next as usize] = row[column],
            _ => {
                let place = rest[*next as usize * width..].iter_mut();
                place.zip(layout.rest).for_each(|(id, &column)| *id = row[column]);
            }
        }
        *next += 1;
    }
    (offsets, rest)
}

#[inline]
pub(super) fn sort_rows(ids: &mut [Id], width: usize) {
    match width {
        _ if ids.len() <= width => {}
        1 => ids.sort_unstable(),
        2 => ids.as_chunks_mut::<2>().0.sort_unstable(),
        _ => {
            let mut rows: Vec<&[Id]> = ids.chunks_exact(width).collect();
            rows.sort_unstable();
            let sorted = rows.concat();
            ids.copy_from_slice(&sorted);
        }
    }
}

/// Finds that a short group has no repeats, several times faster than sorting it would.
pub(super) struct Stamps([u32; 1 << 12]);

impl Stamps {
    pub(super) fn new() -> Self {
        Stamps([u32::MAX; 1 << 12])
    }

    /// Each row stamps a cell with the group's number. Two that pick one cell may be equal.
    #[inline]
    pub(super) fn all_differ(
        &mut self,
        group: usize,
        ids: &[Id],
        width: usize,
        len: usize,
    ) -> bool {
        let mix = |hash: u32, id: &Id| (hash ^ id.bits()).wrapping_mul(0x9e37_79b9);
        let mut stamp = |hash: u32| {
            std::mem::replace(&mut self.0[(hash >> 20) as usize], group as u32) != group as u32
        };
        match width {
            0 => len <= 1,
            1 => ids.iter().all(|id| stamp(mix(0, id))),
            _ => ids.chunks_exact(width).all(|row| stamp(row.iter().fold(0, mix))),
        }
    }
}
