//! Tables that take the edges of a closure, and hold a row for each member in place of each pair.

use earley_program::graph::components;
use earley_program::{Component, IdVec};

use crate::base::{Meter, narrow};
use crate::store::{RowMap, RowSlice, Rows, bytes_of};
use crate::whole::net::Summary;

#[derive(Clone)]
pub(in crate::whole) struct Graph {
    summary: Summary,
    /// A node is a row with one member at both ends. For [`Summary::Firsts`] it is a key.
    nodes: RowMap,
    /// The union-find, by node: its class's root, the next of its class in a ring, and a root's size.
    roots: Vec<u32>,
    next: Vec<u32>,
    sizes: Vec<u32>,
    edges: Vec<[u32; 2]>,
    /// How many of those have been searched for cycles.
    searched: usize,
    is_on_cycle: Vec<bool>,
}

impl Graph {
    pub(in crate::whole) fn new(summary: Summary, width: usize) -> Self {
        let nodes = RowMap::new(width - usize::from(matches!(summary, Summary::Firsts)));
        let (roots, next, sizes, edges, is_on_cycle) = Default::default();
        Graph { summary, nodes, roots, next, sizes, edges, searched: 0, is_on_cycle }
    }

    /// Returns the rows that follow at once.
    pub(super) fn take_in(&mut self, rows: RowSlice<'_>) -> Rows {
        let mut new = Rows::new(rows.width);
        let mut node = Vec::new();
        for row in rows.iter() {
            let known = self.nodes.len();
            let (Summary::Classes(from, to) | Summary::Cycles(from, to)) = self.summary else {
                if self.nodes.number(&row[..row.len() - 1]) == known {
                    new.push(row);
                }
                continue;
            };
            let ends = [row[from], row[to]].map(|member| {
                row.clone_into(&mut node);
                (node[from], node[to]) = (member, member);
                narrow(self.nodes.number(&node))
            });
            if let Summary::Cycles(..) = self.summary {
                self.edges.push(ends);
                continue;
            }
            for number in known..self.nodes.len() {
                self.roots.push(narrow(number));
                self.next.push(narrow(number));
                self.sizes.push(1);
                new.push(self.nodes.rows().get(number));
            }
            self.unite(ends, to, &mut new);
        }
        new
    }

    /// The smaller class gets new rows, so no member gets more than a logarithmic number.
    fn unite(&mut self, ends: [u32; 2], to: usize, new: &mut Rows) {
        let mut roots = ends.map(|node| self.roots[node as usize] as usize);
        roots.sort_by_key(|&root| std::cmp::Reverse(self.sizes[root]));
        let [large, small] = roots;
        if large == small {
            return;
        }
        let name = self.nodes.rows().get(large)[to];
        let mut member = small;
        for _ in 0..self.sizes[small] {
            self.roots[member] = narrow(large);
            new.push(self.nodes.rows().get(member));
            new.ids[(new.len - 1) * new.width + to] = name;
            member = self.next[member] as usize;
        }
        self.next.swap(large, small);
        self.sizes[large] += self.sizes[small];
    }

    pub(super) fn is_unsettled(&self) -> bool {
        self.searched < self.edges.len()
    }

    /// Returns the nodes that are newly on a cycle: those with an edge inside their strong component.
    pub(super) fn settle(&mut self, meter: &mut Meter<'_>) -> Rows {
        meter.spend(self.nodes.len() + self.edges.len());
        self.searched = self.edges.len();
        let edges = || self.edges.iter().map(|edge| edge.map(|node| Component(node as usize)));
        let mut graph: IdVec<Component, _> = vec![Vec::new(); self.nodes.len()].into();
        edges().for_each(|[from, to]| graph[from].push(to));
        let component = components(&graph);
        self.is_on_cycle.resize(self.nodes.len(), false);
        let mut new = Rows::new(self.nodes.rows().width);
        for [node, _] in edges().filter(|&[from, to]| component[from] == component[to]) {
            if !std::mem::replace(&mut self.is_on_cycle[node.0], true) {
                new.push(self.nodes.rows().get(node.0));
            }
        }
        new
    }

    pub(super) fn bytes(&self) -> usize {
        self.nodes.bytes() + 3 * bytes_of(&self.roots) + bytes_of(&self.edges)
    }
}
