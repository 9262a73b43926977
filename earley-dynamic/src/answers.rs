//! A query's answers.

use std::fmt;
use std::iter::FusedIterator;

use earley_runtime::generated::{Decode, Policy, Undecoded, with_limits};
use earley_runtime::{Limits, Plan, Profile, Proof, QueryError, Stats, Step, WhyNot, Within};

use crate::asked::Asked;
use crate::value::Value;

/// The answers of a query, each once, with a value for each output. The search runs as they are read,
/// and ends after its one `Err`.
#[must_use = "a query does no work until its answers are read; for yes or no, call `.exists()`"]
pub struct Answers<'a> {
    pub(crate) within: Within<'a, Vec<Value>, Asked<'a>>,
    pub(crate) plan: &'a Plan,
    pub(crate) outputs: usize,
}

impl<'a> Answers<'a> {
    /// Whether there is an answer. The search stops at the first.
    ///
    /// # Errors
    ///
    /// If the search stopped before it could tell.
    #[inline]
    pub fn exists(self) -> Result<bool, QueryError> {
        self.within.exists()
    }

    /// The same answers under `limits`.
    pub fn within(self, limits: Limits<'a>) -> Self {
        Answers { within: with_limits(self.within, limits), ..self }
    }

    /// What `read` makes of each answer. It gets a slice, so no answer needs an allocation.
    pub fn map_ref<R, F: FnMut(&[Value]) -> R>(
        self,
        read: F,
    ) -> impl Iterator<Item = Result<R, QueryError>> + use<'a, R, F> {
        Lending { row: vec![Value::from(0); self.outputs], answers: self, read }
    }

    /// Each answer with the proof of one derivation. The search starts afresh, and is much slower.
    pub fn why(self) -> impl Iterator<Item = Result<(Vec<Value>, Proof), QueryError>> + use<'a> {
        self.within.why()
    }

    /// Why there is no answer, or `None` if there is one. The search starts afresh.
    ///
    /// # Errors
    ///
    /// If the search, or the one for the reasons, stopped short.
    pub fn why_not(self) -> Result<Option<WhyNot>, QueryError> {
        self.within.why_not()
    }

    /// Each step of the search, which starts afresh: the fact read, and the state reached.
    pub fn trace(self) -> impl Iterator<Item = Result<Step, QueryError>> + use<'a> {
        self.within.trace()
    }

    /// Runs the query afresh until it ends or reaches a limit, and tells which rules and relations
    /// cost most.
    pub fn profile(self) -> Profile {
        self.within.profile()
    }

    /// The automata that the query was compiled to.
    #[must_use]
    pub fn plan(&self) -> &'a Plan {
        self.plan
    }

    /// The work done so far.
    #[must_use]
    pub fn stats(&self) -> Stats {
        self.within.stats()
    }

    /// Lets a test choose the way of evaluation, before the first answer is read.
    #[doc(hidden)]
    pub fn force(mut self, policy: Policy) -> Self {
        self.within.set_policy(policy);
        self
    }
}

impl Iterator for Answers<'_> {
    type Item = Result<Vec<Value>, QueryError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.within.next()
    }

    /// An error counts as one, as it is an item.
    fn count(mut self) -> usize {
        let mut count = 0;
        while let Some(found) = self.within.next_ids(usize::MAX).transpose() {
            count += found.map_or(1, |(asked, ids)| ids.len() / asked.width());
        }
        count
    }
}

impl FusedIterator for Answers<'_> {}

impl fmt::Debug for Answers<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Answers").field(&self.stats()).finish()
    }
}

struct Lending<'a, F> {
    answers: Answers<'a>,
    row: Vec<Value>,
    read: F,
}

impl<R, F: FnMut(&[Value]) -> R> Iterator for Lending<'_, F> {
    type Item = Result<R, QueryError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.answers.within.next_ids(1).transpose()?;
        Some(found.map(|(asked, ids)| {
            asked.overwrite(&mut self.row, ids);
            (self.read)(&self.row)
        }))
    }

    #[inline]
    fn fold<B, G: FnMut(B, Self::Item) -> B>(mut self, mut folded: B, mut f: G) -> B {
        loop {
            let (asked, batch) = match self.answers.within.next_ids(usize::MAX) {
                Ok(Some(found)) => found,
                Ok(None) => return folded,
                Err(error) => return f(folded, Err(error)),
            };
            for ids in batch.chunks_exact(asked.width()) {
                asked.overwrite(&mut self.row, ids);
                folded = f(folded, Ok((self.read)(&self.row)));
            }
        }
    }
}
