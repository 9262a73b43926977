//! The parts of a split search: one for each value of the register that never changes.

use super::seen::Seen;
use crate::base::{Id, Meter};
use crate::compiled::Split;
use crate::store::{Store, Tuple};

#[derive(Clone, Default)]
pub(super) struct Parts {
    share: Share,
    /// The next part: its source and its row there, or its place in a list.
    source: usize,
    row: usize,
}

/// The parts that one thread searches.
#[derive(Clone, Default)]
enum Share {
    #[default]
    All,
    #[cfg(feature = "rayon")]
    Listed(Vec<Id>),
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
        if let Share::Listed(values) = &self.share {
            self.row += 1;
            return values.get(self.row - 1).copied();
        }
        loop {
            let lookup = split.sources.get(self.source)?;
            let key = lookup.key.iter().map(|operand| operand.read(store, arguments, &[]));
            let rows = store.rows_under(meter, lookup.index, &key.collect::<Tuple>())?;
            while self.row < rows.len {
                let value = rows.get(self.row)[lookup.column];
                self.row += 1;
                if begun.insert([value]) {
                    return Some(value);
                }
            }
            (self.source, self.row) = (self.source + 1, 0);
        }
    }

    /// The same share from its start.
    pub(super) fn rewound(&self) -> Parts {
        Parts { share: self.share.clone(), source: 0, row: 0 }
    }

    /// The values of this share, unless it has all.
    pub(super) fn share(&self) -> Option<&[Id]> {
        match &self.share {
            Share::All => None,
            #[cfg(feature = "rayon")]
            Share::Listed(values) => Some(values),
        }
    }

    /// Just these, of which the first `begun` have had their turn.
    #[cfg(feature = "rayon")]
    pub(super) fn listed(values: Vec<Id>, begun: usize) -> Parts {
        Parts { share: Share::Listed(values), source: 0, row: begun }
    }
}
