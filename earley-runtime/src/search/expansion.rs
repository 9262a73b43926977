//! The part of many searches at once that runs an automaton: finding the edges of the graph.

use std::ops::Range;

use earley_program::{ANSWER, AutomatonId, Operand};

use super::bits::LANES;
use super::jobs::Search;
use super::lanes::{Lanes, Outcome, Phase};
use super::nodes::Nodes;
use crate::base::{Id, narrow};
use crate::compiled::Values;
use crate::store::{Store, look_ahead};

/// The nodes that are expanded together, so that their waits for memory overlap.
const TOGETHER: usize = 32;

impl Lanes {
    #[inline]
    pub(super) fn advance(
        &mut self,
        search: &mut Search<'_, '_>,
        values: &mut dyn Values,
    ) -> Outcome<'_> {
        while !search.meter.is_paused() {
            match self.phase {
                Phase::Spreading => {
                    if let Some((node, bits)) = self.spread(search.meter)
                        && self.nodes.get(node).0 == ANSWER
                    {
                        return Outcome::Answer(&mut self.block, bits, self.nodes.get(node).1);
                    } else if self.phase == Phase::Idle {
                        return Outcome::Ended(&self.block);
                    }
                }
                Phase::Idle if self.is_open() && self.is_busy() => self.phase = Phase::Expanding,
                Phase::Idle | Phase::GivenUp => return Outcome::Idle,
                Phase::Expanding => self.expand(search, values),
                Phase::Ordering => self.order(search.meter),
            }
        }
        Outcome::Paused
    }

    fn expand(&mut self, search: &mut Search<'_, '_>, values: &mut dyn Values) {
        if self.nodes.is_expanded() {
            self.running = self.waiting.len().min(LANES);
            return self.phase = Phase::Ordering;
        }
        let room = self.room.saturating_sub(self.components.edges());
        match self.nodes.expand(self.graph, room, search, values) {
            Some(_) => self.components.extend(&self.nodes.edges),
            None => {
                (self.nodes, self.components, self.front) = Default::default();
                self.phase = Phase::GivenUp;
            }
        }
    }
}

impl Nodes {
    /// Finds the edges of the next few nodes, and returns those. `None` if the query has failed, or
    /// they lead to more rows than there is `room` for. Then they stay next.
    pub(super) fn expand(
        &mut self,
        graph: AutomatonId,
        room: usize,
        search: &mut Search<'_, '_>,
        values: &mut dyn Values,
    ) -> Option<Range<usize>> {
        let nodes = self.expanded..self.len().min(self.expanded + TOGETHER);
        self.edges.ends.clear();
        self.edges.targets.clear();
        self.room = Some(room);
        search.meter.proceed()?;
        if nodes.len() > 1 {
            self.touch(&search.shape.automata[graph], nodes.clone(), values.store());
        }
        search.with_memory(|search, memory| {
            for node in nodes.clone() {
                let (place, registers) = self.get(node as u32);
                memory.iter_mut().zip(registers).for_each(|(symbol, &id)| *symbol = id);
                search.walk((graph, place), values, self, memory);
                self.edges.ends.push(narrow(self.edges.targets.len()));
            }
        });
        self.room.filter(|_| !search.meter.has_failed())?;
        self.expanded = nodes.end;
        Some(nodes)
    }

    fn touch(&self, graph: &earley_program::Automaton, nodes: Range<usize>, store: &Store) {
        let (first, _) = self.get(nodes.start as u32);
        let Some((index, lookup)) = graph.states[first].varying_lookups().next() else { return };
        let ahead = store.ahead(index);
        let [Operand::Symbol(key)] = lookup.inputs[..] else { return };
        if !ahead.is_worthwhile() {
            return;
        }
        let alike = nodes.map(|node| self.get(node as u32)).filter(|&(place, _)| place == first);
        let mut each = alike.map(|(_, registers)| registers[key]);
        let keys: [Option<Id>; TOGETHER] = std::array::from_fn(|_| each.next());
        look_ahead(keys.iter().flatten(), |&key, depth| ahead.touch(&[key], lookup.outputs, depth));
    }
}
