//! The order in which candidates for a `min` or `max` column are tried.

use std::collections::VecDeque;
use std::hint::select_unpredictable;

use earley_program::{Extreme, Ranking};

use super::values::{Values, order};
use crate::base::{Id, Meter};

/// An emptied heap keeps room for this many, so that a short search allocates nothing.
const KEPT: usize = 1024;

/// Whether `a` goes before `b`. The values of a lattice have no such order.
#[inline]
pub(crate) fn prefers(ranking: Ranking, values: &dyn Values, a: Id, b: Id) -> bool {
    match ranking.extreme {
        Extreme::Min => order(values, ranking.domain, a, b).is_lt(),
        Extreme::Max => order(values, ranking.domain, a, b).is_gt(),
        Extreme::Join => false,
    }
}

/// The value that a key has after an offer, if that is not the one that it `held`.
#[inline]
pub(crate) fn improve(
    ranking: Ranking,
    values: &mut dyn Values,
    meter: &mut Meter<'_>,
    held: Id,
    offered: Id,
) -> Option<Id> {
    match ranking.extreme {
        Extreme::Join if held != offered => {
            values.join(ranking.domain, meter, held, offered).filter(|&joined| joined != held)
        }
        _ => prefers(ranking, values, offered, held).then_some(offered),
    }
}

/// Best first, which is Dijkstra's algorithm. That can take exponential time where a settled value
/// may still improve, so the first time one does, the order becomes first come, first served, as
/// in Bellman and Ford's. The standard heap will not do, as ids do not know their own order.
#[derive(Clone)]
pub(crate) struct Candidates<T> {
    /// Each entry has four children, which halves the loads that a pop waits for.
    heap: Vec<(Id, T)>,
    queue: Option<VecDeque<(Id, T)>>,
}

impl<T> Default for Candidates<T> {
    fn default() -> Self {
        Candidates { heap: Vec::new(), queue: None }
    }
}

impl<T: Copy> Candidates<T> {
    #[inline]
    fn push(&mut self, candidate: (Id, T), prefers: impl Fn(Id, Id) -> bool) {
        if let Some(queue) = &mut self.queue {
            return queue.push_back(candidate);
        }
        self.heap.push(candidate);
        self.raise(self.heap.len() - 1, candidate, prefers);
    }

    /// Adds a candidate in the order that suits its column.
    #[inline]
    pub(crate) fn add(&mut self, candidate: (Id, T), ranking: Ranking, values: &dyn Values) {
        if ranking.extreme == Extreme::Join {
            self.give_up_order();
        }
        self.push(candidate, |a, b| prefers(ranking, values, a, b));
    }

    #[inline]
    fn raise(&mut self, mut at: usize, candidate: (Id, T), prefers: impl Fn(Id, Id) -> bool) {
        while at > 0 && prefers(candidate.0, self.heap[(at - 1) / 4].0) {
            self.heap[at] = self.heap[(at - 1) / 4];
            at = (at - 1) / 4;
        }
        self.heap[at] = candidate;
    }

    #[inline]
    fn pop(&mut self, prefers: impl Fn(Id, Id) -> bool) -> Option<(Id, T)> {
        if let Some(queue) = &mut self.queue {
            return queue.pop_front();
        }
        let last = self.heap.pop()?;
        let Some(&best) = self.heap.first() else { return Some(last) };
        // The hole sinks all the way, since the last entry nearly always belongs near the bottom.
        let mut hole = 0;
        while let Some(children) = self.heap.get(4 * hole + 1..).filter(|rest| !rest.is_empty()) {
            let better = |a: usize, b: usize| {
                select_unpredictable(prefers(children[b].0, children[a].0), b, a)
            };
            let child = match children.len() {
                4.. => better(better(0, 1), better(2, 3)),
                len => (1..len).fold(0, better),
            };
            self.heap[hole] = children[child];
            hole = 4 * hole + 1 + child;
        }
        self.raise(hole, last, prefers);
        Some(best)
    }

    /// Takes the next in the order that suits its column. Each order has a loop of its own.
    pub(crate) fn take(&mut self, ranking: Ranking, values: &dyn Values) -> Option<(Id, T)> {
        let order = |a, b| order(values, ranking.domain, a, b);
        match ranking.extreme {
            Extreme::Min => self.pop(|a, b| order(a, b).is_lt()),
            Extreme::Max => self.pop(|a, b| order(a, b).is_gt()),
            Extreme::Join => self.pop(|_, _| false),
        }
    }

    /// The value of the candidate that is next, if it is the best.
    pub(crate) fn best(&self) -> Option<Id> {
        self.heap.first().map(|&(value, _)| value)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.heap.is_empty() && self.queue.as_ref().is_none_or(VecDeque::is_empty)
    }

    /// Called when a settled value has improved.
    pub(crate) fn give_up_order(&mut self) {
        self.queue.get_or_insert_with(|| std::mem::take(&mut self.heap).into());
    }

    pub(crate) fn reset(&mut self) {
        self.heap.clear();
        self.heap.shrink_to(KEPT);
        self.queue = None;
    }

    pub(crate) fn bytes(&self) -> usize {
        let queued = self.queue.as_ref().map_or(0, VecDeque::capacity);
        (self.heap.capacity() + queued) * size_of::<(Id, T)>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn candidates_come_out_best_first() {
        let mut candidates = Candidates::default();
        let mut values: Vec<usize> = (0..500).map(|n| n * 7919 % 263).collect();
        values.iter().for_each(|&value| candidates.push((Id::word(value), ()), |a, b| a < b));
        let popped = std::iter::from_fn(|| candidates.pop(|a, b| a < b));
        values.sort_unstable();
        assert_eq!(popped.map(|(id, ())| id.number()).collect::<Vec<_>>(), values);
    }
}
