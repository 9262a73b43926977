//! Reads stored rows, from the database or from a support.

use earley_program::MAX_COLUMNS;

use super::state::{Key, Rows, Solver, Stop};
use super::support::Feed;
use crate::base::{Id, InputId, QueryError};
use crate::explain::context::Context;
use crate::store::{Store, Tuple, pick, whole_row};

/// So many rows are sifted, rather than build an index that would spare that.
const FEW_ROWS: usize = 32;
/// About the steps that are lost when a solver gives up for want of an index.
const LOSS: usize = 512;

impl Key {
    fn known(pattern: &[Id]) -> Key {
        let known = pattern.iter().enumerate().filter(|&(_, &id)| id != Id::ABSENT);
        Key(known.fold(0, |bits, (column, _)| bits | 1 << column))
    }

    fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// The first [`Key::len`] are its columns.
    fn columns(self) -> [usize; MAX_COLUMNS] {
        let mut bits = self.0;
        std::array::from_fn(|_| {
            let column = bits.trailing_zeros() as usize;
            bits &= bits.wrapping_sub(1);
            column
        })
    }

    fn count(self, store: &Store, input: InputId, pattern: &[Id]) -> Option<usize> {
        let key = &self.columns()[..self.len()];
        store.count_by(input, key, &pick(pattern, key))
    }
}

/// The key by which to look for a pattern, and if its index is built, how many rows that gives.
fn choose_key(store: &Store, input: InputId, pattern: &[Id]) -> (Key, Option<usize>) {
    let known = Key::known(pattern);
    if known.len() == pattern.len() {
        return (known, Some(usize::from(store.contains(input, pattern))));
    } else if store.len(input) == 0 {
        return (known, Some(0));
    } else if let Some(count) = known.count(store, input, pattern) {
        return (known, Some(count));
    }
    let singles = known.columns().into_iter().take(known.len()).map(|column| Key(1 << column));
    let mut counted = singles.filter_map(|key| Some((key, key.count(store, input, pattern)?)));
    counted.find(|&(_, count)| count <= FEW_ROWS).map_or((known, None), |(key, n)| (key, Some(n)))
}

/// The row at a `position` among those under a key, and how many they are.
pub(super) fn stored_row(
    cx: &mut Context<'_, '_>,
    input: InputId,
    (key, pattern): (Key, &[Id]),
    position: usize,
) -> Result<(Option<Tuple>, usize), QueryError> {
    let store = cx.query.facts().0;
    if key.len() == pattern.len() {
        let is_there = store.contains(input, pattern);
        return Ok((is_there.then(|| pattern.iter().copied().collect()), is_there.into()));
    }
    let key = &key.columns()[..key.len()];
    let values = pick(pattern, key);
    let Some((layout, rows)) = store.rows_by(input, key, &values, cx.meter) else {
        return cx.meter.outcome().map(|()| (None, 0));
    };
    Ok(((position < rows.len).then(|| whole_row(layout, &values, rows.get(position))), rows.len))
}

pub(super) fn fits(pattern: &[Id], row: &[Id]) -> bool {
    pattern.iter().zip(row).all(|(known, id)| *known == Id::ABSENT || known == id)
}

impl Solver {
    /// About how many rows fit a pattern, if that is cheap to tell.
    pub(super) fn count(
        &mut self,
        cx: &Context<'_, '_>,
        input: InputId,
        pattern: &[Id],
    ) -> Option<usize> {
        match &mut self.support {
            Some(support) => Some(support.matching(Feed::Stored(input), pattern).len()),
            None if Key::known(pattern).len() == 0 => Some(cx.store().len(input)),
            None => choose_key(cx.store(), input, pattern).1,
        }
    }

    /// Rows among which are all that fit a pattern, and the position of the first. `None` if there
    /// are surely none.
    pub(super) fn lookup(
        &mut self,
        cx: &Context<'_, '_>,
        input: InputId,
        pattern: &[Id],
    ) -> Result<Option<(Rows, usize)>, Stop> {
        let Some(support) = &mut self.support else {
            return Ok(self.key(cx, input, pattern)?.map(|key| (Rows::Stored(key), 0)));
        };
        let places = support.matching(Feed::Stored(input), pattern);
        Ok((!places.is_empty()).then_some((Rows::Supported(places.end), places.start)))
    }

    /// A solver that may give up builds an index only if it can pay, or if enough others have given up.
    fn key(
        &mut self,
        cx: &Context<'_, '_>,
        input: InputId,
        pattern: &[Id],
    ) -> Result<Option<Key>, Stop> {
        let (key, count) = choose_key(cx.store(), input, pattern);
        if let (None, Some(left)) = (count, self.allowance) {
            let is_affordable = cx.store().len(input) as u64 <= left;
            if !is_affordable && !cx.store().earns(input, &key.columns()[..key.len()], LOSS) {
                return Err(Stop::GaveUp);
            }
        }
        Ok((count != Some(0)).then_some(key))
    }

    /// A row of the database that fits a pattern.
    pub(super) fn any_stored(
        &mut self,
        cx: &mut Context<'_, '_>,
        input: InputId,
        pattern: &[Id],
    ) -> Result<Option<Tuple>, Stop> {
        let Some(key) = self.key(cx, input, pattern)? else { return Ok(None) };
        for position in 0.. {
            let Some(row) = stored_row(cx, input, (key, pattern), position)?.0 else { break };
            if fits(pattern, &row) {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }
}
