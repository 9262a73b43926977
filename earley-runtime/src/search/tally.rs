//! What a search has done, in counts that are the same on every run.

#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub(crate) steps: u64,
    /// The items of generators that are sure to be new to the search.
    pub(crate) facts: u64,
    /// Checks for "seen" that met a new key.
    pub(crate) nodes: u64,
    /// Those that met an old one.
    pub(crate) repeats: u64,
    /// Instances of tables.
    pub(crate) tables: u64,
    /// Those among them that are arguments for `in` columns.
    pub(crate) arguments: u64,
    /// Rows that any evaluation must come to: answers, and terms of counts and sums.
    pub(crate) answers: u64,
}

/// The checks for "seen" of one batch. Both counts share a word, so a check costs one addition.
#[derive(Clone, Copy, Default)]
pub(super) struct Checks(u64);

impl Checks {
    #[inline(always)]
    pub(super) fn count(&mut self, is_new: bool) {
        self.0 = self.0.wrapping_add(if is_new { 1 << 32 } else { 1 });
    }

    pub(super) fn first(self) -> u64 {
        self.0 >> 32
    }

    pub(super) fn repeated(self) -> u64 {
        self.0 % (1 << 32)
    }
}
