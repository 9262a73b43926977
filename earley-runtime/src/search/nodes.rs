//! The stored graph of a graph automaton. A *node* is one of its places, with values for the registers.

use earley_program::StateId;

use super::observer::Observer;
use crate::base::{Id, narrow};

use crate::store::{RowMap, bytes_of};

/// Nodes, numbered as they are found, and expanded in that order.
#[derive(Default)]
pub(super) struct Nodes {
    /// By state.
    places: Vec<Place>,
    /// By node: its place, and its number there.
    located: Vec<(u32, u32)>,
    pub(super) expanded: usize,
    /// The rows that the expansion under way may yet read, unless it has wanted more.
    pub(super) room: Option<usize>,
    /// Those that the last expansion found.
    pub(super) edges: Edges,
}

/// The nodes of one place. Apart from the others, their registers can often be found without a hash.
#[derive(Default)]
struct Place {
    registers: RowMap,
    nodes: Vec<u32>,
}

/// The targets of some consecutive nodes.
#[derive(Default)]
pub(super) struct Edges {
    /// Where each node's targets end.
    pub(super) ends: Vec<u32>,
    pub(super) targets: Vec<u32>,
}

impl Observer for Nodes {
    const MAPS: bool = true;

    #[inline]
    fn reach(&mut self, place: StateId, registers: &[Id]) {
        let target = self.number(place, registers);
        self.edges.targets.push(target);
    }

    #[inline]
    fn grant(&mut self, rows: usize) -> usize {
        self.room = self.room.and_then(|room| room.checked_sub(rows));
        if self.room.is_some() { rows } else { 0 }
    }
}

impl Nodes {
    /// Forgets every node, and keeps the memory.
    pub(super) fn reset(&mut self) {
        self.places.iter_mut().for_each(|place| place.nodes.clear());
        self.located.clear();
        self.expanded = 0;
    }

    pub(super) fn len(&self) -> usize {
        self.located.len()
    }

    pub(super) fn is_expanded(&self) -> bool {
        self.expanded == self.len()
    }

    /// The number of a node, which is added if it is new.
    #[inline(always)]
    pub(super) fn number(&mut self, id: StateId, registers: &[Id]) -> u32 {
        if self.places.get(id.0).is_none_or(|place| place.nodes.is_empty()) {
            self.open(id, registers.len());
        }
        let place = &mut self.places[id.0];
        let row = place.registers.number(registers);
        if row == place.nodes.len() {
            place.nodes.push(narrow(self.located.len()));
            self.located.push((id.0 as u32, row as u32));
        }
        place.nodes[row]
    }

    #[cold]
    fn open(&mut self, id: StateId, width: usize) {
        self.places.resize_with(self.places.len().max(id.0 + 1), Place::default);
        self.places[id.0].registers.reset(width);
    }

    /// A node's place and its registers.
    #[inline]
    pub(super) fn get(&self, node: u32) -> (StateId, &[Id]) {
        let (place, row) = self.located[node as usize];
        (StateId(place as usize), self.places[place as usize].registers.rows().get(row as usize))
    }

    pub(super) fn bytes(&self) -> usize {
        let places = self.places.iter().map(|it| it.registers.bytes() + bytes_of(&it.nodes));
        places.sum::<usize>()
            + bytes_of(&self.located)
            + bytes_of(&self.edges.ends)
            + bytes_of(&self.edges.targets)
    }
}
