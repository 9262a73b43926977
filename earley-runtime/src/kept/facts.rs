//! A database's rows, with what it keeps of their consequences.

use std::fmt;
use std::ops::Deref;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use earley_program::Supply;

use super::gate::{Gate, Timed};
use super::keeper::Keeper;
use super::readers::Change;
use super::values::Holders;
use crate::base::{Id, InputId, Limits, Meter, QueryError};
use crate::compiled::{Plan, Program, Values};
use crate::search::Machine;
use crate::store::{Rows, Store};
use crate::whole::KeptRelations;

/// It reads as its store. Every change goes through here, so that the keeper hears of it.
pub struct Facts {
    store: Store,
    /// Present if the program keeps relations.
    kept: Option<Box<Kept>>,
}

struct Kept {
    gate: Gate<Keeper>,
    /// For each input, whether it was read through the database while the keeper was at work. A
    /// block may have done that.
    is_peeked: Box<[AtomicBool]>,
}

impl Kept {
    fn new(keeper: Option<Box<Keeper>>, is_peeked: impl Iterator<Item = bool>) -> Box<Self> {
        Box::new(Kept {
            gate: Gate::new(keeper),
            is_peeked: is_peeked.map(AtomicBool::new).collect(),
        })
    }

    fn fresh(program: &Program) -> Box<Self> {
        Kept::new(None, program.inputs.iter().map(|_| false))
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

impl Clone for Facts {
    fn clone(&self) -> Self {
        let Some(kept) = &self.kept else { return Facts { store: self.store.clone(), kept: None } };
        // Borrowed throughout, so that no relation is published halfway through the copy.
        let loan = kept.gate.borrow(&mut Meter::new(Limits::new()));
        let mut store = self.store.clone();
        let Some(loan) = loan else {
            self.program().inputs.ids().for_each(|input| self.note_read(input));
            store.drop_kept();
            return Facts { kept: Some(Kept::fresh(store.program())), store };
        };
        let is_peeked = kept.is_peeked.iter().map(|flag| flag.load(Relaxed));
        Facts { store, kept: Some(Kept::new(loan.item.clone(), is_peeked)) }
    }
}

impl Facts {
    /// No rows but the program's own. `constants` has the id of each of its constants.
    #[must_use]
    pub fn new(program: &Arc<Program>, constants: Vec<Id>) -> Self {
        let keeps = program.inputs.iter().any(|input| input.supply == Supply::Kept);
        let kept = keeps.then(|| Kept::fresh(program));
        Facts { store: Store::new(program.clone(), constants), kept }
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

    /// Adds rows, and passes each that the relation had already to `dropped`.
    pub(crate) fn extend(&mut self, input: InputId, rows: Rows, dropped: &mut dyn FnMut(&[Id])) {
        self.announce(input, Change::Inserted(rows.as_slice()));
        self.store.extend(input, rows, dropped);
    }

    pub(crate) fn remove(&mut self, input: InputId, row: &[Id]) -> bool {
        let is_removed = self.store.remove(input, row);
        if is_removed {
            self.announce(input, Change::Removed);
        }
        is_removed
    }

    /// Empties a relation, and returns the rows that it had.
    pub(crate) fn clear(&mut self, input: InputId) -> Rows {
        let rows = self.store.clear(input);
        if rows.len > 0 {
            self.announce(input, Change::Removed);
        }
        rows
    }

    #[cfg(feature = "dataflow")]
    #[inline]
    pub(crate) fn is_watched(&mut self) -> bool {
        !self.store.listeners.is_empty()
    }

    fn announce(&mut self, input: InputId, change: Change<'_>) {
        let Some(Kept { gate, is_peeked }) = self.kept.as_deref_mut() else { return };
        let Some(keeper) = gate.get_mut() else { return };
        if *is_peeked[input.0].get_mut() {
            is_peeked.iter_mut().for_each(|flag| *flag.get_mut() = false);
            keeper.undo_reentrant(&mut self.store);
        }
        keeper.hear(input, change, &mut self.store);
    }

    /// Must come before each change to a database whose kept relations compute values.
    pub fn settle_kept(&mut self, holders: Holders<'_, '_>) {
        let keeper = self.kept.as_mut().and_then(|kept| kept.gate.get_mut());
        super::values::settle(keeper, &mut self.store, holders);
    }

    /// Frees every kept relation, with its values.
    pub fn drop_kept(&mut self, holders: Holders<'_, '_>) {
        self.store.drop_kept();
        self.kept.iter_mut().for_each(|kept| *kept = Kept::fresh(self.store.program()));
        super::values::free(holders);
    }

    /// Writes a database as `Debug` does: the row count of each input, and of what is kept.
    pub fn debug(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct(name);
        for (id, input) in self.program().inputs.pairs() {
            self.note_read(id);
            let rows =
                || format!("{} row{}", self.len(id), if self.len(id) == 1 { "" } else { "s" });
            let text = match input.supply {
                Supply::Input => rows(),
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
        let gate = &self.kept.as_ref()?.gate;
        let mut loan = gate.borrow(meter)?;
        let keeper = loan.item.get_or_insert_with(|| Box::new(Keeper::new(&self.store)));
        // Another thread may have done the work meanwhile.
        for &input in inputs.iter().filter(|&&input| !self.is_ready(input)) {
            let mut derived = Ok(());
            // `keep` runs the user's `Clone`, and the engine inside it only what `Timed` lets through.
            gate.cross();
            let shelved = catch_unwind(AssertUnwindSafe(|| {
                // Rows may hold new values even after a panic, so those must be kept in any case.
                values.keep(&mut |values| {
                    gate.cross();
                    let derive = || keeper.derive(input, &mut Timed(gate, values), meter);
                    derived = catch_unwind(AssertUnwindSafe(derive));
                    gate.cross();
                });
            }));
            gate.cross();
            if shelved.is_err() {
                keeper.lose_values();
            }
            if let Err(panic) = derived.and(shelved) {
                resume_unwind(panic);
            }
            meter.outcome().ok()?;
            keeper.publish(input, &self.store, meter)?;
        }
        Some(())
    }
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
