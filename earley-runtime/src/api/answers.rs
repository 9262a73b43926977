//! A query's answers, as iterators.

use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use crate::base::{Id, Limits, Meter, QueryError, Stats};
use crate::compiled::{Describe, Plan, PlanRef};
use crate::explain::{Profile, Proof, Step, Trace, Why, WhyNot, explain_absence};
use crate::race::{Decode, Evaluation, Policy, Query, Until};
use crate::search::Given;

/// The answers of a query, each once. The search runs as they are read, and ends when this is dropped.
///
/// `T` is an answer and `Q` the compiled query, which has no name that you can write: to return
/// answers from a function, say `impl Iterator<Item = T>`.
///
/// # Panics
///
/// Reading panics if a rule's arithmetic overflows or divides by zero. [`within`](Self::within)
/// makes that an error.
#[must_use = "a query does no work until its answers are read; for yes or no, call `.exists()`"]
pub struct Answers<T, Q>(pub(crate) Within<'static, T, Q>);

impl<T, Q: Decode<T>> Answers<T, Q> {
    #[doc(hidden)]
    #[inline]
    pub fn planned(query: Q, plan: PlanRef, arguments: &[Id]) -> Self {
        #[cfg(feature = "dataflow")]
        if query.facts().0.stands_in() {
            query.facts().0.note_query(&plan);
        }
        Self::of(query, Evaluation::new(plan, arguments))
    }

    #[inline]
    pub(crate) fn of(query: Q, evaluation: Evaluation) -> Self {
        Answers(Within { query, evaluation, meter: Meter::unlimited(), answer: PhantomData })
    }

    /// Whether there is an answer. The search stops at the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn exists(mut self) -> bool {
        or_panic(self.0.has_any())
    }

    /// The same answers under `limits`, with an error in place of any panic of ours.
    pub fn within(self, limits: Limits<'_>) -> Within<'_, T, Q> {
        self.0.limited(limits)
    }

    /// The work done so far.
    pub fn stats(&self) -> Stats {
        self.0.stats()
    }

    /// Each answer with the proof of one derivation. The search starts afresh, and is much slower.
    pub fn why(self) -> impl Iterator<Item = (T, Proof)>
    where
        Q: Describe,
    {
        self.0.why().map(or_panic)
    }

    /// Why there is no answer, or `None` if there is one. The search starts afresh.
    #[must_use]
    pub fn why_not(self) -> Option<WhyNot>
    where
        Q: Describe,
    {
        or_panic(self.0.why_not())
    }

    /// Each step of the search, which starts afresh: the fact read, and the state reached.
    pub fn trace(self) -> impl Iterator<Item = Step>
    where
        Q: Describe,
    {
        self.0.trace().map(or_panic)
    }

    /// Runs the query afresh to its end, and tells which rules and relations cost most.
    pub fn profile(self) -> Profile {
        self.0.profile()
    }
}

impl<T, Q: Query<T>> Answers<T, Q> {
    #[doc(hidden)]
    #[inline]
    pub fn new(query: Q, arguments: &[Id]) -> Self {
        Self::planned(query, PlanRef::Static(Q::plan()), arguments)
    }

    /// The automata that the query was compiled to.
    pub fn plan(&self) -> &'static Plan {
        Q::plan()
    }
}

impl<T, Q: Query<T>> Within<'_, T, Q> {
    /// The automata that the query was compiled to.
    pub fn plan(&self) -> &'static Plan {
        Q::plan()
    }
}

/// Lets a test choose the way of evaluation, before the first answer is read.
pub fn force<T, Q>(mut answers: Answers<T, Q>, policy: Policy) -> Answers<T, Q> {
    answers.0.evaluation.set_policy(policy);
    answers
}

/// Lets a test see what a walk alone makes of a question.
pub fn walk<T, Q: Decode<T>>(Answers(mut within): Answers<T, Q>) -> Option<bool> {
    within.query.walk(Given(&within.evaluation.run.arguments))
}

#[inline]
pub(crate) fn or_panic<T>(result: Result<T, QueryError>) -> T {
    result.unwrap_or_else(|error| panic!("{error}"))
}

impl<T, Q: Decode<T>> Iterator for Answers<T, Q> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.0.next().map(or_panic)
    }

    #[inline]
    fn fold<B, F: FnMut(B, T) -> B>(mut self, mut folded: B, mut f: F) -> B {
        while or_panic(self.0.has_next()) {
            folded = self.0.batch().fold(folded, &mut f);
        }
        folded
    }

    fn count(mut self) -> usize {
        let mut count = 0;
        while or_panic(self.0.has_next()) {
            count += self.0.evaluation.run.read(usize::MAX).len() / self.0.query.width();
        }
        count
    }
}

impl<T, Q: Decode<T>> FusedIterator for Answers<T, Q> {}

impl<T, Q: Decode<T>> fmt::Debug for Answers<T, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Answers").field(&self.stats()).finish()
    }
}

/// A query's answers under [`Limits`]. It ends after its one `Err`.
#[must_use = "a query does no work until its answers are read; for yes or no, call `.exists()`"]
pub struct Within<'l, T, Q> {
    pub(crate) query: Q,
    pub(crate) evaluation: Evaluation,
    pub(crate) meter: Meter<'l>,
    answer: PhantomData<fn() -> T>,
}

impl<'l, T, Q: Decode<T>> Within<'l, T, Q> {
    #[inline]
    pub(super) fn limited(self, limits: Limits<'_>) -> Within<'_, T, Q> {
        let Within { query, evaluation, meter, answer } = self;
        Within { query, evaluation, meter: meter.with(limits), answer }
    }

    /// The answers that have been found and not yet read.
    #[inline]
    pub(crate) fn batch(&mut self) -> impl Iterator<Item = T> {
        self.evaluation
            .run
            .read(usize::MAX)
            .chunks_exact(self.query.width())
            .map(|ids| self.query.decode(ids))
    }

    #[inline]
    pub(crate) fn has_next(&mut self) -> Result<bool, QueryError> {
        Ok(self.evaluation.run.has_unread()
            || self.evaluation.refill(&mut self.query, &mut self.meter, Until::Answers)?)
    }

    /// Whether there is an answer. The search stops at the first.
    ///
    /// # Errors
    ///
    /// If the search stopped before it could tell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn exists(mut self) -> Result<bool, QueryError> {
        self.has_any()
    }

    /// [`Within::has_next`] for a caller that will read nothing, not even the count of steps.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_any(&mut self) -> Result<bool, QueryError> {
        if self.meter.limits().allow_a_walk()
            && let Some(exists) = self.evaluation.walk(&mut self.query)
        {
            return Ok(exists);
        }
        self.has_next()
    }

    /// The work done so far.
    pub fn stats(&self) -> Stats {
        self.evaluation.stats(&self.meter)
    }

    /// Each answer with the proof of one derivation. The search starts afresh, under the same limits.
    pub fn why(self) -> impl Iterator<Item = Result<(T, Proof), QueryError>> + use<'l, T, Q>
    where
        Q: Describe,
    {
        Why::new(self.query, &self.evaluation, self.meter.limits())
    }

    /// Why there is no answer, or `None` if there is one. The search starts afresh, under the same
    /// limits.
    ///
    /// # Errors
    ///
    /// If the search, or the one for the reasons, stopped short.
    pub fn why_not(self) -> Result<Option<WhyNot>, QueryError>
    where
        Q: Describe,
    {
        explain_absence(self.query, &self.evaluation, self.meter.limits())
    }

    /// Each step of the search, which starts afresh under the same limits.
    pub fn trace(self) -> impl Iterator<Item = Result<Step, QueryError>> + use<'l, T, Q>
    where
        Q: Describe,
    {
        Trace::new(self.query, &self.evaluation, self.meter.limits())
    }

    /// Runs the query afresh until it ends or reaches a limit, and tells which rules and relations
    /// cost most.
    pub fn profile(mut self) -> Profile {
        Profile::take(&mut self.query, &self.evaluation, self.meter.limits())
    }
}

impl<T, Q: Decode<T>> Iterator for Within<'_, T, Q> {
    type Item = Result<T, QueryError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.has_next();
        found
            .map(|found| {
                found.then(|| self.query.decode(self.evaluation.run.read(self.query.width())))
            })
            .transpose()
    }
}

impl<T, Q: Decode<T>> FusedIterator for Within<'_, T, Q> {}

impl<T, Q: Decode<T>> fmt::Debug for Within<'_, T, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Within").field(&self.stats()).finish()
    }
}
