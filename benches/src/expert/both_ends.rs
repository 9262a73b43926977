//! Search from both ends, always moving the smaller frontier, until the two meet.

use std::ops::ControlFlow;

use crate::graph::{Adjacency, BitSet, Edge, node_count};

/// It keeps its buffers from one question to the next.
pub struct BothEnds {
    forward: End,
    backward: End,
}

impl BothEnds {
    pub fn new(edges: &[Edge]) -> Self {
        let nodes = node_count(edges.iter().copied());
        Self {
            forward: End::new(Adjacency::new(nodes, edges.iter().copied())),
            backward: End::new(Adjacency::new(nodes, edges.iter().map(|&(from, to)| (to, from)))),
        }
    }

    /// Whether a path of one edge or more leads from `source` to `target`.
    pub fn linked(&mut self, source: u32, target: u32) -> bool {
        let Self { forward, backward } = self;
        forward.restart(source);
        backward.restart(target);
        // The source stays unmarked, so that the empty path does not count. It moves first, since
        // the other end could not meet it.
        backward.seen.insert(target as usize);
        loop {
            let step = if forward.frontier() <= backward.frontier() {
                forward.advance(&backward.seen)
            } else {
                backward.advance(&forward.seen)
            };
            if let ControlFlow::Break(met) = step {
                return met;
            }
        }
    }
}

struct End {
    graph: Adjacency,
    seen: BitSet,
    queue: Vec<u32>,
    /// The frontier is the rest of the queue.
    visited: usize,
}

impl End {
    fn new(graph: Adjacency) -> Self {
        Self { seen: BitSet::new(graph.keys()), graph, queue: Vec::new(), visited: 0 }
    }

    fn restart(&mut self, node: u32) {
        self.queue.drain(..).for_each(|old| self.seen.remove(old as usize));
        self.queue.push(node);
        self.visited = 0;
    }

    fn frontier(&self) -> usize {
        self.queue.len() - self.visited
    }

    /// Moves the frontier one edge on. Breaks with whether the ends met, once that is known.
    fn advance(&mut self, other: &BitSet) -> ControlFlow<bool> {
        let level = self.visited..self.queue.len();
        self.visited = level.end;
        for place in level {
            for &next in self.graph.of(self.queue[place]) {
                if other.contains(next as usize) {
                    return ControlFlow::Break(true);
                }
                if self.seen.insert(next as usize) {
                    self.queue.push(next);
                }
            }
        }
        if self.frontier() == 0 { ControlFlow::Break(false) } else { ControlFlow::Continue(()) }
    }
}
