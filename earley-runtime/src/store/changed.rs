//! The groups of an index that have changed since it was packed.

use super::group::Group;
use super::row_map::RowMap;
use super::rows::RowSlice;
use crate::base::{Changes, Id, Layers, narrow};

/// A group in a newer layer hides those of its key in older ones.
#[derive(Clone, Default)]
pub(super) struct Changed(Layers<Groups>);

#[derive(Clone)]
struct Groups {
    keys: RowMap,
    /// By the number of their key. An empty one stays, to hide the packed rows.
    groups: Vec<Group>,
    /// The numbers of those that have rows, so that a scan never passes the others.
    occupied: Vec<u32>,
    /// Where each group is in `occupied`, while it is there.
    places: Vec<u32>,
    rows: usize,
}

impl Changed {
    #[inline(always)]
    pub(super) fn get(&self, key: &[Id]) -> Option<&Group> {
        if self.0.is_empty() { None } else { find(&self.0, key) }
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// How many numbers [`Changed::occupied`] takes.
    pub(super) fn len(&self) -> usize {
        self.0.iter().map(|layer| layer.occupied.len()).sum()
    }

    /// A group that has rows, with its key, unless it is hidden.
    pub(super) fn occupied(&self, mut place: usize) -> Option<(&[Id], RowSlice<'_>)> {
        for (depth, layer) in self.0.iter().enumerate() {
            if let Some(&number) = layer.occupied.get(place) {
                let (key, group) = layer.entry(number as usize);
                return self.shows(depth, key).then(|| (key, group.rows()));
            }
            place -= layer.occupied.len();
        }
        None
    }

    /// Every group that is not hidden, empty ones too.
    pub(super) fn iter(&self) -> impl Iterator<Item = (&[Id], &Group)> {
        let each = self.0.iter().enumerate();
        each.flat_map(move |(depth, layer)| {
            layer.iter().filter(move |(key, _)| self.shows(depth, key))
        })
    }

    fn shows(&self, depth: usize, key: &[Id]) -> bool {
        self.0.iter().take(depth).all(|newer| newer.keys.find(key).is_none())
    }

    /// Changes the group of `key`, which starts as a copy of its `packed` rows.
    pub(super) fn change<'a>(
        &mut self,
        key: &[Id],
        packed: impl FnOnce() -> RowSlice<'a>,
        change: impl FnOnce(&mut Group),
    ) {
        let (top, below) = self.0.open(|| Groups::new(key.len()));
        let earlier = || find(below, key).map_or_else(|| Group::new(packed()), Group::clone);
        top.change(key, earlier, change);
    }

    pub(super) fn bytes(&self) -> usize {
        let each = self.0.iter();
        each.map(|layer| layer.keys.bytes() + size_of_val(&layer.groups[..]) + layer.rows * 8).sum()
    }
}

#[cold]
fn find<'a>(layers: &'a Layers<Groups>, key: &[Id]) -> Option<&'a Group> {
    layers.iter().find_map(|layer| Some(&layer.groups[layer.keys.find(key)?]))
}

impl Groups {
    fn new(key_width: usize) -> Self {
        let keys = RowMap::new(key_width);
        Groups { keys, groups: Vec::new(), occupied: Vec::new(), places: Vec::new(), rows: 0 }
    }

    fn entry(&self, number: usize) -> (&[Id], &Group) {
        (self.keys.rows().get(number), &self.groups[number])
    }

    fn iter(&self) -> impl Iterator<Item = (&[Id], &Group)> {
        (0..self.groups.len()).map(|number| self.entry(number))
    }

    fn change(&mut self, key: &[Id], new: impl FnOnce() -> Group, change: impl FnOnce(&mut Group)) {
        let number = self.keys.number(key);
        let before = self.groups.get(number).map_or(0, |group| group.rows().len);
        if number == self.groups.len() {
            self.groups.push(new());
            self.places.push(0);
        }
        change(&mut self.groups[number]);
        let after = self.groups[number].rows().len;
        self.rows = self.rows + after - before;
        if before == 0 && after > 0 {
            self.places[number] = narrow(self.occupied.len());
            self.occupied.push(narrow(number));
        } else if before > 0 && after == 0 {
            let place = self.places[number];
            self.occupied.swap_remove(place as usize);
            if let Some(&moved) = self.occupied.get(place as usize) {
                self.places[moved as usize] = place;
            }
        }
    }
}

impl Changes for Groups {
    fn weight(&self) -> usize {
        // Rows are copied many at a time.
        self.groups.len() + self.rows / 16
    }

    fn absorb(&mut self, later: &Self) {
        for (key, group) in later.iter() {
            self.change(key, || Group::new(RowSlice::NONE), |own| *own = group.clone());
        }
    }
}
