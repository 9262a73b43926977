//! One watched database: its pools, and the changes that the workers have yet to see.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::Instant;

use earley_program::{DomainId, Id, InputId};
use earley_runtime::watched::{self, Listener, News, ValueOf};

use crate::glue::Views;
use crate::plan::Index;
use crate::run::FlowId;
use crate::value::{Cell, Diff, Fault, Kind, Log, Map, Pair, Pool, PoolId, Row, attempt, lock};

pub(crate) struct Source {
    pub(super) number: u64,
    pools: Mutex<Map<DomainId, Arc<Pool>>>,
    pub(super) journal: Mutex<Journal>,
    /// Wakes those that wait for the journal's next moment.
    moved: Condvar,
}

#[derive(Default)]
pub(super) struct Journal {
    pub(super) feeds: Vec<Feed>,
    /// Why a change is missing. No answer can be trusted from then on.
    pub(super) failure: Option<Fault>,
    /// The thread that is in a transaction.
    writer: Option<ThreadId>,
    moment: Moment,
    /// Waking nobody would still cost each write a system call.
    has_sleepers: bool,
}

/// Differs whenever a watch may have something new to tell.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Moment {
    number: u64,
    /// Whether the database has been dropped.
    pub(crate) is_last: bool,
}

/// The way into one index.
pub(super) struct Feed {
    pub(super) flow: FlowId,
    pub(super) sorting: Arc<Sorting>,
    /// The groups that read it.
    pub(super) readers: usize,
    /// Whole changes, for the next round.
    pub(super) log: Log,
    /// Those of the open transaction.
    held: Log,
    /// It was copied in the open transaction, so the rows from before that are unknown.
    is_early: bool,
}

/// Makes the pairs of an index from its input's rows.
pub(super) struct Sorting {
    pub(super) index: Index,
    /// For each column.
    pools: Vec<Arc<Pool>>,
}

impl Source {
    pub(super) fn new(number: u64, writer: Option<ThreadId>) -> Self {
        let journal = Mutex::new(Journal { writer, ..Journal::default() });
        Source { number, pools: Mutex::default(), journal, moved: Condvar::new() }
    }

    pub(super) fn pool(&self, kind: Kind) -> Arc<Pool> {
        let id = PoolId { source: self.number, domain: kind.domain.0 as u32 };
        lock(&self.pools).entry(kind.domain).or_insert_with(|| Pool::new(id, kind).into()).clone()
    }

    pub(super) fn has_news(&self) -> bool {
        let journal = lock(&self.journal);
        journal.failure.is_some() || journal.feeds.iter().any(|feed| !feed.log.is_empty())
    }

    /// Whether one of these feeds has no rows to show until a transaction ends.
    pub(super) fn has_early(&self, feeds: &[FlowId]) -> bool {
        lock(&self.journal).feeds.iter().any(|feed| feed.is_early && feeds.contains(&feed.flow))
    }

    pub(crate) fn moment(&self) -> Moment {
        lock(&self.journal).moment
    }

    /// Sleeps until the moment is another than `seen`, and returns whether that was in time.
    pub(crate) fn sleep(&self, seen: Moment, deadline: Option<Instant>) -> bool {
        let mut journal = lock(&self.journal);
        loop {
            let left = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
            if left.is_some_and(|left| left.is_zero()) {
                return false;
            } else if journal.moment != seen {
                return true;
            } else if journal.writer == Some(thread::current().id()) {
                // Only this thread could end the transaction.
                return false;
            }
            journal.has_sleepers = true;
            journal = match left {
                Some(left) => {
                    self.moved.wait_timeout(journal, left).unwrap_or_else(PoisonError::into_inner).0
                }
                None => self.moved.wait(journal).unwrap_or_else(PoisonError::into_inner),
            };
        }
    }

    /// Starts a new moment.
    pub(super) fn wake(&self, mut journal: MutexGuard<'_, Journal>) {
        journal.moment.number += 1;
        if std::mem::take(&mut journal.has_sleepers) {
            drop(journal);
            self.moved.notify_all();
        }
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
        let (rows, is_early) = (Log::starting_with(rows), lock(&self.journal).writer.is_some());
        let (log, held) = if is_early { (Log::default(), rows) } else { (rows, Log::default()) };
        Ok(Feed { flow, sorting, readers: 0, log, held, is_early })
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
                let log = if self.writer.is_some() { &mut feed.held } else { &mut feed.log };
                log.append(std::mem::take(&mut batch.changes));
                log.tidy();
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
        let noted = attempt(note);
        let mut journal = lock(&self.journal);
        match noted {
            Ok(()) => journal.enter(&mut batches),
            Err(fault) => journal.failure = Some(fault),
        }
        if journal.writer.is_none() || journal.failure.is_some() {
            self.wake(journal);
        }
    }

    fn begin(&self) {
        // A source that is made in a transaction knows the thread, which need not be this one.
        lock(&self.journal).writer.get_or_insert_with(|| thread::current().id());
    }

    fn end(&self) {
        let (mut journal, mut has_news) = (lock(&self.journal), false);
        journal.writer = None;
        for feed in journal.feeds.iter_mut().filter(|feed| feed.is_early || !feed.held.is_empty()) {
            feed.log.append(feed.held.take());
            feed.log.tidy();
            (feed.is_early, has_news) = (false, true);
        }
        if has_news {
            self.wake(journal);
        }
    }

    fn close(&self) {
        let mut journal = lock(&self.journal);
        journal.moment.is_last = true;
        self.wake(journal);
    }
}
