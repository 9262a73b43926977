//! Walks an automaton's hops for many nodes at once. A *node* is a place with its registers.

use std::ops::Range;

use super::walk::{TOGETHER, Walk, lengthen};
use crate::base::{Id, narrow};
use crate::compiled::{Hop, Operand, Place};
use crate::store::{MAX_COLUMNS, RowMap, RowSlice, bytes_of};

/// Nodes, numbered as they are found, and expanded in that order.
#[derive(Default)]
pub(super) struct Nodes {
    sites: Vec<Site>,
    /// By node: its site, and its number there.
    located: Vec<(u32, u32)>,
    expanded: usize,
    /// Partial solutions of the hop at hand.
    rows: Vec<Id>,
    longer: Vec<Id>,
    /// Those that the last expansion found.
    pub(super) edges: Edges,
}

/// The nodes of one place. Apart from the others, their registers can often be found without a hash.
struct Site {
    place: Place,
    registers: RowMap,
    nodes: Vec<u32>,
}

/// Hops from some nodes to others.
#[derive(Default)]
pub(super) struct Edges {
    /// A node, and some of its targets.
    pub(super) runs: Vec<(u32, Range<usize>)>,
    pub(super) targets: Vec<u32>,
}

impl Edges {
    #[inline(always)]
    fn add(&mut self, source: u32, targets: impl Iterator<Item = u32>) {
        let start = self.targets.len();
        self.targets.extend(targets);
        match self.runs.last_mut() {
            Some((last, run)) if *last == source => run.end = self.targets.len(),
            _ => self.runs.push((source, start..self.targets.len())),
        }
    }
}

impl Site {
    /// The node that has these registers, which is added to `located` if it is new.
    #[inline(always)]
    fn number(&mut self, own: usize, registers: &[Id], located: &mut Vec<(u32, u32)>) -> u32 {
        let row = self.registers.number(registers);
        if row == self.nodes.len() {
            self.nodes.push(narrow(located.len()));
            located.push((own as u32, row as u32));
        }
        self.nodes[row]
    }
}

impl Nodes {
    /// Forgets every node, and keeps the memory.
    pub(super) fn reset(&mut self) {
        self.sites.iter_mut().for_each(|site| site.nodes.clear());
        self.located.clear();
        self.expanded = 0;
    }

    pub(super) fn len(&self) -> usize {
        self.located.len()
    }

    pub(super) fn is_expanded(&self) -> bool {
        self.expanded == self.len()
    }

    /// The site of a place that has this many registers.
    fn site(&mut self, place: Place, width: usize) -> usize {
        let known = self.sites.iter().position(|site| site.place == place);
        let at = known.unwrap_or_else(|| {
            self.sites.push(Site { place, registers: RowMap::new(width), nodes: Vec::new() });
            self.sites.len() - 1
        });
        if self.sites[at].nodes.is_empty() {
            self.sites[at].registers.reset(width);
        }
        at
    }

    /// The number of a node, which is added if it is new.
    pub(super) fn number(&mut self, place: Place, registers: &[Id]) -> u32 {
        let at = self.site(place, registers.len());
        self.sites[at].number(at, registers, &mut self.located)
    }

    /// A node's place and its registers.
    #[inline]
    pub(super) fn get(&self, node: u32) -> (Place, &[Id]) {
        let (site, row) = self.located[node as usize];
        let Site { place, registers, .. } = &self.sites[site as usize];
        (*place, registers.rows().get(row as usize))
    }

    /// Follows the hops of the next few nodes, and returns those. `None` if the query has failed, or
    /// they lead to more rows than there is room for. Then they stay next.
    pub(super) fn expand(&mut self, hops: &[Hop], walk: &mut Walk<'_, '_>) -> Option<Range<usize>> {
        let nodes = self.expanded..self.len().min(self.expanded + TOGETHER);
        self.edges.runs.clear();
        self.edges.targets.clear();
        for hop in hops {
            let mut rows = std::mem::take(&mut self.rows);
            rows.clear();
            for node in nodes.clone() {
                let (place, registers) = self.get(node as u32);
                if place == hop.from {
                    rows.push(Id::word(node));
                    rows.extend_from_slice(registers);
                }
            }
            self.rows = rows;
            let mut width = 1 + hop.registers;
            for step in &hop.moves[..hop.moves.len().saturating_sub(1)] {
                self.longer.clear();
                walk.take(Some(step), (&self.rows, width), |_, row, outputs| {
                    lengthen(&mut self.longer, row, outputs);
                })?;
                std::mem::swap(&mut self.rows, &mut self.longer);
                width += step.outputs;
            }
            self.land(hop, width, walk)?;
        }
        self.expanded = nodes.end;
        Some(nodes)
    }

    /// Takes a hop's last move. Most of a graph's edges are its outputs, so those are not copied.
    fn land(&mut self, hop: &Hop, width: usize, walk: &mut Walk<'_, '_>) -> Option<()> {
        let (at, arguments) = (self.site(hop.to, hop.result.len()), walk.arguments);
        let Nodes { sites, located, edges, rows, .. } = self;
        let (site, mut registers) = (&mut sites[at], [Id::ABSENT; MAX_COLUMNS]);
        let registers = &mut registers[..hop.result.len()];
        let output = |operand: &Operand| match operand {
            Operand::Symbol(symbol) => symbol.checked_sub(width - 1),
            _ => None,
        };
        walk.take(hop.moves.last(), (rows, width), |store, row, outputs: RowSlice<'_>| {
            let source = row[0].bits();
            if let ([only], 1) = (hop.result, outputs.width)
                && output(only).is_some()
            {
                let targets = outputs.ids.iter().map(|&id| site.number(at, &[id], located));
                return edges.add(source, targets);
            }
            let targets = outputs.iter().map(|ids| {
                for (register, operand) in registers.iter_mut().zip(hop.result) {
                    let known = || operand.read(store, arguments, &row[1..]);
                    *register = output(operand).map_or_else(known, |column| ids[column]);
                }
                site.number(at, registers, located)
            });
            edges.add(source, targets);
        })
    }

    pub(super) fn bytes(&self) -> usize {
        let sites = self.sites.iter().map(|site| site.registers.bytes() + bytes_of(&site.nodes));
        sites.sum::<usize>()
            + bytes_of(&self.located)
            + bytes_of(&self.rows)
            + bytes_of(&self.longer)
            + bytes_of(&self.edges.runs)
            + bytes_of(&self.edges.targets)
    }
}
