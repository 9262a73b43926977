//! One run of a query: its batches, its parts, and the answers not yet read.

use super::jobs::Arguments;
use super::query::Query;
use super::workspace::Workspace;
use crate::base::{Id, Label, Level, Meter, QueryError, Stats};
use crate::compiled::{Shape, Split};
use crate::store::{MAX_COLUMNS, Store, Tuple};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    /// No part is under way.
    Between,
    /// The last batch paused on this level.
    Paused(Level),
    /// Inside a batch. Seen from outside, a user's code has panicked and taken a job with it.
    Running,
    Finished,
}

/// The parts that are still to be searched.
enum Parts {
    /// The one part of a search that has no split.
    Whole,
    None,
    /// All from this row of this source on.
    From {
        source: usize,
        row: usize,
    },
    /// Just these: one thread's share.
    #[cfg(feature = "rayon")]
    Listed(std::vec::IntoIter<Id>),
}

pub(crate) struct Run {
    shape: &'static Shape,
    pub(crate) arguments: Arguments,
    status: Status,
    parts: Parts,
    /// The steps that had been taken when this part began.
    part_start: u64,
    workspace: Option<Box<Workspace>>,
    /// How many ids of the batch's answers have been read.
    read: usize,
}

impl Run {
    #[inline]
    pub(crate) fn new(shape: &'static Shape, given: &[Id]) -> Self {
        let mut arguments = [Id::ABSENT; MAX_COLUMNS + 1];
        arguments[..given.len()].copy_from_slice(given);
        let parts =
            if shape.split.is_some() { Parts::From { source: 0, row: 0 } } else { Parts::Whole };
        Run {
            shape,
            arguments,
            status: Status::Between,
            parts,
            part_start: 0,
            workspace: None,
            read: 0,
        }
    }

    #[inline]
    pub(crate) fn has_unread(&self) -> bool {
        self.workspace.as_ref().is_some_and(|workspace| self.read < workspace.answers.len())
    }

    /// Marks up to `most` ids of the batch's answers as read, and returns them.
    #[inline]
    pub(crate) fn read(&mut self, most: usize) -> &[Id] {
        let Some(workspace) = &self.workspace else { return &[] };
        let unread = &workspace.answers[self.read..];
        let ids = &unread[..most.min(unread.len())];
        self.read += ids.len();
        ids
    }

    /// Runs batches until one gives answers, and returns whether any did.
    pub(crate) fn refill<T, Q: Query<T>>(
        &mut self,
        query: &mut Q,
        meter: &mut Meter<'_>,
    ) -> Result<bool, QueryError> {
        assert!(self.status != Status::Running, "this query cannot go on after a panic");
        let shape = self.shape;
        while self.status != Status::Finished {
            let workspace = self.workspace.get_or_insert_with(|| Workspace::take(shape));
            workspace.answers.clear();
            self.read = 0;
            if let Err(error) = meter.begin_batch(|| workspace.bytes(shape)) {
                self.status = Status::Finished;
                return Err(error);
            }
            let within_steps = meter.has_steps_left();
            self.run_batch(query, meter);
            // A batch past the last step only finds out whether there was more to do.
            let valid = within_steps || !meter.is_past_steps();
            if !valid {
                self.status = Status::Between;
            } else if self.has_unread() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline]
    fn run_batch<T, Q: Query<T>>(&mut self, query: &mut Q, meter: &mut Meter<'_>) {
        loop {
            let paused = match std::mem::replace(&mut self.status, Status::Running) {
                Status::Paused(level) => Some(level),
                _ if self.begin_part(query.store(), meter) => None,
                // The next batch reports why the parts could not be read.
                _ if meter.has_failed() => return self.status = Status::Between,
                _ => return self.status = Status::Finished,
            };
            let workspace = self.workspace.as_mut().expect("a batch has a workspace");
            let level = paused.unwrap_or(Level(0));
            let mut search = workspace.search(self.shape, &self.arguments, meter, level);
            if paused.is_none() {
                search.enqueue(Label(0), []);
            }
            query.run(&mut search);
            let level = search.level;
            if meter.is_finished() {
                return self.status = Status::Finished;
            } else if meter.is_paused() {
                return self.status = Status::Paused(level);
            }
            self.status = Status::Between;
        }
    }

    /// Sets up the next part, and returns whether there is one.
    #[inline(always)]
    fn begin_part(&mut self, store: &Store, meter: &mut Meter<'_>) -> bool {
        let Some(split) = &self.shape.split else {
            return matches!(std::mem::replace(&mut self.parts, Parts::None), Parts::Whole);
        };
        let Some(value) = self.next_part(split, store, meter) else { return false };
        self.arguments[split.argument] = value;
        let steps = meter.steps() - std::mem::replace(&mut self.part_start, meter.steps());
        let workspace = self.workspace.as_mut().expect("a batch has a workspace");
        workspace.seen[..split.seen].iter_mut().for_each(|seen| seen.clear(steps));
        true
    }

    fn next_part(&mut self, split: &Split, store: &Store, meter: &mut Meter<'_>) -> Option<Id> {
        match &mut self.parts {
            Parts::Whole | Parts::None => None,
            Parts::From { source, row } => loop {
                let lookup = split.sources.get(*source)?;
                let key =
                    lookup.key.iter().map(|operand| operand.read(store, &self.arguments, &[]));
                let rows = store.rows_under(meter, lookup.index, &key.collect::<Tuple>())?;
                let workspace = self.workspace.get_or_insert_with(|| Workspace::take(self.shape));
                while *row < rows.len {
                    let value = rows.get(*row)[lookup.column];
                    *row += 1;
                    if workspace.parts.insert([value]) {
                        return Some(value);
                    }
                }
                (*source, *row) = (*source + 1, 0);
            },
            #[cfg(feature = "rayon")]
            Parts::Listed(values) => values.next(),
        }
    }

    /// Takes away every part that has not begun.
    #[cfg(feature = "rayon")]
    pub(crate) fn take_parts(&mut self, store: &Store) -> Vec<Id> {
        let (Some(split), false) = (&self.shape.split, self.status == Status::Finished) else {
            return Vec::new();
        };
        let mut meter = Meter::new(crate::base::Limits::new());
        std::iter::from_fn(|| self.next_part(split, store, &mut meter)).collect()
    }

    /// Confines a run that has not begun to these parts.
    #[cfg(feature = "rayon")]
    pub(crate) fn assign(&mut self, parts: Vec<Id>) {
        self.parts = Parts::Listed(parts.into_iter());
    }

    pub(crate) fn stats(&self, meter: &Meter<'_>) -> Stats {
        let measure = |space: &Workspace| (space.instances(self.shape), space.bytes(self.shape));
        let (tables, bytes) = self.workspace.as_deref().map_or((0, 0), measure);
        Stats { steps: meter.steps(), tables, bytes: bytes + meter.value_bytes() }
    }
}

impl Drop for Run {
    #[inline]
    fn drop(&mut self) {
        if let Some(workspace) = self.workspace.take() {
            workspace.release(self.shape);
        }
    }
}
