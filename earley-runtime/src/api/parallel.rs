//! Answers on several threads: the paper's concurrent processing of alternative transitions.

use std::sync::Arc;

use rayon::iter::plumbing::{Consumer, Folder, Reducer, UnindexedConsumer};
use rayon::iter::{IntoParallelIterator, ParallelIterator};

use super::answers::{Answers, Within, or_panic};
use super::threaded::Threaded;
use crate::base::{Id, Way};
use crate::race::{Decode, Until};

/// Fewer answers than this are not worth waking a thread for.
const FEW_ANSWERS: usize = 4096;

/// A query's answers as a rayon parallel iterator, from [`Answers::into_par_iter`].
#[must_use = "a query does no work until its answers are read"]
pub struct ParallelAnswers<T, Q>(Answers<T, Q>);

impl<T: Send, Q: Decode<T> + Clone + Send + Sync> Answers<T, Q> {
    /// The remaining answers as a rayon parallel iterator.
    ///
    /// A search that falls into independent parts, which its [`plan`](Self::plan) says, shares them
    /// among the threads, and so do the joins of relations that are derived whole. The order of the
    /// answers may differ from run to run.
    pub fn into_par_iter(self) -> ParallelAnswers<T, Q> {
        ParallelAnswers(self)
    }
}

impl<T: Send, Q: Decode<T> + Clone + Send + Sync> IntoParallelIterator for Answers<T, Q> {
    type Item = T;
    type Iter = ParallelAnswers<T, Q>;

    fn into_par_iter(self) -> Self::Iter {
        ParallelAnswers(self)
    }
}

impl<T: Send, Q: Decode<T> + Clone + Send + Sync> ParallelIterator for ParallelAnswers<T, Q> {
    type Item = T;

    fn drive_unindexed<C: UnindexedConsumer<T>>(self, consumer: C) -> C::Result {
        // Threads meet thousands of times, and one outside the pool would fall asleep at each.
        rayon::scope(|_| self.drive(consumer))
    }
}

impl<T: Send, Q: Decode<T> + Clone + Send + Sync> ParallelAnswers<T, Q> {
    fn drive<C: UnindexedConsumer<T>>(self, consumer: C) -> C::Result {
        let mut begun = self.0;
        let (mut first, reducer) = (consumer.split_off_left().into_folder(), consumer.to_reducer());
        let mut later = consumer.split_off_left().into_folder().complete();
        loop {
            let Within { query, evaluation, meter, .. } = &mut begun.0;
            if evaluation.should_split(query.facts().0) {
                break;
            }
            let mut threaded = Threaded(query);
            if first.full() || !or_panic(evaluation.refill(&mut threaded, meter, Until::BatchEnds))
            {
                return reducer.reduce(first.complete(), later);
            } else if evaluation.way() == Way::Search {
                first = first.consume_iter(begun.0.batch());
            } else if evaluation.run.has_unread() {
                let ids = evaluation.run.read(usize::MAX);
                let result =
                    deal(query, ids, rayon::current_num_threads(), consumer.split_off_left());
                later = consumer.to_reducer().reduce(later, result);
            }
        }
        let Within { query, evaluation, .. } = &mut begun.0;
        // A thread has one search, so that it derives a table once.
        let pool =
            Arc::new(evaluation.run.pool_parts(query.facts().0, rayon::current_num_threads()));
        let share = |_| Answers::of(query.clone(), evaluation.for_parts(Arc::clone(&pool)));
        let shares = (0..pool.threads).map(share);
        let mut all: Vec<_> = shares.collect();
        all.insert(0, begun);
        reducer.reduce(first.complete(), drive(all, consumer))
    }
}

/// Divides answers that have been derived among some threads.
fn deal<T, Q: Decode<T> + Sync, C: UnindexedConsumer<T>>(
    query: &Q,
    ids: &[Id],
    threads: usize,
    consumer: C,
) -> C::Result {
    let len = ids.len() / query.width();
    if threads < 2 || len < FEW_ANSWERS {
        let answers = ids.chunks_exact(query.width()).map(|ids| query.decode(ids));
        return consumer.into_folder().consume_iter(answers).complete();
    }
    let (early, late) = ids.split_at(len / threads * (threads / 2) * query.width());
    let (first, reducer) = (consumer.split_off_left(), consumer.to_reducer());
    let (left, right) = rayon::join(
        || deal(query, early, threads / 2, first),
        || deal(query, late, threads.div_ceil(2), consumer),
    );
    reducer.reduce(left, right)
}

fn drive<T: Send, Q: Decode<T> + Send, C: UnindexedConsumer<T>>(
    mut shares: Vec<Answers<T, Q>>,
    consumer: C,
) -> C::Result {
    let later = shares.split_off(shares.len().div_ceil(2));
    if later.is_empty() {
        return feed(shares.remove(0), consumer);
    }
    let (first, reducer) = (consumer.split_off_left(), consumer.to_reducer());
    let (left, right) = rayon::join(|| drive(shares, first), || drive(later, consumer));
    reducer.reduce(left, right)
}

/// Hands over a batch at a time, which is a tighter loop than one answer at a time.
fn feed<T, Q: Decode<T>, C: Consumer<T>>(
    Answers(mut answers): Answers<T, Q>,
    consumer: C,
) -> C::Result {
    let mut folder = consumer.into_folder();
    // Another thread may satisfy the consumer while this one finds nothing.
    while !folder.full() {
        let Within { query, evaluation, meter, .. } = &mut answers;
        if !or_panic(evaluation.refill(query, meter, Until::BatchEnds)) {
            break;
        }
        folder = folder.consume_iter(answers.batch());
    }
    folder.complete()
}
