//! Derives kept relations when a query needs them, and goes on after changes.

use std::any::Any;
use std::collections::{HashMap, HashSet};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::engine::{Engine, Progress};
use super::net;
use super::revise::{Marks, Readers};
use super::units::Proofs;
use crate::base::{Id, InputId, Meter, QueryError, RelationId, Schedule};
use crate::compiled::{Goal, Program, Values};
use crate::store::{Change, Keeping, Rows, Staleness, Store, Upkeep};

/// An engine for every kept relation of a program.
#[derive(Clone)]
pub(crate) struct KeptNet {
    pub(crate) engine: Engine,
    tables: Vec<(InputId, RelationId)>,
}

impl KeptNet {
    pub(crate) fn new(program: &'static Program, store: &Store, proofs: Proofs) -> Self {
        let (net, tables) = net::for_keeping(program, store);
        KeptNet { engine: Engine::new(program, net, None, proofs), tables }
    }

    pub(crate) fn table(&self, kept: InputId) -> RelationId {
        self.tables.iter().find(|(input, _)| *input == kept).expect("a kept relation has a table").1
    }

    fn owner(&self, table: RelationId) -> RelationId {
        self.engine.net.tables[table.0].owner
    }

    /// Completes these relations. The query's memory is `bytes`, and what the engine gains.
    pub(crate) fn derive(
        &mut self,
        kept: &[InputId],
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
        bytes: usize,
    ) -> Result<(), QueryError> {
        let roots: Vec<_> = kept.iter().map(|&input| self.owner(self.table(input))).collect();
        let engine = &mut self.engine;
        engine.want(engine.program.reached(&roots, |_| true));
        let before = meter.limits().memory.map_or(0, |_| engine.bytes());
        loop {
            meter.begin_batch(Schedule::USUAL.longest, || {
                bytes + engine.bytes().saturating_sub(before)
            })?;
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
    pub(super) readers: Readers,
    /// The inputs whose gains have been passed on since the last derivation.
    heard: HashSet<InputId>,
    /// For each table, how many rows have had their values held.
    pub(super) held: HashMap<RelationId, usize>,
    /// The rows and values that may have fallen idle since values were last freed.
    pub(super) idle: usize,
    /// Whether rows have come or gone since their values were last held.
    pub(super) has_changed: bool,
}

impl Keeper {
    pub(super) fn of(keeping: &mut Keeping) -> Option<&mut Keeper> {
        (keeping.upkeep.as_deref_mut()? as &mut dyn Any).downcast_mut()
    }

    pub(super) fn undo(&mut self, relations: &Marks) {
        for table in self.net.engine.undo(relations) {
            self.idle += self.held.remove(&table).unwrap_or(0);
            self.has_changed = true;
        }
    }

    /// The kept relations among these.
    fn kept(&self, relations: &Marks) -> impl Iterator<Item = InputId> {
        self.net
            .tables
            .iter()
            .filter(|&&(_, table)| relations[self.net.owner(table).0])
            .map(|&(input, _)| input)
    }

    /// Starts again on each relation whose derivation was cut short while candidates waited, since
    /// nothing holds their values. Returns the kept relations that go with them.
    pub(super) fn undo_unsettled(&mut self) -> Vec<InputId> {
        let tables = (0..).map(RelationId).zip(&self.net.engine.tables);
        let unsettled = tables
            .filter(|(_, table)| table.best.as_ref().is_some_and(|best| best.has_candidates()));
        let undone =
            self.readers.undone_with(unsettled.map(|(table, _)| self.net.owner(table)).collect());
        self.undo(&undone);
        self.kept(&undone).collect()
    }
}

impl Upkeep for Keeper {
    fn hear(&mut self, input: InputId, change: Change<'_>) -> Vec<(InputId, Staleness)> {
        let Some(table) = self.net.engine.copy_of(input) else { return Vec::new() };
        if let Change::Inserted(rows) = change
            && !(self.net.engine.tables[table.0].extend(rows) && self.heard.insert(input))
        {
            return Vec::new();
        }
        let (reached, undone) = self.readers.effect(self.net.owner(table), change);
        self.undo(&undone);
        let incomplete = self.kept(&reached).map(|kept| (kept, Staleness::Incomplete));
        incomplete.chain(self.kept(&undone).map(|kept| (kept, Staleness::Wrong))).collect()
    }

    fn duplicate(&self) -> Box<dyn Upkeep> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        self.net.engine.bytes()
    }
}

/// Makes the kept relations of a query ready to be read, which may move the ids of its `arguments`.
pub(crate) fn prepare(
    goal: &Goal,
    values: &mut dyn Values,
    arguments: &mut [Id],
    meter: &mut Meter<'_>,
) -> Result<(), QueryError> {
    let program = goal.rules.program();
    if !goal.kept.iter().all(|&kept| values.store().is_ready(kept)) {
        refresh(program, goal.kept, values, meter);
        meter.outcome()?;
    }
    let query = &program.relations[goal.relation.0];
    values.read_kept(&query.columns[..query.given.len()], arguments);
    Ok(())
}

/// `None` if the query has failed.
#[cold]
fn refresh(
    program: &'static Program,
    kept: &[InputId],
    values: &dyn Values,
    meter: &mut Meter<'_>,
) -> Option<()> {
    let store = values.store();
    let mut keeping = store.keeping(meter)?;
    // Another thread may have done the work meanwhile.
    let stale: Vec<_> = kept.iter().copied().filter(|&kept| !store.is_ready(kept)).collect();
    keeping.upkeep.get_or_insert_with(|| {
        let (net, readers) =
            (KeptNet::new(program, store, Proofs::Unwanted), Readers::new(program));
        Box::new(Keeper {
            net,
            readers,
            heard: HashSet::new(),
            held: HashMap::new(),
            idle: 0,
            has_changed: false,
        })
    });
    let keeper = Keeper::of(&mut keeping)?;
    keeper.heard.clear();
    keeper.has_changed = true;
    let mut outcome = Ok(());
    // Rows may hold new values even after a panic, so those must be kept in any case.
    values.keep(&mut |values| {
        outcome =
            catch_unwind(AssertUnwindSafe(|| _ = keeper.net.derive(&stale, values, meter, 0)));
    });
    meter.costs.iter_mut().for_each(|costs| keeper.net.engine.measure(costs));
    if let Err(panic) = outcome {
        drop(keeping);
        resume_unwind(panic);
    }
    meter.outcome().ok()?;
    stale.into_iter().try_for_each(|input| publish(store, &mut keeping, input, meter))
}

fn publish(
    store: &Store,
    keeping: &mut Keeping,
    input: InputId,
    meter: &mut Meter<'_>,
) -> Option<()> {
    let Keeping { upkeep, withdrawn } = keeping;
    let net = &(upkeep.as_deref()? as &dyn Any).downcast_ref::<Keeper>()?.net;
    let table = &net.engine.tables[net.table(input).0];
    let Some(best) = table.best.as_ref().filter(|best| best.has_superseded) else {
        return store.publish(withdrawn, input, table.rows.as_slice(), meter);
    };
    let mut current = Rows::new(table.rows.width);
    table
        .rows
        .as_slice()
        .iter()
        .filter(|row| best.is_current(row))
        .for_each(|row| current.push(row));
    withdrawn.discard(input);
    store.publish(withdrawn, input, current.as_slice(), meter)
}
