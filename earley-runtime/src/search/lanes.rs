//! Many searches as one, with a bit for each in every node.
//!
//! Searches that differ only in their first transition walk the same graph of nodes. That graph is worked
//! out once, and its cycles are merged. Then for each *block* of searches, one pass in topological
//! order gives every node the set of *lanes* that reach it. The idea of a bit for each source is from
//! "The More the Merrier: Efficient Multi-Source Graph Traversal", by Then and others.
//! The fixed order replaces its repeated sweeps, which a long chain would make quadratic.
//!
//! A block that gains nothing sends the next searches back to running alone.

use std::collections::VecDeque;

use earley_program::{AutomatonId, START};

use super::bits::{Bits, Block};
use super::components::Components;
use super::front::Front;

use super::nodes::Nodes;
use crate::base::{Id, Meter};

/// A node or an edge costs a block about as much as this many cost a plain search.
const DEARNESS: u64 = 4;
/// After a block that gained nothing, plain searches take this many times its cost.
const REST: u64 = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    /// No block is under way.
    Idle,
    Expanding,
    Ordering,
    Spreading,
    /// The graph has outgrown its room.
    GivenUp,
}

pub(super) struct Lanes {
    pub(super) graph: AutomatonId,
    /// The searches that wait, each with its first node: values of the split, or instances.
    pub(super) waiting: VecDeque<(Id, u32)>,
    pub(super) block: Block,
    pub(super) phase: Phase,
    pub(super) nodes: Nodes,
    pub(super) components: Components,
    /// The most edges that the graph may have.
    pub(super) room: usize,
    pub(super) front: Front,
    /// The edges of its highest member that have been followed.
    followed: usize,
    /// How many of the searches that wait are in the block.
    pub(super) running: usize,
    /// The block's work, and what plain searches would have done.
    cost: u64,
    spared: u64,
    /// The steps for which searches run alone, and what that was last set to.
    rest: u64,
    last_rest: u64,
}

/// What came of some work.
pub(super) enum Outcome<'a> {
    /// These lanes of the block have this answer.
    Answer(&'a mut Block, Bits, &'a [Id]),
    /// It has had every answer.
    Ended(&'a Block),
    Paused,
    /// No search waits, or those that do must run alone.
    Idle,
}

impl Lanes {
    pub(super) fn new(graph: AutomatonId, room: usize) -> Self {
        Lanes {
            graph,
            waiting: VecDeque::new(),
            block: Block::new(std::iter::empty()),
            phase: Phase::Idle,
            nodes: Nodes::default(),
            components: Components::default(),
            room: room.min(Components::ROOM / 2),
            front: Front::default(),
            followed: 0,
            running: 0,
            cost: 0,
            spared: 0,
            rest: 0,
            last_rest: 0,
        }
    }

    /// Whether searches should join a block.
    pub(super) fn is_open(&self) -> bool {
        self.rest == 0 && self.phase != Phase::GivenUp
    }

    pub(super) fn is_busy(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Notes steps that the search has taken.
    pub(super) fn pass(&mut self, steps: u64) {
        self.rest = self.rest.saturating_sub(steps);
    }

    pub(super) fn join(&mut self, search: Id, arguments: &[Id]) {
        self.waiting.push_back((search, self.nodes.number(START, arguments)));
    }

    /// A search that has joined, and must run alone after all.
    pub(super) fn leave(&mut self) -> Option<Id> {
        self.waiting.pop_front().map(|(search, _)| search)
    }

    pub(super) fn order(&mut self, meter: &mut Meter<'_>) {
        if self.components.advance(meter) {
            self.block = Block::new(self.waiting.iter().map(|&(search, _)| search));
            self.front.start(self.components.len());
            for (lane, &(_, root)) in self.waiting.range(..self.running).enumerate() {
                self.front.add(self.components.of(root), Bits::of(lane));
            }
            (self.phase, self.cost, self.spared) = (Phase::Spreading, 0, 0);
        }
    }

    /// Passes on the lanes of the next component; all that lead to it have had their turn. If it
    /// leads nowhere, returns a node of it and its lanes.
    #[inline]
    pub(super) fn spread(&mut self, meter: &mut Meter<'_>) -> Option<(u32, Bits)> {
        let mut steps = 0;
        let Some((number, bits)) = self.front.highest(&mut steps) else {
            self.end_block();
            return None;
        };
        let (component, targets) = self.components.get(number);
        let some = &targets[self.followed..targets.len().min(self.followed + meter.fuel())];
        some.iter().for_each(|&target| self.front.add(target, bits));
        (self.followed, steps) = (self.followed + some.len(), steps + some.len());
        meter.spend(steps);
        self.cost += DEARNESS * (1 + steps as u64);
        if self.followed == targets.len() {
            self.front.remove(number);
            self.followed = 0;
            self.spared += bits.len() as u64 * u64::from(component.size);
        }
        targets.is_empty().then_some((component.node, bits))
    }

    fn end_block(&mut self) {
        self.waiting.drain(..self.running);
        self.phase = Phase::Idle;
        // Searches that seldom meet are quicker alone. Each such block doubles the rest after it.
        self.rest =
            if self.spared < self.cost { (2 * self.last_rest).max(REST * self.cost) } else { 0 };
        self.last_rest = self.rest;
    }

    pub(super) fn bytes(&self) -> usize {
        let waiting = self.waiting.capacity() * size_of::<(Id, u32)>();
        self.nodes.bytes() + self.components.bytes() + self.front.bytes() + waiting
    }
}
