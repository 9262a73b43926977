//! Answers from a whole evaluation, without those that a search has given.
//!
//! To remember every answer of a search would cost the memory that searching saves. It remembers
//! only the latest, and as it takes the same course on every run, the rest can be had again.
//! Code of the user's that is not pure can alter that course, so a digest of the answers is compared.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::base::{Id, Meter, QueryError, Schedule};
use crate::compiled::{Ending, Values};
use crate::search::{Machine, Run};
use crate::store::RowSlice;
use crate::whole::{Derivation, Progress, RowSet, SetScratch};

/// The most answers that are handed over at once.
const ANSWERS: usize = 1024;
/// The same if threads are to share them.
#[cfg(feature = "rayon")]
const ANSWERS_FOR_A_TEAM: usize = 1 << 17;

/// The start of a search, whose answers it no longer remembers.
#[derive(Clone, Copy)]
pub(super) struct Forgotten {
    pub(super) schedule: Schedule,
    pub(super) batches: u64,
    pub(super) answers: Digest,
}

/// Enough of some answers to tell whether a second run gives the same.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Digest {
    pub(super) ids: u64,
    sum: u32,
}

impl Digest {
    /// Adds the answers that a run remembers. Without blocks, their number is all that is needed.
    pub(super) fn add(&mut self, run: &Run) {
        let ids = run.answers();
        self.ids += ids.len() as u64;
        if run.plan.shape.goal.whole == Ending::MayPanic {
            self.sum = ids.iter().fold(self.sum, |sum, id| sum.wrapping_add(id.bits()));
        }
    }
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
    scratch: SetScratch,
}

impl Handover {
    /// Takes over from `run`, which is freed, and also all the parts that no thread has drawn. Its
    /// forgotten answers must be recalled next.
    pub(super) fn new(
        derivation: Box<Derivation>,
        progress: Progress,
        run: &mut Run,
        width: usize,
    ) -> Self {
        let column = run.plan.shape.split.as_ref().map(|split| split.column);
        let share = column
            .zip(run.close_share())
            .map(|(column, values)| (column, values.iter().copied().collect()));
        let (first_error, given, scratch) = (None, None, SetScratch::default());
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
                .insert(rows, &mut self.scratch);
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
        let mut recalled = Digest::default();
        for batch in 0..forgotten.batches {
            meter.check_limits(|| run.bytes() + self.bytes())?;
            meter.grant(forgotten.schedule.length(batch));
            run.advance(machine, meter);
            self.note_given(run.answers());
            recalled.add(&run);
            run.forget_answers();
        }
        meter.outcome()?;
        if recalled == forgotten.answers { Ok(()) } else { Err(QueryError::Unrepeatable) }
    }

    pub(super) fn is_finished(&self) -> bool {
        self.progress == Progress::Complete && !self.derivation.has_answers()
    }

    /// Derives a batch if no answer waits, and puts some of those that do in `answers`, which is empty.
    pub(super) fn advance(
        &mut self,
        answers: &mut Vec<Id>,
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
    ) -> Result<(), QueryError> {
        meter.begin_batch(Schedule::USUAL.length(self.batches), || self.bytes())?;
        if !self.derivation.has_answers() {
            self.derivation.forget_answers();
            self.batches += 1;
            let mut advance = || self.derivation.engine.advance(values, meter);
            self.progress = match self.first_error.clone() {
                None => advance(),
                // This is a last try, on values that the search may never have come to.
                Some(error) => catch_unwind(AssertUnwindSafe(advance)).map_err(|_| error)?,
            };
        }
        #[cfg(feature = "rayon")]
        let most = if values.team().is_some() { ANSWERS_FOR_A_TEAM } else { ANSWERS };
        #[cfg(not(feature = "rayon"))]
        let most = ANSWERS;
        let len = self.derivation.take_answers(most, answers);
        answers.resize(len * self.width, Id::ABSENT);
        if let Some(given) = &self.given {
            let rows = RowSlice { ids: answers, width: self.width, len };
            let new = given.lacking(rows, &mut self.scratch);
            keep_rows(answers, self.width, new.iter().map(|&at| at as usize));
        }
        if let Some((column, values)) = &self.share {
            let each = answers.chunks_exact(self.width).enumerate();
            let own = each.filter(|(_, answer)| values.contains(&answer[*column]));
            let own = Vec::from_iter(own.map(|(at, _)| at));
            keep_rows(answers, self.width, own.into_iter());
        }
        Ok(())
    }

    pub(super) fn bytes(&self) -> usize {
        self.derivation.engine.bytes() + self.given.as_ref().map_or(0, RowSet::bytes)
    }
}

/// Drops all but the rows at these rising positions.
fn keep_rows(ids: &mut Vec<Id>, width: usize, positions: impl ExactSizeIterator<Item = usize>) {
    let len = positions.len() * width;
    if len < ids.len() {
        for (place, at) in positions.enumerate() {
            ids.copy_within(at * width..(at + 1) * width, place * width);
        }
        ids.truncate(len);
    }
}
