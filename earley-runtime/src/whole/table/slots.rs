//! The hash table under sets and indexes. Keys lie in it, so a probe waits for memory once.

use std::hint::black_box;

use crate::base::Id;
use crate::store::{RowHasher, bytes_of};

/// A table with more words than this is not in the cache, so a batch of probes touches it first.
const CACHED: usize = 1 << 16;
const FIRST_CAPACITY: usize = 8;

/// Runs code with a width that is a constant where it is small, so that its loops unroll.
macro_rules! by_width {
    ($width:expr, |$name:ident| $body:expr) => {
        match $width {
            1 => by_width!(@ 1, $name, $body),
            2 => by_width!(@ 2, $name, $body),
            3 => by_width!(@ 3, $name, $body),
            $name => $body,
        }
    };
    (@ $width:literal, $name:ident, $body:expr) => {{
        let $name: usize = $width;
        $body
    }};
}
pub(in crate::whole) use by_width;

/// Linear probing. A slot is a key and then `P` words, of which the first is 0 only in a free slot.
#[derive(Clone)]
pub(super) struct Slots<const P: usize> {
    words: Vec<Id>,
    width: usize,
    /// A power of two.
    capacity: usize,
    used: usize,
    hasher: RowHasher,
}

const FREE: Id = Id::FIRST;

impl<const P: usize> Slots<P> {
    pub(super) fn new(width: usize) -> Self {
        let words = vec![FREE; FIRST_CAPACITY * (width + P)];
        Slots { words, width, capacity: FIRST_CAPACITY, used: 0, hasher: RowHasher::default() }
    }

    #[inline(always)]
    fn home(&self, key: &[Id]) -> usize {
        self.hasher.hash(key) as usize & (self.capacity - 1)
    }

    /// Where the words after the key start, in the key's slot or in the free one where it belongs.
    #[inline(always)]
    fn probe(&self, key: &[Id]) -> usize {
        let (mut at, stride) = (self.home(key), key.len() + P);
        loop {
            let slot = &self.words[at * stride..][..stride];
            let differs = key.iter().zip(slot).fold(0, |bits, (a, b)| bits | a.bits() ^ b.bits());
            if (differs == 0) | (slot[key.len()] == FREE) {
                return at * stride + key.len();
            }
            at = (at + 1) & (self.capacity - 1);
        }
    }

    /// The key's words, which are 0 if it has none.
    #[inline(always)]
    pub(super) fn get(&self, key: &[Id]) -> [Id; P] {
        *self.words[self.probe(key)..].first_chunk().expect("a slot has its words")
    }

    /// The key's words. If they are 0, the caller must change the first.
    #[inline(always)]
    pub(super) fn entry(&mut self, key: &[Id]) -> &mut [Id; P] {
        let mut at = self.probe(key);
        if self.words[at] == FREE {
            // Small tables stay sparse, since a probe that goes on costs more than their memory.
            let eighths = if self.words.len() < CACHED { 3 } else { 5 };
            if self.used >= self.capacity / 8 * eighths {
                self.grow();
                at = self.probe(key);
            }
            self.words[at - key.len()..at].copy_from_slice(key);
            self.used += 1;
        }
        self.words[at..].first_chunk_mut().expect("a slot has its words")
    }

    #[cold]
    fn grow(&mut self) {
        self.capacity *= 2;
        let larger = vec![FREE; self.words.len() * 2];
        let old = std::mem::replace(&mut self.words, larger);
        by_width!(self.width, |width| {
            for slot in old.chunks_exact(width + P).filter(|slot| slot[width] != FREE) {
                let at = self.probe(&slot[..width]) - width;
                self.words[at..][..width + P].copy_from_slice(slot);
            }
        });
    }

    /// Brings these keys' slots into the cache. The loop does little but load, so the waits overlap.
    #[inline(always)]
    pub(super) fn touch(&self, keys: &[Id], width: usize) {
        if self.words.len() > CACHED && width > 0 {
            let mut sum = 0;
            for key in keys.chunks_exact(width) {
                sum ^= self.words[self.home(key) * (width + P) + width].bits();
            }
            black_box(sum);
        }
    }

    /// The words of every key, in an order that differs from run to run.
    pub(super) fn values(&self) -> impl Iterator<Item = &[Id]> {
        let slots = self.words.chunks_exact(self.width + P).map(|slot| &slot[self.width..]);
        slots.filter(|words| words[0] != FREE)
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.words)
    }
}
