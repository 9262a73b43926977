//! What a database needs whose columns are known only at run time.

use super::answers::Within;
use super::relation::{RelationMut, Staged};
use crate::base::{Id, Limits, QueryError};
use crate::race::{Decode, Policy};
use crate::value::{BATCH, Columns, IntoRow, Untyped, Value};

/// Adds rows, all or none. `next` appends the values of one, or returns `None` at the end.
///
/// # Errors
///
/// That of `next`.
pub fn try_extend<T: Value, E>(
    mut relation: RelationMut<'_, Untyped<T>>,
    mut next: impl FnMut(&mut Vec<T>) -> Option<Result<(), E>>,
) -> Result<(), E> {
    let mut staged = Staged::new(&mut relation);
    let mut values = Vec::new();
    let mut len = BATCH;
    while len == BATCH {
        len = 0;
        values.clear();
        while len < BATCH && next(&mut values).transpose()?.is_some() {
            len += 1;
        }
        let width = staged.rows.width;
        let rows = (0..len).map(|row| &values[row * width..][..width]);
        let domains = Untyped::share(&staged.relation.slots);
        if Untyped::has_large_domain(domains) {
            IntoRow::<Untyped<T>>::touch(&Vec::from_iter(rows.clone()), domains);
        }
        rows.for_each(|row| staged.push(row));
    }
    staged.commit();
    Ok(())
}

/// Answers as ids, for a caller that decodes them into a buffer of its own.
pub trait Undecoded<Q> {
    /// Those of at most `answers` answers, one after another. `None` at the end.
    ///
    /// # Errors
    ///
    /// If the query has stopped short.
    fn next_ids(&mut self, answers: usize) -> Result<Option<(&Q, &[Id])>, QueryError>;

    /// Lets a test choose the way of evaluation, before the first answer is read.
    fn set_policy(&mut self, policy: Policy);
}

impl<T, Q: Decode<T>> Undecoded<Q> for Within<'_, T, Q> {
    #[inline]
    fn next_ids(&mut self, answers: usize) -> Result<Option<(&Q, &[Id])>, QueryError> {
        let found = self.has_next()?;
        let most = answers.saturating_mul(self.query.width());
        Ok(found.then(|| (&self.query, self.evaluation.run.read(most))))
    }

    fn set_policy(&mut self, policy: Policy) {
        self.evaluation.set_policy(policy);
    }
}

/// The same answers under other limits.
pub fn with_limits<'l, T, Q: Decode<T>>(
    answers: Within<'_, T, Q>,
    limits: Limits<'l>,
) -> Within<'l, T, Q> {
    answers.limited(limits)
}
