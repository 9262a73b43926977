//! A queue of jobs. A job is a label and that label's operands, flat in one vector.

use crate::base::{Id, Label};
use crate::store::{Depth, bytes_of, look_ahead};

/// Words are added this many at a time, which is enough for a short search.
const ROOM: usize = 512;
/// How many jobs one look ahead covers: more than the loads that a core keeps in flight.
const LOOK_AHEAD: usize = 64;

/// The jobs of one level.
#[derive(Default)]
pub(super) struct Agenda {
    /// The jobs are `words[head..tail]`. Room beyond is filled in advance, so adding one is one check.
    words: Vec<Id>,
    head: usize,
    tail: usize,
    /// The jobs before this have been looked at.
    looked_to: usize,
}

impl Agenda {
    #[inline(always)]
    pub(super) fn push_back(&mut self, label: Label, operands: &[Id]) {
        let len = operands.len() + 1;
        let job = match self.words.get_mut(self.tail..self.tail + len) {
            Some(job) => job,
            None => self.make_room(len),
        };
        job[0] = Id::word(label.0);
        job[1..len].copy_from_slice(operands);
        self.tail += len;
    }

    /// Reuses the space of finished jobs if they are the greater part, and otherwise grows.
    #[cold]
    fn make_room(&mut self, words: usize) -> &mut [Id] {
        if self.head > self.tail / 2 {
            // Some space stays in front, so that `push_front` does not undo this at once.
            let head = self.head / 4;
            self.words.copy_within(self.head..self.tail, head);
            (self.head, self.tail, self.looked_to) = (head, self.tail - self.head + head, 0);
        }
        if self.words.len() < self.tail + words {
            self.words.resize(self.tail + words.max(ROOM), Id::ABSENT);
        }
        &mut self.words[self.tail..][..words]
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
        let gap = words + self.tail / 2;
        if self.words.len() < self.tail + gap {
            self.words.resize(self.tail + gap, Id::ABSENT);
        }
        self.words.copy_within(self.head..self.tail, self.head + gap);
        (self.head, self.tail) = (self.head + gap, self.tail + gap);
    }

    /// Starts the next job. The caller knows from the label how many operands to take.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<Label> {
        let label = self.words[..self.tail].get(self.head)?;
        self.head += 1;
        Some(Label(label.number()))
    }

    #[inline]
    pub(super) fn operands<const N: usize>(&mut self) -> [Id; N] {
        let operands = self.words[self.head..].first_chunk().expect("a job has its operands");
        self.head += N;
        *operands
    }

    /// The operands of the next job, if it has this label. Now and then, when many jobs wait, `touch`
    /// is first called with the operands of the next few.
    #[inline(always)]
    pub(super) fn pop_same<const N: usize>(
        &mut self,
        label: Label,
        touch: impl Fn([Id; N], Depth) -> usize,
    ) -> Option<[Id; N]> {
        if self.is_empty() {
            return None;
        } else if self.head >= self.looked_to {
            self.touch_jobs(label, touch);
        }
        let job = self
            .words
            .get(self.head..self.head + N + 1)
            .filter(|job| job[0].number() == label.0)?;
        self.head += N + 1;
        Some(std::array::from_fn(|at| job[at + 1]))
    }

    /// Out of line, as it runs once in many jobs and its caller is the search's tight loop.
    #[inline(never)]
    fn touch_jobs<const N: usize>(
        &mut self,
        label: Label,
        touch: impl Fn([Id; N], Depth) -> usize,
    ) {
        self.looked_to = self.head + LOOK_AHEAD * (N + 1);
        if self.looked_to <= self.tail {
            let jobs = self.words[self.head..self.looked_to].chunks_exact(N + 1);
            let alike = jobs.take_while(|job| job[0].number() == label.0);
            look_ahead(alike.map(|job| std::array::from_fn(|at| job[at + 1])), touch);
        }
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.head == self.tail
    }

    #[inline]
    pub(super) fn reset(&mut self) {
        if self.words.len() > 4 * ROOM {
            self.words = Vec::new();
        }
        (self.head, self.tail, self.looked_to) = (0, 0, ROOM);
    }

    /// The words of the jobs that wait.
    pub(super) fn backlog(&self) -> usize {
        self.tail - self.head
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.words)
    }
}
