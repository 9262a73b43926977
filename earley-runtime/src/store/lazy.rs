//! An index that is built on first use, by as many queries as it takes.

use std::pin::Pin;
use std::sync::atomic::AtomicUsize;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError, TryLockError};
use std::task::Poll;
use std::time::Duration;

use earley_program::IndexKey;

use super::index::Index;
use super::pieces::advance;
use super::scan::Copying;
use super::sorted::Sorted;
use crate::base::Meter;

/// How long a query with limits waits for another thread's build before it reads them again.
const NAP: Duration = Duration::from_micros(200);

/// A build that has begun.
enum Build {
    /// It needs the primary index, which it cannot borrow from one query to the next.
    Copying(Copying),
    Grouping(Pin<Box<dyn Future<Output = Index> + Send>>),
}

impl Build {
    fn advance(&mut self, layout: &IndexKey, primary: &Index) -> Poll<Index> {
        match self {
            Build::Copying(copying) => {
                if let Poll::Ready(rows) = copying.advance(primary) {
                    *self = Build::Grouping(Box::pin(Index::copy(layout.clone(), rows)));
                }
                Poll::Pending
            }
            Build::Grouping(work) => advance(work.as_mut()),
        }
    }
}

#[derive(Default)]
pub(super) struct LazyIndex {
    pub(super) built: OnceLock<Index>,
    /// What a query left when it reached a limit. The thread that builds holds the lock.
    unfinished: Mutex<Option<Build>>,
    /// The steps that searches have taken for want of it.
    pub(super) missed: AtomicUsize,
    pub(super) sorted: Sorted,
}

impl LazyIndex {
    /// Whether some query has begun to build it.
    pub(super) fn is_wanted(&mut self) -> bool {
        self.built.get().is_some() || self.is_unfinished()
    }

    #[inline]
    pub(super) fn is_unfinished(&mut self) -> bool {
        self.unfinished.get_mut().unwrap_or_else(PoisonError::into_inner).is_some()
    }

    /// Goes on with the build until it is done, or `meter` ends the search.
    pub(super) fn build(
        &self,
        layout: &IndexKey,
        primary: &Index,
        meter: &mut Meter<'_>,
    ) -> Option<&Index> {
        let mut unfinished = lock(&self.unfinished, meter)?;
        while self.built.get().is_none() {
            meter.proceed()?;
            // Taken out, so that a panic leaves no broken build behind the lock.
            let mut build =
                unfinished.take().unwrap_or_else(|| Build::Copying(Copying::new(primary)));
            match build.advance(layout, primary) {
                Poll::Ready(index) => _ = self.built.set(index),
                Poll::Pending => *unfinished = Some(build),
            }
        }
        self.built.get()
    }
}

/// Waits for another thread's work, unless `meter` ends the query first.
fn lock<'a, T>(mutex: &'a Mutex<T>, meter: &mut Meter<'_>) -> Option<MutexGuard<'a, T>> {
    let limits = meter.limits();
    if limits.time.is_none() && limits.cancel.is_none() {
        return Some(mutex.lock().unwrap_or_else(PoisonError::into_inner));
    }
    loop {
        match mutex.try_lock() {
            Ok(guard) => return Some(guard),
            Err(TryLockError::Poisoned(error)) => return Some(error.into_inner()),
            Err(TryLockError::WouldBlock) => meter.proceed()?,
        }
        std::thread::sleep(NAP);
    }
}

impl From<Index> for LazyIndex {
    fn from(index: Index) -> Self {
        LazyIndex { built: index.into(), ..LazyIndex::default() }
    }
}

/// An unfinished build stays with the original.
impl Clone for LazyIndex {
    fn clone(&self) -> Self {
        LazyIndex { built: self.built.clone(), ..LazyIndex::default() }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicBool;

    use super::*;
    use crate::base::{Id, InputId, Limits};
    use crate::store::pieces::PIECE;
    use crate::store::rows::Rows;

    const ROWS: usize = 40 * PIECE;

    fn layout(key: &[usize], rest: &[usize]) -> IndexKey {
        IndexKey { input: InputId(0), key: key.into(), rest: rest.into() }
    }

    fn row(n: usize) -> [Id; 3] {
        [n % 3, n, n % 7].map(Id::word)
    }

    fn primary() -> Index {
        let rows = Rows { ids: (0..ROWS).flat_map(row).collect(), width: 3, len: ROWS };
        Index::primary(layout(&[0], &[1, 2]), rows, |_| {})
    }

    #[test]
    fn a_build_that_is_left_after_any_piece_is_finished_by_the_next_query() {
        let (primary, cancel) = (primary(), AtomicBool::new(true));
        for layout in [&layout(&[1], &[0, 2]), &layout(&[1, 2], &[0])] {
            let (lazy, mut pieces) = (LazyIndex::default(), 0);
            let mut build = Build::Copying(Copying::new(&primary));
            // At the least, each row is copied, ranged or numbered, counted and placed.
            while pieces < 4 * ROWS / PIECE {
                assert!(build.advance(layout, &primary).is_pending());
                *lazy.unfinished.lock().unwrap() = Some(build);
                let mut meter = Meter::new(Limits::new().cancel(&cancel));
                assert!(lazy.build(layout, &primary, &mut meter).is_none());
                build = lazy.unfinished.lock().unwrap().take().expect("progress is kept");
                pieces += 1;
            }
            *lazy.unfinished.lock().unwrap() = Some(build);
            let index = lazy.build(layout, &primary, &mut Meter::new(Limits::new())).unwrap();
            assert_eq!(index.len(), ROWS);
            assert!((0..ROWS).all(|n| index.contains_row(&row(n))));
        }
    }

    #[test]
    #[cfg(not(target_family = "wasm"))]
    fn a_query_that_waits_for_another_obeys_its_own_limits() {
        let (lazy, primary, cancel) = (LazyIndex::default(), primary(), AtomicBool::new(true));
        let _builder = lazy.unfinished.lock().unwrap();
        for limits in [Limits::new().cancel(&cancel), Limits::new().time(10 * NAP)] {
            let mut meter = Meter::new(limits);
            assert!(lazy.build(&layout(&[1], &[0, 2]), &primary, &mut meter).is_none());
            assert!(meter.has_failed());
        }
    }
}
