//! Runs the engine's tasks on rayon's threads.
//!
//! A *round* is all the tasks of one stratum that are ready, cut into jobs. No row becomes visible until
//! it ends. It goes in *passes*: first each thread joins, with the tables as they are, and sets its
//! rows aside; then all insert those. Only the order of rows depends on which thread was quicker.

use super::agenda::{ReaderId, Task};
use super::engine::Engine;
use super::net::Role;
use super::table::BATCH;
use super::units::Reader;
use super::workers::{Site, Steps};
use crate::base::{Meter, Shortcuts};
use crate::compiled::{LiteralKind, Team, Term};

/// How finely work is divided.
struct Grain {
    /// The rows that become visible at once, for each thread. More would make more pairs of rows
    /// meet twice, and fewer would leave threads idle at the end of more rounds.
    shown: usize,
    /// The fewest rows of a job.
    rows: usize,
    /// The steps of a pass, for each thread. More would set more rows aside, and keep answers waiting.
    steps: u64,
    /// A round with fewer rows has its first pass on one thread. Most end within it.
    few: usize,
}

const USUAL: Grain = Grain { shown: 64 * BATCH, rows: 64, steps: 1 << 16, few: 256 };
const FINEST: Grain = Grain { shown: 2, rows: 1, steps: 4, few: 0 };

/// The longest pass on one thread, after which it is worth waking the others.
const STEPS_ALONE: u64 = 1 << 12;
/// A round has about this many jobs for each thread and task, so that threads end together.
const JOBS: usize = 4;

impl Engine {
    /// Does the next piece of work, if threads can share it.
    pub(super) fn work_together(&mut self, team: Team<'_>, meter: &mut Meter<'_>) -> bool {
        let grain = if self.shortcuts == Shortcuts::AtOnce { FINEST } else { USUAL };
        let (mut threads, mut steps) = (rayon::current_num_threads(), grain.steps);
        if self.workers.tasks.is_empty() {
            if let Some((_, Task::Show(table))) = self.agenda.peek() {
                self.agenda.pop();
                self.show(table, grain.shown * threads);
                return true;
            }
            let rows = self.begin_round(&grain, threads);
            if self.workers.tasks.is_empty() {
                return false;
            } else if rows < grain.few {
                (threads, steps) = (1, steps.min(STEPS_ALONE));
            }
        }
        let Engine { program, net, tables, units, workers, .. } = self;
        let site = Site { program, net, tables, units, team, shortcuts: self.shortcuts };
        let Steps { all, busiest } = workers.join(&site, threads, steps);
        meter.spend(all as usize);
        self.overlap += all - busiest;
        workers.insert(tables, self.shortcuts);
        for (unit, seed) in self.workers.take_done() {
            self.note_done(unit, seed);
        }
        true
    }

    /// Takes the next tasks off the agenda, as far as they can be shared, and returns their rows.
    fn begin_round(&mut self, grain: &Grain, threads: usize) -> usize {
        let (first, mut jobs) = (self.agenda.peek(), Vec::new());
        while let Some((stratum, task)) = self.agenda.peek()
            && first.is_some_and(|(first, _)| first == stratum)
            && let Some((reader, start)) = self.entrance(task)
        {
            self.agenda.pop();
            let Reader { unit, table, .. } = self.units.readers[reader.0];
            let rows = start..self.tables[table].visible();
            let len = (rows.len() / (JOBS * threads)).clamp(grain.rows, BATCH);
            let starts = rows.clone().step_by(len).enumerate();
            jobs.extend(starts.map(|(turn, at)| (turn, reader, at..rows.end.min(at + len))));
            self.workers
                .tasks
                .push((unit, matches!(task, Task::Read(_)).then_some((reader, rows))));
        }
        // Tasks take turns, so that threads start on different indexes, and share rows in the cache.
        jobs.sort_by_key(|&(turn, ..)| turn);
        self.workers.begin(jobs.iter().map(|(_, reader, rows)| (*reader, rows.clone())).collect());
        jobs.iter().map(|(.., rows)| rows.len()).sum()
    }

    /// The atom whose rows divide a task, and the first of those, if threads can share it.
    fn entrance(&self, task: Task) -> Option<(ReaderId, usize)> {
        let unit = match task {
            Task::Start(unit) => &self.units.all[unit.0],
            Task::Read(reader) => &self.units.all[self.units.readers[reader.0].unit.0],
            Task::Load(_) | Task::Show(_) | Task::Settle(_) | Task::Finish(_) => return None,
        };
        let body = &self.net.clauses[unit.clauses[0].0].rule.body;
        let runs_code = body.iter().any(|literal| {
            matches!(
                literal.kind,
                LiteralKind::Test(_) | LiteralKind::Compute(_) | LiteralKind::Generate(_)
            )
        });
        let role = self.net.tables[unit.target].role;
        let merges = matches!(role, Role::Folded(_) | Role::Best(_) | Role::Summary(_));
        if runs_code || merges || !role.is_joined() {
            return None;
        } else if let Task::Read(reader) = task {
            return Some((reader, self.units.readers[reader.0].read));
        }
        // A constant may be a better way in than the smallest table.
        let mut terms = body
            .iter()
            .filter(|literal| matches!(literal.kind, LiteralKind::Atom(_) | LiteralKind::Equal))
            .flat_map(|atom| &atom.terms);
        let size = |reader: &ReaderId| self.tables[self.units.readers[reader.0].table].visible();
        let smallest = unit.readers.iter().copied().min_by_key(size)?;
        (!terms.any(|term| matches!(term, Term::Value(_)))).then_some((smallest, 0))
    }
}
