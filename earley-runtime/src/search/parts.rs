//! The parts of a split search: one for each value of the register that never changes.

#[cfg(feature = "rayon")]
use std::sync::Arc;

use earley_program::{Source, Split};

#[cfg(feature = "rayon")]
use super::pool::Pool;
use super::seen::Seen;
use crate::base::{Id, Meter};
use crate::store::{Store, Tuple};

#[derive(Clone, Default)]
pub(super) struct Parts {
    share: Share,
    /// The next part: its source and its row or key there, or its place in a list.
    source: usize,
    row: usize,
}

/// The parts that one thread searches.
#[derive(Clone, Default)]
enum Share {
    #[default]
    All,
    /// Boxed, as every question sets up a share and few have threads.
    #[cfg(feature = "rayon")]
    Listed(Box<Listed>),
}

/// It remembers what it draws from the pool, so that a second run has the same parts.
#[cfg(feature = "rayon")]
#[derive(Clone)]
struct Listed {
    values: Vec<Id>,
    pool: Option<Arc<Pool>>,
}

impl Parts {
    /// Whether the one part of a search that has no split is still to come.
    #[inline]
    pub(super) fn next_whole(&mut self) -> bool {
        std::mem::replace(&mut self.row, 1) == 0
    }

    /// `begun` has the values that have had their turn.
    pub(super) fn next(
        &mut self,
        split: &Split,
        arguments: &[Id],
        begun: &mut Seen,
        store: &Store,
        meter: &mut Meter<'_>,
    ) -> Option<Id> {
        #[cfg(feature = "rayon")]
        if let Share::Listed(listed) = &mut self.share {
            let Listed { values, pool } = &mut **listed;
            if let Some(pool) = pool.as_ref().filter(|_| self.row == values.len()) {
                values.extend_from_slice(pool.draw());
            }
            return values.get(self.row).copied().inspect(|_| self.row += 1);
        }
        loop {
            let is_new = |&value: &Id| begun.insert([value]);
            let value = match *split.sources.get(self.source)? {
                Source::Keys(index) => store.keys(meter, index, &mut self.row)?.find(is_new),
                Source::Column(index, ref key, column) => {
                    let key = key.iter().map(|&operand| store.read(operand, arguments, &[]));
                    let rows = store.rows_under(meter, index, &key.collect::<Tuple>())?;
                    let left = (self.row..rows.len).inspect(|row| self.row = row + 1);
                    left.map(|row| rows.get(row)[column]).find(is_new)
                }
            };
            if value.is_some() {
                return value;
            }
            (self.source, self.row) = (self.source + 1, 0);
        }
    }

    /// Whether other threads have some of the parts.
    pub(super) fn are_shared(&self) -> bool {
        !matches!(self.share, Share::All)
    }

    /// The same share from its start.
    pub(super) fn rewound(&self) -> Parts {
        Parts { share: self.share.clone(), source: 0, row: 0 }
    }

    /// Takes all that is left in the pool, and returns the values of this share, unless it has all.
    pub(super) fn close(&mut self) -> Option<&[Id]> {
        match &mut self.share {
            Share::All => None,
            #[cfg(feature = "rayon")]
            Share::Listed(listed) => {
                let Listed { values, pool } = &mut **listed;
                pool.iter().for_each(|pool| values.extend_from_slice(pool.drain()));
                Some(values)
            }
        }
    }

    /// How many times its work so far it can expect in all. That is 1 unless it knows its parts.
    pub(super) fn outlook(&self) -> usize {
        self.fair_share().map_or(1, |share| (share / self.row.max(1)).max(1))
    }

    /// How many parts it can expect, if it draws from a pool.
    pub(super) fn fair_share(&self) -> Option<usize> {
        match &self.share {
            Share::All => None,
            #[cfg(feature = "rayon")]
            Share::Listed(listed) => listed.pool.as_deref().map(Pool::fair_share),
        }
    }

    /// Just these, which have had their turn.
    #[cfg(feature = "rayon")]
    pub(super) fn begun(values: Vec<Id>) -> Parts {
        Parts {
            source: 0,
            row: values.len(),
            share: Share::Listed(Box::new(Listed { values, pool: None })),
        }
    }

    #[cfg(feature = "rayon")]
    pub(super) fn drawn_from(pool: Arc<Pool>) -> Parts {
        let listed = Box::new(Listed { values: Vec::new(), pool: Some(pool) });
        Parts { share: Share::Listed(listed), source: 0, row: 0 }
    }
}
