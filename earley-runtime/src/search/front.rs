//! The components that a block of searches has reached and not yet left, with the lanes of each.

use super::bits::Bits;
use crate::store::bytes_of;

const WORD: usize = u64::BITS as usize;

#[derive(Default)]
pub(super) struct Front {
    /// A bit for each component.
    members: Vec<u64>,
    len: usize,
    /// No later word has a member.
    top: usize,
    /// For each member, where its lanes are. A block may reach only a small part of a large graph.
    places: Vec<u32>,
    lanes: Vec<Bits>,
}

impl Front {
    /// Makes room for this many components. It must be empty.
    pub(super) fn start(&mut self, components: usize) {
        self.members.resize(components.div_ceil(WORD), 0);
        self.places.resize(components, 0);
        self.lanes.clear();
        self.top = 0;
    }

    #[inline]
    pub(super) fn add(&mut self, component: u32, lanes: Bits) {
        let at = component as usize;
        let (word, bit) = (&mut self.members[at / WORD], 1 << (at % WORD));
        if *word & bit != 0 {
            return self.lanes[self.places[at] as usize].add(lanes);
        }
        *word |= bit;
        self.places[at] = self.lanes.len() as u32;
        self.lanes.push(lanes);
        (self.len, self.top) = (self.len + 1, self.top.max(at / WORD));
    }

    /// The highest member and its lanes. It adds to `passed` the empty words that it passes.
    #[inline]
    pub(super) fn highest(&mut self, passed: &mut usize) -> Option<(u32, Bits)> {
        if self.len == 0 {
            return None;
        }
        while self.members[self.top] == 0 {
            (self.top, *passed) = (self.top - 1, *passed + 1);
        }
        let at = self.top * WORD + self.members[self.top].ilog2() as usize;
        Some((at as u32, self.lanes[self.places[at] as usize]))
    }

    #[inline]
    pub(super) fn remove(&mut self, member: u32) {
        self.members[member as usize / WORD] ^= 1 << (member as usize % WORD);
        self.len -= 1;
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.members) + bytes_of(&self.places) + bytes_of(&self.lanes)
    }
}
