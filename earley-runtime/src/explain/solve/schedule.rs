//! Which task runs next, and when a table is complete.
//!
//! The tables of a scope take turns, so an endless relation keeps no answer waiting. A literal that
//! needs a complete table opens a scope of its own, which takes over that table and all that it
//! waits for. If the scope runs dry, they are complete. If it has enough sooner, it hands them back,
//! and their work goes on when someone needs it. The scopes are a list, so nothing recurses.

use std::collections::VecDeque;

use super::state::{Scope, Solver, Stop, TableId, Task};
use crate::explain::context::Context;

/// A number of answers that only a complete table has.
pub(super) const ALL: usize = usize::MAX;

impl Solver {
    /// Works until a table has so many answers, or is complete.
    pub(super) fn fill(
        &mut self,
        cx: &mut Context<'_, '_>,
        table: TableId,
        wanted: usize,
    ) -> Result<(), Stop> {
        if !self.has(table, wanted) {
            self.enter(table, wanted, None);
        }
        while let Some(&Scope { target, wanted, .. }) = self.scopes.last() {
            let level = self.scopes.len();
            if self.has(target, wanted) {
                self.leave();
            } else if let Some(next) = self.scopes[level - 1].queue.pop_front() {
                self.take_turn(cx, next)?;
            } else if !self.repeat_a_look() {
                for at in self.scopes[level - 1].first..self.members.len() {
                    self.complete(self.members[at].0);
                }
            }
        }
        Ok(())
    }

    pub(super) fn has(&self, table: TableId, wanted: usize) -> bool {
        self.tables[table].is_complete || self.tables[table].answers.len() >= wanted
    }

    fn take_turn(&mut self, cx: &mut Context<'_, '_>, id: TableId) -> Result<(), Stop> {
        self.tables[id].is_queued = false;
        let table = &mut self.tables[id];
        if table.spread < table.callees.len() {
            let mut new = table.callees.split_off(table.spread);
            cx.meter.spend(new.len());
            new.retain(|&callee| !self.tables[callee].is_complete);
            new.iter().for_each(|&callee| self.activate(callee));
            let table = &mut self.tables[id];
            table.callees.append(&mut new);
            table.spread = table.callees.len();
        }
        if let Some(task) = self.tables[id].pending.pop_front() {
            self.perform(cx, task)?;
        }
        let table = &self.tables[id];
        if !table.pending.is_empty() {
            self.enqueue(id);
        } else if table.callees.is_empty() && table.postponed.is_empty() && table.blocked == 0 {
            self.complete(id);
        }
        Ok(())
    }

    /// Opens a scope. The `waiter` goes on when that has ended.
    pub(super) fn enter(
        &mut self,
        target: TableId,
        wanted: usize,
        waiter: Option<(TableId, Task)>,
    ) {
        if let Some((table, _)) = waiter {
            self.tables[table].blocked += 1;
        }
        let first = self.members.len();
        self.scopes.push(Scope {
            target,
            wanted,
            waiter,
            queue: VecDeque::new(),
            postponed: Default::default(),
            first,
        });
        self.activate(target);
    }

    fn leave(&mut self) {
        let Some(Scope { waiter, first, .. }) = self.scopes.pop() else { return };
        for at in first..self.members.len() {
            let (id, level) = self.members[at];
            self.move_to(id, level);
        }
        self.members.truncate(first);
        if let Some((table, task)) = waiter {
            self.tables[table].blocked -= 1;
            self.schedule(table, task);
        }
    }

    /// Makes a table part of the innermost scope.
    pub(super) fn activate(&mut self, id: TableId) {
        let table = &self.tables[id];
        if !table.is_complete && table.level != self.scopes.len() {
            self.members.push((id, table.level));
            self.move_to(id, self.scopes.len());
        }
    }

    fn move_to(&mut self, id: TableId, level: usize) {
        let table = &mut self.tables[id];
        (table.level, table.is_queued, table.spread) = (level, false, 0);
        self.recall_looks(id);
        self.enqueue(id);
    }

    pub(super) fn enqueue(&mut self, id: TableId) {
        let table = &mut self.tables[id];
        if table.level > 0 && !table.is_complete && !std::mem::replace(&mut table.is_queued, true) {
            self.scopes[table.level - 1].queue.push_back(id);
        }
    }

    pub(super) fn schedule(&mut self, id: TableId, task: Task) {
        if !self.tables[id].is_complete {
            self.tables[id].pending.push_back(task);
            self.enqueue(id);
        }
    }

    pub(super) fn complete(&mut self, id: TableId) {
        let table = &mut self.tables[id];
        table.is_complete = true;
        table.spread = 0;
        (table.pending, table.parked, table.callees) = Default::default();
    }
}
