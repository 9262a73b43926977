//! Bounds on a query's work, and the meter that enforces them.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::value::Fault;

/// Bounds for [`Answers::within`](crate::Answers::within). There is none until one is set.
///
/// The search looks at them between small batches of steps, so it stops a little past a bound. It
/// cannot interrupt one of your Rust blocks, nor the first build of an index.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Limits<'a> {
    steps: Option<u64>,
    time: Option<Duration>,
    memory: Option<usize>,
    cancel: Option<&'a AtomicBool>,
}

impl<'a> Limits<'a> {
    /// No bounds. Arithmetic faults still become errors in place of panics.
    pub const fn new() -> Self {
        Limits { steps: None, time: None, memory: None, cancel: None }
    }

    /// At most this many steps, as [`Stats::steps`](crate::Stats::steps) counts them.
    pub const fn steps(mut self, steps: u64) -> Self {
        self.steps = Some(steps);
        self
    }

    /// At most this long by the wall clock, from when the first answer is asked for.
    pub const fn time(mut self, time: Duration) -> Self {
        self.time = Some(time);
        self
    }

    /// At most this much memory, as [`Stats::bytes`](crate::Stats::bytes) counts it.
    pub const fn memory(mut self, bytes: usize) -> Self {
        self.memory = Some(bytes);
        self
    }

    /// Stop when this flag is `true`.
    pub const fn cancel(mut self, flag: &'a AtomicBool) -> Self {
        self.cancel = Some(flag);
        self
    }
}

/// The place of a rule in the user's source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    file: &'static str,
    line: u32,
}

impl Site {
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn new(file: &'static str, line: u32) -> Self {
        Site { file, line }
    }

    /// The source file, as `file!()` names it.
    #[must_use]
    pub fn file(&self) -> &'static str {
        self.file
    }

    /// The line, counted from 1.
    #[must_use]
    pub fn line(&self) -> u32 {
        self.line
    }
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

/// Why a query stopped before it had given every answer. The answers before it are right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum QueryError {
    /// It needed more steps than [`Limits::steps`] allows.
    Steps,
    /// It ran for longer than [`Limits::time`] allows.
    Time,
    /// It needed more memory than [`Limits::memory`] allows.
    Memory,
    /// The flag of [`Limits::cancel`] was set.
    Cancelled,
    /// A result in the rule at this place does not fit its type.
    Overflow(Site),
    /// The rule at this place divided by zero.
    DivisionByZero(Site),
    /// Joined columns would hold more distinct values than ids can tell apart.
    TooManyValues,
}

impl fmt::Display for QueryError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Steps => f.write_str("the query reached its limit on steps"),
            Self::Time => f.write_str("the query reached its limit on time"),
            Self::Memory => f.write_str("the query reached its limit on memory"),
            Self::Cancelled => f.write_str("the query was cancelled"),
            Self::Overflow(site) => write!(f, "integer overflow in the rule at {site}"),
            Self::DivisionByZero(site) => write!(f, "division by zero in the rule at {site}"),
            Self::TooManyValues => {
                f.write_str("joined columns cannot hold more than 2,147,483,646 distinct values")
            }
        }
    }
}

impl std::error::Error for QueryError {}

/// The first batch is short, so that the first answer is not kept waiting. Each doubles the last.
const FIRST_BATCH: u64 = 64;
const LONGEST_BATCH: u64 = 4096;
/// Under a clock or a flag, a batch that takes longer than this is followed by a shorter one.
const PATIENCE: Duration = Duration::from_millis(1);

/// Counts a search's steps, and tells it when to pause. The hot path sees one comparison, whether
/// or not there are limits; they are read when a batch ends.
#[derive(Clone)]
pub struct Meter<'a> {
    pub(crate) steps: u64,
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
    /// When the first batch began, and when the last did. Known only under a clock or a flag.
    clock: Option<(Instant, Instant)>,
}

impl<'a> Meter<'a> {
    #[inline]
    pub(crate) fn new(limits: Limits<'a>) -> Self {
        let batch = if limits.time.is_some() || limits.cancel.is_some() { 1 } else { FIRST_BATCH };
        let (error, finished, clock) = (None, false, None);
        Meter {
            steps: 0,
            pause_at: 0,
            batch,
            value_bytes: 0,
            search_bytes: 0,
            error,
            finished,
            limits,
            clock,
        }
    }

    /// The same search under other limits.
    pub(crate) fn with<'b>(self, limits: Limits<'b>) -> Meter<'b> {
        let Meter { steps, value_bytes, error, .. } = self;
        Meter { steps, value_bytes, error, ..Meter::new(limits) }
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
        let left = self.limits.steps.map_or(u64::MAX, |limit| (limit - self.steps) / 16 + 1);
        self.pause_at = self.steps + self.batch.min(left);
        self.batch = (self.batch * 2).min(LONGEST_BATCH);
        Ok(())
    }

    #[inline]
    pub(crate) fn has_steps_left(&self) -> bool {
        self.limits.steps.is_none_or(|limit| self.steps < limit)
    }

    #[inline]
    pub(crate) fn is_past_steps(&self) -> bool {
        self.limits.steps.is_some_and(|limit| self.steps > limit)
    }

    #[inline]
    fn review(&mut self, more_bytes: usize) {
        let Limits { time, memory, cancel, .. } = self.limits;
        let elapsed = (time.is_some() || cancel.is_some()).then(|| self.read_clock());
        let bytes = self.search_bytes + self.value_bytes + more_bytes;
        let error = if cancel.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            QueryError::Cancelled
        } else if self.is_past_steps() {
            QueryError::Steps
        } else if time.is_some() && elapsed >= time {
            QueryError::Time
        } else if memory.is_some_and(|limit| bytes > limit) {
            QueryError::Memory
        } else {
            return;
        };
        self.fail::<()>(error);
    }

    fn read_clock(&mut self) -> Duration {
        let now = Instant::now();
        let (first, last) = self.clock.unwrap_or((now, now));
        if now - last > PATIENCE {
            self.batch = (self.batch / 4).max(1);
        }
        self.clock = Some((first, now));
        now - first
    }

    /// How many steps the batch has left.
    #[inline]
    pub(crate) fn fuel(&self) -> usize {
        self.pause_at.saturating_sub(self.steps) as usize
    }

    /// Ends the search, because it has its only answer.
    #[inline]
    pub(crate) fn finish(&mut self) {
        (self.pause_at, self.finished) = (0, true);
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
        self.pause_at = 0;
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

    /// Whether a Rust block may still run. In what remains of the last batch, none may.
    #[inline]
    pub fn proceed(&self) -> Option<()> {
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
        self.steps += 1;
        if items.is_power_of_two() || items.is_multiple_of(64) || self.is_past_steps() {
            // Each item is about to become a job of a few words.
            self.review(items * 16);
        }
        self.proceed()
    }
}
