//! Decides what must be done next for a kept relation to be up to date.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use earley_program::Component;

use super::derivation::Derivation;
use super::graph::KeptGraph;
use super::tables::{Stage, Tables};
use super::update::{Outcome, Update, is_bulk};
use crate::base::{InputId, Meter, Schedule};
use crate::compiled::{Trust, Values};
use crate::store::{Edit, RowSlice, Store};
use crate::whole::{Progress, Role};

/// A derivation whose facts have changed may be one that never ends, though that of the new facts
/// would. It starts again once it has taken this many steps for each row, and later twice as many.
const STEPS_FOR_A_ROW: u64 = 16;

/// So many changes to an input are always followed.
const FEW_CHANGES: usize = 32;

/// What a database holds between queries.
pub(super) struct Keeper {
    pub(super) tables: Tables,
    /// It ends before any other table changes.
    update: Option<Update>,
    /// The part of the last one that failed, until the engine takes that on.
    given_up: Option<Component>,
    /// Those that limits have cut short. No two have a part in common.
    derivations: Vec<Derivation>,
    /// The steps that an outdated derivation may take at the least.
    patience: u64,
    /// Whether it has forgotten the rows behind relations that are still published.
    pub(super) is_out_of_step: bool,
}

impl Keeper {
    pub(super) fn new(graph: Arc<KeptGraph>) -> Self {
        Keeper {
            tables: Tables::new(graph),
            update: None,
            given_up: None,
            derivations: Vec::new(),
            patience: 0,
            is_out_of_step: false,
        }
    }

    /// A copy for a clone of the database. A derivation that is under way stays with the original.
    pub(super) fn share(&mut self) -> Self {
        let mut meter = Meter::unlimited();
        self.tables
            .rows
            .iter_mut()
            .flatten()
            .for_each(|table| table.build_as_clones_have(&mut meter));
        let mut tables = self.tables.clone();
        self.derivations.iter().flat_map(|it| &it.parts).for_each(|&part| tables.forget(part));
        Keeper { tables, update: self.update.clone(), derivations: Vec::new(), ..*self }
    }

    /// Brings a kept relation up to date, unless the meter fails.
    pub(super) fn refresh(
        &mut self,
        kept: InputId,
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
    ) -> Option<()> {
        let graph = self.tables.graph.clone();
        let needs = graph.needs(kept);
        let before = meter.limits().memory.map_or(0, |_| self.bytes());
        loop {
            meter
                .begin_batch(Schedule::USUAL.longest, || self.bytes().saturating_sub(before))
                .ok()?;
            let state = |part: Component| &self.tables.parts[part];
            let lags = |&&part: &&Component| {
                state(part).stage == Stage::Derived && !state(part).inbox.is_empty()
            };
            let is_needed = |part: &Component| needs.binary_search(part).is_ok();
            if self.update.is_some() {
                self.go_on_updating(values, meter);
            } else if let Some(&part) = needs.iter().find(lags) {
                self.begin_update(part, meter);
            } else if let Some(at) =
                self.derivations.iter().position(|it| it.parts.iter().any(is_needed))
            {
                let shared =
                    Vec::from_iter(self.derivations[at].parts.iter().copied().filter(is_needed));
                if shared.len() == self.derivations[at].parts.len() {
                    self.go_on_deriving(at, values, meter);
                } else {
                    // The rest may fail or never end, which must not touch this query.
                    self.forget(shared[0]);
                    self.begin_derivation(shared, values.store());
                }
            } else {
                let missing = Vec::from_iter(
                    needs.iter().copied().filter(|&part| state(part).stage == Stage::Missing),
                );
                if missing.is_empty() {
                    return Some(());
                }
                self.begin_derivation(missing, values.store());
            }
        }
    }

    fn begin_update(&mut self, part: Component, meter: &mut Meter<'_>) {
        let table = self.tables.graph.parts[part].members[0];
        if !matches!(self.tables.graph.net.tables[table].role, Role::Input(_)) {
            self.update = Update::new(part, &mut self.tables);
            if self.update.is_none() {
                self.forget(part);
            }
        } else if let Some(mut delta) = self.tables.parts[part].inbox.remove(&table) {
            while !meter.is_paused()
                && let Some((row, edit)) = delta.pop()
            {
                self.tables.change(table, &row, edit);
                meter.spend(1);
            }
            self.tables.parts[part].inbox.extend((delta.len() > 0).then_some((table, delta)));
        }
    }

    /// An update meets rows that the relation will never have. So if a rule fails or panics, that is
    /// left for a fresh derivation to tell.
    fn go_on_updating(&mut self, values: &mut dyn Values, meter: &mut Meter<'_>) {
        let Some(update) = &mut self.update else { return };
        let part = update.part();
        let outcome =
            catch_unwind(AssertUnwindSafe(|| update.advance(&mut self.tables, values, meter)));
        match outcome.ok().filter(|_| !meter.forgive()) {
            Some(Outcome::Unfinished) => {}
            Some(Outcome::Complete) => self.update = None,
            Some(Outcome::GivenUp) | None => {
                self.given_up = Some(part);
                self.forget(part);
            }
        }
    }

    fn begin_derivation(&mut self, mut parts: Vec<Component>, store: &Store) {
        let tables = &mut self.tables;
        parts.retain(|&part| {
            let table = tables.graph.parts[part].members[0];
            let Role::Input(input) = tables.graph.net.tables[table].role else { return true };
            tables.rows[table] = Some(store.table(input));
            tables.parts[part].stage = Stage::Derived;
            false
        });
        let is_worth_trying = self.given_up.take() != Some(parts[0]);
        self.update =
            is_worth_trying.then(|| Update::of_missing(parts[0], tables, store)).flatten();
        if self.update.is_none() {
            self.derivations.push(Derivation::new(parts, tables));
        }
    }

    fn go_on_deriving(&mut self, at: usize, values: &mut dyn Values, meter: &mut Meter<'_>) {
        let derivation = &mut self.derivations[at];
        let first = derivation.parts[0];
        let is_outdated =
            derivation.parts.iter().any(|&part| !self.tables.parts[part].inbox.is_empty());
        let allowed =
            self.patience.max(STEPS_FOR_A_ROW * derivation.read + Schedule::USUAL.longest);
        if is_outdated && derivation.steps > allowed {
            self.patience = 2 * derivation.steps;
            return self.forget(first);
        }
        let outcome = catch_unwind(AssertUnwindSafe(|| derivation.advance(values, meter)));
        derivation.measure(meter);
        let error = meter.outcome().err();
        match outcome {
            Ok(Progress::Complete) => {
                self.patience = 0;
                self.derivations.remove(at).finish(&mut self.tables, values.store());
            }
            Ok(Progress::Unfinished) if !meter.forgive() => {}
            // The facts that a rule failed on may be gone.
            _ if is_outdated => self.forget(first),
            Ok(Progress::Unfinished) => {
                self.forget(first);
                error.and_then(|error| meter.fail::<()>(error));
            }
            Err(panic) => {
                self.forget(first);
                resume_unwind(panic);
            }
        }
    }

    /// Drops a part, all that depend on it, and the work on those.
    fn forget(&mut self, part: Component) {
        self.tables.forget(part);
        let is_missing =
            |tables: &Tables, part: Component| tables.parts[part].stage == Stage::Missing;
        while let Some(at) = self
            .derivations
            .iter()
            .position(|it| it.parts.iter().any(|&part| is_missing(&self.tables, part)))
        {
            self.derivations.remove(at).parts.into_iter().for_each(|part| self.tables.forget(part));
        }
        self.update.take_if(|update| is_missing(&self.tables, update.part()));
    }

    /// Makes a relation that is up to date readable. `None` if a limit came first.
    pub(super) fn publish(
        &mut self,
        input: InputId,
        store: &Store,
        meter: &mut Meter<'_>,
    ) -> Option<()> {
        let graph = self.tables.graph.clone();
        let table = self.tables.get(graph.kept[&input].table);
        table.prepare(meter)?;
        store.publish(input, table);
        let each = graph
            .needs(input)
            .iter()
            .map(|&part| self.tables.parts[part].cost.max(self.tables.size(part)));
        graph.kept[&input].cost.store(1 + each.sum::<u64>(), Relaxed);
        Some(())
    }

    fn withdraw(&mut self, part: Component, store: &mut Store) {
        let Tables { graph, rows, .. } = &mut self.tables;
        for kept in graph.dependents(part) {
            store.withdraw(*kept, rows[graph.kept[kept].table].as_mut());
        }
    }

    /// Withdraws what a change to an input outdates, and returns whether the rows must be told.
    pub(super) fn expect(&mut self, input: InputId, rows: usize, store: &mut Store) -> bool {
        let Some(&table) = self.tables.graph.inputs.get(&input) else { return false };
        let part = self.tables.graph.tables[table].part;
        if self.tables.parts[part].stage == Stage::Missing {
            return false;
        }
        let changes = self.tables.parts[part].unheard() + rows;
        if changes > FEW_CHANGES && is_bulk(&self.tables, part, changes) {
            self.withdraw(part, store);
            self.forget(part);
        }
        self.tables.parts[part].stage != Stage::Missing
    }

    /// Takes in rows that an input really gains or loses, after [`Keeper::expect`].
    pub(super) fn hear(
        &mut self,
        input: InputId,
        rows: RowSlice<'_>,
        edit: Edit,
        store: &mut Store,
    ) {
        let table = self.tables.graph.inputs[&input];
        let part = self.tables.graph.tables[table].part;
        if rows.len > 0 {
            self.withdraw(part, store);
        }
        rows.iter().for_each(|row| self.tables.parts[part].hear(table, row, edit));
    }

    /// Drops the parts for which `is_dropped` holds, with all above them.
    fn drop_parts(&mut self, store: &mut Store, is_dropped: impl Fn(&Self, Component) -> bool) {
        for part in self.tables.parts.ids() {
            if self.tables.parts[part].stage != Stage::Missing && is_dropped(self, part) {
                self.withdraw(part, store);
                self.forget(part);
            }
        }
    }

    /// Drops the parts whose blocks may have read the database.
    pub(super) fn drop_reentrant(&mut self, store: &mut Store) {
        self.drop_parts(store, |keeper, part| {
            keeper.tables.graph.parts[part].trust == Some(Trust::Database)
        });
    }

    /// Drops the parts that no query has brought up to date.
    pub(super) fn drop_lagging(&mut self, store: &mut Store) {
        self.drop_parts(store, Keeper::lags);
    }

    fn lags(&self, part: Component) -> bool {
        let state = &self.tables.parts[part];
        state.stage == Stage::Deriving
            || !state.inbox.is_empty()
            || self.update.as_ref().is_some_and(|update| update.part() == part)
    }

    /// Whether every id that it holds is in an input's row or counted in its uses.
    pub(super) fn is_settled(&self) -> bool {
        !self.tables.parts.ids().any(|part| self.lags(part))
    }

    /// Called when a panic has lost values that the newest rows hold. What is published stays
    /// right until the next change.
    pub(super) fn lose_values(&mut self) {
        self.tables.parts.ids().for_each(|part| self.forget(part));
        self.is_out_of_step = true;
    }

    pub(super) fn bytes(&self) -> usize {
        self.tables.bytes() + self.derivations.iter().map(Derivation::bytes).sum::<usize>()
    }
}
