//! A set of numbers as its non-empty words of bits, in order.

use super::ones;

#[derive(Clone, Copy)]
pub struct Word {
    index: u32,
    bits: u64,
}

impl Word {
    pub fn of(number: u32) -> Self {
        Self { index: number / 64, bits: 1 << (number % 64) }
    }
}

pub fn members(words: &[Word]) -> impl Iterator<Item = u32> {
    words.iter().flat_map(|word| ones(word.bits).map(|bit| 64 * word.index + bit as u32))
}

#[derive(Clone, Default)]
pub struct Sparse(Vec<Word>);

impl Sparse {
    pub fn words(&self) -> &[Word] {
        &self.0
    }

    pub fn add(&mut self, words: &[Word]) {
        self.add_and_report(words, |_| {});
    }

    /// Adds `words`, and returns what was new.
    pub fn gain(&mut self, words: &[Word]) -> Vec<Word> {
        let mut new = Vec::new();
        self.add_and_report(words, |word| new.push(word));
        new
    }

    /// Adds `words`, which are in order, and reports what was new, in order.
    pub fn add_and_report(&mut self, words: &[Word], mut report: impl FnMut(Word)) {
        let mut place = 0;
        for &Word { index, bits } in words {
            // Related sets have much the same words, so the next one is often the right one.
            if self.0.get(place).is_some_and(|held| held.index < index) {
                place += self.0[place..].partition_point(|held| held.index < index);
            }
            if self.0.get(place).is_none_or(|held| held.index != index) {
                self.0.insert(place, Word { index, bits: 0 });
            }
            let held = &mut self.0[place].bits;
            if bits & !*held != 0 {
                report(Word { index, bits: bits & !*held });
                *held |= bits;
            }
            place += 1;
        }
    }
}
