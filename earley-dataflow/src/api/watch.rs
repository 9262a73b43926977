//! A dataflow, and the watches that it serves.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;
use std::time::{Duration, Instant};

use earley_runtime::{Answers, watched};

use super::watchable::Watchable;
use super::workers::{Threads, Workers};
use crate::error::DataflowError;
use crate::session::{Session, Shared, WatchId};
use crate::value::{Row, guarded};

/// Workers that keep the answers of queries up to date.
///
/// They end when this, its clones and all their watches have been dropped.
pub struct Dataflow<P = Threads> {
    session: Arc<Shared>,
    place: PhantomData<P>,
}

impl<P> Dataflow<P> {
    /// Starts the workers. In a cluster it waits until every process has come this far.
    ///
    /// # Errors
    ///
    /// If a thread cannot be started, or the address cannot be used. If another process does not
    /// appear in time, or has another number of threads or addresses.
    pub fn new(workers: Workers<P>) -> Result<Self, DataflowError> {
        let session = Session::new(workers.threads, workers.cluster.as_ref())?;
        Ok(Dataflow { session: Arc::new(Shared::new(session)), place: PhantomData })
    }

    /// Follows a query, as in `flow.watch(db.items("ann"))`. The watch does not borrow the database.
    ///
    /// It copies the inputs that no other watch of this database reads in the same way. All other
    /// work waits for [`Watch::changes`], and so does any error.
    pub fn watch<T, Q: Watchable<T, P>>(&self, query: Answers<T, Q>) -> Watch<T> {
        let (query, arguments) = watched::unpack(query);
        let glue = query.glue();
        let id = self.session.with(|session| session.watch(&glue, Q::plan(), &arguments));
        Watch { session: self.session.clone(), id, answer: Q::answer }
    }
}

impl<P> Clone for Dataflow<P> {
    fn clone(&self) -> Self {
        Dataflow { session: self.session.clone(), place: PhantomData }
    }
}

impl<P> fmt::Debug for Dataflow<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dataflow").finish_non_exhaustive()
    }
}

/// What has happened to one answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Change<T> {
    /// It was no answer, and now it is.
    Added(T),
    /// It was an answer, and now it is not.
    Removed(T),
}

/// A standing query whose answers are `T`s. Dropping it ends its work.
#[must_use = "a watch does no work until `.changes()` or `.wait()` is called"]
pub struct Watch<T> {
    session: Arc<Shared>,
    /// An error if it never began, or has ended.
    id: Result<WatchId, DataflowError>,
    answer: fn(&Row) -> T,
}

impl<T> Watch<T> {
    /// Waits until every change made to the database so far has been worked through, and gives the
    /// net changes to the answers since the last call, removals first. The first call gives every
    /// answer as [`Change::Added`]. A transaction counts only once it has ended.
    ///
    /// # Errors
    ///
    /// While the facts make a rule overflow or a block panic. The changes are then kept for the
    /// next call that succeeds. Also from the moment that a process is lost or disagrees, for good.
    pub fn changes(&mut self) -> Result<Vec<Change<T>>, DataflowError> {
        let id = self.id.clone()?;
        let rows = self.session.with(|session| session.changes(id))?;
        let change = |(diff, row)| {
            let answer = (self.answer)(&row);
            if diff > 0 { Change::Added(answer) } else { Change::Removed(answer) }
        };
        guarded(|| rows.into_iter().map(change).collect()).map_err(|message| {
            // A user's `Clone` has lost these changes, so later ones would not add up.
            self.session.drop_watch(id);
            self.id = Err(DataflowError::Panic(message.clone()));
            DataflowError::Panic(message)
        })
    }

    /// Sleeps until the answers have changed, and gives what [`changes`](Self::changes) would.
    /// After the timeout it gives an empty `Vec`, and so it does at once if this thread is in a
    /// transaction of the database. [`Duration::MAX`] is no timeout.
    ///
    /// The timeout bounds the sleep, and not the work on changes that have been made.
    ///
    /// # Errors
    ///
    /// Those of `changes`, without sleeping. [`DataflowError::Closed`] once the database has been
    /// dropped and its last changes told. [`DataflowError::WaitInCluster`] in a cluster.
    pub fn wait(&mut self, timeout: Duration) -> Result<Vec<Change<T>>, DataflowError> {
        let (id, deadline) = (self.id.clone()?, Instant::now().checked_add(timeout));
        let source = self.session.with(|session| session.source_of(id))?;
        loop {
            // Taken first, so that no change can fall between the reading and the sleep.
            let moment = source.moment();
            let changes = self.changes()?;
            if changes.is_empty() && moment.is_last {
                return Err(DataflowError::Closed);
            } else if !changes.is_empty() || !source.sleep(moment, deadline) {
                return Ok(changes);
            }
        }
    }
}

impl<T> Drop for Watch<T> {
    fn drop(&mut self) {
        if let Ok(id) = self.id {
            self.session.drop_watch(id);
        }
    }
}

impl<T> fmt::Debug for Watch<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watch").finish_non_exhaustive()
    }
}
