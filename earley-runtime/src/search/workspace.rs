//! The memory of one search. Threads keep a few, so that a short search allocates nothing.

use std::cell::Cell;

use super::agenda::Agenda;
use super::backward::Backward;
use super::best::{Batches, Heap};
use super::class::Class;
use super::jobs::{Arguments, Search};
use super::lanes::Lanes;
use super::parked::Parked;
use super::seen::{SMALL, Seen, recycle};
use super::table::Table;
use super::tally::{Checks, Tally};
use crate::base::{Id, Label, Level, Meter, RelationId, Shortcuts};
use crate::compiled::Shape;
use crate::store::{MAX_COLUMNS, bytes_of};

/// Enough for queries that nest, or are open side by side.
const POOLED: usize = 4;

thread_local! {
    /// The first of those that are free. Each leads to the next.
    static POOL: Cell<Option<Box<Workspace>>> = const { Cell::new(None) };
}

/// Its vectors may be longer than a query needs, having served a larger one.
#[derive(Default)]
pub(crate) struct Workspace {
    agendas: Vec<Agenda>,
    pub(super) seen: Vec<Seen>,
    tables: Vec<Table>,
    heaps: Vec<Heap>,
    batches: Batches,
    pub(super) lanes: Vec<Lanes>,
    pub(super) backward: Option<Box<Backward>>,
    memory: Vec<Id>,
    waiters: Vec<Id>,
    parked: Option<Box<Parked>>,
    scratch: Vec<Id>,
    /// The values of a split's register that have had their turn.
    pub(super) parts: Seen,
    pub(super) class: Class,
    /// The query's latest answers.
    pub(super) answers: Vec<Id>,
    /// In the pool: the next one, and how many those are in all.
    next: Option<Box<Workspace>>,
    below: usize,
}

#[inline]
fn at_least<T: Default>(vector: &mut Vec<T>, len: usize) {
    if vector.len() < len {
        vector.resize_with(len, T::default);
    }
}

impl Workspace {
    #[inline]
    pub(super) fn take(shape: &Shape) -> Box<Workspace> {
        let pooled = POOL.try_with(|pool| {
            let mut first = pool.take()?;
            pool.set(first.next.take());
            Some(first)
        });
        let mut workspace = pooled.ok().flatten().unwrap_or_else(Workspace::fresh);
        if workspace.seen.len() < shape.seen || !shape.is_plain() {
            workspace.fit(shape);
        }
        workspace
    }

    #[cold]
    fn fresh() -> Box<Workspace> {
        // Now, so that the first check to say yes is not the first to allocate.
        let answers = Vec::with_capacity(MAX_COLUMNS);
        Box::new(Workspace { answers, agendas: vec![Agenda::default()], ..Workspace::default() })
    }

    fn fit(&mut self, shape: &Shape) {
        at_least(&mut self.agendas, shape.levels);
        at_least(&mut self.seen, shape.seen);
        at_least(&mut self.tables, shape.tables.len());
        at_least(&mut self.heaps, shape.heaps.len());
        for (table, shape) in self.tables.iter_mut().zip(&shape.tables) {
            table.prepare(shape);
        }
    }

    /// Empties the workspace, frees whatever has grown large, and pools the rest.
    #[inline(never)]
    pub(super) fn release(mut self: Box<Self>, shape: &Shape) {
        self.agendas[0].reset();
        self.seen[..shape.seen].iter_mut().for_each(Seen::reset);
        self.backward.iter_mut().for_each(|backward| backward.reset());
        if !shape.is_plain() {
            self.reset_the_rest(shape);
        }
        recycle(&mut self.scratch);
        if self.answers.capacity() > SMALL {
            self.answers = Vec::with_capacity(MAX_COLUMNS);
        }
        self.answers.clear();
        _ = POOL.try_with(|pool| {
            let next = pool.take();
            self.below = next.as_ref().map_or(0, |next| next.below + 1);
            if self.below < POOLED {
                self.next = next;
                pool.set(Some(self));
            } else {
                pool.set(next);
            }
        });
    }

    fn reset_the_rest(&mut self, shape: &Shape) {
        self.agendas[1..shape.levels].iter_mut().for_each(Agenda::reset);
        self.tables[..shape.tables.len()].iter_mut().for_each(Table::trim);
        self.heaps[..shape.heaps.len()].iter_mut().for_each(Heap::reset);
        self.batches.reset();
        if shape.split.is_some() {
            self.parts.reset();
            self.class.reset();
        }
        self.parked = None;
        self.lanes = Vec::new();
        recycle(&mut self.waiters);
    }

    #[inline]
    pub(super) fn search<'a, 'm>(
        &'a mut self,
        shape: &'a Shape,
        arguments: &'a Arguments,
        meter: &'a mut Meter<'m>,
        level: Level,
        shortcuts: Shortcuts,
    ) -> Search<'a, 'm> {
        let Workspace {
            agendas,
            seen,
            tables,
            heaps,
            batches,
            lanes,
            waiters,
            parked,
            memory,
            scratch,
            answers,
            ..
        } = self;
        Search {
            shape,
            arguments,
            meter,
            level,
            running: Label(0),
            checks: Checks::default(),
            terms: 0,
            drawn: 0,
            rows_left: 0,
            shortcuts,
            lanes,
            agendas,
            seen,
            tables,
            heaps,
            batches,
            waiters,
            parked,
            memory,
            scratch,
            answers,
        }
    }

    pub(super) fn backlog(&self, shape: &Shape) -> usize {
        self.agendas[..shape.levels].iter().map(Agenda::backlog).sum()
    }

    pub(super) fn count_instances(&self, shape: &Shape, tally: &mut Tally) {
        for (table, shape) in self.tables.iter().zip(&shape.tables) {
            let instances = table.calls.len() as u64;
            tally.tables += instances;
            tally.arguments += if shape.is_function { instances } else { 0 };
        }
    }

    /// What no table holds goes under the query's own relation.
    pub(super) fn bytes_by_relation(&self, shape: &Shape) -> Vec<(RelationId, usize)> {
        let each = shape.tables.iter().zip(&self.tables).map(|(shape, table)| {
            (
                shape.relation,
                table.bytes()
                    + self.seen[shape.seen.clone()].iter().map(Seen::bytes).sum::<usize>(),
            )
        });
        let mut all: Vec<_> = each.collect();
        all.push((
            shape.goal.relation,
            self.bytes(shape) - all.iter().map(|&(_, bytes)| bytes).sum::<usize>(),
        ));
        all
    }

    pub(super) fn bytes(&self, shape: &Shape) -> usize {
        let agendas = self.agendas[..shape.levels].iter().map(Agenda::bytes);
        let seen = self.seen[..shape.seen].iter().chain([&self.parts]).map(Seen::bytes);
        let tables = self.tables[..shape.tables.len()].iter().map(Table::bytes);
        let heaps = self.heaps[..shape.heaps.len()].iter().map(|heap| heap.candidates.bytes());
        let vectors = [&self.waiters, &self.scratch, &self.answers].map(bytes_of);
        agendas.chain(seen).chain(tables).chain(heaps).chain(vectors).sum::<usize>()
            + self.batches.bytes()
            + self.class.bytes()
            + self.parked.as_ref().map_or(0, |parked| parked.bytes())
            + self.backward.as_ref().map_or(0, |backward| backward.bytes())
            + self.lanes.iter().map(Lanes::bytes).sum::<usize>()
    }
}
