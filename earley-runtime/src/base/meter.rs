//! Counts a search's steps, and enforces its limits.

use std::sync::atomic::Ordering;
use std::time::Instant;

use super::error::{Fault, QueryError, Site};
use super::limits::Limits;

/// The work that a query has done so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// Transitions taken, whether on a row, a table's answer, a computed value or a generator's item.
    pub steps: u64,
    /// Tabled calls, counting each tuple of arguments once.
    pub tables: usize,
    /// Memory that the search holds. Values that it computed are estimated.
    pub bytes: usize,
}

/// The first batch is short, so that the first answer is not kept waiting. Each doubles the last.
/// The order of answers follows from these lengths, so they never depend on the clock.
const FIRST_BATCH: u64 = 64;
const LONGEST_BATCH: u64 = 4096;

/// Counts a search's steps, and tells it when to pause. The hot path sees one comparison, whether
/// or not there are limits; they are read when a batch ends.
pub struct Meter<'a> {
    /// The steps that the batch has left. It may overdraw.
    fuel: i64,
    /// The steps taken when that reaches 0.
    pause_at: u64,
    batch: u64,
    /// Memory in values that the query has computed.
    value_bytes: usize,
    /// The rest of its memory when the batch began. Known only under a limit on memory.
    search_bytes: usize,
    error: Option<QueryError>,
    /// Whether the search has found all that it can, though jobs may be left.
    finished: bool,
    limits: Limits<'a>,
    /// When the first batch began. Known only under a limit on time, as some targets have no clock.
    start: Option<Instant>,
}

impl<'a> Meter<'a> {
    #[inline]
    pub(crate) fn new(limits: Limits<'a>) -> Self {
        Meter {
            fuel: 0,
            pause_at: 0,
            batch: FIRST_BATCH,
            value_bytes: 0,
            search_bytes: 0,
            error: None,
            finished: false,
            limits,
            start: None,
        }
    }

    /// The same search under other limits.
    pub(crate) fn with<'b>(self, limits: Limits<'b>) -> Meter<'b> {
        let Meter { fuel, pause_at, batch, value_bytes, error, .. } = self;
        Meter { fuel, pause_at, batch, value_bytes, error, ..Meter::new(limits) }
    }

    pub(crate) fn limits(&self) -> Limits<'a> {
        self.limits
    }

    pub(crate) fn value_bytes(&self) -> usize {
        self.value_bytes
    }

    /// Grants the next batch of steps, unless the search has failed or is past a limit.
    #[inline]
    pub(crate) fn begin_batch(&mut self, bytes: impl FnOnce() -> usize) -> Result<(), QueryError> {
        if self.limits.memory.is_some() {
            self.search_bytes = bytes();
        }
        self.review(0);
        if let Some(error) = &self.error {
            return Err(error.clone());
        }
        // A row may lead to several steps that nothing stops, so the last batches are short.
        let left = self.limits.steps.map_or(u64::MAX, |limit| (limit - self.steps()) / 16 + 1);
        self.grant(self.batch.min(left));
        self.batch = (self.batch * 2).min(LONGEST_BATCH);
        Ok(())
    }

    #[inline]
    pub(crate) fn has_steps_left(&self) -> bool {
        self.limits.steps.is_none_or(|limit| self.steps() < limit)
    }

    #[inline]
    pub(crate) fn is_past_steps(&self) -> bool {
        self.limits.steps.is_some_and(|limit| self.steps() > limit)
    }

    #[inline]
    fn review(&mut self, more_bytes: usize) {
        if self.limits.time.is_some() || self.limits.cancel.is_some() {
            self.review_time();
        }
        let bytes = self.search_bytes + self.value_bytes + more_bytes;
        if self.is_past_steps() {
            self.fail::<()>(QueryError::Steps);
        } else if self.limits.memory.is_some_and(|limit| bytes > limit) {
            self.fail::<()>(QueryError::Memory);
        }
    }

    #[inline(never)]
    fn review_time(&mut self) {
        let Limits { time, cancel, .. } = self.limits;
        if cancel.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            self.fail::<()>(QueryError::Cancelled);
        } else if time
            .is_some_and(|time| self.start.get_or_insert_with(Instant::now).elapsed() >= time)
        {
            self.fail::<()>(QueryError::Time);
        }
    }

    /// How many steps the batch has left.
    #[inline]
    pub(crate) fn fuel(&self) -> usize {
        self.fuel.max(0) as usize
    }

    #[inline]
    pub(crate) fn is_paused(&self) -> bool {
        self.fuel <= 0
    }

    #[inline]
    pub(crate) fn steps(&self) -> u64 {
        self.pause_at.wrapping_sub(self.fuel as u64)
    }

    /// Lets the batch take this many more steps.
    #[inline]
    fn grant(&mut self, steps: u64) {
        (self.pause_at, self.fuel) = (self.steps() + steps, steps as i64);
    }

    /// Counts steps, and returns whether the batch had room for them.
    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> bool {
        self.fuel -= steps as i64;
        self.fuel >= 0
    }

    pub(crate) fn refund(&mut self, steps: usize) {
        self.fuel += steps as i64;
    }

    /// Ends the search, because it has its only answer.
    #[inline]
    pub(crate) fn finish(&mut self) {
        self.finished = true;
        self.grant(0);
    }

    #[inline]
    pub(crate) fn is_finished(&self) -> bool {
        self.finished
    }

    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        self.error.is_some()
    }

    /// Ends the search. Only its first error counts.
    #[cold]
    pub(crate) fn fail<T>(&mut self, error: QueryError) -> Option<T> {
        self.error.get_or_insert(error);
        self.grant(0);
        None
    }

    /// Unwraps the result of arithmetic in the rule at `site`, or ends the search.
    #[inline]
    pub fn check<T>(&mut self, site: Site, result: Result<T, Fault>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(Fault::Overflow) => self.fail(QueryError::Overflow(site)),
            Err(Fault::DivisionByZero) => self.fail(QueryError::DivisionByZero(site)),
        }
    }

    /// Whether work that steps do not measure may go on: a Rust block, or a part of an index. One
    /// such piece may take any time, so the clock and the flag are read before each.
    #[inline]
    pub fn proceed(&mut self) -> Option<()> {
        if self.limits.time.is_some() || self.limits.cancel.is_some() {
            self.review_time();
        }
        self.is_running()
    }

    #[inline]
    fn is_running(&self) -> Option<()> {
        (self.error.is_none() && !self.finished).then_some(())
    }

    /// Counts the memory of a computed value. One value may be large, so it is checked at once.
    pub(crate) fn hold(&mut self, bytes: usize) {
        self.value_bytes += bytes;
        if self.limits.memory.is_some_and(|limit| self.search_bytes + self.value_bytes > limit) {
            self.fail::<()>(QueryError::Memory);
        }
    }

    /// Counts the newest of a generator's `items`. A generator cannot pause, so it reads the limits
    /// itself.
    #[inline]
    pub(crate) fn generated(&mut self, items: usize) -> Option<()> {
        self.spend(1);
        // Each item is about to become a job of a few words.
        self.review(items.saturating_mul(16));
        self.is_running()
    }
}
