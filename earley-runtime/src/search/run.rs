//! One run of a query's automata: its batches, its parts, and the answers not yet read.

use super::jobs::Arguments;
use super::parts::Parts;
use super::query::Machine;
use super::tally::Tally;
use super::workspace::Workspace;
use crate::base::{Costs, Id, Label, Level, Meter, Way};
use crate::compiled::Shape;
use crate::store::{MAX_COLUMNS, Store};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    /// No part is under way.
    Between,
    /// The last batch paused on this level.
    Paused(Level),
    Finished,
}

pub(crate) struct Run {
    pub(crate) shape: &'static Shape,
    pub(crate) arguments: Arguments,
    status: Status,
    parts: Parts,
    /// The steps that had been taken when this part began.
    part_start: u64,
    /// Its counts of tables and answers are not kept up.
    tally: Tally,
    workspace: Option<Box<Workspace>>,
    /// How many ids of the answers have been read.
    read: usize,
}

impl Run {
    #[inline]
    pub(crate) fn new(shape: &'static Shape, given: &[Id]) -> Self {
        let mut arguments = [Id::ABSENT; MAX_COLUMNS + 1];
        arguments[..given.len()].copy_from_slice(given);
        let (status, (parts, tally)) = (Status::Between, Default::default());
        Run { shape, arguments, status, parts, part_start: 0, tally, workspace: None, read: 0 }
    }

    /// The same run from its start.
    pub(crate) fn rewound(&self) -> Self {
        let mut run = Run::new(self.shape, &self.arguments);
        run.parts = self.parts.rewound();
        run
    }

    #[inline]
    fn workspace(&mut self) -> &mut Workspace {
        self.workspace.get_or_insert_with(|| Workspace::take(self.shape))
    }

    #[inline]
    pub(crate) fn is_finished(&self) -> bool {
        self.status == Status::Finished
    }

    /// The answers since they were last forgotten, read or not.
    #[inline]
    pub(crate) fn answers(&self) -> &[Id] {
        self.workspace.as_ref().map_or(&[], |workspace| &workspace.answers)
    }

    /// Forgets the answers so far, and returns the vector for the next.
    #[inline]
    pub(crate) fn forget_answers(&mut self) -> &mut Vec<Id> {
        self.read = 0;
        let answers = &mut self.workspace().answers;
        answers.clear();
        answers
    }

    #[inline]
    pub(crate) fn has_unread(&self) -> bool {
        self.read < self.answers().len()
    }

    /// Marks up to `most` ids of the answers as read, and returns them.
    #[inline]
    pub(crate) fn read(&mut self, most: usize) -> &[Id] {
        let Some(workspace) = &self.workspace else { return &[] };
        let unread = &workspace.answers[self.read..];
        let ids = &unread[..most.min(unread.len())];
        self.read += ids.len();
        ids
    }

    /// Runs the batch that the meter has granted.
    #[inline]
    pub(crate) fn advance(&mut self, machine: &mut dyn Machine, meter: &mut Meter<'_>) {
        let (before, mut running) = (meter.steps(), Label(0));
        self.status = loop {
            let paused = if let Status::Paused(level) = self.status { Some(level) } else { None };
            if paused.is_none() && !self.begin_part(machine, meter) {
                // After a failure, the next batch reports why the parts could not be read.
                break if meter.has_failed() { Status::Between } else { Status::Finished };
            }
            let workspace = self.workspace.get_or_insert_with(|| Workspace::take(self.shape));
            let mut search =
                workspace.search(self.shape, &self.arguments, meter, paused.unwrap_or(Level(0)));
            if paused.is_none() {
                search.enqueue(Label(0), []);
            }
            machine.run(&mut search);
            self.tally.nodes += search.checks.first();
            self.tally.repeats += search.checks.repeated();
            let level = search.level;
            running = search.running;
            if meter.is_finished() {
                break Status::Finished;
            } else if meter.is_paused() {
                break Status::Paused(level);
            }
            self.status = Status::Between;
        };
        let steps = meter.steps() - before;
        self.tally.steps += steps;
        if let Some(costs) = &mut meter.costs {
            costs.charge(Way::Search, self.shape.credit(running), steps);
        }
    }

    /// Sets up the next part, and returns whether there is one.
    #[inline(always)]
    fn begin_part(&mut self, machine: &dyn Machine, meter: &mut Meter<'_>) -> bool {
        let Some(split) = &self.shape.split else { return self.parts.next_whole() };
        let Some(value) = self.next_part(machine.store(), meter) else { return false };
        self.arguments[split.argument] = value;
        let steps = meter.steps() - std::mem::replace(&mut self.part_start, meter.steps());
        self.workspace().seen[..split.seen].iter_mut().for_each(|seen| seen.clear(steps));
        true
    }

    fn next_part(&mut self, store: &Store, meter: &mut Meter<'_>) -> Option<Id> {
        let begun = &mut self.workspace.get_or_insert_with(|| Workspace::take(self.shape)).parts;
        self.parts.next(self.shape.split.as_ref()?, &self.arguments, begun, store, meter)
    }

    /// The values of the parts that are this run's to search, unless all are.
    pub(crate) fn share(&self) -> Option<&[Id]> {
        self.parts.share()
    }

    /// Takes away every part that has not begun.
    #[cfg(feature = "rayon")]
    pub(crate) fn take_parts(&mut self, store: &Store) -> Vec<Id> {
        if self.shape.split.is_none() || self.is_finished() {
            return Vec::new();
        }
        let mut meter = Meter::new(crate::base::Limits::new());
        let mut list =
            |run: &mut Run| Vec::from_iter(std::iter::from_fn(|| run.next_part(store, &mut meter)));
        let (mut begun, rest) = (list(&mut self.rewound()), list(self));
        begun.truncate(begun.len() - rest.len());
        let count = begun.len();
        self.parts = Parts::listed(begun, count);
        rest
    }

    /// Confines a run that has not begun to these parts.
    #[cfg(feature = "rayon")]
    pub(crate) fn assign(&mut self, parts: Vec<Id>) {
        self.parts = Parts::listed(parts, 0);
    }

    /// All but the count of answers.
    pub(crate) fn tally(&self) -> Tally {
        let tables = self.workspace.as_ref().map_or(0, |workspace| workspace.instances(self.shape));
        Tally { tables: tables as u64, ..self.tally }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.workspace.as_ref().map_or(0, |workspace| workspace.bytes(self.shape))
    }

    pub(crate) fn measure(&self, costs: &mut Costs) {
        if let Some(workspace) = &self.workspace {
            costs.measure(Way::Search, workspace.bytes_by_relation(self.shape).into_iter());
        }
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
