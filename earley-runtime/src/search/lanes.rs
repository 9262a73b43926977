//! Many searches as one, with a bit for each in every node.
//!
//! Searches that differ only in their first hop walk the same graph of nodes. That graph is worked
//! out once. Then for each *block* of searches, one pass in topological order gives every node the
//! set of *lanes* that reach it. The idea of a bit for each source is from "The More the Merrier:
//! Efficient Multi-Source Graph Traversal", by Then and others.

use std::collections::VecDeque;

use super::components::{Components, Graph};
use super::nodes::{Nodes, Walk};
use crate::base::{Id, Meter};
use crate::compiled::{Hop, Place};
use crate::store::bytes_of;

/// The searches in a block. More would gain little once answers are most of the work.
pub(super) const LANES: usize = 256;
/// A node or an edge costs a block about as much as this many cost a plain search.
const DEARNESS: u64 = 4;
/// After a block that gained nothing, plain searches take this many times its cost.
const REST: u64 = 16;

/// A set of lanes.
#[derive(Clone, Copy, Default)]
pub(super) struct Bits([u64; LANES / 64]);

impl Bits {
    #[inline(always)]
    fn add(&mut self, other: Bits) {
        self.0.iter_mut().zip(other.0).for_each(|(word, more)| *word |= more);
    }

    #[inline(always)]
    pub(super) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    pub(super) fn each(self, mut visit: impl FnMut(u8)) {
        for (first, mut word) in (0..).step_by(64).zip(self.0) {
            while word != 0 {
                visit((first + word.trailing_zeros()) as u8);
                word &= word - 1;
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// No block is under way.
    Idle,
    Expanding,
    Ordering,
    /// So many nodes are left.
    Spreading(usize),
    /// The graph has outgrown its room.
    GivenUp,
}

pub(super) struct Lanes {
    hops: &'static [Hop],
    /// The searches that wait, each with its first node: values of the split, or instances.
    waiting: VecDeque<(Id, u32)>,
    /// Those of the block, by lane.
    block: [Id; LANES],
    roots: Vec<u32>,
    phase: Phase,
    nodes: Nodes,
    graph: Graph,
    /// The most edges that the graph may have.
    room: usize,
    components: Components,
    /// By component.
    bits: Vec<Bits>,
    /// The block's work, and what plain searches would have done.
    cost: u64,
    spared: u64,
    /// The steps for which searches run alone, and what that was last set to.
    rest: u64,
    last_rest: u64,
}

/// What came of some work.
pub(super) enum Outcome<'a> {
    /// These lanes have this answer, which has some filling after it.
    Answer(Bits, &'a [Id], &'a [Id; LANES]),
    Paused,
    /// No search waits, or those that do must run alone.
    Idle,
}

impl Lanes {
    pub(super) fn new(hops: &'static [Hop], room: usize) -> Self {
        let (waiting, roots, mut nodes, graph, components, bits): (_, _, Nodes, _, _, _) =
            Default::default();
        nodes.reset(hops);
        let (block, phase, room) = ([Id::ABSENT; LANES], Phase::Idle, room.min(Graph::ROOM / 2));
        Lanes {
            hops,
            waiting,
            block,
            roots,
            phase,
            nodes,
            graph,
            room,
            components,
            bits,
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
        self.waiting
            .push_back((search, self.nodes.number(Place::Start, arguments.iter().copied()) as u32));
    }

    /// A search that has joined, and must run alone after all.
    pub(super) fn leave(&mut self) -> Option<Id> {
        self.waiting.pop_front().map(|(search, _)| search)
    }

    #[inline]
    pub(super) fn advance(&mut self, walk: &mut Walk<'_, '_>) -> Outcome<'_> {
        while !walk.meter.is_paused() {
            match self.phase {
                Phase::Spreading(0) => self.end_block(),
                Phase::Spreading(left) => {
                    self.phase = Phase::Spreading(left - 1);
                    let node = self.components.order[left - 1];
                    let bits = self.spread(node, walk.meter);
                    if self.nodes.get(node as usize).0 == Place::Answer {
                        return Outcome::Answer(bits, self.nodes.get(node as usize).1, &self.block);
                    }
                }
                Phase::Idle if self.is_open() && self.is_busy() => self.phase = Phase::Expanding,
                Phase::Idle | Phase::GivenUp => return Outcome::Idle,
                Phase::Expanding => self.expand(walk),
                Phase::Ordering => self.order(walk.meter),
            }
        }
        Outcome::Paused
    }

    fn expand(&mut self, walk: &mut Walk<'_, '_>) {
        if self.nodes.is_expanded() {
            self.roots.clear();
            for (lane, &(search, node)) in self.block.iter_mut().zip(&self.waiting) {
                *lane = search;
                self.roots.push(node);
            }
            self.components.start(&self.graph, &self.roots);
            return self.phase = Phase::Ordering;
        }
        walk.room = self.room.saturating_sub(self.graph.edges());
        match self.nodes.expand(self.hops, walk) {
            Some(nodes) => self.graph.extend(nodes.end, &mut self.nodes.edges),
            None => {
                (self.phase, self.nodes, self.graph) =
                    (Phase::GivenUp, Nodes::default(), Graph::default())
            }
        }
    }

    fn order(&mut self, meter: &mut Meter<'_>) {
        if self.components.advance(&self.graph, meter) {
            self.bits.clear();
            self.bits.resize(self.components.count, Bits::default());
            for (lane, &root) in self.roots.iter().enumerate() {
                self.bits[self.components.of(root)].0[lane / 64] |= 1 << (lane % 64);
            }
            (self.phase, self.cost, self.spared) =
                (Phase::Spreading(self.components.order.len()), 0, 0);
        }
    }

    /// Passes a node's lanes on, and returns them. Every node that leads to it has had its turn.
    #[inline]
    fn spread(&mut self, node: u32, meter: &mut Meter<'_>) -> Bits {
        let (bits, targets) = (self.bits[self.components.of(node)], self.graph.targets(node));
        for &target in targets {
            self.bits[self.components.of(target)].add(bits);
        }
        meter.spend(targets.len());
        self.cost += DEARNESS * (1 + targets.len() as u64);
        self.spared += (bits.len() * (1 + targets.len())) as u64;
        bits
    }

    fn end_block(&mut self) {
        self.waiting.drain(..self.roots.len());
        self.phase = Phase::Idle;
        // Searches that seldom meet are quicker alone. Each such block doubles the rest after it.
        self.rest =
            if self.spared < self.cost { (2 * self.last_rest).max(REST * self.cost) } else { 0 };
        self.last_rest = self.rest;
    }

    pub(super) fn bytes(&self) -> usize {
        let waiting = self.waiting.capacity() * size_of::<(Id, u32)>();
        self.nodes.bytes()
            + self.graph.bytes()
            + self.components.bytes()
            + bytes_of(&self.bits)
            + waiting
    }
}
