//! Answers that are read by reference.

use super::answers::{Answers, Within, or_panic};
use crate::base::QueryError;
use crate::race::{Lent, Query};

impl<T, Q: Query<T>> Answers<T, Q> {
    /// As [`map`](Iterator::map), but `read` gets a reference for each column, so no value is cloned.
    pub fn map_ref<R, F: FnMut(Lent<'_, T, Q>) -> R>(self, read: F) -> impl Iterator<Item = R> {
        self.0.map_ref(read).map(or_panic)
    }
}

impl<'l, T, Q: Query<T>> Within<'l, T, Q> {
    /// As [`Answers::map_ref`]. An error is passed on.
    pub fn map_ref<R, F: FnMut(Lent<'_, T, Q>) -> R>(
        self,
        read: F,
    ) -> impl Iterator<Item = Result<R, QueryError>> + use<'l, T, Q, R, F> {
        Lending { answers: self, read }
    }
}

struct Lending<'l, T, Q, F> {
    answers: Within<'l, T, Q>,
    read: F,
}

impl<T, Q: Query<T>, R, F: FnMut(Lent<'_, T, Q>) -> R> Iterator for Lending<'_, T, Q, F> {
    type Item = Result<R, QueryError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.answers.has_next();
        let Within { query, evaluation, .. } = &mut self.answers;
        let lend = || query.lend(evaluation.run.read(query.width()), &mut self.read);
        found.map(|found| found.then(lend)).transpose()
    }

    #[inline]
    fn fold<B, G: FnMut(B, Self::Item) -> B>(mut self, mut folded: B, mut f: G) -> B {
        loop {
            match self.answers.has_next() {
                Ok(true) => {}
                Ok(false) => return folded,
                Err(error) => return f(folded, Err(error)),
            }
            let Within { query, evaluation, .. } = &mut self.answers;
            for ids in evaluation.run.read(usize::MAX).chunks_exact(query.width()) {
                folded = f(folded, Ok(query.lend(ids, &mut self.read)));
            }
        }
    }
}
