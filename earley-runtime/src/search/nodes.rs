//! Walks an automaton's hops for many nodes at once. A *node* is a place with its registers.

use std::ops::Range;

use crate::base::{Id, Meter, narrow};
use crate::compiled::{Access, Action, Hop, Move, Operand, Place, Reading, Values};
use crate::store::{RowMap, Tuple, bytes_of};

/// The nodes that are expanded together, so that their waits for memory overlap.
const TOGETHER: usize = 32;

/// Nodes, numbered as they are found, and expanded in that order.
#[derive(Default)]
pub(super) struct Nodes {
    sites: Vec<Site>,
    /// By node: its site, and its number there.
    located: Vec<(u32, u32)>,
    expanded: usize,
    /// Partial solutions of the hop at hand: the number of a node, and the hop's symbols so far.
    rows: Vec<Id>,
    longer: Vec<Id>,
    /// The hops that the last expansion found, from one node to another.
    pub(super) edges: Vec<(u32, u32)>,
}

/// The nodes of one place. Apart from the others, their registers can often be found without a hash.
struct Site {
    place: Place,
    registers: RowMap,
    nodes: Vec<u32>,
}

/// What a walk works with.
pub(super) struct Walk<'a, 'm> {
    pub(super) values: &'a mut dyn Values,
    pub(super) meter: &'a mut Meter<'m>,
    pub(super) arguments: &'a [Id],
    /// The rows that it may yet read.
    pub(super) room: usize,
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
        self.edges.clear();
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
            for step in hop.moves {
                self.longer.clear();
                walk.take(step, &self.rows, width, &mut self.longer)?;
                std::mem::swap(&mut self.rows, &mut self.longer);
                width += step.outputs;
            }
            let at = self.site(hop.to, hop.result.len());
            let (store, site) = (walk.values.store(), &mut self.sites[at]);
            for rows in self.rows.chunks(TOGETHER * TOGETHER * width) {
                walk.meter.proceed()?;
                self.edges.extend(rows.chunks_exact(width).map(|row| {
                    let read = |operand: &Operand| operand.read(store, walk.arguments, &row[1..]);
                    let target = match hop.result {
                        [only] => site.number(at, &[read(only)], &mut self.located),
                        all => site.number(
                            at,
                            &Tuple::from_iter(all.iter().map(read)),
                            &mut self.located,
                        ),
                    };
                    (row[0].bits(), target)
                }));
            }
        }
        self.expanded = nodes.end;
        Some(nodes)
    }

    pub(super) fn bytes(&self) -> usize {
        let sites = self.sites.iter().map(|site| site.registers.bytes() + bytes_of(&site.nodes));
        sites.sum::<usize>()
            + bytes_of(&self.located)
            + bytes_of(&self.rows)
            + bytes_of(&self.longer)
            + bytes_of(&self.edges)
    }
}

impl Walk<'_, '_> {
    fn inputs(&self, operands: &[Operand], row: &[Id]) -> Tuple {
        let store = self.values.store();
        operands.iter().map(|operand| operand.read(store, self.arguments, &row[1..])).collect()
    }

    /// Adds to `longer` what a move makes of each of the `rows`.
    fn take(&mut self, step: &Move, rows: &[Id], width: usize, longer: &mut Vec<Id>) -> Option<()> {
        if let Action::Read(Access::Index(index), reading) = step.action {
            let store = self.values.store();
            for rows in rows.chunks(TOGETHER * width) {
                let mut groups = [None; TOGETHER];
                for (group, row) in groups.iter_mut().zip(rows.chunks_exact(width)) {
                    let key = self.inputs(step.inputs, row);
                    *group = Some(store.rows_under(self.meter, index, &key)?);
                }
                std::hint::black_box(
                    groups
                        .iter()
                        .flatten()
                        .filter_map(|group| group.ids.first())
                        .fold(0, |sum, id| sum ^ id.bits()),
                );
                for (group, row) in groups.into_iter().flatten().zip(rows.chunks_exact(width)) {
                    let len = if reading == Reading::First { group.len.min(1) } else { group.len };
                    self.room = self.room.checked_sub(len)?;
                    self.meter.spend(len);
                    let (start, wider) = (longer.len(), width + group.width);
                    longer.resize(start + len * wider, Id::FIRST);
                    for (column, &id) in row.iter().enumerate() {
                        longer[start..].chunks_exact_mut(wider).for_each(|ids| ids[column] = id);
                    }
                    for column in 0..group.width {
                        let each = longer[start..]
                            .chunks_exact_mut(wider)
                            .zip(group.ids.chunks_exact(group.width));
                        each.for_each(|(ids, rest)| ids[width + column] = rest[column]);
                    }
                }
            }
            return Some(());
        }
        for row in rows.chunks_exact(width) {
            let (inputs, start) = (self.inputs(step.inputs, row), longer.len());
            longer.extend_from_slice(row);
            let holds = match step.action {
                Action::Read(Access::Row(input), _) => self.values.store().contains(input, &inputs),
                Action::Lack(Access::Row(input)) => !self.values.store().contains(input, &inputs),
                Action::Lack(Access::Index(index)) => {
                    self.values.store().rows_under(self.meter, index, &inputs)?.len == 0
                }
                Action::Equal => inputs[0] == inputs[1],
                Action::Differ => inputs[0] != inputs[1],
                Action::Compute(code) => {
                    self.values.operate(code, self.meter, &inputs, longer).is_some()
                }
                _ => unreachable!("a hop has no call and no generator"),
            };
            self.meter.spend(usize::from(holds));
            if !holds {
                longer.truncate(start);
            }
        }
        (!self.meter.has_failed()).then_some(())
    }
}
