//! The whole evaluations behind an explanation.

use std::collections::HashMap;

use super::trail::AnswerId;
use crate::base::{Id, InputId, Meter, QueryError, RelationId, Schedule};
use crate::compiled::Values;

use crate::store::{RowMap, Store};
use crate::whole::{Derivation, Engine, NodeId, Progress, Proofs, for_keeping};

/// Which whole evaluation derived a row.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Source {
    /// The one that answers the query.
    Query,
    /// The one that derives the kept relations again, with their reasons.
    Kept,
}

/// Something that has a derivation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Claim {
    Answer(AnswerId),
    /// The row with this number in a table.
    Row(Source, NodeId, usize),
}

#[derive(Default)]
pub(super) struct Derived {
    /// Present once it answers in place of the automata.
    pub(super) query: Option<Box<Derivation>>,
    /// The database keeps no reasons, so the first proof that needs one derives them.
    kept: Option<KeptNet>,
    is_derived: Vec<InputId>,
    /// The rows of the tables that proofs have read, by their numbers.
    numbers: HashMap<(Source, NodeId), RowMap>,
}

impl Derived {
    pub(super) fn engine(&self, source: Source) -> &Engine {
        let engine = match source {
            Source::Query => self.query.as_ref().map(|derivation| &derivation.engine),
            Source::Kept => self.kept.as_ref().map(|net| &net.engine),
        };
        engine.expect("a row comes from an evaluation that has run")
    }

    /// The number of a row that has been derived.
    pub(super) fn number(&mut self, source: Source, table: NodeId, row: &[Id]) -> usize {
        let mut numbers =
            self.numbers.remove(&(source, table)).unwrap_or_else(|| RowMap::new(row.len()));
        let rows = self.engine(source).rows(table);
        let number = numbers.find(row).unwrap_or_else(|| {
            let mut later = numbers.len()..rows.len;
            later
                .find(|&next| numbers.number(rows.get(next)) == next && rows.get(next) == row)
                .expect("a premise is a row")
        });
        self.numbers.insert((source, table), numbers);
        number
    }

    /// A row of a kept relation, with its derivation. The query holds `bytes` so far.
    pub(super) fn kept_row(
        &mut self,

        input: InputId,
        row: &[Id],
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
        bytes: usize,
    ) -> Result<Claim, QueryError> {
        let net = self.kept.get_or_insert_with(|| KeptNet::new(values.store()));
        if !self.is_derived.contains(&input) {
            net.derive(input, values, meter, bytes)?;
            self.is_derived.push(input);
        }
        let table = net.table(input);
        Ok(Claim::Row(Source::Kept, table, self.number(Source::Kept, table, row)))
    }

    pub(super) fn bytes(&self) -> usize {
        let engines = self
            .query
            .iter()
            .map(|query| &query.engine)
            .chain(self.kept.iter().map(|net| &net.engine));
        engines.map(Engine::bytes).chain(self.numbers.values().map(RowMap::bytes)).sum()
    }
}

/// An engine for every kept relation of a program.
struct KeptNet {
    engine: Engine,
    tables: Vec<(InputId, NodeId)>,
}

impl KeptNet {
    fn new(store: &Store) -> Self {
        let (net, tables) = for_keeping(store.program(), store);
        KeptNet { engine: Engine::new(store.program().clone(), net, None, Proofs::Wanted), tables }
    }

    fn table(&self, kept: InputId) -> NodeId {
        self.tables.iter().find(|(input, _)| *input == kept).expect("a kept relation has a table").1
    }

    fn owner(&self, table: NodeId) -> RelationId {
        self.engine.net.tables[table].owner
    }

    /// Completes a relation. The query's memory is `bytes`, and what the engine gains.
    fn derive(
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
