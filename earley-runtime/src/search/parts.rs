//! The parts of a split search: one for each value of the register that never changes.

#[cfg(feature = "rayon")]
use std::sync::Arc;

use earley_program::{Source, Split};

#[cfg(feature = "rayon")]
use super::pool::Pool;
use super::seen::Seen;
use crate::base::{Id, Meter};
use crate::store::{Store, Tuple};

/// A thread counts the work that awaits it in advance, up to this many times what it has done. More would
/// let one large part among small ones open lanes in vain.
const FARTHEST_OUTLOOK: usize = 32;
/// The same for a search on its own, whose caller may not read to the end.
const OUTLOOK_ALONE: usize = 4;

#[derive(Clone, Default)]
pub(super) struct Parts {
    share: Share,
    /// The next part: its source and its row or key there, or its place in a list.
    source: usize,
    row: usize,
    /// The rows or keys of that source.
    rows: usize,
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
                Source::Keys(index) => {
                    let (places, mut keys) = store.keys(meter, index, &mut self.row)?;
                    self.rows = places;
                    keys.find(is_new)
                }
                Source::Column(index, ref key, column) => {
                    let key = key.iter().map(|&operand| store.read(operand, arguments, &[]));
                    let rows = store.rows_under(meter, index, &key.collect::<Tuple>())?;
                    self.rows = rows.len;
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
        Parts { share: self.share.clone(), ..Parts::default() }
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

    /// How many times its work so far it can expect in all.
    pub(super) fn outlook(&self) -> usize {
        let (parts, farthest) = match self.fair_share() {
            Some(share) => (share, FARTHEST_OUTLOOK),
            None => (self.rows, OUTLOOK_ALONE),
        };
        (parts / self.row.max(1)).clamp(1, farthest)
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
            row: values.len(),
            share: Share::Listed(Box::new(Listed { values, pool: None })),
            ..Parts::default()
        }
    }

    #[cfg(feature = "rayon")]
    pub(super) fn drawn_from(pool: Arc<Pool>) -> Parts {
        let listed = Box::new(Listed { values: Vec::new(), pool: Some(pool) });
        Parts { share: Share::Listed(listed), ..Parts::default() }
    }
}
