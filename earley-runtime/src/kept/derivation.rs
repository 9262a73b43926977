//! Some parts, derived afresh by the whole engine. It reads the other tables as they were when it
//! began, so that it can go on however they change.

use std::task::Poll;

use earley_program::Component;

use super::tables::{Stage, Tables};
use crate::base::{Meter, QueryError};
use crate::compiled::Values;
use crate::store::{Copying, Store, Table};
use crate::whole::{Engine, NodeId, Progress, Proofs, Role};

/// The steps between two looks at the clock, once it is read only between batches.
const HURRIED_BATCH: usize = 64;

pub(super) struct Derivation {
    pub(super) parts: Vec<Component>,
    engine: Engine,
    /// The tables that the engine has yet to get. The last is being copied.
    sources: Vec<(NodeId, Table)>,
    copying: Option<Copying>,
    /// The rows of all those.
    pub(super) read: u64,
    pub(super) steps: u64,
    /// Whether the engine must list its work anew, and start its task again.
    is_torn: bool,
    /// Whether a deadline has cut a task short. It may be too long for any query, so from then on
    /// the clock is read only between batches.
    is_hurried: bool,
}

impl Derivation {
    /// What the parts read besides each other must be up to date.
    pub(super) fn new(parts: Vec<Component>, tables: &mut Tables) -> Self {
        let graph = tables.graph.clone();
        let mut is_own = graph.parts.map(|_| false);
        for &part in &parts {
            is_own[part] = true;
            tables.parts[part].stage = Stage::Deriving;
        }
        let is_own = |table: NodeId| is_own[graph.tables[table].part];
        let mut net = graph.net.clone();
        net.clauses.retain(|clause| is_own(clause.target));
        for table in net.tables.ids().filter(|&table| !is_own(table)) {
            net.tables[table].role = Role::Filled;
        }
        let mut reads =
            Vec::from_iter(parts.iter().flat_map(|&part| &graph.parts[part].reads).copied());
        reads.retain(|&table| !is_own(table));
        reads.sort_unstable();
        reads.dedup();
        let sources =
            Vec::from_iter(reads.into_iter().map(|table| (table, tables.get(table).clone())));
        Derivation {
            parts,
            engine: Engine::new(graph.program.clone(), net, None, Proofs::Unwanted),
            read: sources.iter().map(|(_, table)| table.len() as u64).sum(),
            sources,
            copying: None,
            steps: 0,
            is_torn: true,
            is_hurried: false,
        }
    }

    /// Works until the meter pauses.
    pub(super) fn advance(&mut self, values: &mut dyn Values, meter: &mut Meter<'_>) -> Progress {
        let before = meter.steps();
        self.load(meter);
        let progress =
            if self.sources.is_empty() { self.derive(values, meter) } else { Progress::Unfinished };
        self.steps += meter.steps() - before;
        progress
    }

    fn load(&mut self, meter: &mut Meter<'_>) {
        while !meter.is_paused()
            && let Some((id, table)) = self.sources.last()
        {
            if let Poll::Ready(rows) = table.copy(&mut self.copying, meter) {
                self.engine.fill(*id, rows);
                self.sources.pop();
            }
        }
    }

    fn derive(&mut self, values: &mut dyn Values, meter: &mut Meter<'_>) -> Progress {
        if std::mem::take(&mut self.is_torn) {
            self.engine.want(self.engine.program.relations.map(|_| true));
        }
        let progress = if self.is_hurried && meter.limits().time.is_some() {
            meter.grant(meter.fuel().min(HURRIED_BATCH) as u64);
            meter.without_clock(|meter| self.engine.advance(values, meter))
        } else {
            self.engine.advance(values, meter)
        };
        if let Err(error) = meter.outcome() {
            self.is_torn = true;
            self.is_hurried |= error == QueryError::Time;
            return Progress::Unfinished;
        }
        progress
    }

    pub(super) fn measure(&self, meter: &mut Meter<'_>) {
        meter.costs.iter_mut().for_each(|costs| self.engine.measure(costs));
    }

    /// Hands over the rows of one that is complete.
    pub(super) fn finish(mut self, tables: &mut Tables, store: &Store) {
        let graph = tables.graph.clone();
        for &part in &self.parts {
            let mut cost = 0;
            for &member in &graph.parts[part].members {
                cost += self.engine.steps_for[member];
                tables.fill(member, self.engine.take_rows(member), store);
            }
            let size = tables.size(part);
            let state = &mut tables.parts[part];
            state.stage = Stage::Derived;
            state.cost = cost + size;
            state.size = size;
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.engine.bytes()
    }
}
