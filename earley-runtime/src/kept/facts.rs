//! A database's rows, with what it keeps of their consequences.

use std::fmt;
use std::ops::Deref;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use earley_program::{Entry, Supply};

use super::gate::{Gate, Timed};
use super::graph::KeptGraph;
use super::keeper::Keeper;

use crate::base::{DomainId, Id, InputId, Limits, Meter, QueryError};
use crate::compiled::{Plan, Program, Trust, Values};
use crate::search::Machine;
use crate::store::{Edit, Rows, Store};
use crate::whole::KeptRelations;

/// The steps that a clone may take for a kept relation, beyond a few times what that last cost.
const SHORT_CATCH_UP: u64 = 1 << 16;

/// It reads as its store. Every change goes through here, so that the keeper hears of it.
pub struct Facts {
    pub(super) store: Store,
    /// Present if the program keeps relations.
    pub(super) kept: Option<Box<Kept>>,
    /// What has changed since the outermost transaction began, if one is open.
    pub(super) journal: Option<Vec<(InputId, Edit, Rows)>>,
    /// Uses of values that have ended, while the journal or the keeper may still hold their ids.
    pub(super) unreleased: Vec<(DomainId, Id)>,
}

pub(super) struct Kept {
    pub(super) gate: Gate<Keeper>,
    /// Clones share it, even if none has needed it yet.
    graph: Arc<OnceLock<Arc<KeptGraph>>>,
    /// Whether the keeper has been at work since the last change.
    pub(super) has_worked: AtomicBool,
    /// For each input, whether it was read through the database while the keeper was at work. A
    /// block may have done that.
    pub(super) is_peeked: Box<[AtomicBool]>,
}

impl Kept {
    pub(super) fn fresh(program: &Program) -> Box<Self> {
        Box::new(Kept {
            gate: Gate::new(None),
            graph: Arc::default(),
            has_worked: false.into(),
            is_peeked: program.inputs.iter().map(|_| false.into()).collect(),
        })
    }
}

/// A query of a database.
pub trait Question: Machine {
    /// The rows of that database, and the values that the query sees.
    fn facts(&self) -> (&Facts, &dyn Values);
}

impl Deref for Facts {
    type Target = Store;

    #[inline]
    fn deref(&self) -> &Store {
        &self.store
    }
}

impl Facts {
    /// No rows but the program's own. `constants` has the id of each of its constants.
    #[must_use]
    pub fn new(program: &Arc<Program>, constants: Vec<Id>) -> Self {
        let keeps = program.inputs.iter().any(|input| input.supply == Supply::Kept);
        let kept = keeps.then(|| Kept::fresh(program));
        Facts {
            store: Store::new(program.clone(), constants),
            kept,
            journal: None,
            unreleased: Vec::new(),
        }
    }

    /// Those of a clone of the database. The `values` are needed if it keeps relations.
    #[must_use]
    pub fn share(&self, values: Option<&dyn Values>) -> Self {
        let (Some(kept), Some(values)) = (&self.kept, values) else {
            return self.with(self.store.clone(), None);
        };
        self.catch_up(kept, values);
        // Borrowed throughout, so that no relation is published halfway through the copy.
        let loan = kept.gate.borrow(&mut Meter::unlimited());
        let mut store = self.store.clone();
        let Some(mut loan) = loan else {
            self.program().inputs.ids().for_each(|input| self.note_read(input));
            store.drop_kept();
            let mut fresh = Kept::fresh(self.program());
            fresh.has_worked = true.into();
            return self.with(store, Some(fresh));
        };
        let copy = Kept {
            gate: Gate::new(loan.item.as_mut().map(|keeper| Box::new(keeper.share()))),
            graph: kept.graph.clone(),
            has_worked: true.into(),
            is_peeked: kept.is_peeked.iter().map(|flag| flag.load(Relaxed).into()).collect(),
        };
        self.with(store, Some(Box::new(copy)))
    }

    fn with(&self, store: Store, kept: Option<Box<Kept>>) -> Self {
        Facts { store, kept, journal: None, unreleased: self.unreleased.clone() }
    }

    /// Brings up to date what its clones ask for, or each would do that work again. A failure is
    /// left for a query to meet.
    fn catch_up(&self, kept: &Kept, values: &dyn Values) {
        let Some(graph) = kept.graph.get().filter(|_| !kept.gate.is_lent()) else { return };
        for (&input, relation) in graph.kept.iter().filter(|&(&input, _)| !self.is_ready(input)) {
            let cost = relation.cost.load(Relaxed);
            // A block may read a field, which a user may still set in a database that has kept nothing.
            let is_pure = || {
                graph.needs(input).iter().all(|&part| graph.parts[part].trust < Some(Trust::Block))
            };
            let is_begun = || {
                kept.gate.peek(|keeper| keeper.tables.rows[relation.table].is_some()) == Some(true)
            };
            if cost > 0 && (is_begun() || is_pure()) {
                let mut meter = Meter::new(Limits::new().steps(4 * cost + SHORT_CATCH_UP));
                _ = catch_unwind(AssertUnwindSafe(|| self.refresh(&[input], values, &mut meter)));
                if !self.is_ready(input) {
                    relation.cost.store(0, Relaxed);
                }
            }
        }
    }

    /// Notes that a user's code can see an input's rows.
    #[inline]
    pub(crate) fn note_read(&self, input: InputId) {
        #[cfg(feature = "dataflow")]
        if let Some(reads) = self.listeners.reads.get()
            && self.input(input).supply == Supply::Input
        {
            reads.note(&self.input(input).name);
        }
        if let Some(kept) = self.kept.as_ref().filter(|kept| kept.gate.is_lent()) {
            kept.is_peeked[input.0].store(true, Relaxed);
        }
    }

    /// Whether this database stands in for one with facts, so that a read of an input is a mistake.
    #[cfg(feature = "dataflow")]
    #[inline]
    pub(crate) fn stands_in(&self) -> bool {
        self.listeners.reads.get().is_some()
    }

    /// Notes a read of every input that a query's answers depend on.
    #[cold]
    pub(crate) fn note_query(&self, plan: &Plan) {
        let reached = plan.program.reached(&[plan.shape.goal.relation]);
        let read = plan.program.relations.pairs().filter(|&(id, _)| reached[id]);
        read.filter_map(|(_, relation)| relation.stored()).for_each(|input| self.note_read(input));
    }

    /// Writes a database as `Debug` does: the row count of each input, and of what is kept.
    pub fn debug(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct(name);
        // No user has named it.
        let is_index = |input| {
            self.program()
                .relations
                .iter()
                .any(|it| it.place == Some(input) && matches!(it.entry, Entry::Parts(..)))
        };
        for (id, input) in self.program().inputs.pairs() {
            self.note_read(id);
            let rows =
                || format!("{} row{}", self.len(id), if self.len(id) == 1 { "" } else { "s" });
            let text = match input.supply {
                Supply::Input => rows(),
                Supply::Kept if is_index(id) => continue,
                Supply::Kept if self.is_ready(id) => format!("{}, kept", rows()),
                Supply::Kept => "kept once a query needs it".into(),
                Supply::Program => continue,
            };
            fields.field(&input.name, &format_args!("{text}"));
        }
        if let Some(bytes) = self.kept.as_ref().and_then(|kept| kept.gate.peek(Keeper::bytes)) {
            fields.field("#[keep]", &format_args!("{bytes} bytes"));
        }
        fields.finish()
    }

    /// Derives and publishes those of some kept relations that are not ready. `None` if the caller
    /// was turned away, or the query has failed.
    #[cold]
    fn refresh(
        &self,
        inputs: &[InputId],
        values: &dyn Values,
        meter: &mut Meter<'_>,
    ) -> Option<()> {
        let Kept { gate, graph, has_worked, .. } = self.kept.as_deref()?;
        let mut loan = gate.borrow(meter)?;
        let graph = graph.get_or_init(|| Arc::new(KeptGraph::new(&self.store)));
        let keeper = loan.item.get_or_insert_with(|| Box::new(Keeper::new(graph.clone())));
        has_worked.store(true, Relaxed);
        // Another thread may have done the work meanwhile.
        for &input in inputs.iter().filter(|&&input| !self.is_ready(input)) {
            let mut derived = Ok(());
            // `keep` runs the user's `Clone`, and the engine inside it only what `Timed` lets through.
            gate.cross();
            let left = catch_unwind(AssertUnwindSafe(|| {
                // Rows may hold new values even after a panic, so those must be kept in any case.
                values.keep(&mut |values| {
                    gate.cross();
                    let derive = || _ = keeper.refresh(input, &mut Timed(gate, values), meter);
                    derived = catch_unwind(AssertUnwindSafe(derive));
                    gate.cross();
                });
            }));
            gate.cross();
            if left.is_err() {
                keeper.lose_values();
            }
            if let Err(panic) = derived.and(left) {
                resume_unwind(panic);
            }
            meter.outcome().ok()?;
            keeper.publish(input, &self.store, meter)?;
        }
        Some(())
    }
}

/// Whether [`prepare`] would have nothing to do.
#[inline]
pub(crate) fn is_prepared(plan: &Plan, facts: &Facts) -> bool {
    !plan.may_keep_values
        && facts.kept.as_ref().is_none_or(|kept| !kept.gate.is_lent())
        && plan.shape.goal.kept.iter().all(|&kept| facts.is_ready(kept))
}

/// Makes the kept relations of a query ready to be read if it can, and returns what the query must
/// do about them. That may move the ids of its `arguments`.
pub(crate) fn prepare(
    plan: &Plan,
    question: &mut dyn Question,
    arguments: &mut [Id],
    meter: &mut Meter<'_>,
) -> Result<KeptRelations, QueryError> {
    let goal = &plan.shape.goal;
    let (facts, values) = question.facts();
    if facts.kept.as_ref().is_some_and(|kept| kept.gate.is_lent()) {
        facts.note_query(plan);
    }
    if goal.kept.is_empty() {
        return Ok(KeptRelations::Read);
    }
    let is_ready = goal.kept.iter().all(|&kept| facts.is_ready(kept));
    if !is_ready && facts.refresh(&goal.kept, values, meter).is_none() {
        return meter.outcome().map(|()| KeptRelations::Ignored);
    }
    let query = &plan.program.relations[goal.relation];
    question.values().read_kept(&query.columns[..query.given.len()], arguments);
    Ok(KeptRelations::Read)
}
