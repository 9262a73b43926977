//! One run of a query's automata: its batches, its parts, and the answers not yet read.

#[cfg(feature = "rayon")]
use std::sync::Arc;

use super::backward::Verdict;
use super::bits::LANES;
use super::jobs::Arguments;
use super::lanes::Lanes;
use super::parts::Parts;
#[cfg(feature = "rayon")]
use super::pool::Pool;
use super::query::Machine;
use super::tally::Tally;
use super::walk::Walk;
use super::workspace::Workspace;
use crate::base::{Costs, Id, Label, Level, Limits, Meter, Shortcuts, Way};
use crate::compiled::Shape;
use crate::store::{MAX_COLUMNS, Store};

/// A question runs backwards too once it has taken this many steps. Most checks end sooner.
const ONE_END_STEPS: u64 = 256;
/// Searches run in lanes once they have read each input row this many times on average, which
/// shows that they meet, and pays for the graph that lanes need.
const READS_BEFORE_LANES: u64 = 32;
/// Lanes gain most where searches repeat themselves, so a repeat counts as this many more reads.
const READS_FOR_A_REPEAT: u64 = 7;
/// A thread that knows how many parts await it counts their reads in advance, up to this many times its
/// own. More would let one large part among small ones open lanes in vain.
const FARTHEST_OUTLOOK: usize = 32;
/// The graph of lanes may have this many edges for each input row.
const EDGES_FOR_A_ROW: u64 = 4;
/// A small input counts as this many rows. A search of a few milliseconds is not worth the memory.
const FEWEST_ROWS: u64 = 1 << 17;
/// Under a limit on memory, that graph may have an edge for this many bytes of it, which leaves the
/// search the greater part.
const BYTES_FOR_AN_EDGE: usize = 512;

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
    pub(crate) shortcuts: Shortcuts,
    /// The edges that lanes may have. A second run must have the same, whatever its limits.
    lanes_room: Option<usize>,
    status: Status,
    parts: Parts,
    /// The steps that had been taken when this part began.
    part_start: u64,
    /// It leaves out the tables, and the query's own answers.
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
        Run {
            shape,
            arguments,
            shortcuts: Shortcuts::WhenTheyPay,
            lanes_room: None,
            status,
            parts,
            part_start: 0,
            tally,
            workspace: None,
            read: 0,
        }
    }

    /// The same run from its start.
    pub(crate) fn rewound(&self) -> Self {
        let mut run = Run::new(self.shape, &self.arguments);
        (run.parts, run.shortcuts, run.lanes_room) =
            (self.parts.rewound(), self.shortcuts, self.lanes_room);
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
        if !self.shape.lanes.is_empty() {
            self.open_lanes(machine.store(), meter.limits());
        }
        self.status = loop {
            let (level, start) = match self.status {
                Status::Paused(level) => (level, None),
                _ => (Level(0), self.begin_part(machine, meter)),
            };
            if self.status == Status::Between && start.is_none() {
                // After a failure, the next batch reports why the parts could not be read.
                break if meter.has_failed() { Status::Between } else { Status::Finished };
            }
            let workspace = self.workspace.get_or_insert_with(|| Workspace::take(self.shape));
            let mut search =
                workspace.search(self.shape, &self.arguments, meter, level, self.shortcuts);
            start.into_iter().for_each(|label| search.enqueue(label, []));
            machine.run(&mut search);
            self.tally.nodes += search.checks.first();
            self.tally.repeats += search.checks.repeated();
            self.tally.answers += search.terms;
            let level = search.level;
            running = search.running;
            if meter.is_finished() {
                break Status::Finished;
            } else if meter.is_paused() {
                break Status::Paused(level);
            }
            self.status = Status::Between;
        };
        if !self.is_finished() {
            self.between_batches(machine, meter, meter.steps() - before);
        }
        let steps = meter.steps() - before;
        self.tally.steps += steps;
        if let Some(costs) = &mut meter.costs {
            costs.charge(Way::Search, self.shape.credit(running), steps);
        }
    }

    #[inline(never)]
    fn between_batches(&mut self, machine: &mut dyn Machine, meter: &mut Meter<'_>, steps: u64) {
        let Some(Workspace { lanes, backward, seen, answers, .. }) = self.workspace.as_deref_mut()
        else {
            return;
        };
        lanes.iter_mut().for_each(|lanes| lanes.pass(steps));
        let is_long =
            self.tally.steps + steps >= ONE_END_STEPS || self.shortcuts == Shortcuts::AtOnce;
        if self.shape.backward.is_empty() || !is_long || meter.has_failed() {
            return;
        }
        let room = usize::try_from(meter.room(u64::MAX)).unwrap_or(usize::MAX);
        let mut walk = Walk { values: machine, meter, arguments: &self.arguments, room };
        if let Some(verdict) =
            backward.advance(self.shape.backward, steps as usize, seen, &mut walk)
        {
            answers.extend(matches!(verdict, Verdict::Yes).then_some(Id::ABSENT));
            self.status = Status::Finished;
        }
    }

    fn open_lanes(&mut self, store: &Store, limits: Limits<'_>) {
        let reads = self.tally.steps + READS_FOR_A_REPEAT * self.tally.repeats;
        let shape = self.shape;
        let steps = reads * self.parts.outlook().min(FARTHEST_OUTLOOK) as u64;
        let is_due =
            |rows| self.shortcuts == Shortcuts::AtOnce || steps >= READS_BEFORE_LANES * rows;
        if is_due(FEWEST_ROWS)
            && self.workspace.as_ref().is_none_or(|workspace| workspace.lanes.is_empty())
        {
            let rows = shape.goal.rows(store).max(FEWEST_ROWS);
            if is_due(rows) {
                let room = usize::try_from(EDGES_FOR_A_ROW * rows).unwrap_or(usize::MAX);
                let room = *self.lanes_room.get_or_insert(
                    room.min(limits.memory.unwrap_or(usize::MAX) / BYTES_FOR_AN_EDGE),
                );
                self.workspace()
                    .lanes
                    .extend(shape.lanes.iter().map(|lanes| Lanes::new(lanes.hops, room)));
            }
        }
    }

    /// Sets up the next part or block of parts, and returns the job that starts it.
    #[inline(always)]
    fn begin_part(&mut self, machine: &dyn Machine, meter: &mut Meter<'_>) -> Option<Label> {
        let Some(split) = &self.shape.split else {
            return self.parts.next_whole().then_some(Label(0));
        };
        let (store, shape) =
            (machine.store(), self.shape.lanes.first().filter(|lanes| lanes.table.is_none()));
        if let Some(shape) = shape
            && self.workspace().lanes.first().is_some_and(Lanes::is_open)
        {
            for _ in 0..self.parts.fair_share().map_or(LANES, |share| share.min(LANES)) {
                let Some(value) = self.next_part(store, meter) else { break };
                self.workspace().lanes[0].join(value, &[value]);
            }
            return self.workspace().lanes[0].is_busy().then_some(shape.label);
        }
        let returned = shape.and_then(|_| self.workspace().lanes.first_mut()?.leave());
        self.arguments[split.argument] = returned.or_else(|| self.next_part(store, meter))?;
        let steps = meter.steps() - std::mem::replace(&mut self.part_start, meter.steps());
        self.workspace().seen[..split.seen].iter_mut().for_each(|seen| seen.clear(steps));
        Some(Label(0))
    }

    fn next_part(&mut self, store: &Store, meter: &mut Meter<'_>) -> Option<Id> {
        let begun = &mut self.workspace.get_or_insert_with(|| Workspace::take(self.shape)).parts;
        self.parts.next(self.shape.split.as_ref()?, &self.arguments, begun, store, meter)
    }

    /// Takes every part that no other thread has, and returns the values of all that are this run's.
    /// `None` if it has them all.
    pub(crate) fn close_share(&mut self) -> Option<&[Id]> {
        self.parts.close()
    }

    /// Gives up every part that has not begun, to some threads.
    #[cfg(feature = "rayon")]
    pub(crate) fn pool_parts(&mut self, store: &Store, threads: usize) -> Pool {
        if self.shape.split.is_none() || self.is_finished() {
            return Pool::new(Vec::new(), threads);
        }
        let mut meter = Meter::new(Limits::new());
        let rest = Vec::from_iter(std::iter::from_fn(|| self.next_part(store, &mut meter)));
        let mut again = self.rewound();
        let all = std::iter::from_fn(|| again.next_part(store, &mut meter));
        self.parts = Parts::begun(all.take_while(|part| Some(part) != rest.first()).collect());
        Pool::new(rest, threads)
    }

    /// Confines a run that has not begun to the parts that it gets from the pool.
    #[cfg(feature = "rayon")]
    pub(crate) fn draw_from(&mut self, pool: Arc<Pool>) {
        self.parts = Parts::drawn_from(pool);
    }

    /// It leaves out the query's own answers.
    pub(crate) fn tally(&self) -> Tally {
        let tables = self.workspace.as_ref().map_or(0, |workspace| workspace.instances(self.shape));
        let arguments =
            self.workspace.as_ref().map_or(0, |workspace| workspace.arguments(self.shape));
        Tally { tables: tables as u64, arguments: arguments as u64, ..self.tally }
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
