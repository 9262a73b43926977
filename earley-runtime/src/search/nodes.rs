//! Walks an automaton's hops for many nodes at once. A *node* is a place with its registers.

use std::ops::Range;

use crate::base::{Id, Meter, SeenId};
use crate::compiled::{Access, Action, Hop, Move, Operand, Place, Reading, Values};
use crate::store::{RowMap, Tuple, bytes_of};

/// The nodes that are expanded together, so that their waits for memory overlap.
const TOGETHER: usize = 32;

/// Nodes, numbered as they are found, and expanded in that order.
#[derive(Default)]
pub(super) struct Nodes {
    /// A place and its registers, filled up to one width.
    map: RowMap,
    expanded: usize,
    /// Partial solutions of the hop at hand: the number of a node, and the hop's symbols so far.
    rows: Vec<Id>,
    longer: Vec<Id>,
    /// The hops that the last expansion found, from one node to another.
    pub(super) edges: Vec<(u32, u32)>,
}

/// What a walk works with.
pub(super) struct Walk<'a, 'm> {
    pub(super) values: &'a mut dyn Values,
    pub(super) meter: &'a mut Meter<'m>,
    pub(super) arguments: &'a [Id],
    /// The rows that it may yet read.
    pub(super) room: usize,
}

impl Place {
    fn id(self) -> Id {
        Id::word(match self {
            Place::Start => 0,
            Place::Answer => 1,
            Place::State(check) => 2 + check.0,
        })
    }
}

impl Nodes {
    pub(super) fn reset(&mut self, hops: &[Hop]) {
        self.map.reset(
            1 + hops.iter().map(|hop| hop.registers.max(hop.result.len())).max().unwrap_or(0),
        );
        self.expanded = 0;
    }

    pub(super) fn len(&self) -> usize {
        self.map.len()
    }

    pub(super) fn is_expanded(&self) -> bool {
        self.expanded == self.len()
    }

    /// The number of a node, which is added if it is new.
    #[inline]
    pub(super) fn number(&mut self, place: Place, registers: impl Iterator<Item = Id>) -> usize {
        let row = [place.id()].into_iter().chain(registers).chain(std::iter::repeat(Id::FIRST));
        self.map.number(&row.take(self.map.rows().width).collect::<Tuple>())
    }

    /// A node's place, and its registers with some filling after them.
    #[inline]
    pub(super) fn get(&self, node: usize) -> (Place, &[Id]) {
        let row = self.map.rows().get(node);
        let place = match row[0].number() {
            0 => Place::Start,
            1 => Place::Answer,
            check => Place::State(SeenId(check - 2)),
        };
        (place, &row[1..])
    }

    /// Follows the hops of the next few nodes, and returns those. `None` if the query has failed, or
    /// they lead to more rows than there is room for. Then they stay next.
    pub(super) fn expand(&mut self, hops: &[Hop], walk: &mut Walk<'_, '_>) -> Option<Range<usize>> {
        let nodes = self.expanded..self.len().min(self.expanded + TOGETHER);
        self.edges.clear();
        for hop in hops {
            self.rows.clear();
            for node in nodes.clone() {
                let row = self.map.rows().get(node);
                if row[0] == hop.from.id() {
                    self.rows.push(Id::word(node));
                    self.rows.extend_from_slice(&row[1..=hop.registers]);
                }
            }
            let mut width = 1 + hop.registers;
            for step in hop.moves {
                self.longer.clear();
                walk.take(step, &self.rows, width, &mut self.longer)?;
                std::mem::swap(&mut self.rows, &mut self.longer);
                width += step.outputs;
            }
            let (store, target) = (walk.values.store(), &mut self.longer);
            target.clear();
            target.push(hop.to.id());
            target.resize(self.map.rows().width, Id::FIRST);
            for rows in self.rows.chunks(TOGETHER * TOGETHER * width) {
                walk.meter.proceed()?;
                for row in rows.chunks_exact(width) {
                    for (id, operand) in target[1..].iter_mut().zip(hop.result) {
                        *id = operand.read(store, walk.arguments, &row[1..]);
                    }
                    self.edges.push((row[0].bits(), self.map.number(target) as u32));
                }
            }
        }
        self.expanded = nodes.end;
        Some(nodes)
    }

    pub(super) fn bytes(&self) -> usize {
        self.map.bytes() + bytes_of(&self.rows) + bytes_of(&self.longer) + bytes_of(&self.edges)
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
