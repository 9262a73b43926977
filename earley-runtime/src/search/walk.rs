//! A first try at a question of yes or no, on the stack.
//!
//! Most such questions end within a few dozen rows, and a search takes longer to set up than those
//! take to read. So a small automaton that only reads and compares also has a *walk*: its transitions
//! as one function of nested loops, which cannot pause. A walk builds nothing and changes nothing. If
//! it meets more than it has room for, it gives up, and the search starts as if it had not been tried.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::jobs::Arguments;
use super::seen::spread;
use crate::base::Id;
use crate::store::same;

/// The rows that a walk may read. More would waste more time on a question that proves long.
const ROWS: usize = 512;
/// Along a chain it may read this many more for each link, as any search must follow that chain too.
const ROWS_FOR_A_LINK: usize = 4;
const MOST_LINKS: u32 = 1 << 12;
/// The jobs that it may have in all, once it has branched.
const JOBS: usize = 64;
/// Walks pause after this many have given up. Two that end make up for one.
const PATIENCE: u8 = 8;
/// Meanwhile about one question in this many has one.
const SAMPLE: u32 = 32;

/// A query's arguments.
#[derive(Clone, Copy)]
pub struct Given<'a>(pub(crate) &'a Arguments);

impl Given<'_> {
    /// One of them.
    #[inline(always)]
    #[must_use]
    pub fn argument(&self, argument: usize) -> Id {
        self.0[argument]
    }
}

/// What a walk keeps in registers. A job is `N` ids: a number for its state, and that state's registers.
pub struct Walk<const N: usize> {
    rows_left: usize,
    /// While no job has led to more than one, that is the next.
    next: Option<[Id; N]>,
    is_chain: bool,
    links: u32,
    /// A job of the chain, which a cycle comes back to. This is Brent's method.
    landmark: [Id; N],
}

/// The jobs of a walk that has branched. Those that are done stay, so that none comes twice.
pub struct Jobs<const N: usize> {
    all: [[Id; N]; JOBS],
    done: usize,
    len: usize,
    /// A hash table with linear probing, of one more than their places.
    places: [u8; 2 * JOBS],
}

impl<const N: usize> Default for Walk<N> {
    #[inline(always)]
    fn default() -> Self {
        Walk { rows_left: ROWS, next: None, is_chain: true, links: 0, landmark: [Id::ABSENT; N] }
    }
}

/// Each method that can give up does so with `None`.
impl<const N: usize> Walk<N> {
    /// Counts the rows of a lookup.
    #[inline(always)]
    pub fn take<'r, T>(&mut self, rows: &'r [T]) -> Option<&'r [T]> {
        self.rows_left = self.rows_left.checked_sub(rows.len())?;
        Some(rows)
    }

    /// Adds a job.
    #[inline(always)]
    pub fn go_on(&mut self, jobs: &mut Option<Jobs<N>>, job: [Id; N]) -> Option<()> {
        if self.is_chain && self.next.is_none() {
            self.next = Some(job);
            return Some(());
        }
        self.is_chain = false;
        Jobs::add(jobs, job)
    }

    /// The next job, if there is one.
    #[inline(always)]
    pub fn next_job(&mut self, jobs: &mut Option<Jobs<N>>) -> Option<[Id; N]> {
        if let Some(job) = self.next.take().filter(|job| !same(job, &self.landmark)) {
            self.links += 1;
            if self.links.is_power_of_two() {
                self.landmark = job;
                self.rows_left +=
                    if self.links < MOST_LINKS { ROWS_FOR_A_LINK * self.links as usize } else { 0 };
            }
            return Some(job);
        }
        let jobs = jobs.as_mut()?;
        let job = *jobs.all[..jobs.len].get(jobs.done)?;
        jobs.done += 1;
        Some(job)
    }
}

impl<const N: usize> Jobs<N> {
    #[inline(never)]
    fn add(jobs: &mut Option<Self>, job: [Id; N]) -> Option<()> {
        let empty = || Jobs { all: [[Id::FIRST; N]; JOBS], done: 0, len: 0, places: [0; 2 * JOBS] };
        let Jobs { all, len, places, .. } = jobs.get_or_insert_with(empty);
        let mut at = (spread(&job) >> (u32::BITS - places.len().ilog2())) as usize;
        while let Some(place) = places[at].checked_sub(1) {
            if same(&all[usize::from(place)], &job) {
                return Some(());
            }
            at = (at + 1) % places.len();
        }
        *all.get_mut(*len)? = job;
        *len += 1;
        places[at] = *len as u8;
        Some(())
    }
}

/// Runs a `walk`, unless most of the query's have lately given up. Threads share the `record` of that,
/// so it is written to only when it changes.
#[inline(always)]
pub(crate) fn try_walk(
    record: &AtomicU8,
    arguments: Given<'_>,
    walk: impl FnOnce(Given<'_>) -> Option<bool>,
) -> Option<bool> {
    let failures = record.load(Relaxed);
    if failures >= 2 * PATIENCE && spread(&arguments.0[..2]) > u32::MAX / SAMPLE {
        return None;
    }
    let verdict = walk(arguments);
    match verdict {
        Some(_) if failures > 0 => record.store(failures - 1, Relaxed),
        None if failures < 3 * PATIENCE => record.store(failures + 2, Relaxed),
        _ => {}
    }
    verdict
}
