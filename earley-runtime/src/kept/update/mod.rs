//! Brings one part up to date, by Gupta, Mumick and Subrahmanian's method of deleting and deriving again.
//!
//! First the old rows are searched for all that rested on something which is gone. Those are *in
//! doubt*. In a recursion they are removed, with all that rests on them, as they might be holding each
//! other up. Then each doubt is checked against the new rows, and whatever is new is followed.
//!
//! A `min`, `max` or `join` table and an aggregate have one row for a *key*, and doubts are about keys.

mod gains;
mod losses;
mod thresholds;
mod work;

use std::collections::BTreeMap;

use earley_program::Component;

use self::work::{Phase, Purpose, Running, Task, Work, tuple};
use super::graph::{Part, Reader};
use super::join::{Age, Context, Past, Step};
use super::tables::{Stage, Tables};
use crate::base::{Meter, Way};
use crate::compiled::{LiteralKind, Values};
use crate::store::{Rows, Store, Table, Tuple};
use crate::whole::{NodeId, Role};

/// A step here takes about as long as this many of the whole engine's. An update that has taken as
/// long as deriving afresh gives up, so the two together take at most about twice that.
const DEARNESS: u64 = 8;
/// Deriving anything afresh takes about as long as this many steps here.
const FEW_STEPS: u64 = 256;

#[derive(Clone)]
pub(super) struct Update {
    work: Work,
    pasts: BTreeMap<NodeId, Past>,
    steps_left: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    /// The meter has paused or failed.
    Unfinished,
    Complete,
    /// The part must be derived afresh.
    GivenUp,
}

/// How many steps are worth taking for a part. A change costs at least one.
fn budget(tables: &Tables, part: Component) -> u64 {
    let state = &tables.parts[part];
    let size = tables.size(part);
    let shrunk =
        u128::from(state.cost) * u128::from(size.min(state.size)) / u128::from(state.size.max(1));
    FEW_STEPS + size.max(shrunk as u64) / DEARNESS
}

/// Whether so many changes to an input are surely dearer than deriving its readers afresh.
pub(super) fn is_bulk(tables: &Tables, input: Component, changes: usize) -> bool {
    let readers = tables.graph.parts[input].readers.iter();
    changes as u64 > readers.map(|&part| tables.size(part)).sum::<u64>() / DEARNESS
}

impl Update {
    /// Takes the part's inbox. `None` if it must be derived afresh.
    pub(super) fn new(part: Component, tables: &mut Tables) -> Option<Self> {
        let steps_left = budget(tables, part).checked_sub(tables.parts[part].unheard() as u64)?;
        let inbox = std::mem::take(&mut tables.parts[part].inbox);
        let graph = &*tables.graph;
        if inbox.keys().any(|table| graph.parts[part].unfollowed.contains(table)) {
            return None;
        }
        let pasts = inbox.into_iter().map(|(table, delta)| (table, Past::new(delta))).collect();
        let mut work = Work::new(part);
        work.seek_losses(graph, &pasts);
        (work.is_idle() || !graph.parts[part].has_leftovers).then_some(Update {
            work,
            pasts,
            steps_left,
        })
    }

    /// Derives a missing part as an update of empty tables. `None` unless each clause can start from so
    /// few rows that this may be quicker than to copy the derived tables that it reads.
    pub(super) fn of_missing(part: Component, tables: &mut Tables, store: &Store) -> Option<Self> {
        let graph = tables.graph.clone();
        let Part { members, reads, unfollowed, .. } = &graph.parts[part];
        let len = |table: NodeId| tables.rows[table].as_ref().map_or(0, Table::len);
        let derived =
            reads.iter().filter(|&&read| !matches!(graph.net.tables[read].role, Role::Input(_)));
        let steps_left = derived.map(|&read| len(read) as u64).sum::<u64>() / DEARNESS;
        (steps_left > 0 && unfollowed.is_empty()).then_some(())?;
        let mut work = Work::new(part);
        work.phase = Phase::Deriving;
        for &id in members.iter().flat_map(|&member| &graph.tables[member].writers) {
            let clause = graph.clause(id);
            let literals = clause.rule.body.iter().enumerate().take(
                if graph.is_fold(clause) || !graph.net.tables[clause.target].role.is_joined() {
                    1
                } else {
                    usize::MAX
                },
            );
            let atoms =
                literals.filter(|(_, literal)| matches!(literal.kind, LiteralKind::Atom(_)));
            let (rows, table, literal) = atoms
                .filter_map(|(at, atom)| atom.relation().map(|table| (len(table), table, at)))
                .min()?;
            (rows as u64 <= steps_left / DEARNESS).then_some(())?;
            for rows in tables.rows[table].iter().map(Table::rows) {
                let reader = Reader { clause: id, literal };
                rows.as_slice().iter().for_each(|row| {
                    work.push(clause.stratum, Task::Follow(reader, tuple(row), Age::New))
                });
            }
        }
        members.iter().for_each(|&member| {
            tables.fill(member, Rows::new(graph.net.tables[member].columns.len()), store)
        });
        tables.parts[part].stage = Stage::Derived;
        Some(Update { work, pasts: BTreeMap::new(), steps_left })
    }

    pub(super) fn part(&self) -> Component {
        self.work.part
    }

    /// Works until the meter pauses. Nothing else may change the tables that it reads until it ends.
    pub(super) fn advance(
        &mut self,
        tables: &mut Tables,
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
    ) -> Outcome {
        let graph = tables.graph.clone();
        let mut cx = Context { graph: &graph, tables, pasts: &mut self.pasts, values, meter };
        while !cx.meter.is_paused() {
            let before = cx.meter.steps();
            let clause =
                self.work.running.as_ref().map(|running| graph.clause(running.join.clause));
            if step(&mut self.work, &mut cx) == Some(Outcome::Complete) {
                return Outcome::Complete;
            }
            let steps = cx.meter.steps() - before;
            if let Some(costs) = cx.meter.costs.as_mut().filter(|_| steps > 0) {
                let rule =
                    clause.and_then(|it| it.rule.origin.or(graph.program.relations[it.owner].home));
                costs.charge(Way::Whole, rule, steps);
            }
            match self.steps_left.checked_sub(steps) {
                Some(left) => self.steps_left = left,
                None => return Outcome::GivenUp,
            }
        }
        Outcome::Unfinished
    }
}

/// A join takes this many steps before the update sees to its accounts.
const BURST: usize = 64;

/// `None` if the meter has failed. The same step can then be taken again.
fn step(work: &mut Work, cx: &mut Context<'_, '_>) -> Option<Outcome> {
    if let Some(mut running) = work.running.take() {
        let mut goes_on = go_on(work, &mut running, cx);
        for _ in 1..BURST {
            if goes_on != Some(true) || cx.meter.is_paused() {
                break;
            }
            goes_on = go_on(work, &mut running, cx);
        }
        if goes_on == Some(false) {
            work.ended = Some(running);
        } else {
            work.running = Some(running);
        }
        goes_on?;
    } else if let Some((stratum, task)) = work.pop() {
        if begin(work, &task, cx).is_none() {
            work.put_back(stratum, task);
            return None;
        }
        cx.meter.spend(1);
    } else {
        match work.phase {
            Phase::Doubting => work.remove_doubted(cx.graph),
            Phase::Removing => work.seek_gains(cx.graph, cx.pasts),
            Phase::Deriving => {
                work.remember_sums(cx.tables);
                return Some(Outcome::Complete);
            }
        }
    }
    Some(Outcome::Unfinished)
}

fn begin(work: &mut Work, task: &Task, cx: &mut Context<'_, '_>) -> Option<()> {
    match task {
        Task::Follow(reader, row, age) if thresholds::is_threshold(cx.graph, reader.clause) => {
            work.follow_threshold(*reader, row, *age, cx)
        }
        Task::Check(table, row) if !cx.graph.net.tables[*table].role.is_joined() => {
            work.ask_threshold(*table, row, cx)
        }
        Task::Offer(table, row) => work.offer(*table, row, cx),
        Task::Follow(reader, row, age) => work.follow(*reader, row, *age, cx),
        Task::Remove(table, row) => losses::remove(*table, row, cx),
        Task::Check(table, key) => work.check(*table, key, cx),
    }
}

/// Takes a step of a join, and returns whether there is more to it.
fn go_on(work: &mut Work, running: &mut Running, cx: &mut Context<'_, '_>) -> Option<bool> {
    match running.join.step(cx)? {
        Step::Working => {}
        Step::Over => return work.check_on(running, cx),
        Step::Solution => {
            let table = cx.graph.clause(running.join.clause).target;
            let head = running.join.head(cx.graph);
            match &mut running.purpose {
                Purpose::Follow(age) if work.phase == Phase::Doubting => {
                    work.doubt(table, head.collect(), *age, cx)?
                }
                Purpose::Follow(age) => {
                    debug_assert!(*age == Age::New);
                    work.offer(table, &head.collect::<Tuple>(), cx)?;
                }
                Purpose::Check(check) => {
                    if !work.witness(check, table, head.collect(), cx)? {
                        return Some(false);
                    }
                }
            }
            running.join.pass();
        }
    }
    Some(true)
}
