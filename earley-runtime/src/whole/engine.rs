//! Semi-naive evaluation: each new row meets each rule at each place where it fits.

use std::ops::Range;
use std::sync::Arc;

use earley_program::IdVec;

use super::agenda::{Agenda, ReaderId, Task, UnitId};
use super::folding::Folding;
use super::join::{Access, Context, Join, Outcome, Planner, Seed};
use super::net::{Clause, Net, NodeId, Role, Rule, Stratum};
use super::reasons::Reasons;
use super::table::{BATCH, Reason, RowSet, SetScratch, Table, Tables, part};
use super::tallies::Tallies;
use super::units::{self, Proofs, State, Units};
#[cfg(feature = "rayon")]
use super::workers::Workers;
use crate::base::{Costs, Id, InputId, Meter, RelationId, Shortcuts, Way};
use crate::compiled::{Program, Values};
use crate::store::Rows;

/// An aggregate that must remember its terms takes this many keys at a time.
const REMEMBERING_KEYS: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    /// The meter has paused or failed.
    Unfinished,
    Complete,
}

#[derive(Clone)]
pub(crate) struct Engine {
    pub(crate) program: Arc<Program>,
    pub(crate) net: Net,
    pub(crate) shortcuts: Shortcuts,
    /// The steps that threads have taken while a busier one was at work.
    pub(crate) overlap: u64,
    /// The steps that the clauses of each table have taken on this thread.
    pub(crate) steps_for: IdVec<NodeId, u64>,
    pub(super) tables: Tables,
    pub(super) units: Units,
    /// Only an input's says anything.
    pub(super) is_loaded: IdVec<NodeId, bool>,
    /// By the program's relation: whether its clauses run.
    is_wanted: IdVec<RelationId, bool>,
    /// By clause, from its first run on.
    planners: Vec<Option<Planner>>,
    pub(super) reasons: Option<Reasons>,
    pub(super) tallies: Tallies,
    pub(super) agenda: Agenda,
    active: Option<Active>,
    join: Join,
    heads: Vec<Id>,
    scratch: SetScratch,
    #[cfg(feature = "rayon")]
    pub(super) workers: Workers,
}

/// The task under way. It counts as done only at its end, so one that is cut short can be run again.
#[derive(Clone)]
struct Active {
    unit: UnitId,
    /// `None` in a unit's start.
    seed: Option<(ReaderId, Range<usize>)>,
    /// How many of the unit's clauses have begun.
    begun: usize,
    folding: Option<Folding>,
}

impl Engine {
    /// `output` is a table that only the caller reads.
    pub(crate) fn new(
        program: Arc<Program>,
        net: Net,
        output: Option<NodeId>,
        proofs: Proofs,
    ) -> Self {
        Engine {
            program,
            tables: units::tables(&net, output.filter(|&table| units::is_distinct(&net, table))),
            units: Units::new(&net),
            is_loaded: net.tables.map(|_| false),
            steps_for: net.tables.map(|_| 0),
            is_wanted: IdVec::default(),
            planners: vec![None; net.clauses.len()],
            reasons: (proofs == Proofs::Wanted).then(Reasons::default),
            tallies: Tallies::default(),
            net,
            shortcuts: Shortcuts::WhenTheyPay,
            overlap: 0,
            agenda: Agenda::default(),
            active: None,
            join: Join::default(),
            heads: Vec::new(),
            scratch: SetScratch::default(),
            #[cfg(feature = "rayon")]
            workers: Workers::default(),
        }
    }

    /// Lists all that is left to do for these relations of the program, and nothing else.
    pub(crate) fn want(&mut self, is_wanted: IdVec<RelationId, bool>) {
        (self.is_wanted, self.agenda, self.active) = (is_wanted, Agenda::default(), None);
        self.join.abandon();
        for table in self.tables.ids() {
            let node = &self.net.tables[table];
            if self.is_wanted[node.owner] {
                if matches!(node.role, Role::Input(_)) && !self.is_loaded[table] {
                    self.agenda.push(Stratum(0), Task::Load(table));
                }
                self.announce(table);
                self.wake(table);
            }
        }
        for (number, unit) in self.units.all.iter().enumerate() {
            if self.is_wanted[unit.owner] && unit.state == State::Unstarted {
                self.agenda.push(unit.stratum, Task::Start(UnitId(number)));
            }
        }
        for &stratum in self.tallies.descents.keys() {
            self.agenda.push(stratum, Task::Finish(stratum));
        }
    }

    /// Works until the meter pauses or nothing is left.
    pub(crate) fn advance(&mut self, values: &mut dyn Values, meter: &mut Meter<'_>) -> Progress {
        while !meter.is_paused() {
            if self.active.is_some() {
                self.go_on(values, meter);
                continue;
            }
            #[cfg(feature = "rayon")]
            if let Some(team) = values.team().filter(|_| self.reasons.is_none())
                && self.work_together(team, meter)
            {
                continue;
            }
            match self.agenda.pop() {
                None => return Progress::Complete,
                Some(Task::Load(table)) => self.load(table, values, meter),
                Some(Task::Start(unit)) if !self.is_join(unit) => self.note_done(unit, None),
                Some(Task::Read(reader)) if !self.is_join(self.units.readers[reader.0].unit) => {
                    self.tally(reader, values, meter);
                }
                Some(Task::Finish(stratum)) => self.finish_arguments(stratum, meter),
                Some(Task::Start(unit)) => {
                    self.active = Some(Active { unit, seed: None, begun: 0, folding: None })
                }
                Some(Task::Read(reader)) => self.read(reader),
                Some(Task::Show(table)) => self.show(table, BATCH),
                Some(Task::Settle(table)) => {
                    self.tables[table].settle(values, meter);
                    self.announce(table);
                }
            }
        }
        Progress::Unfinished
    }

    fn is_join(&self, unit: UnitId) -> bool {
        self.net.tables[self.units.all[unit.0].target].role.is_joined()
    }

    fn load(&mut self, table: NodeId, values: &dyn Values, meter: &mut Meter<'_>) {
        let Role::Input(input) = self.net.tables[table].role else { return };
        if let Some(rows) = copy(input, values, meter) {
            self.tables[table].fill(rows);
            self.is_loaded[table] = true;
        }
    }

    /// Lists what a table's new rows and candidates call for.
    pub(super) fn announce(&mut self, id: NodeId) {
        let (table, stratum) = (&self.tables[id], self.net.tables[id].stratum);
        if table.visible() < table.rows.len {
            self.agenda.push(stratum, Task::Show(id));
        }
        if table.is_unsettled() {
            self.agenda.push(stratum, Task::Settle(id));
        }
    }

    pub(super) fn show(&mut self, id: NodeId, most: usize) {
        self.tables[id].show(most);
        self.announce(id);
        self.wake(id);
    }

    fn wake(&mut self, table: NodeId) {
        for &id in &self.units.readers_of[table] {
            let reader = &self.units.readers[id.0];
            let unit = &self.units.all[reader.unit.0];
            let is_running = unit.state == State::Started && self.is_wanted[unit.owner];
            if is_running && reader.read < self.tables[table].visible() {
                self.agenda.push(unit.stratum, Task::Read(id));
            }
        }
    }

    fn read(&mut self, id: ReaderId) {
        let reader = &self.units.readers[id.0];
        let (unit, table) = (&self.units.all[reader.unit.0], &self.tables[reader.table]);
        let (mut end, mut folding) = (table.visible().min(reader.read + BATCH), None);
        if let Role::Folded(folder) = self.net.tables[unit.target].role {
            let rule = &self.net.clauses[unit.clauses[0].0].rule;
            let repeats = unit.clauses.len() > 1
                || units::has_generator(rule.body.iter().map(|literal| literal.kind));
            let width = (repeats && folder.0.counts_repeats())
                .then(|| 1 + rule.head.len() - table.rows.width);
            end = width.map_or(end, |_| end.min(reader.read + REMEMBERING_KEYS));
            folding = Some(Folding::new(
                folder,
                part(&table.rows, reader.read, end),
                width.map(RowSet::new),
            ));
        }
        self.active = Some(Active {
            unit: reader.unit,
            seed: Some((id, reader.read..end)),
            begun: 0,
            folding,
        });
    }

    /// Takes one step of the active task. `None` if the query has failed.
    fn go_on(&mut self, values: &mut dyn Values, meter: &mut Meter<'_>) -> Option<()> {
        let Engine { program, net, tables, units, planners, reasons, active, join, .. } = self;
        let active = active.as_mut()?;
        let unit = &units.all[active.unit.0];
        let is_starting = join.is_over();
        if is_starting {
            let is_fold = matches!(net.tables[unit.target].role, Role::Folded(_));
            if active.begun == unit.clauses.len() || (is_fold && active.seed.is_none()) {
                return self.finish(values, meter);
            }
            active.begun += 1;
        }
        let id = unit.clauses[active.begun - 1];
        let clause = &net.clauses[id.0];
        if is_starting && units::must_wait(clause, tables) {
            return Some(());
        }
        let proofs = if reasons.is_some() { Proofs::Wanted } else { Proofs::Unwanted };
        let planner = planners[id.0]
            .get_or_insert_with(|| units::planner(program, net, clause, proofs, tables));
        let (before, mut cx) = (
            meter.steps(),
            Context { nodes: &net.tables, tables, values: Access::Own(values), meter },
        );
        let outcome = if is_starting {
            let seed = active.seed.clone().map(|(reader, rows)| {
                let reader = &units.readers[reader.0];
                Seed { literal: reader.literal, table: reader.table, rows }
            });
            join.start(planner, seed, &mut cx)
        } else {
            join.step(planner, &mut cx)
        };
        let steps = cx.meter.steps() - before;
        self.steps_for[unit.target] += steps;
        if let Some(costs) = &mut cx.meter.costs {
            costs.charge(
                Way::Whole,
                clause.rule.origin.or(program.relations[clause.owner].home),
                steps,
            );
        }
        if let Outcome::Solutions(batch) = outcome? {
            let rows = batch.pack(&planner.goal.head, &mut self.heads);
            let reason =
                |at| Some(reasons.as_mut()?.solution(id, &planner.goal.witnesses, batch, at));
            match &mut active.folding {
                Some(folding) => folding.add(rows, values, &mut self.scratch, reason),
                None => {
                    tables[unit.target].expect(rows.len, self.shortcuts);
                    tables[unit.target].insert(rows, values, meter, &mut self.scratch, reason);
                }
            }
        }
        Some(())
    }

    fn finish(&mut self, values: &mut dyn Values, meter: &mut Meter<'_>) -> Option<()> {
        let Active { unit, seed, folding, .. } = self.active.take()?;
        if let Some(folding) = folding {
            let target = &mut self.tables[self.units.all[unit.0].target];
            folding.close(target, values, meter, self.reasons.as_mut())?;
        }
        self.note_done(unit, seed);
        Some(())
    }

    /// Notes that a unit has met these rows of a reader, or has started.
    pub(super) fn note_done(&mut self, unit: UnitId, seed: Option<(ReaderId, Range<usize>)>) {
        let (unit, readers) = (&mut self.units.all[unit.0], &mut self.units.readers);
        let role = self.net.tables[unit.target].role;
        let starts_with_all = role.is_joined() && !matches!(role, Role::Folded(_));
        for &id in &unit.readers {
            let (reader, visible) =
                (readers[id.0].read, self.tables[readers[id.0].table].visible());
            readers[id.0].read = match &seed {
                Some((seeded, rows)) if *seeded == id => rows.end,
                None if starts_with_all => visible,
                _ => reader,
            };
            if readers[id.0].read < visible {
                self.agenda.push(unit.stratum, Task::Read(id));
            }
        }
        unit.state = State::Started;
        let (target, role) = (unit.target, |table: NodeId| self.net.tables[table].role);
        // Values that come from inputs alone are all there now.
        let reads_inputs = unit
            .readers
            .iter()
            .all(|id| matches!(role(readers[id.0].table), Role::Input(_) | Role::Filled));
        if seed.is_none() && reads_inputs && matches!(role(target), Role::Computed(_)) {
            self.tables[target].forget_set();
        }
        self.announce(target);
    }

    /// Gives a [`Role::Filled`] table its rows, before any work.
    pub(crate) fn fill(&mut self, table: NodeId, rows: Rows) {
        self.tables[table].fill(rows);
    }

    /// Takes the rows of a complete table, without those whose values have improved.
    pub(crate) fn take_rows(&mut self, table: NodeId) -> Rows {
        let table = &mut self.tables[table];
        let mut rows = std::mem::take(&mut table.rows);
        if let Some(best) = table.best.as_ref().filter(|best| best.has_superseded) {
            let all = std::mem::replace(&mut rows, Rows::new(0));
            rows.width = all.width;
            all.as_slice().iter().filter(|row| best.is_current(row)).for_each(|row| rows.push(row));
        }
        table.rows.width = rows.width;
        table.clear();
        rows
    }

    /// The rows that a table has so far.
    pub(crate) fn rows(&self, table: NodeId) -> &Rows {
        &self.tables[table].rows
    }

    /// How a row was first derived, if proofs are wanted.
    pub(crate) fn reason(&self, table: NodeId, row: usize) -> Reason {
        self.tables[table].reasons[row]
    }

    /// The clause behind a row, and its rule with values in place of its variables.
    pub(crate) fn instance(&self, reason: Reason) -> (&Clause, Rule) {
        self.reasons.as_ref().expect("proofs are wanted").instance(reason, &self.net.clauses)
    }

    /// The reason of the value that this one's was joined with, in a `join` column.
    pub(crate) fn joined_with(&self, reason: Reason) -> Option<Reason> {
        self.tables[self.instance(reason).0.target].joined_with(reason)
    }

    /// The reasons of the terms behind a row of a fold.
    pub(crate) fn terms(&self, reason: Reason) -> impl Iterator<Item = Reason> {
        self.reasons.iter().flat_map(move |reasons| reasons.terms(reason))
    }

    pub(crate) fn measure(&self, costs: &mut Costs) {
        let each = self.net.tables.iter().zip(&self.tables);
        costs.measure(Way::Whole, each.map(|(node, table)| (node.owner, table.bytes())));
    }

    pub(crate) fn bytes(&self) -> usize {
        let folding = self.active.iter().flat_map(|active| &active.folding).map(Folding::bytes);
        let tables = self.tables.iter().map(Table::bytes);
        #[cfg(feature = "rayon")]
        let tables = tables.chain([self.workers.bytes()]);
        tables.chain(folding).chain(self.reasons.iter().map(Reasons::bytes)).sum::<usize>()
            + self.join.bytes()
            + self.tallies.bytes()
    }
}

/// A stored relation's rows. `None` if a limit came first.
fn copy(input: InputId, values: &dyn Values, meter: &mut Meter<'_>) -> Option<Rows> {
    let store = values.store();
    let (len, width) = (store.len(input), store.input(input).columns.len());
    meter.afford(len, len.saturating_mul(width * size_of::<Id>()))?;
    store.copy(meter, input)
}
