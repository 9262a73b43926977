//! Counts a search's steps, and enforces its limits.

use std::sync::atomic::Ordering;
use std::time::Instant;

use earley_program::Site;

use super::costs::Costs;
use super::error::{Fault, QueryError};
use super::limits::Limits;

/// The work that a query has done so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// Rows read, whether of an input, a table or a whole relation, and tests passed, values computed
    /// and items generated. It is the sum over every way of evaluation that was tried.
    pub steps: u64,
    /// Tabled calls, counting each tuple of arguments once.
    pub tables: usize,
    /// Memory that the search holds. Values that it computed are estimated.
    pub bytes: usize,
}

/// The lengths of a search's batches, which double now and then. The order of answers follows from them,
/// so they never depend on the clock.
#[derive(Clone, Copy)]
pub(crate) struct Schedule {
    pub(crate) first: u64,
    pub(crate) longest: u64,
    /// The logarithm of the number of batches that have one length.
    pub(crate) slowness: u32,
}

impl Schedule {
    /// The first batch is short, so that the first answer is not kept waiting.
    pub(crate) const USUAL: Schedule = Schedule { first: 64, longest: 4096, slowness: 0 };

    /// The length of the batch that follows this many.
    #[inline]
    pub(crate) fn length(self, batches: u64) -> u64 {
        (self.first << (batches >> self.slowness).min(16)).min(self.longest)
    }
}

/// Counts a search's steps, and tells it when to pause. The hot path sees one comparison, whether
/// or not there are limits; they are read when a batch ends.
pub struct Meter<'a> {
    /// The steps that the batch has left. It may overdraw.
    fuel: i64,
    /// The steps taken when that reaches 0.
    pause_at: u64,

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
    /// Present while a profile is taken.
    pub(crate) costs: Option<Box<Costs>>,
}

impl<'a> Meter<'a> {
    #[inline]
    pub(crate) fn new(limits: Limits<'a>) -> Self {
        Meter {
            fuel: 0,
            pause_at: 0,

            value_bytes: 0,
            search_bytes: 0,
            error: None,
            finished: false,
            limits,
            start: None,
            costs: None,
        }
    }

    /// One with no limits.
    #[inline]
    #[must_use]
    pub fn unlimited() -> Self {
        Meter::new(Limits::new())
    }

    /// The same search under other limits.
    pub(crate) fn with<'b>(self, limits: Limits<'b>) -> Meter<'b> {
        let Meter { fuel, pause_at, value_bytes, error, .. } = self;
        Meter { fuel, pause_at, value_bytes, error, ..Meter::new(limits) }
    }

    #[inline]
    pub(crate) fn limits(&self) -> Limits<'a> {
        self.limits
    }

    /// Whether a batch can begin with no more ado than [`Meter::grant`].
    #[inline]
    pub(crate) fn is_unhindered(&self) -> bool {
        !self.limits.are_set() && self.error.is_none()
    }

    pub(crate) fn value_bytes(&self) -> usize {
        self.value_bytes
    }

    /// Reads the limits. `bytes` is the query's memory, its computed values aside.
    #[inline]
    pub(crate) fn check_limits(&mut self, bytes: impl FnOnce() -> usize) -> Result<(), QueryError> {
        if self.limits.memory.is_some() {
            self.search_bytes = bytes();
        }
        self.review(0);
        self.outcome()
    }

    #[inline]
    pub(crate) fn outcome(&self) -> Result<(), QueryError> {
        self.error.clone().map_or(Ok(()), Err)
    }

    /// Grants a batch of about `steps`, unless the query has failed or is past a limit.
    #[inline]
    pub(crate) fn begin_batch(
        &mut self,
        steps: u64,
        bytes: impl FnOnce() -> usize,
    ) -> Result<(), QueryError> {
        self.check_limits(bytes)?;
        self.grant(self.room(steps));
        Ok(())
    }

    /// How long a batch of about `steps` may be. A row may lead to several steps that nothing stops,
    /// so the last batches before a limit are short.
    #[inline]
    pub(crate) fn room(&self, steps: u64) -> u64 {
        self.limits
            .steps
            .map_or(steps, |limit| steps.min(limit.saturating_sub(self.steps()) / 16 + 1))
    }

    /// Counts work that cannot pause, before it is done, unless that would pass a limit.
    pub(crate) fn afford(&mut self, steps: usize, bytes: usize) -> Option<()> {
        if self.limits.steps.is_some_and(|limit| self.steps() + steps as u64 > limit) {
            return self.fail(QueryError::Steps);
        }
        self.review(bytes);
        self.is_running()?;
        self.search_bytes = self.search_bytes.saturating_add(bytes);
        self.spend(steps);
        Some(())
    }

    /// Runs `work` on a meter of its own, whose faults are not the query's. It may take `steps`
    /// and `bytes` more than the query has, within the query's limits, and what it takes counts.
    pub(crate) fn lend<T>(
        &mut self,
        steps: u64,
        bytes: usize,
        work: impl FnOnce(&mut Meter<'a>) -> T,
    ) -> T {
        let (now, mut limits) = (self.steps(), self.limits);
        limits.steps = Some(now.saturating_add(steps).min(limits.steps.unwrap_or(u64::MAX)));
        limits.memory =
            Some(self.value_bytes.saturating_add(bytes).min(limits.memory.unwrap_or(usize::MAX)));
        let Meter { value_bytes, start, .. } = *self;
        let mut lent = Meter {
            pause_at: now,
            value_bytes,
            start,
            costs: self.costs.take(),
            ..Meter::new(limits)
        };
        let result = work(&mut lent);
        (self.pause_at, self.fuel, self.value_bytes, self.costs) =
            (lent.steps(), 0, lent.value_bytes, lent.costs);
        result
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
        let bytes = self.search_bytes.saturating_add(self.value_bytes).saturating_add(more_bytes);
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
    pub(crate) fn grant(&mut self, steps: u64) {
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

    /// Lets other work follow a search that has finished.
    pub(crate) fn reopen(&mut self) {
        self.finished = false;
    }

    #[inline]
    pub(crate) fn is_finished(&self) -> bool {
        self.finished
    }

    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        self.error.is_some()
    }

    /// Takes back an error of a rule's own, and returns whether there was one. A limit stays reached.
    pub(crate) fn forgive(&mut self) -> bool {
        use QueryError::{Cycle, DivisionByZero, NotANumber, Overflow};
        let is_rules = |error: &mut _| {
            matches!(error, Overflow(_) | DivisionByZero(_) | NotANumber(_) | Cycle(_))
        };
        self.error.take_if(is_rules).is_some()
    }

    /// Runs work that the limit on time must not cut short.
    pub(crate) fn without_clock<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let time = self.limits.time.take();
        let result = work(self);
        self.limits.time = time;
        result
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
            Err(Fault::NotANumber) => self.fail(QueryError::NotANumber(site)),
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
        self.value_bytes = self.value_bytes.saturating_add(bytes);
        let bytes = self.search_bytes.saturating_add(self.value_bytes);
        if self.limits.memory.is_some_and(|limit| bytes > limit) {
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
