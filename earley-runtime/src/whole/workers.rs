//! The threads that work a round, and what each holds.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::agenda::{ReaderId, UnitId};
use super::join::{Access, Context, Join, Outcome, Planner, Seed};
use super::net::{ClauseId, Net, NodeId};
use super::table::{BATCH, SetScratch, Tables, together};
use super::units::{self, Proofs, Reader, Units};
use crate::base::{Id, Meter, Shortcuts};
use crate::compiled::{Program, Team, Trust};
use crate::store::{Rows, bytes_of};

/// Some rows for an atom to meet.
type Job = (ReaderId, Range<usize>);

/// The parts of the engine that joins read.
pub(super) struct Site<'a> {
    pub(super) program: &'a Arc<Program>,
    pub(super) net: &'a Net,
    pub(super) tables: &'a Tables,
    pub(super) units: &'a Units,
    pub(super) team: Team<'a>,
    pub(super) shortcuts: Shortcuts,
}

#[derive(Clone, Default)]
pub(super) struct Workers {
    all: Vec<Worker>,
    /// The tasks of the round: each unit's start, or some rows of one of its readers.
    pub(super) tasks: Vec<(UnitId, Option<Job>)>,
    jobs: Vec<Job>,
    /// How many of the jobs have been taken.
    taken: usize,
}

#[derive(Clone, Default)]
struct Worker {
    join: Join,
    /// The clause of the join.
    clause: Option<ClauseId>,
    /// By clause.
    planners: Vec<Option<Planner>>,
    /// The rows of this pass, with their tables.
    aside: Vec<(NodeId, Rows)>,
    heads: Vec<Id>,
    scratch: SetScratch,
}

/// Those of a pass.
pub(super) struct Steps {
    pub(super) all: u64,
    /// The most that one thread took.
    pub(super) busiest: u64,
}

/// What the threads of a pass share.
struct Pass<'a> {
    site: &'a Site<'a>,
    jobs: &'a [Job],
    taken: AtomicUsize,
    steps: AtomicU64,
    most_steps: u64,
}

impl Workers {
    pub(super) fn begin(&mut self, jobs: Vec<Job>) {
        (self.jobs, self.taken) = (jobs, 0);
    }

    /// Lets each of some threads take about `steps`.
    pub(super) fn join(&mut self, site: &Site<'_>, threads: usize, steps: u64) -> Steps {
        self.all.resize_with(self.all.len().max(threads), Worker::default);
        let (taken, most_steps) = (AtomicUsize::new(self.taken), steps * threads as u64);
        let pass = Pass { site, jobs: &self.jobs, taken, steps: AtomicU64::new(0), most_steps };
        let busiest = AtomicU64::new(0);
        together(&mut self.all[..threads], |worker| {
            _ = busiest.fetch_max(worker.work(&pass), Relaxed)
        });
        self.taken = pass.taken.into_inner().min(self.jobs.len());
        Steps { all: pass.steps.into_inner(), busiest: busiest.into_inner() }
    }

    /// Inserts the rows that have been set aside.
    pub(super) fn insert(&mut self, tables: &mut Tables, shortcuts: Shortcuts) {
        let mut aside: Vec<_> = self.all.iter_mut().flat_map(|worker| &mut worker.aside).collect();
        aside.retain(|(_, rows)| rows.len > 0);
        aside.sort_by_key(|(table, _)| *table);
        for group in aside.chunk_by_mut(|a, b| a.0 == b.0) {
            let all: Vec<_> = group.iter().map(|(_, rows)| rows).collect();
            tables[group[0].0].insert_together(&all, shortcuts);
            group.iter_mut().for_each(|(_, rows)| rows.clear());
        }
    }

    pub(super) fn bytes(&self) -> usize {
        let aside = self.all.iter().flat_map(|worker| &worker.aside).map(|(_, rows)| rows);
        aside.map(|rows| bytes_of(&rows.ids)).sum::<usize>()
            + self.all.iter().map(|worker| worker.join.bytes()).sum::<usize>()
    }

    /// Ends the round if nothing is left of it, and returns its tasks then.
    pub(super) fn take_done(&mut self) -> Vec<(UnitId, Option<Job>)> {
        let is_over =
            self.taken == self.jobs.len() && self.all.iter().all(|worker| worker.join.is_over());
        if is_over { std::mem::take(&mut self.tasks) } else { Vec::new() }
    }
}

impl Worker {
    /// Returns its steps.
    fn work(&mut self, pass: &Pass<'_>) -> u64 {
        let &Site { program, net, tables, units, team, shortcuts } = pass.site;
        self.planners.resize(net.clauses.len(), None);
        let mut meter = Meter::unlimited();
        while pass.steps.load(Relaxed) < pass.most_steps {
            let mut seed = None;
            if self.join.is_over() {
                let Some((reader, rows)) = pass.jobs.get(pass.taken.fetch_add(1, Relaxed)) else {
                    break;
                };
                let Reader { unit, literal, table, .. } = units.readers[reader.0];
                self.clause = Some(units.all[unit.0].clauses[0]);
                seed = Some(Seed { literal, table, rows: rows.clone() });
            }
            let id = self.clause.expect("a join has a clause");
            let (clause, before) = (&net.clauses[id.0], meter.steps());
            if seed.is_some() && units::must_wait(clause, tables) {
                continue;
            }
            let planner = self.planners[id.0].get_or_insert_with(|| {
                let mut planner = units::planner(program, net, clause, Proofs::Unwanted, tables);
                planner.sorts_up_to = Trust::Builtin;
                planner
            });
            meter.grant(BATCH as u64);
            let values = Access::Shared(team);
            let mut cx = Context { nodes: &net.tables, tables, values, meter: &mut meter };
            let outcome = match seed {
                Some(_) => self.join.start(planner, seed, &mut cx),
                None => self.join.step(planner, &mut cx),
            };
            if let Outcome::Solutions(batch) = outcome.expect("it has no limits, and runs no code")
            {
                let rows = batch.pack(&planner.goal.head, &mut self.heads);
                let at = self
                    .aside
                    .iter()
                    .position(|(table, _)| *table == clause.target)
                    .unwrap_or_else(|| {
                        self.aside.push((clause.target, Rows::new(rows.width)));
                        self.aside.len() - 1
                    });
                tables[clause.target].set_aside(
                    rows,
                    &mut self.aside[at].1,
                    &mut self.scratch,
                    shortcuts,
                );
            }
            pass.steps.fetch_add(meter.steps() - before, Relaxed);
        }
        meter.steps()
    }
}
