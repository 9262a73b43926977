//! When a look is repeated.
//!
//! A look at a "for all" or a threshold reads all its cases, so one for each new row would be
//! quadratic. A repeat therefore waits until its scope has nothing else to do, and the look that reads
//! least goes first.

use std::cmp::Reverse;

use super::state::{LookId, Solver, TableId, Task};

impl Solver {
    fn owner(&self, look: LookId) -> TableId {
        self.frames[self.looks[look].frame].0.table
    }

    /// Takes the news that a table which a look has read has grown.
    pub(super) fn postpone(&mut self, id: LookId) {
        let owner = self.owner(id);
        let look = &mut self.looks[id];
        if let (true, Some(scope)) = (std::mem::take(&mut look.is_latest), self.scopes.last_mut()) {
            look.is_postponed = true;
            scope.postponed.push(Reverse((look.reads, id)));
            self.tables[owner].postponed.push(id);
        }
    }

    /// For a scope that has run dry. Returns `false` if no look is left.
    pub(super) fn repeat_a_look(&mut self) -> bool {
        let next = self.scopes.last_mut().and_then(|scope| scope.postponed.pop());
        let Some(Reverse((_, look))) = next else { return false };
        if std::mem::take(&mut self.looks[look].is_postponed) {
            self.schedule(self.owner(look), Task::Resume(self.looks[look].frame));
        }
        true
    }

    /// For a table that goes to another scope, where its looks must be postponed anew.
    pub(super) fn recall_looks(&mut self, table: TableId) {
        for look in std::mem::take(&mut self.tables[table].postponed) {
            if std::mem::take(&mut self.looks[look].is_postponed) {
                self.looks[look].is_latest = true;
                self.tables[table].pending.push_back(Task::Recur(look));
            }
        }
    }
}
