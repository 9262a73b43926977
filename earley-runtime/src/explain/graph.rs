//! A solver's derivations as one graph, in which each fact is one node.
//!
//! Several tables may derive one fact, and one of those derivations may rest on another. The first
//! that is finished, from the leaves up, is taken. So no fact rests on itself.

use std::ops::Range;

use super::context::Context;
use super::keyed::Keyed;
use super::solve::{Item, Solver, Stop};
use crate::base::Id;
use crate::store::bytes_of;

#[derive(Default)]
pub(super) struct Graph {
    keys: Keyed<3>,
    pub(super) nodes: Vec<Node>,
    links: Vec<usize>,
}

pub(super) struct Node {
    pub(super) item: Item,
    below: Range<usize>,
    is_listed: bool,
}

/// What two items have in common if they are one node.
fn key<'a>(cx: &Context<'_, '_>, solver: &'a Solver, item: &'a Item) -> ([usize; 3], &'a [Id]) {
    match item {
        Item::Stored(relation, row) => ([0, relation.0, 0], row),
        Item::Derived(answer) => {
            let (relation, row, _) = solver.conclusion(cx, *answer);
            ([0, relation.0, 0], row)
        }
        Item::Condition(_, _, Some(terms)) => ([1, terms.0, 0], &[]),
        Item::Condition(frame, phrase, None) => ([2, frame.0, *phrase], &[]),
        Item::Joined(answer) => ([3, answer.0, 0], &[]),
    }
}

impl Graph {
    /// The node of an item. It adds all that the item rests on.
    pub(super) fn add(
        &mut self,
        cx: &mut Context<'_, '_>,
        solver: &mut Solver,
        root: Item,
    ) -> Result<usize, Stop> {
        // An item is met twice, the second time with the number of those below it.
        let mut open: Vec<(Item, Option<usize>)> = Vec::with_capacity(12);
        let mut finished = Vec::with_capacity(8);
        let mut below = Vec::new();
        open.push((root, None));
        while let Some((item, count)) = open.pop() {
            cx.review(|| solver.bytes() + self.bytes() + bytes_of(&open) + bytes_of(&below))?;
            let (tag, row) = key(cx, solver, &item);
            if let Some(count) = count {
                let (number, is_new) = self.keys.add(tag, row);
                let (start, own) = (self.links.len(), finished.drain(finished.len() - count..));
                self.links.extend(own.filter(|_| is_new));
                let node = Node { item, below: start..self.links.len(), is_listed: false };
                self.nodes.extend(is_new.then_some(node));
                finished.push(number);
            } else if let Some(number) = self.keys.find(tag, row) {
                finished.push(number);
            } else {
                solver.below(cx, item, &mut below)?;
                open.push((item, Some(below.len())));
                open.extend(below.drain(..).rev().map(|item| (item, None)));
            }
        }
        Ok(finished[0])
    }

    pub(super) fn below(&self, node: usize) -> &[usize] {
        &self.links[self.nodes[node].below.clone()]
    }

    /// A node and all below it, as a reader meets them, but none that an earlier call gave.
    pub(super) fn list(&mut self, root: usize) -> Vec<usize> {
        let (mut listed, mut open) = (Vec::new(), vec![root]);
        while let Some(node) = open.pop() {
            if !std::mem::replace(&mut self.nodes[node].is_listed, true) {
                listed.push(node);
                open.extend(self.below(node).iter().rev());
            }
        }
        listed
    }

    pub(super) fn bytes(&self) -> usize {
        self.keys.bytes() + bytes_of(&self.nodes) + bytes_of(&self.links)
    }
}
