//! Reading ahead, so that many waits for memory overlap.

use std::hint::black_box;

use super::index::Index;
use super::packed::Packed;
use super::relations::Store;
use crate::base::{Id, IndexId};

/// Fewer rows stay in the cache.
const CACHED_ROWS: usize = 1 << 17;

/// The two loads of a lookup, of which the second needs the first.
#[derive(Clone, Copy)]
pub enum Depth {
    /// Where the rows are.
    Directory,
    /// The first of them.
    Rows,
}

/// Touches each of `keys` to one depth and then to the next. Each loop does little but load, so that
/// many loads are under way at once.
#[inline]
pub fn look_ahead<K>(keys: impl Iterator<Item = K> + Clone, touch: impl Fn(K, Depth) -> usize) {
    // Not `fold`, which stays out of line here and slows a large search by a tenth.
    let mut sum = 0;
    for key in keys.clone() {
        sum ^= touch(key, Depth::Directory);
    }
    for key in keys {
        sum ^= touch(key, Depth::Rows);
    }
    black_box(sum);
}

/// The packed rows of an index that is too large for the cache. They are found once, as a shorter loop
/// keeps more loads under way.
#[derive(Clone, Copy)]
pub struct Ahead<'a>(Option<&'a Packed>);

impl Store {
    /// It builds nothing.
    #[inline]
    pub fn ahead(&self, index: IndexId) -> Ahead<'_> {
        Ahead(self.built(index).filter(|index| index.len() > CACHED_ROWS).map(Index::packed))
    }
}

impl Ahead<'_> {
    /// Whether there is anything to touch.
    #[inline]
    #[must_use]
    pub fn is_worthwhile(self) -> bool {
        self.0.is_some()
    }

    /// Reads some way towards the rows with this key, to bring that into the cache. They have `width`
    /// other columns.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn touch(self, key: &[Id], width: usize, depth: Depth) -> usize {
        let Some(packed) = self.0 else { return 0 };
        let rows = packed.get(key, width);
        match depth {
            Depth::Directory => rows.len,
            Depth::Rows => rows.ids.first().map_or(0, |id| id.number()),
        }
    }
}
