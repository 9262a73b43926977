//! A graph's strongly connected components, as a graph whose edges all lead to lower numbers. This is
//! Tarjan's algorithm, able to pause, and to go on when nodes are added that no old one leads to.

use std::mem::replace;

use super::nodes::Edges;
use crate::base::{Meter, narrow};
use crate::store::bytes_of;

/// The mark of a node that has not been reached.
const UNSEEN: u32 = 0;
/// Added to the number of a finished node's component. It makes the mark larger than any open node's.
const FINISHED: u32 = 1 << 31;

/// The edges of the nodes from `first` on, side by side.
#[derive(Default)]
struct Graph {
    first: usize,
    /// Where each node's edges end.
    ends: Vec<u32>,
    targets: Vec<u32>,
}

impl Graph {
    /// Gives the edges since the last call to the node before `end`.
    #[inline]
    fn close(&mut self, end: usize) {
        self.ends.resize(end - self.first, narrow(self.targets.len()));
    }

    #[inline]
    fn targets(&self, node: u32) -> &[u32] {
        let at = node as usize - self.first;
        let start = at.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.targets[start as usize..self.ends[at] as usize]
    }

    fn bytes(&self) -> usize {
        bytes_of(&self.ends) + bytes_of(&self.targets)
    }
}

/// A node whose edges are being followed.
struct Visit {
    node: u32,
    /// The mark that it got on arrival.
    own: u32,
    followed: u32,
    /// How many exits there were then.
    exits: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Component {
    /// One of its nodes.
    pub(super) node: u32,
    /// How many nodes and edges it stands for.
    pub(super) size: u32,
    /// The last component that was found to lead here.
    source: u32,
}

#[derive(Default)]
pub(super) struct Components {
    /// The nodes that have been added since all were last finished.
    fresh: Graph,
    /// Of all that were ever added.
    edges: usize,
    /// By node. For an open node, the lowest mark that it is known to reach.
    marks: Vec<u32>,
    /// Every node before this one has been reached.
    next_root: usize,
    visits: Vec<Visit>,
    open: Vec<u32>,
    /// The finished components that open nodes lead to.
    exits: Vec<u32>,
    all: Vec<Component>,
    condensed: Graph,
}

impl Components {
    /// The most nodes and edges.
    pub(super) const ROOM: usize = FINISHED as usize - 1;

    /// Adds the next nodes, with their edges.
    pub(super) fn extend(&mut self, Edges { ends, targets }: &Edges) {
        let before = self.fresh.targets.len();
        self.fresh.ends.extend(ends.iter().map(|&end| narrow(before + end as usize)));
        self.fresh.targets.extend_from_slice(targets);
        self.marks.resize(self.marks.len() + ends.len(), UNSEEN);
        self.edges += targets.len();
    }

    pub(super) fn edges(&self) -> usize {
        self.edges
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    /// The number of a finished node's component.
    #[inline]
    pub(super) fn of(&self, node: u32) -> u32 {
        self.marks[node as usize] - FINISHED
    }

    /// A component, and those that it leads to.
    #[inline]
    pub(super) fn get(&self, component: u32) -> (Component, &[u32]) {
        (self.all[component as usize], self.condensed.targets(component))
    }

    /// Returns whether every node is finished, and it has not merely paused.
    pub(super) fn advance(&mut self, meter: &mut Meter<'_>) -> bool {
        while !meter.is_paused() {
            let Some(Visit { node, own, followed, .. }) = self.visits.last_mut() else {
                if self.next_root == self.marks.len() {
                    self.fresh = Graph { first: self.next_root, ..Graph::default() };
                    return true;
                }
                self.visit(self.next_root as u32);
                self.next_root += 1;
                continue;
            };
            let targets = &self.fresh.targets(*node)[*followed as usize..];
            let (mut lowest, mut seen) = (self.marks[*node as usize], 0);
            let marks = targets.iter().map(|&target| self.marks[target as usize]);
            for mark in marks.take(meter.fuel()).take_while(|&mark| mark != UNSEEN) {
                (lowest, seen) = (lowest.min(mark), seen + 1);
            }
            (self.marks[*node as usize], *followed) = (lowest, *followed + seen as u32);
            meter.spend(seen);
            let is_root = lowest == *own;
            if let Some(&target) = targets.get(seen) {
                self.visit(target);
            } else if let Some(visit) = self.visits.pop() {
                self.note_exits(visit.node);
                if is_root {
                    self.finish(&visit);
                }
            }
        }
        false
    }

    #[inline]
    fn visit(&mut self, node: u32) {
        if self.marks[node as usize] == UNSEEN {
            self.open.push(node);
            let (own, exits) = (self.open.len() as u32, self.exits.len() as u32);
            self.marks[node as usize] = own;
            self.visits.push(Visit { node, own, followed: 0, exits });
        }
    }

    /// A target that is still open is in the node's own component.
    #[inline]
    fn note_exits(&mut self, node: u32) {
        let marks = self.fresh.targets(node).iter().map(|&target| self.marks[target as usize]);
        extend_where(&mut self.exits, marks.map(|mark| (mark ^ FINISHED, mark >= FINISHED)));
    }

    #[inline]
    fn finish(&mut self, root: &Visit) {
        let (number, mut size) = (self.all.len() as u32, 0);
        for node in self.open.drain(root.own as usize - 1..) {
            self.marks[node as usize] = FINISHED + number;
            size += 1 + self.fresh.targets(node).len() as u32;
        }
        let is_new = |exit| (exit, replace(&mut self.all[exit as usize].source, number) != number);
        extend_where(
            &mut self.condensed.targets,
            self.exits.drain(root.exits as usize..).map(is_new),
        );
        self.all.push(Component { node: root.node, size, source: number });
        self.condensed.close(self.all.len());
    }

    pub(super) fn bytes(&self) -> usize {
        [&self.marks, &self.open, &self.exits].map(bytes_of).iter().sum::<usize>()
            + [&self.fresh, &self.condensed].map(Graph::bytes).iter().sum::<usize>()
            + bytes_of(&self.visits)
            + bytes_of(&self.all)
    }
}

/// Adds the numbers that come with `true`. It has no branch, as one would be guessed wrongly so often.
#[inline(always)]
fn extend_where(list: &mut Vec<u32>, numbers: impl ExactSizeIterator<Item = (u32, bool)>) {
    let mut len = list.len();
    list.resize(len + numbers.len(), 0);
    for (number, is_wanted) in numbers {
        list[len] = number;
        len += usize::from(is_wanted);
    }
    list.truncate(len);
}
