//! Answers from a whole evaluation, without those that a search has given.
//!
//! To remember every answer of a search would cost the memory that searching saves. It remembers
//! only the latest, and as it takes the same course on every run, the rest can be had again.

use std::collections::HashSet;

use crate::base::{Id, Meter, QueryError, Schedule};
use crate::search::{Machine, Run};
use crate::store::{RowSlice, bytes_of};
use crate::whole::{Derivation, Progress, RowSet, Sieve};

/// The most answers that are handed over at once.
const ANSWERS: usize = 1024;

/// The start of a search, whose answers it no longer remembers.
#[derive(Clone, Copy)]
pub(super) struct Forgotten {
    pub(super) schedule: Schedule,
    pub(super) batches: u64,
}

pub(super) struct Handover {
    pub(super) derivation: Box<Derivation>,
    pub(super) progress: Progress,
    /// The error to give in place of a fault of the derivation, if the search failed first.
    pub(super) first_error: Option<QueryError>,
    /// The ids in an answer.
    width: usize,
    given: Option<RowSet>,
    /// A column, and the values in it that are this thread's to give.
    share: Option<(usize, HashSet<Id>)>,
    batches: u64,
    scratch: Vec<Id>,
}

impl Handover {
    /// Takes over from `run`, which is freed. Its forgotten answers must be recalled next.
    pub(super) fn new(
        derivation: Box<Derivation>,
        progress: Progress,
        run: &mut Run,
        width: usize,
    ) -> Self {
        let share = run.shape.split.as_ref().zip(run.share());
        let share = share.map(|(split, values)| (split.column, values.iter().copied().collect()));
        let (first_error, given, scratch) = (None, None, Vec::new());
        let mut handover = Handover {
            derivation,
            progress,
            first_error,
            width,
            given,
            share,
            batches: 0,
            scratch,
        };
        handover.note_given(run.answers());
        *run = run.rewound();
        handover
    }

    fn note_given(&mut self, ids: &[Id]) {
        for ids in ids.chunks(ANSWERS * self.width) {
            let rows = RowSlice { ids, width: self.width, len: ids.len() / self.width };
            self.given
                .get_or_insert_with(|| RowSet::new(rows.width))
                .insert(rows, &mut Sieve::default());
        }
    }

    /// Runs the start of a search again, in the same batches, to learn what it gave.
    pub(super) fn recall(
        &mut self,
        mut run: Run,
        forgotten: Forgotten,
        machine: &mut dyn Machine,
        meter: &mut Meter<'_>,
    ) -> Result<(), QueryError> {
        for batch in 0..forgotten.batches {
            meter.check_limits(|| run.bytes() + self.bytes())?;
            meter.grant(forgotten.schedule.length(batch));
            run.advance(machine, meter);
            self.note_given(run.answers());
            run.forget_answers();
        }
        Ok(())
    }

    pub(super) fn is_finished(&self) -> bool {
        self.progress == Progress::Complete && !self.derivation.has_answers()
    }

    /// Derives a batch if no answer waits, and adds some of those that do to `answers`.
    pub(super) fn advance(
        &mut self,
        answers: &mut Vec<Id>,
        machine: &mut dyn Machine,
        meter: &mut Meter<'_>,
    ) -> Result<(), QueryError> {
        meter.begin_batch(Schedule::USUAL.length(self.batches), || self.bytes())?;
        if !self.derivation.has_answers() {
            self.derivation.forget_answers();
            self.batches += 1;
            self.progress = self.derivation.engine.advance(machine, meter);
        }
        self.scratch.clear();
        while self.scratch.len() < ANSWERS * self.width
            && let Some((_, answer)) = self.derivation.next_answer()
        {
            if self.share.as_ref().is_none_or(|(column, values)| values.contains(&answer[*column]))
            {
                self.scratch.extend(if answer.is_empty() { &[Id::ABSENT] } else { answer });
            }
        }
        let rows = RowSlice {
            ids: &self.scratch,
            width: self.width,
            len: self.scratch.len() / self.width,
        };
        let Some(given) = &mut self.given else {
            answers.extend_from_slice(rows.ids);
            return Ok(());
        };
        let mut is_given = Vec::new();
        given.contains(rows, &mut Sieve::default(), &mut is_given);
        answers.extend(
            rows.iter().zip(is_given).filter(|(_, is_given)| !is_given).flat_map(|(row, _)| row),
        );
        Ok(())
    }

    pub(super) fn bytes(&self) -> usize {
        self.derivation.engine.bytes()
            + self.given.as_ref().map_or(0, RowSet::bytes)
            + bytes_of(&self.scratch)
    }
}
