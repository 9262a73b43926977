//! Many threads insert into one table, each in its own *region* of the set's slots.
//!
//! A region is a run of slots, and a row's *home* is the slot at which its probe starts. Each thread
//! reads all the rows, and takes those whose home is in its region, so no probe needs a lock.
//!
//! A probe that runs off the end is rare. Its batch has then *spilled*, and one thread offers it again
//! at the end, which does no harm. Cores differ in speed, so a thread that is *idle* gets half of
//! another's region, for the batches that are left.

use std::hint::black_box;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::Scope;

use super::hashed::{Keys, Region};
use super::numbering::Numbering;
use super::reshape::Strays;
use super::rows::{BATCH, Members, Repeats, Table, part, push_some};
use super::set::{RowSet, SetScratch};
use super::slots::{Slots, with_keys};
use crate::base::{Meter, Shortcuts};
use crate::store::{RowSlice, Rows};

/// One thread inserts fewer rows than this sooner than others could wake.
const FEW_ROWS: usize = 2 * BATCH;
/// The batches that refill a set at once. It makes room as if each of their rows took a word.
const REFILLED: usize = 64;
/// With fewer batches left than this, a thread is done before another could help.
const FEW_BATCHES: usize = 4;
/// A set grows in this many parts for each thread, so that a quicker one can take more.
const GROWING_PARTS: usize = 4;

/// Works on the items on all threads, the first on this one.
pub(in crate::whole) fn together<T: Send>(items: &mut [T], work: impl Fn(&mut T) + Sync) {
    match items {
        [] => {}
        [only] => work(only),
        [first, others @ ..] => rayon::in_place_scope(|scope| {
            others.iter_mut().for_each(|item| scope.spawn(|_| work(item)));
            work(first);
        }),
    }
}

impl Table {
    /// Whether the set is worth dividing.
    fn has_regions(&self, shortcuts: Shortcuts) -> bool {
        self.members.ready().is_some_and(|members| {
            members.set.is_divisible()
                && (members.set.blocks.is_large() || shortcuts == Shortcuts::AtOnce)
        })
    }

    /// Keeps rows for [`Self::insert_together`]. Where one thread will insert them, those that
    /// the table has already stay behind.
    pub(in crate::whole) fn set_aside(
        &self,
        rows: RowSlice<'_>,
        aside: &mut Rows,
        scratch: &mut SetScratch,
        shortcuts: Shortcuts,
    ) {
        let is_filtered = self.repeats == Repeats::Possible && !self.has_regions(shortcuts);
        match self.members.ready().filter(|_| is_filtered) {
            Some(members) => push_some(aside, rows, members.set.lacking(rows, scratch)),
            None => aside.extend(rows),
        }
    }

    /// Adds rows to a table that needs no reasons and has no best values.
    pub(in crate::whole) fn insert_together(&mut self, all: &[&Rows], shortcuts: Shortcuts) {
        if self.repeats == Repeats::Impossible {
            return all.iter().for_each(|rows| self.append(rows.as_slice()));
        }
        // The set may lag behind the rows, and this fills it.
        self.set(&mut Meter::unlimited());
        let len = all.iter().map(|rows| rows.len).sum();
        let is_emptied = self.renumber(len, shortcuts, Slots::grow_together);
        let has_regions = self.has_regions(shortcuts);
        let Members { set, len: held, .. } =
            self.members.ready_mut().expect("the set has every row");
        if is_emptied {
            let old = Vec::from_iter(batches(&self.rows));
            old.chunks(REFILLED).for_each(|old| set.insert_in_regions(old, None));
        }
        let offered = Vec::from_iter(all.iter().copied().flat_map(batches));
        if has_regions && len >= FEW_ROWS || shortcuts == Shortcuts::AtOnce {
            set.insert_in_regions(&offered, Some(&mut self.rows));
        } else {
            if has_regions && set.is_divisible() {
                set.blocks.grow_together(len);
            }
            set.insert_alone(&offered, Some(&mut self.rows));
        }
        *held = self.rows.len;
    }
}

fn batches(rows: &Rows) -> impl Iterator<Item = RowSlice<'_>> {
    (0..rows.len).step_by(BATCH).map(|start| part(rows, start, rows.len))
}

impl RowSet {
    fn is_divisible(&self) -> bool {
        self.blocks.grid.is_none() && self.blocks.width > 0
    }

    /// Adds rows to it, and to `gained` those that are new.
    fn insert_alone(&mut self, batches: &[RowSlice<'_>], mut gained: Option<&mut Rows>) {
        let mut scratch = SetScratch::default();
        for &rows in batches {
            let new = self.insert(rows, &mut scratch);
            gained.iter_mut().for_each(|gained| push_some(gained, rows, new));
        }
    }

    /// The same on all threads, if it can be divided.
    fn insert_in_regions(&mut self, batches: &[RowSlice<'_>], mut gained: Option<&mut Rows>) {
        if !self.is_divisible() {
            return self.insert_alone(batches, gained);
        }
        self.blocks.grow_together(batches.iter().map(|rows| rows.len).sum());
        let insertion = Insertion::new(&self.numbering, gained.as_deref_mut());
        let Outcome { used, spilled } = insertion.run(&mut self.blocks, batches);
        self.blocks.used += used;
        self.insert_spilled(&spilled, gained);
    }

    /// These have room already, and `insert_alone` might grow the set on this thread alone.
    fn insert_spilled(&mut self, batches: &[RowSlice<'_>], mut gained: Option<&mut Rows>) {
        let Slots { words, homes, used, .. } = &mut self.blocks;
        let mut scratch = SetScratch::default();
        for &rows in batches {
            let (keys, mut news) = scratch.locate(rows, &self.numbering);
            let mut add = |at, [word]: &mut [u32; 1]| news.add(at, word);
            *used += Keys::<0>(keys).update(words, *homes, &mut add);
            let new = news.positions();
            gained.iter_mut().for_each(|gained| push_some(gained, rows, new));
        }
    }
}

/// What the threads share while they insert some batches.
struct Insertion<'a, 'b> {
    numbering: &'a Numbering,
    gained: Option<Mutex<&'a mut Rows>>,
    /// A bit for each thread that waits for a region. A mere count would let one thread of a busy pool
    /// halve regions for itself without end.
    idle: AtomicU64,
    outcome: Mutex<Outcome<'b>>,
}

#[derive(Default)]
struct Outcome<'b> {
    /// How many slots have been taken.
    used: usize,
    spilled: Vec<RowSlice<'b>>,
}

impl<'a, 'b> Insertion<'a, 'b> {
    fn new(numbering: &'a Numbering, gained: Option<&'a mut Rows>) -> Self {
        let gained = gained.map(Mutex::new);
        Insertion { numbering, gained, idle: AtomicU64::new(0), outcome: Mutex::default() }
    }

    fn run(self, slots: &mut Slots<1>, batches: &[RowSlice<'b>]) -> Outcome<'b> {
        rayon::in_place_scope(|scope| {
            let mut regions = slots.regions(1);
            let own = regions.next().expect("a set has slots");
            regions.for_each(|region| scope.spawn(|scope| self.fill(region, batches, scope)));
            self.fill(own, batches, scope);
        });
        self.outcome.into_inner().expect("no thread panicked")
    }

    /// Clears the lowest bit of `idle`, if it has one.
    fn claim_idle_thread(&self) -> bool {
        let take_one = |idle: u64| idle.checked_sub(1).map(|lower| idle & lower);
        self.idle.fetch_update(Relaxed, Relaxed, take_one).is_ok()
    }

    /// One thread's work: inserts the rows of these batches whose homes are in the region.
    fn fill<'s>(&'s self, mut region: Region<'s>, batches: &'s [RowSlice<'b>], scope: &Scope<'s>) {
        let width = batches.first().map_or(0, |rows| rows.width);
        let mut scratch = SetScratch::default();
        // New rows that the table does not have yet.
        let mut own = Rows::new(width);
        let mut spilled = Vec::new();
        let thread = 1_u64.rotate_left(rayon::current_thread_index().unwrap_or(0) as u32);
        self.idle.fetch_and(!thread, Relaxed);
        for (done, &rows) in batches.iter().enumerate() {
            let left = &batches[done..];
            if done > 0 && left.len() >= FEW_BATCHES && self.claim_idle_thread() {
                let half = region.halve(width + 1);
                scope.spawn(move |scope| self.fill(half, left, scope));
            }
            let (keys, mut news) = scratch.locate(rows, self.numbering);
            let mut add = |at, [word]: &mut [u32; 1]| news.add(at, word);
            let is_done = with_keys!(keys, |keys| keys.update_in(&mut region, &mut add));
            spilled.extend((!is_done).then_some(rows));
            let Some(all) = &self.gained else { continue };
            push_some(&mut own, rows, news.positions());
            // It waits for the table only when it has nothing else to do.
            let free = if left.len() == 1 { all.lock().ok() } else { all.try_lock().ok() };
            if let Some(mut all) = free {
                all.extend(own.as_slice());
                own.clear();
            }
        }
        let mut outcome = self.outcome.lock().expect("no thread panicked");
        outcome.used += region.gained;
        outcome.spilled.append(&mut spilled);
        self.idle.fetch_or(thread, Relaxed);
    }
}

impl<'a> Region<'a> {
    /// Gives up its later half. A slot has `stride` words.
    fn halve(&mut self, stride: usize) -> Region<'a> {
        let kept = self.words.len() / stride / 2;
        let words = self.words.split_off_mut(kept * stride..).expect("that is within it");
        Region { words, first: self.first + kept, homes: self.homes, gained: 0 }
    }
}

impl<const P: usize> Slots<P> {
    /// The slots of a region, if each thread has so many.
    fn region_len(&self, each: usize) -> usize {
        self.homes.capacity().div_ceil(each * rayon::current_num_threads())
    }

    /// So many for each thread. Those of a larger table have the same keys, but for a few at their ends.
    fn regions(&mut self, each: usize) -> impl Iterator<Item = Region<'_>> {
        let homes = self.homes;
        let stride = self.stride();
        let len = self.region_len(each);
        let each = self.words.chunks_mut(len * stride).zip((0..).step_by(len));
        each.map(move |(words, first)| Region { words, first, homes, gained: 0 })
    }

    /// Makes room in a hash table for so many more keys.
    fn grow_together(&mut self, more: usize) {
        if self.has_room(more) {
            return;
        }
        let old_len = self.region_len(GROWING_PARTS);
        let size = self.outgrow(more);
        let old = Slots::<P> { words: std::mem::replace(&mut self.words, vec![0; size]), ..*self };
        let mut parts = old.words.chunks(old_len * old.stride());
        let each = self
            .regions(GROWING_PARTS)
            .map(|region| (region, parts.next().unwrap_or(&[]), Strays::default()));
        let mut shares = Vec::from_iter(each);
        together(&mut shares, |(region, part, strays)| {
            // A fresh page that is read before it is written would fault twice.
            black_box(&mut *region.words).fill(0);
            old.move_to(part, region, strays);
        });
        let strays = Vec::from_iter(shares.into_iter().map(|(.., strays)| strays));
        strays.iter().for_each(|strays| self.take_in(strays));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Id;

    #[test]
    fn a_region_that_is_halved_again_and_again_takes_each_row_once() {
        let far = |n: u32| Id::from_bits((n % 15_000).wrapping_mul(0x9e37_79b9) >> 1);
        let ids = Vec::from_iter((0..20_000).flat_map(|n| [far(n), far(n)]));
        let (rows, mut set, mut gained) =
            (Rows { ids, width: 2, len: 20_000 }, RowSet::new(2), Rows::new(2));
        let offered = Vec::from_iter(batches(&rows));
        set.blocks.grow_together(rows.len);
        // So many halvings leave regions of a few slots, off whose ends many probes run.
        let insertion = Insertion {
            idle: AtomicU64::new(u64::MAX),
            ..Insertion::new(&set.numbering, Some(&mut gained))
        };
        let Outcome { used, spilled } = insertion.run(&mut set.blocks, &offered);
        assert!(!spilled.is_empty() && used == gained.len);
        set.blocks.used = used;
        set.insert_alone(&spilled, Some(&mut gained));
        assert_eq!((gained.len, set.blocks.values().count()), (15_000, 15_000));
    }
}
