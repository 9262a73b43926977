//! Reading ahead, so that many waits for memory overlap.

use std::hint::black_box;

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
