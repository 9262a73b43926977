//! One watched database: its pools, and the changes that the workers have yet to see.

use std::sync::{Arc, Mutex};

use earley_program::{DomainId, Id, InputId};
use earley_runtime::watched::{self, Listener, News, ValueOf};

use crate::glue::Views;
use crate::plan::Index;
use crate::run::FlowId;
use crate::value::{Cell, Diff, Fault, Kind, Log, Map, Pair, Pool, PoolId, Row, attempt, lock};

pub(super) struct Source {
    pub(super) number: u64,
    pools: Mutex<Map<DomainId, Arc<Pool>>>,
    pub(super) journal: Mutex<Journal>,
}

#[derive(Default)]
pub(super) struct Journal {
    pub(super) feeds: Vec<Feed>,
    /// Why a change is missing. No answer can be trusted from then on.
    pub(super) failure: Option<Fault>,
}

/// The way into one index.
pub(super) struct Feed {
    pub(super) flow: FlowId,
    pub(super) sorting: Arc<Sorting>,
    /// The groups that read it.
    pub(super) readers: usize,
    pub(super) log: Log,
}

/// Makes the pairs of an index from its input's rows.
pub(super) struct Sorting {
    pub(super) index: Index,
    /// For each column.
    pools: Vec<Arc<Pool>>,
}

impl Source {
    pub(super) fn new(number: u64) -> Self {
        Source { number, pools: Mutex::default(), journal: Mutex::default() }
    }

    pub(super) fn pool(&self, kind: Kind) -> Arc<Pool> {
        let id = PoolId { source: self.number, domain: kind.domain.0 as u32 };
        lock(&self.pools).entry(kind.domain).or_insert_with(|| Pool::new(id, kind).into()).clone()
    }

    pub(super) fn has_news(&self) -> bool {
        let journal = lock(&self.journal);
        journal.failure.is_some() || journal.feeds.iter().any(|feed| !feed.log.is_empty())
    }

    /// A feed that starts with the rows which its input has now.
    pub(super) fn new_feed(
        &self,
        flow: FlowId,
        index: &Index,
        views: &dyn Views,
    ) -> Result<Feed, Fault> {
        let pools = index.domains.iter().map(|domain| lock(&self.pools)[domain].clone()).collect();
        let sorting = Arc::new(Sorting { index: index.clone(), pools });
        let values = |column: usize, id| views.seen(index.domains[column]).as_any(id);
        let mut rows = Vec::new();
        watched::each_row(views.store(), index.input, |row| {
            sorting.pair(row, &values).map(|pair| rows.push((pair, 1)))
        })?;
        Ok(Feed { flow, sorting, readers: 0, log: Log::starting_with(rows) })
    }
}

/// What one change of an input comes to for one feed.
struct Batch {
    flow: FlowId,
    sorting: Arc<Sorting>,
    changes: Vec<(Pair, Diff)>,
}

impl Journal {
    /// An empty batch for each feed of an input.
    fn batches(&self, input: InputId) -> Vec<Batch> {
        let feeds = self.feeds.iter().filter(|feed| feed.sorting.index.input == input);
        let batch = |feed: &Feed| Batch {
            flow: feed.flow,
            sorting: feed.sorting.clone(),
            changes: Vec::new(),
        };
        if self.failure.is_some() { Vec::new() } else { feeds.map(batch).collect() }
    }

    fn enter(&mut self, batches: &mut [Batch]) {
        for batch in batches {
            if let Some(feed) = self.feeds.iter_mut().find(|feed| feed.flow == batch.flow) {
                feed.log.append(std::mem::take(&mut batch.changes));
                feed.log.tidy();
            }
        }
    }
}

impl Sorting {
    #[inline]
    fn pair(&self, ids: &[Id], values: ValueOf<'_>) -> Result<Pair, Fault> {
        let cell = |&column: &usize| -> Result<Cell, Fault> {
            self.pools[column].cell(ids[column], || values(column, ids[column]))
        };
        let part = |columns: &[usize]| {
            Row::of_numbers(columns.len(), |at| watched::number(ids[columns[at]]))
                .map_or_else(|| columns.iter().map(cell).collect(), Ok)
        };
        Ok((part(&self.index.layout.key)?, part(&self.index.layout.rest)?))
    }
}

impl Listener for Source {
    fn hear(
        &self,
        input: InputId,
        news: News,
        rows: &mut dyn Iterator<Item = &[Id]>,
        values: ValueOf<'_>,
    ) {
        // The journal is not locked while a user's code runs. No feed can come meanwhile, since the
        // database is borrowed.
        let mut batches = lock(&self.journal).batches(input);
        if batches.is_empty() {
            return;
        }
        let diff: Diff = match news {
            News::Inserted => 1,
            News::Removed => -1,
        };
        let note = || {
            for row in rows {
                for batch in &mut batches {
                    batch.changes.push((batch.sorting.pair(row, values)?, diff));
                }
            }
            Ok(())
        };
        match attempt(note) {
            Ok(()) => lock(&self.journal).enter(&mut batches),
            Err(fault) => lock(&self.journal).failure = Some(fault),
        }
    }
}
