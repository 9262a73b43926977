//! A question with no outputs, searched from its answer towards its start.
//!
//! This takes turns with the generated code, which knows nothing of it. The answer is yes when it
//! comes to a node that the other has seen, and no when either has nowhere left to go.

use super::nodes::Nodes;
use super::seen::Seen;
use super::walk::Walk;
use crate::compiled::{Access, Action, Hop, Place};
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
    /// Takes about as many steps as the other side just has, and at most `walk.room`.
    pub(super) fn advance(
        &mut self,
        hops: &[Hop],
        steps: usize,
        forward: &[Seen],
        walk: &mut Walk<'_, '_>,
    ) -> Option<Verdict> {
        if !self.has_begun {
            has_indexes(hops, walk.values.store(), steps).then_some(())?;
            self.nodes.reset();
            self.nodes.number(Place::Answer, &[]);
            self.has_begun = true;
        }
        self.credit = self.credit.saturating_add(steps);
        while self.needs <= self.credit.min(walk.room) {
            let (room, before) = (walk.room.min(self.credit), walk.meter.steps());
            walk.room = room;
            let expanded = self.nodes.expand(hops, walk);
            self.credit = self.credit.saturating_sub((walk.meter.steps() - before) as usize);
            // A node with very many rows waits, since the other side may need far fewer.
            self.needs = if expanded.is_some() { 1 } else { 2 * room + 1 };
            if self.meets(forward) {
                return Some(Verdict::Yes);
            } else if self.nodes.is_expanded() {
                return Some(Verdict::No);
            }
        }
        None
    }

    fn meets(&mut self, forward: &[Seen]) -> bool {
        (std::mem::replace(&mut self.compared, self.nodes.len())..self.nodes.len()).any(|node| {
            match self.nodes.get(node as u32) {
                (Place::Start, _) => true,
                (Place::State(check), registers) => forward[check.0].contains(registers),
                (Place::Answer, _) => false,
            }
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
fn has_indexes(hops: &[Hop], store: &Store, steps: usize) -> bool {
    let indexes = hops.iter().flat_map(|hop| hop.moves).filter_map(|step| match step.action {
        Action::Read(Access::Index(index), _) | Action::Lack(Access::Index(index)) => Some(index),
        _ => None,
    });
    indexes.filter(|&index| !store.has_earned(index, steps)).count() == 0
}
