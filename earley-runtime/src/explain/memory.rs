//! The memory of the explorer's collections, for a limit on it.

use std::collections::HashMap;

use crate::store::bytes_of;

/// What an allocator adds to each block, which is much beside a short row.
const BLOCK_OVERHEAD: usize = 16;

/// The memory that a block of this size takes.
pub(super) fn block_bytes(size: usize) -> usize {
    if size == 0 { 0 } else { size + BLOCK_OVERHEAD }
}

pub(super) fn vector_bytes<T>(vector: &Vec<T>) -> usize {
    block_bytes(bytes_of(vector))
}

/// The memory of a hash table with room for `capacity` entries of type `T`. It has a byte beside
/// each, and leaves an eighth free.
pub(super) fn table_bytes<T>(capacity: usize) -> usize {
    block_bytes((capacity + capacity.div_ceil(7)) * (size_of::<T>() + 1))
}

pub(super) fn map_bytes<K, V>(map: &HashMap<K, V>) -> usize {
    table_bytes::<(K, V)>(map.capacity())
}
