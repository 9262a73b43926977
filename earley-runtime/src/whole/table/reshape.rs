//! Makes room in [`Slots`]: picks a form and a size, and moves the keys there.
//!
//! A *region* is a run of a hash table's slots that is filled apart from the rest. A *stray* is a key
//! that finds no slot in the region that it is moved to, and goes into the whole table afterwards.

use super::hashed::{Keys, Region};
use super::slots::{Slots, by_width, with_keys};
use crate::base::Id;
use crate::store::{Axis, Grid, RowSlice};

/// A grid may take this many times the memory of a hash table. It is several times as quick.
const GRID_SLACK: usize = 3;
/// The slots that move to a larger table together.
const MOVED: usize = 1024;
/// The slots that are cleared together when a table grows where it lies.
const SPREAD: usize = 8 * MOVED;

/// Keys of which some are strays, with their words.
#[derive(Default)]
pub(super) struct Strays<const P: usize> {
    keys: Vec<Id>,
    words: Vec<[u32; P]>,
}

/// How many different keys of one id there are, given a grid that has a cell for each.
fn count_distinct(keys: impl Iterator<Item = Id>, grid: Grid) -> usize {
    let mut is_met = vec![false; grid.area()];
    keys.filter_map(|id| grid.place(&[id])).for_each(|at| is_met[at] = true);
    is_met.iter().filter(|&&is_met| is_met).count()
}

impl<const P: usize> Slots<P> {
    /// Makes room for these keys, in whichever form suits them and the old ones.
    #[cold]
    pub(super) fn reshape(&mut self, keys: RowSlice<'_>) {
        let size = self.outgrow(keys.len);
        match self.grid_with(keys, size / P * GRID_SLACK) {
            None if self.grid.is_none() => self.spread(size),
            grid => self.move_all(grid),
        }
    }

    /// Takes at once the grid that these keys of one id would lead to, by many steps that each move
    /// every key. It adds none of them.
    pub(super) fn foresee(&mut self, keys: impl ExactSizeIterator<Item = Id> + Clone) {
        let coming = Grid::new(1, |_| Axis::of(keys.clone()));
        let ends = [0, coming.area() - 1].map(|place| coming.key(place)[1]);
        let has_cells = ends.iter().all(|&id| self.has_cell(id));
        if has_cells || coming.area() > self.largest_grid(keys.len()) {
            return;
        }
        let distinct = count_distinct(keys, coming);
        let mut ids = Vec::from(ends);
        self.each_part(&self.words, |old, _| ids.extend(old.ids));
        let grid = Grid::new(1, |_| Axis::of(ids.iter().copied()));
        if grid.area() <= self.largest_grid(distinct.max(self.used)) {
            self.move_all(Some(grid));
        }
    }

    fn has_cell(&self, id: Id) -> bool {
        let place = self.grid.and_then(|grid| grid.place(&[id]));
        place.is_some_and(|at| at < self.words.len() / P)
    }

    /// The most cells that so many keys justify.
    fn largest_grid(&self, keys: usize) -> usize {
        let mut hashed = Slots::<P> { words: Vec::new(), used: keys, ..*self };
        hashed.outgrow(0) / P * GRID_SLACK
    }

    /// A grid of at most this `area` for the old keys and these.
    fn grid_with(&self, keys: RowSlice<'_>, area: usize) -> Option<Grid> {
        if !(1..=2).contains(&self.width) {
            return None;
        }
        let grid = if let Some(grid) = self.grid {
            keys.iter().fold(grid, Grid::including)
        } else {
            // A few slots are a fair sample, and most often spare a pass over all.
            let sample = &self.words[..self.words.len().min(MOVED * self.stride())];
            if self.grid_over(sample, keys).area() > area {
                return None;
            }
            self.grid_over(&self.words, keys)
        };
        (grid.area() <= area).then_some(grid)
    }

    /// The smallest grid for the keys in some `words` of the hash table, and these.
    fn grid_over(&self, words: &[u32], keys: RowSlice<'_>) -> Grid {
        let width = self.width;
        let slots = words.chunks_exact(width + P).filter(|slot| slot[width] != 0);
        Grid::new(width, |column| {
            let old = slots.clone().map(|slot| Id::from_bits(slot[column]));
            Axis::of(old.chain(keys.iter().map(|key| key[column])))
        })
    }

    /// Moves the keys to a grid, or to a hash table of the size that has been settled on.
    fn move_all(&mut self, grid: Option<Grid>) {
        if let (Some(from), Some(to)) = (self.grid, grid)
            && to.covers(from)
        {
            return self.widen(from, to);
        }
        let size = grid.map_or(self.hashed_size(), |grid| grid.area() * P);
        let old = Slots { words: std::mem::take(&mut self.words), ..*self };
        self.words.resize(size, 0);
        self.grid = grid;
        self.used = 0;
        old.each_part(&old.words, |keys, words| {
            self.update_while_it_fits(keys, |at, new| *new = words[at]);
        });
    }

    /// Enlarges a grid where it lies. Rows only move up, so the last goes first.
    fn widen(&mut self, from: Grid, to: Grid) {
        let row = from.row_len() * P;
        let old_size = self.words.len();
        self.words.reserve_exact(to.area() * P - old_size);
        self.words.resize(to.area() * P, 0);
        self.grid = Some(to);
        let mut end = old_size;
        for (number, place) in from.rows_in(to).enumerate().rev() {
            self.words.copy_within(number * row..(number + 1) * row, place * P);
            let gap = (place * P + row).min(end)..end;
            self.words[gap].fill(0);
            end = end.min(place * P);
        }
        self.words[..end].fill(0);
    }

    /// Enlarges a hash table where it lies, which spares half the fresh memory. Homes only move up, so
    /// from the last slots to the first, nearly every key goes where all have been moved already.
    fn spread(&mut self, size: usize) {
        let old_size = self.words.len();
        let stride = self.stride();
        // It knows how to read slots, and borrows none.
        let form = Slots::<P> { words: Vec::new(), ..*self };
        let mut lifted = Vec::new();
        let mut strays = Strays::default();
        self.words.reserve_exact(size - old_size);
        self.words.resize(size, 0);
        for start in (0..old_size).step_by(SPREAD * stride).rev() {
            let part = &mut self.words[start..old_size.min(start + SPREAD * stride)];
            lifted.clear();
            lifted.extend_from_slice(part);
            part.fill(0);
            let words = &mut self.words[start..];
            let mut above = Region { words, first: start / stride, homes: self.homes, gained: 0 };
            form.move_to(&lifted, &mut above, &mut strays);
        }
        self.take_in(&strays);
    }

    /// Puts the keys in some old `words` of a hash table into a region, as far as they belong there.
    pub(super) fn move_to(&self, words: &[u32], region: &mut Region<'_>, strays: &mut Strays<P>) {
        self.each_part(words, |keys, words| {
            let before = region.gained;
            let mut copy = |at, new: &mut [u32; P]| *new = words[at];
            with_keys!(keys, |keys| keys.update_in(region, &mut copy));
            if region.gained - before < keys.len {
                strays.keys.extend_from_slice(keys.ids);
                strays.words.extend_from_slice(words);
            }
        });
    }

    pub(super) fn take_in(&mut self, Strays { keys, words }: &Strays<P>) {
        let keys = Keys::<0>(RowSlice { ids: keys, width: self.width, len: words.len() });
        keys.update(&mut self.words, self.homes, &mut |at, new: &mut [u32; P]| *new = words[at]);
    }

    /// Passes on the keys in some of this table's `words`, and their own words, a few at a time.
    fn each_part(&self, words: &[u32], mut visit: impl FnMut(RowSlice<'_>, &[[u32; P]])) {
        let mut keys = vec![Id::FIRST; MOVED * self.width];
        let mut values = [[0; P]; MOVED];
        by_width!(self.width, |width| {
            let stride = if self.grid.is_some() { P } else { width + P };
            for (first, part) in (0..).step_by(MOVED).zip(words.chunks(MOVED * stride)) {
                let mut len = 0;
                for (place, slot) in (first..).zip(part.chunks_exact(stride)) {
                    let key = &mut keys[len * width..][..width];
                    values[len] = *slot.last_chunk().expect("a key has its words");
                    match self.grid {
                        Some(_) if values[len][0] == 0 => {}
                        Some(grid) => key.copy_from_slice(&grid.key(place)[2 - width.min(2)..]),
                        None => {
                            key.iter_mut().zip(slot).for_each(|(id, &w)| *id = Id::from_bits(w))
                        }
                    }
                    // The next slot overwrites a free one, which spares a branch.
                    len += usize::from(values[len][0] != 0);
                }
                visit(RowSlice { ids: &keys[..len * width], width, len }, &values[..len]);
            }
        });
    }
}
