//! Searches that start from other arguments of the query, beside the usual one.
//!
//! Only the data can tell which argument narrows most. So once the usual search has wasted some steps,
//! the others get as many between them, and later a small share. The first to end has every answer.

use std::panic::{AssertUnwindSafe, catch_unwind};

use earley_program::{INITIAL, MAIN};

use crate::base::{Id, Meter, Shortcuts};
use crate::compiled::{Access, Action, Ending, PlanRef, Shape, Values};
use crate::search::{Machine, Run, Search};
use crate::store::{RowMap, Store, Tuple};

/// A search that has wasted no more than this runs alone. Most checks end sooner.
const ALONE: u64 = 128;
/// Up to here the others get a step for each that it wastes, and beyond one for [`SMALL_SHARE`].
const EVEN_SHARE: u64 = 8192;
const SMALL_SHARE: u64 = 32;
/// An index that only the others need is built once searches have wasted a step for this many of its rows.
const ROWS_FOR_A_STEP: u64 = 16;
/// The part of a limit on memory that each may hold.
const PART_OF_MEMORY: usize = 16;

pub(super) struct Others {
    /// Those that have not dropped out, each with the steps that it has taken.
    runs: Vec<(Run, u64)>,
    /// The usual search's waste, as far as it has been set against indexes.
    credited: u64,
}

/// A query whose automata all run in the interpreter.
struct Interpreted<'a>(&'a mut dyn Values);

impl Machine for Interpreted<'_> {
    fn values(&mut self) -> &mut dyn Values {
        self.0
    }

    fn run(&mut self, search: &mut Search<'_, '_>) {
        search.interpret(self.0);
    }
}

impl Others {
    pub(super) fn are_due(usual: &Run, wasted: u64) -> bool {
        // A panic that cannot be caught would end a process whose query did no wrong.
        let is_harmless = cfg!(panic = "unwind") || usual.plan.shape.goal.whole != Ending::MayPanic;
        is_harmless && usual.shortcuts.is_due(wasted > ALONE)
    }

    pub(super) fn new(usual: &Run, store: &Store, meter: &mut Meter<'_>) -> Self {
        let runs = usual.plan.others.iter().map(|plan| {
            let mut run = Run::new(PlanRef::Owned(plan.clone()), &usual.arguments);
            run.shortcuts = usual.shortcuts;
            (run, 0)
        });
        let others = Others { runs: runs.collect(), credited: 0 };
        // A long first lookup is waste that is sure to come.
        let opening = opening(usual, store, meter);
        others.runs.iter().for_each(|(run, _)| _ = has_indexes(&run.plan.shape, store, opening));
        others
    }

    /// Gives each its share. If one ends, the usual search is concluded with the answers that it lacks,
    /// so it must remember all of its own.
    pub(super) fn advance(
        &mut self,
        usual: &mut Run,
        wasted: u64,
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
    ) {
        let is_hurried = usual.shortcuts == Shortcuts::AtOnce;
        let credit = wasted.saturating_sub(self.credited);
        self.credited += credit;
        let share = if is_hurried {
            4 * usual.tally().steps
        } else {
            wasted.min(EVEN_SHARE + wasted / SMALL_SHARE)
        };
        let share = share / self.runs.len().max(1) as u64;
        let bytes = meter.limits().memory.map_or(usize::MAX, |limit| limit / PART_OF_MEMORY);
        self.runs.retain_mut(|(run, taken)| {
            let may_run = has_indexes(&run.plan.shape, values.store(), credit) || is_hurried;
            if usual.is_finished() || *taken >= share || !may_run {
                return true;
            }
            let before = meter.steps();
            // It meets rows that the usual search may not, so its failures are not the query's.
            let goes_on = meter.lend(share.max(EVEN_SHARE), bytes, |meter| {
                let work = || {
                    meter.begin_batch(share - *taken, || run.bytes()).ok()?;
                    run.advance(&mut Interpreted(values), meter);
                    meter.outcome().ok()
                };
                matches!(catch_unwind(AssertUnwindSafe(work)), Ok(Some(())))
            });
            *taken += meter.steps() - before;
            if goes_on && run.is_finished() {
                conclude(usual, run.answers());
            }
            goes_on
        });
    }
}

fn conclude(usual: &mut Run, answers: &[Id]) {
    let width = usual.plan.shape.goal.width;
    let mut given = RowMap::new(width);
    usual.answers().chunks(width).for_each(|answer| _ = given.number(answer));
    usual.conclude(answers.chunks(width).filter(|answer| given.find(answer).is_none()));
}

/// The rows of the lookups that a search starts with.
fn opening(run: &Run, store: &Store, meter: &mut Meter<'_>) -> u64 {
    let first = &run.plan.shape.automata[MAIN].states[INITIAL].transitions;
    let rows = first.iter().filter_map(|transition| {
        let Action::Read(Access::Index(index)) = transition.action else { return None };
        let key: Tuple =
            transition.inputs.iter().map(|&it| store.read(it, &run.arguments, &[])).collect();
        Some(store.rows_under(meter, index, &key)?.len as u64)
    });
    rows.sum()
}

/// Sets wasted steps against each index of a search, and returns whether all are worth having.
fn has_indexes(shape: &Shape, store: &Store, wasted: u64) -> bool {
    let rows = usize::try_from(ROWS_FOR_A_STEP * wasted).unwrap_or(usize::MAX);
    let actions = shape.shown().flat_map(|automaton| automaton.transitions()).map(|it| it.action);
    let mut indexes = Vec::from_iter(actions.filter_map(|action| match action {
        Action::Read(Access::Index(index)) | Action::Lack(Access::Index(index)) => Some(index),
        _ => None,
    }));
    indexes.sort_unstable();
    indexes.dedup();
    indexes.into_iter().filter(|&index| !store.has_earned(index, rows)).count() == 0
}
