//! What an evaluation used for one answer. It is enough for a proof, and little to search.

use std::collections::HashMap;
use std::ops::Range;

use foldhash::fast::RandomState;

use crate::base::{Id, InputId, OperationId, RelationId};
use crate::explain::keyed::Keyed;

/// What a row of a support says.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::explain) enum Feed {
    Stored(InputId),
    /// An operation or an aggregate took these values, and gave the last if it gives any.
    Operation(OperationId),
    /// The relation has no such row. An absent value stands for any.
    Denied(RelationId),
    /// The row of a `min`, `max` or `join` relation is final.
    Final(RelationId),
}

impl Feed {
    fn tag(self) -> [usize; 2] {
        match self {
            Feed::Stored(input) => [0, input.0],
            Feed::Operation(operation) => [1, operation.0],
            Feed::Denied(relation) => [2, relation.0],
            Feed::Final(relation) => [3, relation.0],
        }
    }
}

#[derive(Default)]
pub(in crate::explain) struct Support {
    rows: Keyed<2>,
    feeds: HashMap<Feed, Members, RandomState>,
    /// The numbers of rows. Each index is a run of them, in the order of its key.
    sorted: Vec<usize>,
}

#[derive(Default)]
struct Members {
    rows: Vec<usize>,
    /// Each with the columns of its key.
    indexes: Vec<(Vec<usize>, Range<usize>)>,
}

impl Support {
    pub(in crate::explain) fn add(&mut self, feed: Feed, row: &[Id]) {
        if let (number, true) = self.rows.add(feed.tag(), row) {
            self.feeds.entry(feed).or_default().rows.push(number);
        }
    }

    pub(super) fn has(&self, feed: Feed, row: &[Id]) -> bool {
        self.rows.find(feed.tag(), row).is_some()
    }

    /// The places of the rows that agree with what is known of a `pattern`.
    pub(super) fn matching(&mut self, feed: Feed, pattern: &[Id]) -> Range<usize> {
        let Support { rows, feeds, sorted } = self;
        let Some(members) = feeds.get_mut(&feed) else { return 0..0 };
        let key = || (0..pattern.len()).filter(|&column| pattern[column] != Id::ABSENT);
        let key_of = |number: usize| {
            let row = rows.row(number);
            key().map(move |column| row[column])
        };
        let known = members.indexes.iter().find(|(columns, _)| key().eq(columns.iter().copied()));
        let run = known.map(|(_, run)| run.clone()).unwrap_or_else(|| {
            let start = sorted.len();
            // An evaluation may have kept only some of the columns.
            sorted.extend(members.rows.iter().filter(|&&it| rows.row(it).len() == pattern.len()));
            sorted[start..].sort_by(|&a, &b| key_of(a).cmp(key_of(b)));
            members.indexes.push((key().collect(), start..sorted.len()));
            start..sorted.len()
        });
        let order = |&number: &usize| key_of(number).cmp(key().map(|column| pattern[column]));
        let index = &sorted[run.clone()];
        let first = index.partition_point(|number| order(number).is_lt());
        let end = index.partition_point(|number| order(number).is_le());
        run.start + first..run.start + end
    }

    pub(super) fn row(&self, place: usize) -> &[Id] {
        self.rows.row(self.sorted[place])
    }

    pub(in crate::explain) fn bytes(&self) -> usize {
        self.rows.bytes() + size_of::<usize>() * (2 * self.rows.len() + self.sorted.capacity())
    }
}
