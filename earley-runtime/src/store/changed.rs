//! The groups of an index that have changed since it was packed.

use super::group::Group;
use super::row_map::RowMap;
use super::rows::RowSlice;
use crate::base::{Id, narrow};

#[derive(Clone)]
pub(super) struct Changed {
    keys: RowMap,
    /// By the number of their key. An empty one stays, to hide the packed rows.
    groups: Vec<Group>,
    /// The numbers of those that have rows, so that a scan never passes the others.
    occupied: Vec<u32>,
    /// Where each group is in `occupied`, while it is there.
    places: Vec<u32>,
}

impl Changed {
    pub(super) fn new(key_width: usize) -> Self {
        let (groups, occupied, places) = Default::default();
        Changed { keys: RowMap::new(key_width), groups, occupied, places }
    }

    #[inline(always)]
    pub(super) fn get(&self, key: &[Id]) -> Option<&Group> {
        if self.groups.is_empty() { None } else { self.find(key) }
    }

    #[cold]
    fn find(&self, key: &[Id]) -> Option<&Group> {
        self.keys.find(key).map(|number| &self.groups[number])
    }

    /// How many groups have rows.
    pub(super) fn len(&self) -> usize {
        self.occupied.len()
    }

    /// One of the groups that have rows, with its key.
    pub(super) fn occupied(&self, place: usize) -> (&[Id], RowSlice<'_>) {
        let number = self.occupied[place] as usize;
        (self.keys.rows().get(number), self.groups[number].rows())
    }

    /// Changes the group of `key`, which starts as a copy of its `packed` rows.
    pub(super) fn change<'a>(
        &mut self,
        key: &[Id],
        packed: impl FnOnce() -> RowSlice<'a>,
        change: impl FnOnce(&mut Group),
    ) {
        let number = self.keys.number(key);
        let was_occupied = self.groups.get(number).is_some_and(|group| group.rows().len > 0);
        if number == self.groups.len() {
            self.groups.push(Group::new(packed()));
            self.places.push(0);
        }
        change(&mut self.groups[number]);
        match (was_occupied, self.groups[number].rows().len > 0) {
            (false, true) => {
                self.places[number] = narrow(self.occupied.len());
                self.occupied.push(narrow(number));
            }
            (true, false) => {
                let place = self.places[number];
                self.occupied.swap_remove(place as usize);
                if let Some(&moved) = self.occupied.get(place as usize) {
                    self.places[moved as usize] = place;
                }
            }
            _ => {}
        }
    }
}
