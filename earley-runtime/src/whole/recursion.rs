//! Fills the tables by which a recursion reads its own aggregates and negations.
//!
//! None of this runs a user's code or stops halfway, so no row is ever counted twice.

use std::ops::Range;

use super::agenda::{ReaderId, Task};
use super::engine::Engine;
use super::net::{Clause, NodeId, Role, Stratum};
use super::table::{BATCH, SetScratch};
use super::tallies::{Arguments, Tally};
use super::units::Reader;
use crate::base::{Id, Meter, OriginId, Way};
use crate::compiled::{Comparison, Folder, Totals, Values, Wait};
use crate::store::{RowMap, Rows};

impl Engine {
    /// Takes in the next rows of a reader whose clause is no join.
    pub(super) fn tally(&mut self, id: ReaderId, values: &mut dyn Values, meter: &mut Meter<'_>) {
        let Reader { unit, table, read, .. } = self.units.readers[id.0];
        let rows = read..self.tables[table].visible().min(read + BATCH);
        let target = self.units.all[unit.0].target;
        let before = meter.steps();
        meter.spend(rows.len());
        match self.net.tables[target].role {
            Role::Passed(folder, comparison) => {
                self.add_to_totals(id, rows.clone(), (folder, comparison), values, meter);
            }
            _ => self.add_calls(id, rows.clone()),
        }
        let origin = self.clause_of(id).rule.origin;
        self.charge(target, origin, meter.steps() - before, meter);
        self.note_done(unit, Some((id, rows)));
    }

    fn clause_of(&self, reader: ReaderId) -> &Clause {
        &self.net.clauses[self.units.all[self.units.readers[reader.0].unit.0].clauses[0].0]
    }

    fn charge(&mut self, table: NodeId, rule: Option<OriginId>, steps: u64, meter: &mut Meter<'_>) {
        self.steps_for[table] += steps;
        if let Some(costs) = &mut meter.costs {
            let home = self.program.relations[self.net.tables[table].owner].home;
            costs.charge(Way::Whole, rule.or(home), steps);
        }
    }

    /// The rows are bounds or terms, and either starts with its key.
    fn add_to_totals(
        &mut self,
        id: ReaderId,
        rows: Range<usize>,
        (folder, comparison): (Folder, Comparison),
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
    ) {
        let &Clause { target, ref rule, .. } = self.clause_of(id);
        let asked = rule.body[0].relation().expect("it reads the bounds");
        let width = rule.head.len() - 1;
        let source = self.units.readers[id.0].table;
        let Engine { tables, tallies, reasons, .. } = self;
        let tally = tallies.thresholds.entry(target).or_insert_with(|| Tally {
            keys: RowMap::new(width),
            totals: Totals::new(folder, values),
            reasons: Vec::new(),
            terms: 0,
        });
        let (mut passed, mut why) = (Rows::new(width + 1), Vec::new());
        for number in rows {
            let row = tables[source].rows.get(number);
            let key = tally.keys.number(&row[..width]);
            let last = row.last().copied().unwrap_or(Id::ABSENT);
            if reasons.is_some() {
                tally.reasons.resize(tally.keys.len(), Vec::new());
            }
            if source == asked {
                tally.totals.wait(key, (comparison, last), number, values);
            } else {
                tally.totals.add(key, last, values, meter);
                if let Some(terms) = tally.reasons.get_mut(key) {
                    terms.push(tables[source].reasons[number]);
                    tally.terms += 1;
                }
            }
            while let Some(bound) = tally.totals.next_passed(key, values, meter) {
                passed.push(tables[asked].rows.get(bound));
                why.extend(reasons.as_mut().map(|reasons| reasons.fold(&tally.reasons[key])));
            }
        }
        let scratch = &mut SetScratch::default();
        tables[target].insert(passed.as_slice(), values, meter, scratch, |at| why.get(at).copied());
    }

    fn add_calls(&mut self, id: ReaderId, rows: Range<usize>) {
        let &Clause { target, ref rule, stratum, owner } = self.clause_of(id);
        let callee = rule.body[1].relation().expect("it reads the callee's arguments");
        let origin = rule.origin.or(self.program.relations[owner].home).unwrap_or(OriginId(0));
        let wait = if rule.body[1].waits { Wait::End(origin) } else { Wait::Rows };
        let width = rule.head.len();
        let calls = &self.tables[self.units.readers[id.0].table].rows;
        let arguments = self.tallies.descents.entry(stratum).or_default();
        for number in rows {
            let (own, other) = calls.get(number).split_at(width);
            let caller = arguments.number(target, own);
            let callee = arguments.number(callee, other);
            arguments.descent.add_call(caller, callee, wait);
        }
        self.agenda.push(stratum, Task::Finish(stratum));
    }

    /// Nothing else is left to do on this stratum or below.
    pub(super) fn finish_arguments(&mut self, stratum: Stratum, meter: &mut Meter<'_>) {
        let Some(arguments) = self.tallies.descents.get_mut(&stratum) else { return };
        let Arguments { descent, tables, places } = arguments;
        let before = meter.steps();
        descent.advance(&self.program, meter, |argument| {
            let (table, number) = places[argument.0 as usize];
            let keys = tables[&table].0.rows();
            self.tables[table].append(keys.some(number as usize..number as usize + 1));
        });
        if !descent.is_over() {
            self.agenda.push(stratum, Task::Finish(stratum));
        }
        let tables = Vec::from_iter(tables.keys().copied());
        tables.iter().for_each(|&table| self.announce(table));
        self.charge(tables[0], None, meter.steps() - before, meter);
    }
}
