//! One watched database: its pools, and the changes that the workers have yet to see.

use std::sync::{Arc, Mutex};

use earley_runtime::generated::{DomainId, Id, InputId};
use earley_runtime::watched::{self, Listener, News, Revealer};

use crate::glue::Views;
use crate::plan::Index;
use crate::run::FlowId;
use crate::value::{Cell, Diff, Fault, Kind, Log, Map, Pair, Pool, PoolId, Row, guarded, lock};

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
    pub(super) index: Index,
    /// The groups that read it.
    pub(super) readers: usize,
    pub(super) log: Log,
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
        let mut feed = Feed { flow, index: index.clone(), readers: 0, log: Log::default(), pools };
        let values = |column: usize, id| views.seen(index.domains[column]).reveal(id);
        let mut rows = Vec::new();
        watched::each_row(views.store(), index.input, |row| {
            feed.pair(row, &values).map(|pair| rows.push((pair, 1)))
        })?;
        feed.log = Log::starting_with(rows);
        Ok(feed)
    }
}

impl Feed {
    #[inline]
    fn pair(&self, ids: &[Id], values: Revealer<'_>) -> Result<Pair, Fault> {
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
        values: Revealer<'_>,
    ) {
        let Journal { feeds, failure: failure @ None } = &mut *lock(&self.journal) else { return };
        let mut feeds: Vec<_> = feeds.iter_mut().filter(|feed| feed.index.input == input).collect();
        if feeds.is_empty() {
            return;
        }
        let diff: Diff = match news {
            News::Inserted => 1,
            News::Removed => -1,
        };
        let note = || {
            for row in rows {
                for feed in &mut feeds {
                    feed.log.push(feed.pair(row, values)?, diff);
                }
            }
            feeds.iter_mut().for_each(|feed| feed.log.tidy());
            Ok(())
        };
        *failure = guarded(note).map_err(Fault::Panic).flatten().err();
    }
}
