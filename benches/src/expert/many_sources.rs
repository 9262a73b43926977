//! Search from 256 sources at once, after Then and others, "The More the Merrier".
//!
//! Each node holds a bit for each source, and is visited again only when it has gained one.

use std::array;
use std::collections::VecDeque;

use super::ones;
use crate::graph::{Adjacency, Edge};

const WORDS: usize = 4;
const LANES: usize = 64 * WORDS;

/// A bit for each source of a batch, aligned so that it lies in one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Mask([u64; WORDS]);

impl Mask {
    fn of(lane: usize) -> Self {
        let mut mask = Self::default();
        mask.0[lane / 64] = 1 << (lane % 64);
        mask
    }

    fn zip(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(array::from_fn(|word| operation(self.0[word], other.0[word])))
    }

    fn is_empty(self) -> bool {
        self.0.into_iter().fold(0, |any, word| any | word) == 0
    }

    fn lanes(self) -> impl Iterator<Item = usize> {
        (0..WORDS).flat_map(move |word| ones(self.0[word]).map(move |bit| 64 * word + bit))
    }
}

/// What one batch of sources reaches.
pub struct Batch<'a> {
    sources: &'a [u32],
    masks: Vec<Mask>,
    /// The nodes whose mask is not empty, so that a small search costs little in a large graph.
    reached: Vec<u32>,
    queue: VecDeque<u32>,
    queued: Vec<bool>,
}

/// Searches from each of the `sources`, going on only from `passable` nodes.
pub fn search_from_all(
    graph: &Adjacency,
    sources: impl Iterator<Item = u32>,
    passable: impl Fn(u32) -> bool,
    mut read: impl FnMut(&Batch<'_>),
) {
    let sources: Vec<_> = sources.collect();
    let mut batch = Batch {
        sources: &[],
        masks: vec![Mask::default(); graph.keys()],
        reached: Vec::new(),
        queue: VecDeque::new(),
        queued: vec![false; graph.keys()],
    };
    for sources in sources.chunks(LANES) {
        batch.sources = sources;
        for (lane, &source) in sources.iter().enumerate() {
            batch.spread(Mask::of(lane), graph.of(source));
        }
        while let Some(node) = batch.queue.pop_front() {
            batch.queued[node as usize] = false;
            if passable(node) {
                batch.spread(batch.masks[node as usize], graph.of(node));
            }
        }
        read(&batch);
        for node in batch.reached.drain(..) {
            batch.masks[node as usize] = Mask::default();
        }
    }
}

impl Batch<'_> {
    fn spread(&mut self, mask: Mask, nodes: &[u32]) {
        for &node in nodes {
            let held = &mut self.masks[node as usize];
            if mask.zip(*held, |new, old| new & !old).is_empty() {
                continue;
            }
            if held.is_empty() {
                self.reached.push(node);
            }
            *held = held.zip(mask, |old, new| old | new);
            if !std::mem::replace(&mut self.queued[node as usize], true) {
                self.queue.push_back(node);
            }
        }
    }

    pub fn pairs(&self) -> impl Iterator<Item = Edge> {
        self.reached.iter().flat_map(move |&node| {
            self.masks[node as usize].lanes().map(move |lane| (self.sources[lane], node))
        })
    }

    /// Each source, and how many nodes it reaches.
    pub fn sizes(&self) -> impl Iterator<Item = (u32, usize)> {
        // Each plane holds one binary digit of every count, so all are added to at once.
        let mut planes = [Mask::default(); u32::BITS as usize];
        for &node in &self.reached {
            let mut carry = self.masks[node as usize];
            for plane in &mut planes {
                (*plane, carry) = (plane.zip(carry, |a, b| a ^ b), plane.zip(carry, |a, b| a & b));
                if carry.is_empty() {
                    break;
                }
            }
        }
        let mut sizes = [0; LANES];
        for (digit, plane) in planes.into_iter().enumerate() {
            plane.lanes().for_each(|lane| sizes[lane] |= 1 << digit);
        }
        self.sources.iter().copied().zip(sizes)
    }
}
