//! One run of a query's automata: its batches, its parts, and the answers not yet read.

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
#[cfg(feature = "rayon")]
use std::sync::Arc;

use earley_program::{LanesId, MAIN, Split};

use super::backward::Verdict;
use super::bits::LANES;
use super::jobs::{Arguments, Machine};
use super::lanes::Lanes;
use super::parts::Parts;
#[cfg(feature = "rayon")]
use super::pool::Pool;
use super::tally::Tally;
use super::workspace::Workspace;
use crate::base::{Costs, Id, Label, Level, Limits, Meter, Shortcuts, Way};
use crate::compiled::{PlanRef, Shape};
use crate::store::{MAX_COLUMNS, Store};

/// A question runs backwards too once it has taken this many steps. Most checks end sooner.
const ONE_END_STEPS: u64 = 256;
/// A search with no more rows, or words of jobs, waiting than this is narrow.
const NARROW: usize = 32;
/// Searches run in lanes once they have read each input row this many times on average, which
/// shows that they meet, and pays for the graph that lanes need.
const READS_BEFORE_LANES: u64 = 32;
/// Lanes gain most where searches repeat themselves, so a repeat counts as this many more reads.
const READS_FOR_A_REPEAT: u64 = 7;
/// The graph of lanes may have this many edges for each input row.
const EDGES_FOR_A_ROW: u64 = 4;
/// A small input counts as this many rows, since a search of a few milliseconds is not worth the memory.
/// The least are for one so small that searches must meet a great deal to take that long.
const FEWEST_ROWS: RangeInclusive<u64> = 1 << 16..=1 << 17;
/// Under a limit on memory, that graph may have an edge for this many bytes of it, which leaves the
/// search the greater part.
const BYTES_FOR_AN_EDGE: usize = 512;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    /// No part is under way.
    Between,
    Paused,
    Finished,
}

pub(crate) struct Run {
    pub(crate) plan: PlanRef,
    pub(crate) arguments: Arguments,
    pub(crate) shortcuts: Shortcuts,
    /// The edges that lanes may have. A second run must have the same, whatever its limits.
    lanes_room: Option<NonZeroUsize>,
    status: Status,
    /// The level on which the last batch paused.
    level: Level,
    parts: Parts,
    /// Whether it has had much to do at once, as a search along a chain never has.
    is_wide: bool,
    /// The steps that had been taken when this part began.
    part_start: u64,
    /// It leaves out the tables, and the query's own answers.
    tally: Tally,
    workspace: Option<Box<Workspace>>,
    /// How many ids of the answers have been read.
    read: usize,
}

/// A run takes its memory when it first needs it.
#[inline(always)]
fn opened<'w>(workspace: &'w mut Option<Box<Workspace>>, shape: &Shape) -> &'w mut Workspace {
    match workspace {
        Some(workspace) => workspace,
        None => workspace.insert(Workspace::take(shape)),
    }
}

impl Run {
    #[inline]
    pub(crate) fn new(plan: PlanRef, given: &[Id]) -> Self {
        let mut arguments = [Id::ABSENT; MAX_COLUMNS + 1];
        arguments[..given.len()].copy_from_slice(given);
        Run {
            plan,
            arguments,
            shortcuts: Shortcuts::WhenTheyPay,
            lanes_room: None,
            status: Status::Between,
            level: Level(0),
            parts: Parts::default(),
            is_wide: false,
            part_start: 0,
            tally: Tally::default(),
            workspace: None,
            read: 0,
        }
    }

    /// The same run from its start.
    pub(crate) fn rewound(&self) -> Self {
        let mut run = Run::new(self.plan.clone(), &self.arguments);
        run.parts = self.parts.rewound();
        run.shortcuts = self.shortcuts;
        run.lanes_room = self.lanes_room;
        run
    }

    #[inline]
    pub(crate) fn is_finished(&self) -> bool {
        self.status == Status::Finished
    }

    pub(crate) fn is_wide(&self) -> bool {
        self.is_wide || self.plan.shape.split.is_some()
    }

    /// Whether it gives only some of the answers, and other threads the rest.
    pub(crate) fn is_a_share(&self) -> bool {
        self.parts.are_shared()
    }

    /// Ends the search with answers that were found in another way.
    pub(crate) fn conclude<'a>(&mut self, answers: impl Iterator<Item = &'a [Id]>) {
        opened(&mut self.workspace, &self.plan.shape).answers.extend(answers.flatten());
        self.status = Status::Finished;
    }

    /// The answers since they were last forgotten, read or not.
    #[inline]
    pub(crate) fn answers(&self) -> &[Id] {
        self.workspace.as_ref().map_or(&[], |workspace| &workspace.answers)
    }

    /// Forgets the answers so far, and returns the vector for the next.
    pub(crate) fn forget_answers(&mut self) -> &mut Vec<Id> {
        self.read = 0;
        let answers = &mut opened(&mut self.workspace, &self.plan.shape).answers;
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
    #[inline(always)]
    pub(crate) fn advance(&mut self, machine: &mut dyn Machine, meter: &mut Meter<'_>) {
        let before = meter.steps();
        let shape = &self.plan.shape;
        let running = if shape.split.is_none() && shape.lanes.is_empty() {
            self.advance_whole(machine, meter)
        } else {
            self.advance_many(machine, meter)
        };
        if !self.is_finished() {
            self.between_batches(machine, meter, meter.steps() - before);
        }
        let steps = meter.steps() - before;
        self.tally.steps += steps;
        if let Some(costs) = &mut meter.costs {
            costs.charge(Way::Search, self.plan.shape.jobs[running].credit, steps);
        }
    }

    /// For a search that has one part. Like the next two, it returns the label that ran last.
    #[inline(always)]
    fn advance_whole(&mut self, machine: &mut dyn Machine, meter: &mut Meter<'_>) -> Label {
        let shape = &self.plan.shape;
        let start = (self.status == Status::Between).then(|| shape.automata[shape.unsplit].start);
        let running = self.run_jobs(start, machine, meter);
        if self.status == Status::Between {
            self.status = Status::Finished;
        }
        running
    }

    #[inline(never)]
    fn advance_many(&mut self, machine: &mut dyn Machine, meter: &mut Meter<'_>) -> Label {
        if !self.plan.shape.lanes.is_empty() {
            self.open_lanes(machine.values().store(), meter.limits());
        }
        if self.plan.shape.split.is_none() || self.shortcuts == Shortcuts::Never {
            return self.advance_whole(machine, meter);
        }
        let mut running = Label(0);
        loop {
            let mut start = None;
            if self.status == Status::Between {
                if !self.pair_class(meter) {
                    return running;
                }
                start = self.begin_part(machine.values().store(), meter);
                if start.is_none() {
                    // After a failure, the next batch reports why the parts could not be read.
                    self.status =
                        if meter.has_failed() { Status::Between } else { Status::Finished };
                    return running;
                }
            }
            let given = self.answers().len();
            running = self.run_jobs(start, machine, meter);
            self.note_members(given);
            if self.status != Status::Between {
                return running;
            }
        }
    }

    /// Begins a part at `start`, or goes on with one, until it or the batch ends.
    #[inline(always)]
    fn run_jobs(
        &mut self,
        start: Option<Label>,
        machine: &mut dyn Machine,
        meter: &mut Meter<'_>,
    ) -> Label {
        let shape = &self.plan.shape;
        let workspace = opened(&mut self.workspace, shape);
        let level = if start.is_some() { Level(0) } else { self.level };
        let mut search = workspace.search(shape, &self.arguments, meter, level, self.shortcuts);
        if let Some(label) = start {
            search.enqueue(label, &[]);
        }
        machine.run(&mut search);
        let running = search.running;
        if search.meter.is_finished() {
            self.status = Status::Finished;
            return running;
        }
        self.tally.nodes += search.checks.first();
        self.tally.repeats += search.checks.repeated();
        self.tally.answers += search.terms;
        self.tally.facts += search.drawn;
        self.is_wide |= search.rows_left > NARROW;
        self.level = search.level;
        let is_paused = meter.is_paused() || meter.has_failed();
        self.status = if is_paused { Status::Paused } else { Status::Between };
        running
    }

    /// Adds the answers from this id on to the class, if the search lists an equivalence.
    #[inline]
    fn note_members(&mut self, from: usize) {
        let Some(split) = self.plan.shape.equivalence() else { return };
        let Workspace { class, answers, .. } = opened(&mut self.workspace, &self.plan.shape);
        class.extend(&answers[from..], split);
    }

    /// Gives the answers of the parts that the last one has spared, and returns whether that is done.
    #[inline]
    fn pair_class(&mut self, meter: &mut Meter<'_>) -> bool {
        let Some(split) = self.plan.shape.equivalence() else { return true };
        let Workspace { class, answers, parts, .. } = opened(&mut self.workspace, &self.plan.shape);
        class.pair(split, parts, answers, meter)
    }

    #[inline(never)]
    fn between_batches(&mut self, machine: &mut dyn Machine, meter: &mut Meter<'_>, steps: u64) {
        let Some(workspace) = self.workspace.as_deref_mut() else { return };
        workspace.lanes.iter_mut().for_each(|lanes| lanes.pass(steps));
        let shape = &self.plan.shape;
        self.is_wide |= workspace.backlog(shape) > NARROW;
        let is_due = self.shortcuts.is_due(self.tally.steps + steps >= ONE_END_STEPS);
        let Some(graph) = shape.backward.filter(|_| is_due && !meter.has_failed()) else { return };
        let mut backward = workspace.backward.take().unwrap_or_default();
        let mut search = workspace.search(shape, &self.arguments, meter, Level(0), self.shortcuts);
        if let Some(verdict) =
            backward.advance(graph, steps as usize, &mut search, machine.values())
        {
            workspace.answers.extend(matches!(verdict, Verdict::Yes).then_some(Id::ABSENT));
            self.status = Status::Finished;
        }
        workspace.backward = Some(backward);
    }

    fn open_lanes(&mut self, store: &Store, limits: Limits<'_>) {
        let shape = &self.plan.shape;
        let reads = self.tally.steps + READS_FOR_A_REPEAT * self.tally.repeats;
        let steps = reads * self.parts.outlook() as u64;
        let is_due = |rows| self.shortcuts.is_due(steps >= READS_BEFORE_LANES * rows);
        let is_open = self.workspace.as_ref().is_some_and(|workspace| !workspace.lanes.is_empty());
        if is_open || !is_due(*FEWEST_ROWS.start()) {
            return;
        }
        let rows = store.rows(&shape.goal.inputs);
        let (fewest, small) = FEWEST_ROWS.into_inner();
        if is_due(rows.max((8 * rows).clamp(fewest, small))) {
            let room = usize::try_from(EDGES_FOR_A_ROW * rows.max(small)).unwrap_or(usize::MAX);
            let allowed = limits.memory.unwrap_or(usize::MAX) / BYTES_FOR_AN_EDGE;
            let room = NonZeroUsize::new(room.min(allowed)).unwrap_or(NonZeroUsize::MIN);
            let room = self.lanes_room.get_or_insert(room).get();
            let lanes = shape.lanes.iter().map(|lanes| Lanes::new(lanes.graph, room));
            opened(&mut self.workspace, shape).lanes.extend(lanes);
        }
    }

    /// Sets up the next part or block of parts, and returns the job that starts it.
    fn begin_part(&mut self, store: &Store, meter: &mut Meter<'_>) -> Option<Label> {
        let shape = &self.plan.shape;
        let split: &Split = shape.split.as_ref()?;
        let Workspace { lanes, parts: begun, seen, .. } = opened(&mut self.workspace, shape);
        let most = self.parts.fair_share().map_or(LANES, |share| share.min(LANES));
        let mut next = || self.parts.next(split, &self.arguments, begun, store, meter);
        let mut own = lanes.first_mut().filter(|_| shape.lanes[LanesId(0)].table.is_none());
        if let Some(lanes) = own.as_mut().filter(|lanes| lanes.is_open()) {
            std::iter::from_fn(next).take(most).for_each(|value| lanes.join(value, &[value]));
            return lanes.is_busy().then_some(shape.lanes[LanesId(0)].label);
        }
        self.arguments[split.argument] = own.and_then(Lanes::leave).or_else(&mut next)?;
        let steps = meter.steps() - std::mem::replace(&mut self.part_start, meter.steps());
        seen[..split.seen].iter_mut().for_each(|seen| seen.clear(steps));
        Some(shape.automata[MAIN].start)
    }

    /// Takes every part that no other thread has, and returns the values of all that are this run's.
    /// `None` if it has them all.
    pub(crate) fn close_share(&mut self) -> Option<&[Id]> {
        self.parts.close()
    }

    /// Gives up every part that has not begun, to some threads.
    #[cfg(feature = "rayon")]
    pub(crate) fn pool_parts(&mut self, store: &Store, threads: usize) -> Pool {
        if self.plan.shape.split.is_none() || self.is_finished() {
            return Pool::new(Vec::new(), threads);
        }
        let rest = Vec::from_iter(std::iter::from_fn(|| self.next_part(store)));
        let mut again = self.rewound();
        let all = std::iter::from_fn(|| again.next_part(store));
        self.parts = Parts::begun(all.take_while(|part| Some(part) != rest.first()).collect());
        Pool::new(rest, threads)
    }

    #[cfg(feature = "rayon")]
    fn next_part(&mut self, store: &Store) -> Option<Id> {
        let shape = &self.plan.shape;
        let begun = &mut opened(&mut self.workspace, shape).parts;
        let mut meter = Meter::unlimited();
        self.parts.next(shape.split.as_ref()?, &self.arguments, begun, store, &mut meter)
    }

    /// Confines a run that has not begun to the parts that it gets from the pool.
    #[cfg(feature = "rayon")]
    pub(crate) fn draw_from(&mut self, pool: Arc<Pool>) {
        self.parts = Parts::drawn_from(pool);
    }

    /// It leaves out the query's own answers.
    pub(crate) fn tally(&self) -> Tally {
        let mut tally = self.tally;
        if let Some(workspace) = &self.workspace {
            workspace.count_instances(&self.plan.shape, &mut tally);
        }
        tally
    }

    pub(crate) fn bytes(&self) -> usize {
        self.workspace.as_ref().map_or(0, |workspace| workspace.bytes(&self.plan.shape))
    }

    pub(crate) fn measure(&self, costs: &mut Costs) {
        if let Some(workspace) = &self.workspace {
            costs.measure(Way::Search, workspace.bytes_by_relation(&self.plan.shape).into_iter());
        }
    }
}

impl Drop for Run {
    #[inline]
    fn drop(&mut self) {
        if let Some(workspace) = self.workspace.take() {
            workspace.release(&self.plan.shape);
        }
    }
}
