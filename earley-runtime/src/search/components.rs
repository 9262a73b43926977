//! The nodes that some others reach, in an order in which every edge leads forwards or stays within a
//! strongly connected component. This is Tarjan's algorithm, able to pause.

use crate::base::{Meter, narrow};
use crate::store::bytes_of;

/// The mark of a node that has not been reached.
const UNSEEN: u32 = 0;
/// Added to the number of a finished node's component. It makes the mark larger than any open node's.
const FINISHED: u32 = 1 << 31;

/// Each node's edges, side by side.
#[derive(Default)]
pub(super) struct Graph {
    /// Where each node's edges end.
    ends: Vec<u32>,
    targets: Vec<u32>,
}

impl Graph {
    /// The most nodes and edges.
    pub(super) const ROOM: usize = FINISHED as usize - 1;

    /// Adds the nodes up to `end`, with their edges.
    pub(super) fn extend(&mut self, end: usize, edges: &mut [(u32, u32)]) {
        edges.sort_by_key(|&(source, _)| source);
        for &(source, target) in &*edges {
            self.ends.resize(source as usize, narrow(self.targets.len()));
            self.targets.push(target);
        }
        self.ends.resize(end, narrow(self.targets.len()));
    }

    #[inline]
    pub(super) fn targets(&self, node: u32) -> &[u32] {
        let start = node.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.targets[start as usize..self.ends[node as usize] as usize]
    }

    pub(super) fn edges(&self) -> usize {
        self.targets.len()
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.ends) + bytes_of(&self.targets)
    }
}

/// A node whose edges are being followed.
struct Visit {
    node: u32,
    /// The mark that it got on arrival.
    own: u32,
    followed: u32,
}

#[derive(Default)]
pub(super) struct Components {
    /// By node. For an open node, the lowest mark that it is known to reach.
    marks: Vec<u32>,
    roots: Vec<u32>,
    visits: Vec<Visit>,
    open: Vec<u32>,
    /// The finished nodes, last first.
    pub(super) order: Vec<u32>,
    pub(super) count: usize,
}

impl Components {
    /// Starts anew from these nodes of a graph.
    pub(super) fn start(&mut self, graph: &Graph, roots: &[u32]) {
        self.order.drain(..).for_each(|node| self.marks[node as usize] = UNSEEN);
        self.marks.resize(graph.ends.len(), UNSEEN);
        self.roots.extend(roots);
        self.count = 0;
    }

    /// The number of a finished node's component.
    #[inline]
    pub(super) fn of(&self, node: u32) -> usize {
        (self.marks[node as usize] - FINISHED) as usize
    }

    /// Returns whether it has ended, and not merely paused.
    pub(super) fn advance(&mut self, graph: &Graph, meter: &mut Meter<'_>) -> bool {
        while !meter.is_paused() {
            let Some(Visit { node, own, followed }) = self.visits.last_mut() else {
                let Some(root) = self.roots.pop() else { return true };
                self.visit(root);
                continue;
            };
            let (node, targets) = (*node, &graph.targets(*node)[*followed as usize..]);
            let mut lowest = self.marks[node as usize];
            let marks =
                targets.iter().take(meter.fuel()).map(|&target| self.marks[target as usize]);
            let seen = marks
                .take_while(|&mark| mark != UNSEEN)
                .inspect(|&mark| lowest = lowest.min(mark))
                .count();
            (self.marks[node as usize], *followed) = (lowest, *followed + seen as u32);
            meter.spend(seen);
            match targets.get(seen) {
                Some(&target) => self.visit(target),
                None => {
                    if lowest == *own {
                        self.finish(node);
                    }
                    self.visits.pop();
                }
            }
        }
        false
    }

    #[inline]
    fn visit(&mut self, node: u32) {
        if self.marks[node as usize] == UNSEEN {
            self.open.push(node);
            let own = self.open.len() as u32;
            self.marks[node as usize] = own;
            self.visits.push(Visit { node, own, followed: 0 });
        }
    }

    #[inline]
    fn finish(&mut self, root: u32) {
        let first = self.marks[root as usize] as usize - 1;
        for node in self.open.drain(first..) {
            self.marks[node as usize] = FINISHED + self.count as u32;
            self.order.push(node);
        }
        self.count += 1;
    }

    pub(super) fn bytes(&self) -> usize {
        [&self.marks, &self.roots, &self.open, &self.order].map(bytes_of).iter().sum::<usize>()
            + bytes_of(&self.visits)
    }
}
