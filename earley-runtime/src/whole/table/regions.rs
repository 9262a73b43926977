//! Many threads insert into one table, each in its own *region* of the set's slots.
//!
//! Each thread reads all the rows, and takes those whose home is in its region. A probe that runs off
//! the end is rare, and one thread then offers that batch again, which does no harm.

use std::hint::black_box;
use std::sync::Mutex;

use super::hashed::{Keys, Region};
use super::rows::{BATCH, Members, Repeats, Table, part, push_some};
use super::set::{RowSet, Sieve};
use super::slots::{Slots, Strays, with_keys};
use crate::base::{Limits, Meter, Shortcuts};
use crate::store::{RowSlice, Rows};

/// One thread inserts fewer rows than this sooner than others could wake.
const FEW_ROWS: usize = 2 * BATCH;
/// The batches that refill a set at once. It makes room as if each of their rows took a word.
const REFILLED: usize = 64;

/// Works on each item on a thread of its own, the first on this one.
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
        sieve: &mut Sieve,
        shortcuts: Shortcuts,
    ) {
        match self
            .members
            .ready()
            .filter(|_| self.repeats == Repeats::Possible && !self.has_regions(shortcuts))
        {
            Some(members) => push_some(aside, rows, members.set.lacking(rows, sieve)),
            None => aside.extend(rows),
        }
    }

    /// Adds rows to a table that needs no reasons and has no best values.
    pub(in crate::whole) fn insert_together(&mut self, all: &[&Rows], shortcuts: Shortcuts) {
        if self.repeats == Repeats::Impossible {
            return all.iter().for_each(|rows| self.append(rows.as_slice()));
        }
        self.set(&mut Meter::new(Limits::new()));
        let len = all.iter().map(|rows| rows.len).sum();
        let (is_emptied, has_regions) =
            (self.renumber(len, shortcuts, Slots::grow_together), self.has_regions(shortcuts));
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
        let mut sieve = Sieve::default();
        for &rows in batches {
            let new = self.insert(rows, &mut sieve);
            gained.iter_mut().for_each(|gained| push_some(gained, rows, new));
        }
    }

    /// The same on all threads, if it can be divided.
    fn insert_in_regions(&mut self, batches: &[RowSlice<'_>], mut gained: Option<&mut Rows>) {
        if !self.is_divisible() {
            return self.insert_alone(batches, gained);
        }
        self.blocks.grow_together(batches.iter().map(|rows| rows.len).sum());
        let (width, all) = (self.blocks.width, gained.as_deref_mut().map(Mutex::new));
        let mut shares = Vec::from_iter(self.blocks.regions().map(|region| (region, Vec::new())));
        together(&mut shares, |(region, again)| {
            let (mut sieve, mut own) = (Sieve::default(), Rows::new(width));
            for (&rows, left) in batches.iter().zip((0..batches.len()).rev()) {
                let (keys, mut news) = sieve.locate(rows, &self.numbering);
                let mut add = |at, [word]: &mut [u32; 1]| news.add(at, word);
                let is_done = with_keys!(keys, |keys| keys.update_in(region, &mut add));
                again.extend((!is_done).then_some(rows));
                let Some(all) = &all else { continue };
                push_some(&mut own, rows, news.positions());
                // It waits for the table only when it has nothing else to do.
                let free = if left == 0 { all.lock().ok() } else { all.try_lock().ok() };
                if let Some(mut all) = free {
                    all.extend(own.as_slice());
                    own.clear();
                }
            }
        });
        let mut used = shares.iter().map(|(region, _)| region.gained).sum::<usize>();
        let again = Vec::from_iter(shares.into_iter().flat_map(|(_, again)| again));
        let (Slots { words, homes, .. }, mut sieve) = (&mut self.blocks, Sieve::default());
        // They have room already. `insert` might grow the set, on this thread alone.
        for rows in again {
            let (keys, mut news) = sieve.locate(rows, &self.numbering);
            let mut add = |at, [word]: &mut [u32; 1]| news.add(at, word);
            used += Keys::<0>(keys).update(words, *homes, &mut add);
            let new = news.positions();
            gained.iter_mut().for_each(|gained| push_some(gained, rows, new));
        }
        self.blocks.used += used;
    }
}

impl<const P: usize> Slots<P> {
    /// One for each thread. Those of a larger table have the same keys, but for a few at their ends.
    fn regions(&mut self) -> impl Iterator<Item = Region<'_>> {
        let (homes, stride) = (self.homes, self.width + P);
        let len = homes.capacity().div_ceil(rayon::current_num_threads());
        let each = self.words.chunks_mut(len * stride).zip((0..).step_by(len));
        each.map(move |(words, first)| Region { words, first, homes, gained: 0 })
    }

    /// Makes room in a hash table for so many more keys.
    fn grow_together(&mut self, more: usize) {
        if self.has_room(more) {
            return;
        }
        let (len, size) =
            (self.homes.capacity().div_ceil(rayon::current_num_threads()), self.outgrow(more));
        let old = Slots::<P> { words: std::mem::replace(&mut self.words, vec![0; size]), ..*self };
        let mut parts = old.words.chunks(len * (self.width + P));
        let each =
            self.regions().map(|region| (region, parts.next().unwrap_or(&[]), Strays::default()));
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
