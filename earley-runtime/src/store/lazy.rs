//! An index that is built on first use, by as many queries as it takes.

use std::future::poll_fn;
use std::pin::Pin;
use std::sync::atomic::AtomicUsize;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError, TryLockError};
use std::task::Poll;
use std::time::Duration;

use earley_program::IndexKey;

use super::index::Index;
use super::pieces::{PIECE, advance, complete, in_pieces};
use super::rows::{Edit, Rows};
use super::scan::Copying;
use super::sorted::Sorted;
use crate::base::{Id, Meter};

/// How long a query with limits waits for another thread's build before it reads them again.
const NAP: Duration = Duration::from_micros(200);

/// A build that has begun.
type Build = Pin<Box<dyn Future<Output = Index> + Send>>;

/// What an index is to its relation.
#[derive(Clone, Copy)]
pub(super) enum Rank {
    /// It can find a whole row.
    Primary,
    Secondary,
}

/// The rows of `source` in another layout.
async fn regroup(source: Index, layout: IndexKey, rank: Rank) -> Index {
    let mut index = match source.packed_copy(&layout) {
        Some(copy) => copy,
        None => {
            let packed = source.as_packed();
            let mut copying = Copying::new(&packed);
            let rows = poll_fn(|_| copying.advance(&packed, PIECE)).await;
            let copy = pack(layout, rows, rank).await;
            source.remember(&copy);
            copy
        }
    };
    let differences = Vec::from_iter(source.differences());
    in_pieces(0..differences.len(), |piece| {
        differences[piece].iter().for_each(|(row, edit)| index.change(row, *edit));
    })
    .await;
    index
}

async fn pack(layout: IndexKey, rows: Rows, rank: Rank) -> Index {
    match rank {
        Rank::Primary => Index::set(layout, rows, |_| {}).await,
        Rank::Secondary => Index::copy(layout, rows).await,
    }
}

/// Makes one change to each index of a relation that is in use. The first is the primary one.
pub(super) fn change_all(indexes: &mut [LazyIndex], layouts: &[IndexKey], row: &[Id], edit: Edit) {
    for (number, (lazy, layout)) in indexes.iter_mut().zip(layouts).enumerate() {
        let rank = if number == 0 { Rank::Primary } else { Rank::Secondary };
        change_one(lazy, layout, rank, row, edit);
    }
}

#[inline]
pub(super) fn change_one(
    lazy: &mut LazyIndex,
    layout: &IndexKey,
    rank: Rank,
    row: &[Id],
    edit: Edit,
) {
    // To drop an unfinished build would starve one whose relation changes between all queries.
    if let Some(build) = lazy.unfinished.get_mut().unwrap_or_else(PoisonError::into_inner).take() {
        lazy.built = complete(build).into();
    }
    lazy.sorted.note(layout, row, edit);
    let Some(index) = lazy.built.get_mut() else { return };
    index.change(row, edit);
    if index.needs_merge() {
        *index = complete(pack(layout.clone(), Copying::all(index), rank));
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

    fn is_unfinished(&mut self) -> bool {
        self.unfinished.get_mut().unwrap_or_else(PoisonError::into_inner).is_some()
    }

    /// Goes on with the build until it is done, or `meter` ends the search.
    pub(super) fn build(
        &self,
        layout: &IndexKey,
        source: &Index,
        rank: Rank,
        meter: &mut Meter<'_>,
    ) -> Option<&Index> {
        let mut unfinished = lock(&self.unfinished, meter)?;
        while self.built.get().is_none() {
            meter.proceed()?;
            // Taken out, so that a panic leaves no broken build behind the lock.
            let begin = || -> Build { Box::pin(regroup(source.clone(), layout.clone(), rank)) };
            let mut build = unfinished.take().unwrap_or_else(begin);
            match advance(build.as_mut()) {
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
    use crate::base::{InputId, Limits};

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
            let mut build: Build =
                Box::pin(regroup(primary.clone(), layout.clone(), Rank::Secondary));
            // At the least, each row is copied, ranged or numbered, counted and placed.
            while pieces < 4 * ROWS / PIECE {
                assert!(advance(build.as_mut()).is_pending());
                *lazy.unfinished.lock().unwrap() = Some(build);
                let mut meter = Meter::new(Limits::new().cancel(&cancel));
                assert!(lazy.build(layout, &primary, Rank::Secondary, &mut meter).is_none());
                build = lazy.unfinished.lock().unwrap().take().expect("progress is kept");
                pieces += 1;
            }
            *lazy.unfinished.lock().unwrap() = Some(build);
            let index =
                lazy.build(layout, &primary, Rank::Secondary, &mut Meter::unlimited()).unwrap();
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
            assert!(
                lazy.build(&layout(&[1], &[0, 2]), &primary, Rank::Secondary, &mut meter).is_none()
            );
            assert!(meter.has_failed());
        }
    }
}
