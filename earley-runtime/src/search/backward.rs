//! A question with no outputs, searched from its answer towards its start.
//!
//! This takes turns with the search, which knows nothing of it. The answer is yes when it
//! comes to a node that the other has seen, and no when either has nowhere left to go.
//!
//! An index that only this needs is built once searches without it have read as many rows as it would hold.

use earley_program::{ANSWER, AutomatonId, START};

use super::jobs::Search;
use super::nodes::Nodes;
use super::seen::Seen;
use crate::compiled::{Access, Action, Automaton, Values};
use crate::store::Store;

/// A thread keeps this much for its next query.
const KEPT_BYTES: usize = 1 << 16;

#[derive(Default)]
pub(super) struct Backward {
    nodes: Nodes,
    has_begun: bool,
    /// The nodes that have been looked for on the other side.
    compared: usize,
    /// The steps that it is behind.
    credit: usize,
    /// The credit that its next nodes need at least.
    needs: usize,
}

pub(super) enum Verdict {
    Yes,
    No,
}

impl Backward {
    /// Takes about as many steps as the other side just has.
    pub(super) fn advance(
        &mut self,
        graph: AutomatonId,
        steps: usize,
        search: &mut Search<'_, '_>,
        values: &mut dyn Values,
    ) -> Option<Verdict> {
        let automaton = &search.shape.automata[graph];
        if !self.has_begun {
            has_indexes(automaton, values.store(), steps).then_some(())?;
            self.nodes.reset();
            self.nodes.number(ANSWER, &[]);
            self.has_begun = true;
        }
        self.credit = self.credit.saturating_add(steps);
        let mut room =
            usize::try_from(search.meter.room(u64::MAX)).unwrap_or(usize::MAX).min(self.credit);
        while self.needs <= room {
            let before = search.meter.steps();
            let expanded = self.nodes.expand(graph, room, search, values);
            let taken = (search.meter.steps() - before) as usize;
            self.credit = self.credit.saturating_sub(taken);
            // A node with very many rows waits, since the other side may need far fewer.
            self.needs = if expanded.is_some() { 1 } else { 2 * room + 1 };
            room = room.saturating_sub(taken);
            if self.meets(automaton, search.seen) {
                return Some(Verdict::Yes);
            } else if self.nodes.is_expanded() {
                return Some(Verdict::No);
            }
        }
        None
    }

    fn meets(&mut self, graph: &Automaton, forward: &[Seen]) -> bool {
        (std::mem::replace(&mut self.compared, self.nodes.len())..self.nodes.len()).any(|node| {
            let (place, registers) = self.nodes.get(node as u32);
            let check = graph.states[place].check.seen();
            place == START || check.is_some_and(|check| forward[check.0].contains(registers))
        })
    }

    #[inline]
    pub(super) fn reset(&mut self) {
        if self.has_begun {
            let nodes =
                Some(std::mem::take(&mut self.nodes)).filter(|nodes| nodes.bytes() <= KEPT_BYTES);
            *self = Backward { nodes: nodes.unwrap_or_default(), ..Backward::default() };
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.nodes.bytes()
    }
}

/// An index that only this side needs waits until searches without it would have paid for it.
fn has_indexes(graph: &Automaton, store: &Store, steps: usize) -> bool {
    let indexes = graph.transitions().filter_map(|step| match step.action {
        Action::Read(Access::Index(index)) | Action::Lack(Access::Index(index)) => Some(index),
        _ => None,
    });
    indexes.filter(|&index| !store.has_earned(index, steps)).count() == 0
}
