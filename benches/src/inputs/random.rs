//! Seeded random numbers.

use earley_oracle::Rng;

/// The tests' generator, which no new version of a dependency can change, for 32-bit nodes.
pub struct Random(Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Rng::new(seed))
    }

    pub fn below(&mut self, bound: u32) -> u32 {
        self.0.below(bound as usize) as u32
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        let index = self.0.word().checked_rem(items.len() as u64)?;
        Some(items[index as usize])
    }

    /// The numbers below `len`, in any order.
    pub fn shuffled(&mut self, len: u32) -> Vec<u32> {
        let mut order: Vec<_> = (0..len).collect();
        for last in 1..len {
            order.swap(last as usize, self.below(last + 1) as usize);
        }
        order
    }
}
