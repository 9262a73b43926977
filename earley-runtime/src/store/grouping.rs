//! The passes that sort rows into groups when an index is built.

use std::ops::Range;

use earley_program::IndexKey;

use super::pieces::{PIECE, filled, in_pieces, pause};
use super::row_map::RowMap;
use super::rows::{RowSlice, pick};
use super::span::Span;
use crate::base::{Id, narrow};

/// A dense directory may have this many empty groups for each row, which is about a hash table's size.
const SLACK: usize = 8;
/// It may have this many more, however few the rows are.
const SMALL_DIRECTORY: usize = 256;

/// The lowest key and the number of groups, if an array over all of them is worth its size.
pub(super) async fn dense_range(layout: &IndexKey, rows: RowSlice<'_>) -> Option<(u32, usize)> {
    let [column] = layout.key[..] else { return None };
    let mut span = Span::EMPTY;
    in_pieces(0..rows.len, |piece| span = span.with(rows.part(piece).map(|row| row[column]))).await;
    let (lowest, groups) = span.extent();
    (groups.saturating_sub(SMALL_DIRECTORY).div_ceil(SLACK) <= rows.len).then_some((lowest, groups))
}

/// Brings rows with nearby keys together, in place, so that [`scatter`] then works within the cache.
/// With few keys or few rows it does anyway.
pub(super) async fn presort<const W: usize>(
    ids: &mut [Id],
    column: usize,
    (lowest, groups): (u32, usize),
) {
    if groups < 1 << 17 || ids.len() < 1 << 23 {
        return;
    }
    let rows = ids.as_chunks_mut::<W>().0;
    let shift = groups.div_ceil(BINS).next_power_of_two().ilog2();
    let bin =
        move |row: &[Id; W]| (row[column].bits().wrapping_sub(lowest) >> shift) as usize % BINS;
    let (mut next, mut ends) = ([0; BINS], [0; BINS]);
    in_pieces(0..rows.len(), |piece| count(&mut ends, rows[piece].iter().map(bin))).await;
    for at in 1..BINS {
        (next[at], ends[at]) = (ends[at - 1], ends[at - 1] + ends[at]);
    }
    // A few sweeps place nearly all, and that is enough.
    for own in (0..BINS).cycle().take(4 * BINS) {
        let unplaced = next[own] as usize..ends[own] as usize;
        in_pieces(unplaced, |piece| sweep(rows, piece, &mut next, bin)).await;
        pause().await;
    }
}

/// The bins of [`presort`].
const BINS: usize = 64;

/// Each swap puts one row in its bin. It does not wait to see what it got in exchange, so the swaps
/// overlap.
#[inline(never)]
fn sweep<R>(
    rows: &mut [R],
    piece: Range<usize>,
    next: &mut [u32; BINS],
    bin: impl Fn(&R) -> usize,
) {
    for at in piece {
        let place = &mut next[bin(&rows[at])];
        rows.swap(at, *place as usize);
        *place += 1;
    }
}

#[inline(never)]
fn count(counts: &mut [u32], groups: impl Iterator<Item = usize>) {
    groups.for_each(|group| counts[group] += 1);
}

/// The distinct keys, and the number of each row's key among them.
pub(super) async fn number_keys(layout: &IndexKey, rows: RowSlice<'_>) -> (RowMap, Vec<u32>) {
    let (mut map, mut numbers) = (RowMap::new(layout.key.len()), Vec::with_capacity(rows.len));
    while numbers.len() < rows.len {
        // The map must not grow by itself, as it would do so all at once.
        map.make_room().await;
        let piece = rows.part(numbers.len()..rows.len.min(numbers.len() + PIECE));
        number_while_room(&mut map, &layout.key, piece, &mut numbers);
        pause().await;
    }
    (map, numbers)
}

#[inline(never)]
fn number_while_room<'a>(
    map: &mut RowMap,
    key: &[usize],
    rows: impl Iterator<Item = &'a [Id]>,
    numbers: &mut Vec<u32>,
) {
    let full = map.len() + map.room();
    for row in rows {
        numbers.push(narrow(map.number(&pick(row, key))));
        if map.len() >= full {
            return;
        }
    }
}

/// Sorts the rows by counting, and returns the offsets of the groups and the columns outside the key.
/// `keys` gives the groups of some of the rows.
pub(super) async fn scatter<K: Iterator<Item = usize>>(
    layout: &IndexKey,
    rows: RowSlice<'_>,
    groups: usize,
    keys: impl Fn(Range<usize>) -> K,
) -> (Vec<u32>, Vec<Id>) {
    let mut offsets = filled(0_u32, groups + 1).await;
    let ends = &mut offsets[1..];
    in_pieces(0..rows.len, |piece| count(ends, keys(piece))).await;
    // Each group's start goes where its end belongs, and grows into the end as rows are placed.
    let mut total = 0;
    in_pieces(0..groups, |piece| {
        total = ends[piece].iter_mut().fold(total, |sum, end| sum + std::mem::replace(end, sum));
    })
    .await;
    let mut rest = filled(Id::word(0), rows.len * layout.rest.len()).await;
    in_pieces(0..rows.len, |piece| {
        place(&layout.rest, keys(piece.clone()).zip(rows.part(piece)), ends, &mut rest);
    })
    .await;
    (offsets, rest)
}

#[inline(never)]
fn place<'a>(
    columns: &[usize],
    rows: impl Iterator<Item = (usize, &'a [Id])>,
    ends: &mut [u32],
    rest: &mut [Id],
) {
    for (group, row) in rows {
        let next = &mut ends[group];
        match *columns {
            [column] => rest[*next as usize] = row[column],
            _ => {
                let place = rest[*next as usize * columns.len()..].iter_mut();
                place.zip(columns).for_each(|(id, &column)| *id = row[column]);
            }
        }
        *next += 1;
    }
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
