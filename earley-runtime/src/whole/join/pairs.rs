//! The next solutions of a stage, each as an earlier solution and a row that it meets.

use crate::base::Id;
use crate::whole::table::{BATCH, BitRow, Span};

/// Most spans are short. Writing a fixed few rows spares a loop whose end is a guess.
const SHORT: usize = 8;

/// A solution, and the rows that it has yet to meet.
#[derive(Clone, Copy, Default)]
pub(super) struct Meeting {
    pub(super) solution: u32,
    pub(super) rows: Span,
}

#[derive(Clone, Default)]
pub(super) struct Pairs {
    parents: Vec<u32>,
    positions: Vec<u32>,
    pub(super) len: usize,
}

impl Pairs {
    pub(super) fn parents(&self) -> &[u32] {
        &self.parents[..self.len]
    }

    pub(super) fn positions(&self) -> &[u32] {
        &self.positions[..self.len]
    }

    /// Takes about `room` pairs from the first meetings, and returns how many of those are over.
    pub(super) fn take(&mut self, meetings: &mut [Meeting], room: usize) -> usize {
        self.parents.resize(BATCH + SHORT, 0);
        self.positions.resize(BATCH + SHORT, 0);
        let (parents, positions) =
            (&mut self.parents[..BATCH + SHORT], &mut self.positions[..BATCH + SHORT]);
        let (mut len, mut over, room) = (0, 0, room.min(BATCH));
        for Meeting { solution, rows } in meetings {
            if len >= room {
                break;
            } else if rows.len as usize <= SHORT {
                let each: [u32; SHORT] =
                    std::array::from_fn(|row| rows.start.wrapping_add(row as u32));
                parents[len..len + SHORT].copy_from_slice(&[*solution; SHORT]);
                positions[len..len + SHORT].copy_from_slice(&each);
                (len, over) = (len + rows.len as usize, over + 1);
            } else {
                let taken = rows.len.min((room - len) as u32);
                let end = len + taken as usize;
                parents[len..end].fill(*solution);
                positions[len..end].iter_mut().zip(rows.start..).for_each(|(at, row)| *at = row);
                *rows = Span { start: rows.start + taken, len: rows.len - taken };
                (len, over) = (end, over + usize::from(rows.len == 0));
            }
        }
        self.len = len;
        over
    }

    /// The same for the rows whose `ids` have a bit in their solution's `row`. It also returns how many it tried.
    #[inline]
    pub(super) fn take_among<'a>(
        &mut self,
        meetings: &mut [Meeting],
        room: usize,
        ids: &[Id],
        row: impl Fn(u32) -> BitRow<'a>,
    ) -> (usize, usize) {
        self.parents.resize(BATCH + SHORT, 0);
        self.positions.resize(BATCH + SHORT, 0);
        let (parents, positions) = (&mut self.parents[..BATCH], &mut self.positions[..BATCH]);
        let (mut len, mut over, mut tried) = (0, 0, 0);
        for Meeting { solution, rows } in meetings {
            let taken = rows.len.min((room.min(BATCH) - tried) as u32);
            let bits = row(*solution);
            for (at, &id) in (rows.start..).zip(&ids[rows.start as usize..][..taken as usize]) {
                // The next row overwrites one that fails, which spares a branch.
                (parents[len % BATCH], positions[len % BATCH]) = (*solution, at);
                len += usize::from(bits.has(id));
            }
            tried += taken as usize;
            *rows = Span { start: rows.start + taken, len: rows.len - taken };
            if rows.len > 0 {
                break;
            }
            over += 1;
        }
        self.len = len;
        (over, tried)
    }
}
