//! Answers on several threads: the paper's concurrent processing of alternative transitions.

use std::marker::PhantomData;

use rayon::iter::plumbing::{Consumer, Folder, Reducer, UnindexedConsumer};
use rayon::iter::{IntoParallelIterator, ParallelIterator};

use super::answers::{Answers, or_panic};
use crate::base::Id;
use crate::search::{Arguments, Query};

/// Shares for each thread. Parts differ widely in size, so there must be some to steal.
const SHARES: usize = 16;

/// A query's answers as a rayon parallel iterator, from [`Answers::into_par_iter`].
#[must_use = "a query does no work until its answers are read"]
pub struct ParallelAnswers<T, Q>(Answers<T, Q>);

impl<T: Send, Q: Query<T> + Clone + Send + Sync> Answers<T, Q> {
    /// The remaining answers as a rayon parallel iterator.
    ///
    /// A search that falls into independent parts, which its [`plan`](Self::plan) says, shares them
    /// among the threads. Any other runs on one.
    pub fn into_par_iter(self) -> ParallelAnswers<T, Q> {
        ParallelAnswers(self)
    }
}

impl<T: Send, Q: Query<T> + Clone + Send + Sync> IntoParallelIterator for Answers<T, Q> {
    type Item = T;
    type Iter = ParallelAnswers<T, Q>;

    fn into_par_iter(self) -> Self::Iter {
        ParallelAnswers(self)
    }
}

impl<T: Send, Q: Query<T> + Clone + Send + Sync> ParallelIterator for ParallelAnswers<T, Q> {
    type Item = T;

    fn drive_unindexed<C: UnindexedConsumer<T>>(self, consumer: C) -> C::Result {
        let mut begun = self.0;
        let parts = begun.0.run.take_parts(begun.0.query.store());
        let shares = Shares {
            query: begun.0.query.clone(),
            arguments: begun.0.run.arguments,
            size: parts.len().div_ceil(SHARES * rayon::current_num_threads()),
            answer: PhantomData,
        };
        let (first, reducer) = (consumer.split_off_left(), consumer.to_reducer());
        let (first, rest) = rayon::join(|| feed(begun, first), || shares.drive(&parts, consumer));
        reducer.reduce(first, rest)
    }
}

/// Hands over a batch at a time, which is a tighter loop than one answer at a time.
fn feed<T, Q: Query<T>, C: Consumer<T>>(mut answers: Answers<T, Q>, consumer: C) -> C::Result {
    let mut folder = consumer.into_folder();
    while !folder.full() && or_panic(answers.0.has_next()) {
        folder = folder.consume_iter(answers.0.batch());
    }
    folder.complete()
}

/// What it takes to start a search of some parts.
struct Shares<T, Q> {
    query: Q,
    arguments: Arguments,
    /// The most parts that one search is given.
    size: usize,
    answer: PhantomData<fn() -> T>,
}

impl<T: Send, Q: Query<T> + Clone + Send + Sync> Shares<T, Q> {
    fn drive<C: UnindexedConsumer<T>>(&self, parts: &[Id], consumer: C) -> C::Result {
        if parts.is_empty() || consumer.full() {
            return consumer.into_folder().complete();
        }
        if parts.len() <= self.size {
            let mut answers = Answers::new(self.query.clone(), &self.arguments);
            answers.0.run.assign(parts.to_vec());
            return feed(answers, consumer);
        }
        let (left, right) = parts.split_at(parts.len() / 2);
        let (first, reducer) = (consumer.split_off_left(), consumer.to_reducer());
        let (left, right) = rayon::join(|| self.drive(left, first), || self.drive(right, consumer));
        reducer.reduce(left, right)
    }
}
