//! What a database has changed in a domain that it shares. Nothing here knows the values' type.

use std::any::Any;
use std::collections::HashMap;
use std::sync::Arc;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::interner::Tag;
use crate::base::{Changes, Layers, narrow};

pub type Erased = dyn Any + Send + Sync;

/// A value that loses its last use cannot be found, but keeps its slot until the overlay is merged.
#[derive(Clone, Default)]
pub(super) struct Overlay {
    layers: Layers<Layer>,
    /// How many of the domain's free slots it has taken.
    pub(super) reused: usize,
    /// How many it has taken past the domain's end.
    pub(super) appended: usize,
}

#[derive(Clone, Default)]
pub(super) struct Layer {
    /// By slot.
    pub(super) values: HashMap<u32, (Tag, Arc<Erased>), RandomState>,
    slots: HashTable<(Tag, u32)>,
    /// For each slot whose count has changed.
    pub(super) uses: HashMap<u32, u32, RandomState>,
}

impl Layer {
    /// Of these slots, the domain's own that have lost their last use, and all that have some.
    pub(super) fn counts(&self, slots: &[u32]) -> (Vec<usize>, Vec<(usize, u32)>) {
        let is_lost = |slot: &&u32| self.uses[*slot] == 0 && !self.values.contains_key(*slot);
        let lost = slots.iter().filter(is_lost).map(|&slot| slot as usize);
        let each = slots.iter().map(|slot| (*slot as usize, self.uses[slot]));
        (lost.collect(), each.filter(|&(_, uses)| uses > 0).collect())
    }

    fn add(&mut self, slot: u32, tag: Tag, value: Arc<Erased>) {
        self.values.insert(slot, (tag, value));
        self.slots.insert_unique(tag.0, (tag, slot), |(tag, _)| tag.0);
    }
}

impl Changes for Layer {
    fn weight(&self) -> usize {
        self.uses.len()
    }

    fn absorb(&mut self, later: &Self) {
        later.values.iter().for_each(|(&slot, (tag, value))| self.add(slot, *tag, value.clone()));
        self.uses.extend(&later.uses);
    }
}

impl Overlay {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.layers.is_empty()
    }

    pub(super) fn weight(&self) -> usize {
        self.layers.iter().map(Layer::weight).sum()
    }

    pub(super) fn get(&self, slot: usize) -> Option<&Erased> {
        self.layers.iter().find_map(|layer| Some(&*layer.values.get(&narrow(slot))?.1))
    }

    /// `None` if it is as in the domain.
    pub(super) fn uses(&self, slot: usize) -> Option<u32> {
        self.layers.iter().find_map(|layer| layer.uses.get(&narrow(slot)).copied())
    }

    pub(super) fn set_uses(&mut self, slot: usize, uses: u32) {
        self.layers.open(Layer::default).0.uses.insert(narrow(slot), uses);
    }

    /// The slot of a value. `shared` is where the domain has it.
    pub(super) fn find(
        &self,
        shared: Option<usize>,
        tag: Tag,
        matches: &dyn Fn(&Erased) -> bool,
    ) -> Option<usize> {
        let is_used = |&slot: &usize| self.uses(slot) != Some(0);
        shared.filter(is_used).or_else(|| {
            self.layers.iter().find_map(|layer| {
                let fits = |&(other, slot): &(Tag, u32)| {
                    other == tag && is_used(&(slot as usize)) && matches(&*layer.values[&slot].1)
                };
                layer.slots.find(tag.0, fits).map(|&(_, slot)| slot as usize)
            })
        })
    }

    /// Takes a slot from the domain's `free` ones, or else one past its `end`.
    pub(super) fn take_slot(&mut self, free: &[u32], end: usize) -> usize {
        if let Some(&slot) = free.iter().nth_back(self.reused) {
            self.reused += 1;
            return slot as usize;
        }
        self.appended += 1;
        end + self.appended - 1
    }

    /// Stores a value in a slot that has been taken, with one use.
    pub(super) fn add(&mut self, slot: usize, tag: Tag, value: Arc<Erased>) {
        let (top, _) = self.layers.open(Layer::default);
        top.add(narrow(slot), tag, value);
        top.uses.insert(narrow(slot), 1);
    }

    /// All the changes as one layer, and its slots in order.
    pub(super) fn flatten(&self) -> (Layer, Vec<u32>) {
        let mut all = Layer::default();
        Vec::from_iter(self.layers.iter()).into_iter().rev().for_each(|later| all.absorb(later));
        let mut slots = Vec::from_iter(all.uses.keys().copied());
        slots.sort_unstable();
        (all, slots)
    }
}
