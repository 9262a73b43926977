//! The first half of an update: what is in doubt.

use std::collections::BTreeMap;

use super::work::{Phase, Task, Work, current, key_width, reads_terms, tuple};
use crate::base::Id;
use crate::compiled::Extreme;
use crate::kept::graph::KeptGraph;
use crate::kept::join::{Age, Context, Past};
use crate::store::{Edit, RowMap, Tuple};
use crate::whole::{NodeId, Role};

impl Work {
    /// An aggregate's result is also in doubt if it gains a term.
    pub(super) fn seek_losses(&mut self, graph: &KeptGraph, pasts: &BTreeMap<NodeId, Past>) {
        self.follow_changes(graph, pasts, |reader, age| {
            age == Age::Old || reads_terms(graph, reader)
        });
    }

    /// Takes in the `head` of a derivation that is gone, or of an aggregate's new term.
    pub(super) fn doubt(
        &mut self,
        table: NodeId,
        head: Vec<Id>,
        age: Age,
        cx: &mut Context<'_, '_>,
    ) -> Option<()> {
        let key = tuple(&head[..key_width(cx.graph, table)]);
        let row = current(table, &key, cx)?;
        match cx.graph.net.tables[table].role {
            Role::Folded(_) => {
                let terms = self.terms.entry((table, key.to_vec())).or_default();
                if age == Age::Old { &mut terms.lost } else { &mut terms.gained }.insert(head);
            }
            _ if row.is_none_or(|row| *row != *head && self.rests_on_equals(cx.graph, table)) => {
                return Some(());
            }
            _ => {}
        }
        self.doubt_key(table, &key, cx)
    }

    /// Whether the value of a key needs only the derivations that give just that value. Otherwise it
    /// may have climbed there from a worse one, or be a join of several.
    fn rests_on_equals(&self, graph: &KeptGraph, table: NodeId) -> bool {
        let part = &graph.parts[self.part];
        let node = &graph.net.tables[table];
        let is_in_order =
            part.members.len() == 1 && graph.program.relations[node.owner].settles_in_order;
        !matches!(node.role, Role::Best(Extreme::Join)) && (!part.is_recursive || is_in_order)
    }

    pub(super) fn doubt_key(
        &mut self,
        table: NodeId,
        key: &[Id],
        cx: &mut Context<'_, '_>,
    ) -> Option<()> {
        let row = current(table, key, cx)?;
        let doubts = self.doubts.entry(table).or_insert_with(|| RowMap::new(key.len()));
        let known = doubts.len();
        if doubts.number(key) == known
            && let Some(row) = row
        {
            self.follow_own(cx.graph, table, &row, Age::Old);
        }
        Some(())
    }

    /// Outside a recursion a row can stay until it has been checked.
    pub(super) fn remove_doubted(&mut self, graph: &KeptGraph) {
        self.phase = Phase::Removing;
        if graph.parts[self.part].is_recursive {
            self.terms.clear();
            self.list_doubts(graph, Task::Remove);
        }
    }

    pub(super) fn list_doubts(&mut self, graph: &KeptGraph, task: fn(NodeId, Tuple) -> Task) {
        let doubts = std::mem::take(&mut self.doubts);
        for (&table, keys) in &doubts {
            let stratum = graph.net.tables[table].stratum;
            keys.rows().iter().for_each(|key| self.push(stratum, task(table, tuple(key))));
        }
        self.doubts = doubts;
    }
}

pub(super) fn remove(table: NodeId, key: &[Id], cx: &mut Context<'_, '_>) -> Option<()> {
    if let Some(row) = current(table, key, cx)? {
        cx.tables.change(table, &row, Edit::Remove);
    }
    Some(())
}
