//! A queue of jobs. A job is a label and that label's operands, flat in one vector.

use super::seen::recycle;
use crate::id::{Id, Label};
use crate::rows::bytes_of;

/// Room for a short search, so that a reused agenda never allocates during one.
const INITIAL_WORDS: usize = 256;

/// The jobs of one level.
#[derive(Default)]
pub(super) struct Agenda {
    words: Vec<Id>,
    /// Where the next job starts.
    head: usize,
}

impl Agenda {
    #[inline]
    pub(super) fn push_back<const N: usize>(&mut self, label: Label, operands: [Id; N]) {
        if self.words.capacity() - self.words.len() <= N {
            self.make_room(N + 1);
        }
        self.words.extend([Id::word(label.0)].into_iter().chain(operands));
    }

    /// Reuses the space of finished jobs, if they are the greater part.
    #[cold]
    fn make_room(&mut self, words: usize) {
        if self.head > self.words.len() / 2 {
            // Some space stays in front, so that `push_front` does not undo this at once.
            let freed = self.head - self.head / 4;
            self.words.drain(..freed);
            self.head -= freed;
        }
        self.words.reserve(words.max(INITIAL_WORDS.saturating_sub(self.words.len())));
    }

    /// Adds a job that goes before all others. Its operands come in two parts.
    #[inline]
    pub(super) fn push_front(&mut self, label: Label, first: &[Id], last: Id) {
        let len = first.len() + 2;
        if self.head < len {
            self.open_gap(len);
        }
        self.head -= len;
        let job = &mut self.words[self.head..][..len];
        job[0] = Id::word(label.0);
        job[1..len - 1].copy_from_slice(first);
        job[len - 1] = last;
    }

    #[cold]
    fn open_gap(&mut self, words: usize) {
        let gap = words + self.words.len() / 2;
        self.words.splice(..0, std::iter::repeat_n(Id::ABSENT, gap));
        self.head += gap;
    }

    /// Starts the next job. The caller knows from the label how many operands to take.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<Label> {
        let label = self.words.get(self.head)?;
        self.head += 1;
        Some(Label(label.number()))
    }

    #[inline]
    pub(super) fn operands<const N: usize>(&mut self) -> [Id; N] {
        let operands = self.words[self.head..].first_chunk().expect("a job has its operands");
        self.head += N;
        *operands
    }

    #[inline]
    pub(super) fn reset(&mut self) {
        recycle(&mut self.words);
        self.head = 0;
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.words)
    }
}
