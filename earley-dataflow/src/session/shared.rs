//! Lets threads take turns with a session.
//!
//! A turn runs a user's code, on its own thread and on the workers. If that code comes back for a
//! turn it gets an error, and if it drops a watch that waits for the turn's end.

use std::sync::{Mutex, MutexGuard};
use std::thread::{self, ThreadId};

use super::registry::{Session, WatchId};
use crate::error::DataflowError;
use crate::value::{guarded, lock};

pub(crate) struct Shared {
    session: Mutex<Session>,
    workers: Vec<ThreadId>,
    /// The thread whose turn it is.
    holder: Mutex<Option<ThreadId>>,
    /// The watches that the session has yet to hear the end of.
    dropped: Mutex<Vec<WatchId>>,
}

impl Shared {
    pub(crate) fn new(session: Session) -> Self {
        Shared {
            workers: session.threads(),
            session: Mutex::new(session),
            holder: Mutex::default(),
            dropped: Mutex::default(),
        }
    }

    /// Waits for a turn.
    pub(crate) fn with<T>(
        &self,
        work: impl FnOnce(&mut Session) -> Result<T, DataflowError>,
    ) -> Result<T, DataflowError> {
        let thread = thread::current().id();
        if self.workers.contains(&thread) || *lock(&self.holder) == Some(thread) {
            return Err(DataflowError::Reentered);
        }
        let result = self.turn(lock(&self.session), work);
        self.tidy();
        result
    }

    /// Never waits.
    pub(crate) fn drop_watch(&self, watch: WatchId) {
        lock(&self.dropped).push(watch);
        self.tidy();
    }

    /// Ends the dropped watches, unless another turn is on, which then does.
    fn tidy(&self) {
        while !lock(&self.dropped).is_empty() {
            let Ok(session) = self.session.try_lock() else { return };
            _ = self.turn(session, |_| Ok(()));
        }
    }

    fn turn<T>(
        &self,
        mut session: MutexGuard<'_, Session>,
        work: impl FnOnce(&mut Session) -> Result<T, DataflowError>,
    ) -> Result<T, DataflowError> {
        *lock(&self.holder) = Some(thread::current().id());
        let dropped = std::mem::take(&mut *lock(&self.dropped));
        for watch in dropped {
            // A panic in a value's `Drop` concerns no watch that is left.
            _ = guarded(|| session.drop_watch(watch));
        }
        let result = guarded(|| work(&mut session)).unwrap_or_else(|message| {
            // It may have come halfway through a change.
            let error = DataflowError::Panic(message);
            session.fail(error.clone());
            Err(error)
        });
        *lock(&self.holder) = None;
        result
    }
}
