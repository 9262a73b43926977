//! The derivation behind a database's kept relations, which goes on after changes.

use std::collections::{HashMap, HashSet};

use super::readers::{Change, Marks, Readers};
use crate::base::{InputId, Meter, QueryError, RelationId, Schedule};
use crate::compiled::{Trust, Values};
use crate::store::{Store, Withdrawn};
use crate::whole::{Engine, NodeId, Progress, Proofs, for_keeping};

/// An engine for every kept relation of a program.
#[derive(Clone)]
pub(crate) struct KeptNet {
    pub(crate) engine: Engine,
    tables: Vec<(InputId, NodeId)>,
}

impl KeptNet {
    pub(crate) fn new(store: &Store, proofs: Proofs) -> Self {
        let (net, tables) = for_keeping(store.program(), store);
        KeptNet { engine: Engine::new(store.program().clone(), net, None, proofs), tables }
    }

    pub(crate) fn table(&self, kept: InputId) -> NodeId {
        self.tables.iter().find(|(input, _)| *input == kept).expect("a kept relation has a table").1
    }

    fn owner(&self, table: NodeId) -> RelationId {
        self.engine.net.tables[table].owner
    }

    /// Completes a relation. The query's memory is `bytes`, and what the engine gains.
    pub(crate) fn derive(
        &mut self,
        kept: InputId,
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
        bytes: usize,
    ) -> Result<(), QueryError> {
        let wanted = self.engine.program.reached(&[self.owner(self.table(kept))]);
        let engine = &mut self.engine;
        engine.want(wanted);
        let before = meter.limits().memory.map_or(0, |_| engine.bytes());
        loop {
            let held = || bytes + engine.bytes().saturating_sub(before);
            meter.begin_batch(Schedule::USUAL.longest, held)?;
            if engine.advance(values, meter) == Progress::Complete {
                return Ok(());
            }
        }
    }
}

/// What a database holds between queries.
#[derive(Clone)]
pub(super) struct Keeper {
    pub(super) net: KeptNet,
    readers: Readers,
    /// The indexes of the relations that lack only some new rows.
    withdrawn: HashMap<InputId, Withdrawn>,
    /// The inputs whose gains have been passed on since the last derivation.
    heard: HashSet<InputId>,
    /// Whether it has forgotten the rows behind relations that are still published.
    is_out_of_step: bool,
    /// For each table, how many rows have had their values held.
    pub(super) held: HashMap<NodeId, usize>,
    /// The rows and values that may have fallen idle since values were last freed.
    pub(super) idle: usize,
    /// Whether rows have come or gone since their values were last held.
    pub(super) has_changed: bool,
}

impl Keeper {
    pub(super) fn new(store: &Store) -> Self {
        Keeper {
            net: KeptNet::new(store, Proofs::Unwanted),
            readers: Readers::new(store.program()),
            withdrawn: HashMap::new(),
            heard: HashSet::new(),
            is_out_of_step: false,
            held: HashMap::new(),
            idle: 0,
            has_changed: false,
        }
    }

    /// The meter tells whether it came to the end.
    pub(super) fn derive(&mut self, kept: InputId, values: &mut dyn Values, meter: &mut Meter<'_>) {
        self.heard.clear();
        self.has_changed = true;
        _ = self.net.derive(kept, values, meter, 0);
        meter.costs.iter_mut().for_each(|costs| self.net.engine.measure(costs));
    }

    /// Makes a complete relation readable. `None` if a limit came first.
    pub(super) fn publish(
        &mut self,
        input: InputId,
        store: &Store,
        meter: &mut Meter<'_>,
    ) -> Option<()> {
        let table = self.net.table(input);
        let earlier = self.withdrawn.remove(&input);
        match self.net.engine.rows_if_superseded(table) {
            Some(current) => store.publish(input, None, current.as_slice(), meter),
            None => store.publish(input, earlier, self.net.engine.rows(table).as_slice(), meter),
        }
    }

    /// The kept relations among these.
    fn kept(&self, relations: &Marks) -> Vec<InputId> {
        let tables = self.net.tables.iter();
        tables.filter(|&&(_, table)| relations[self.net.owner(table)]).map(|it| it.0).collect()
    }

    fn forget(&mut self, relations: &Marks) {
        for table in self.net.engine.undo(relations) {
            self.idle += self.held.remove(&table).unwrap_or(0);
            self.has_changed = true;
        }
    }

    /// Starts again on these relations, and on all that depend on them.
    pub(super) fn undo(&mut self, first: Vec<RelationId>, store: &mut Store) {
        if first.is_empty() {
            return;
        }
        let undone = self.readers.undone_with(first);
        self.forget(&undone);
        for kept in self.kept(&undone) {
            store.withdraw(kept);
            self.withdrawn.remove(&kept);
        }
    }

    /// The same for the relations whose blocks may have read the database.
    pub(super) fn undo_reentrant(&mut self, store: &mut Store) {
        let program = self.net.engine.program.clone();
        let is_reentrant = |&id: &RelationId| {
            let mut codes = program.relations[id].literals().filter_map(|it| it.operation());
            codes.any(|code| program.operations[code].trust == Trust::Database)
        };
        self.undo(program.relations.ids().filter(is_reentrant).collect(), store);
    }

    /// Called when a panic has lost values that the newest rows hold. What is published stays
    /// right until the next change.
    pub(super) fn lose_values(&mut self) {
        self.forget(&self.net.engine.program.relations.map(|_| true));
        self.withdrawn.clear();
        self.is_out_of_step = true;
    }

    pub(super) fn catch_up(&mut self, store: &mut Store) {
        if std::mem::take(&mut self.is_out_of_step) {
            self.undo(store.program().relations.ids().collect(), store);
        }
    }

    /// Takes the relations that a change outdates out of the store.
    pub(super) fn hear(&mut self, input: InputId, change: Change<'_>, store: &mut Store) {
        self.catch_up(store);
        let Some(table) = self.net.engine.copy_of(input) else { return };
        if let Change::Inserted(rows) = change
            && !(self.net.engine.extend(table, rows) && self.heard.insert(input))
        {
            return;
        }
        let (reached, wrong) = self.readers.effect(self.net.owner(table), change);
        for kept in self.kept(&reached) {
            self.withdrawn.extend(store.withdraw(kept).map(|indexes| (kept, indexes)));
        }
        self.undo(wrong, store);
    }

    pub(super) fn bytes(&self) -> usize {
        self.net.engine.bytes()
    }
}
