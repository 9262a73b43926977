//! Negations and aggregates that read their own recursion: thresholds, and arguments that are
//! finished one by one.

use earley_program::Work;

use super::jobs::Search;
use super::parked::{Parked, Waiting};
use crate::base::{Id, Label, OriginId, TableId};
use crate::compiled::{Argument, Comparison, TableKind, Totals, Values, Wait};

impl Search<'_, '_> {
    #[inline]
    fn parked(&mut self) -> &mut Parked {
        self.parked.get_or_insert_with(|| Parked::new(self.shape))
    }

    /// Calls a table with all but the last of the `inputs`, and returns whether its total has passed
    /// that one. If not, the job at `label` runs when it has.
    pub fn await_total(
        &mut self,
        values: &mut dyn Values,
        (table, comparison): (TableId, Comparison),
        inputs: &[Id],
        label: Label,
        registers: &[Id],
    ) -> bool {
        let (&bound, arguments) = inputs.split_last().expect("a threshold has a bound");
        let instance = self.call(table, arguments).number();
        let TableKind::Running(_, folder) = self.shape.tables[table].kind else {
            unreachable!("a threshold reads a running total")
        };
        let parked = self.parked.get_or_insert_with(|| Parked::new(self.shape));
        let totals = parked.totals[table.0].get_or_insert_with(|| Totals::new(folder, values));
        let has_passed = totals.has_passed(instance, (comparison, bound), values, self.meter);
        if !has_passed {
            let job = parked.jobs.add(label, registers, None);
            totals.wait(instance, (comparison, bound), job.number(), values);
        }
        has_passed
    }

    /// Adds an answer that the instance does not have to its total. The term is its last output.
    pub fn add_to_total(
        &mut self,
        values: &mut dyn Values,
        table: TableId,
        instance: Id,
        outputs: &[Id],
    ) {
        if outputs.is_empty() {
            if self.is_answered(table, instance) {
                return;
            }
            self.append(table, instance, &[]);
        }
        let parked = self.parked.as_deref_mut().expect("a threshold has called it");
        let totals = parked.totals[table.0].as_mut().expect("a threshold has called it");
        let term = outputs.last().copied().unwrap_or(Id::ABSENT);
        totals.add(instance.number(), term, values, self.meter);
        self.terms += 1;
        while let Some(job) = totals.next_passed(instance.number(), values, self.meter) {
            let (label, operands) = parked.jobs.get(Id::word(job));
            let level = self.shape.jobs[label].level;
            self.level = self.level.max(level);
            self.agendas[level.0].push_back(label, operands);
        }
    }

    /// Notes that the transition at `label`, in the instance `caller`, reads the answers of another
    /// argument of its recursion.
    pub fn need(&mut self, label: Label, caller: Id, table: TableId, callee: Id) {
        self.note_call(label, caller, (table, callee), Wait::Rows);
    }

    /// The same for one that needs them all. Its `job` ends with the callee, and runs when that is
    /// finished.
    pub fn await_end(&mut self, label: Label, caller: Id, table: TableId, job: &[Id]) {
        let (&callee, registers) = job.split_last().expect("the job has the callee");
        let own = &self.shape.jobs[label];
        let (level, rule) = (own.level, own.credit.unwrap_or(OriginId(0)));
        let argument = self.note_call(label, caller, (table, callee), Wait::End(rule));
        let Parked { jobs, levels, .. } = self.parked();
        let Waiting { descent, latest } = &mut levels[level.0];
        if descent.is_finished(argument) {
            self.defer(label, registers, callee);
        } else {
            let latest = &mut latest[argument.0 as usize];
            *latest = Some(jobs.add(label, job, *latest));
        }
    }

    /// Returns the callee's argument.
    fn note_call(
        &mut self,
        label: Label,
        caller: Id,
        (table, callee): (TableId, Id),
        wait: Wait,
    ) -> Argument {
        let shape = self.shape;
        let (level, Work::Resume(automaton, ..)) =
            (shape.jobs[label].level, shape.jobs[label].work)
        else {
            unreachable!("only a transition calls")
        };
        let own = shape.automata[automaton].table.expect("the query is in no recursion");
        let parked = self.parked();
        let caller = parked.argument(level, own, caller);
        let callee = parked.argument(level, table, callee);
        parked.levels[level.0].descent.add_call(caller, callee, wait);
        callee
    }

    /// Finishes some arguments of the level that has run dry. Returns `false` if none was left.
    #[inline(never)]
    pub(super) fn finish_arguments(&mut self, values: &dyn Values) -> bool {
        let Some(Parked { jobs, levels, .. }) = self.parked.as_deref_mut() else { return false };
        let Waiting { descent, latest } = &mut levels[self.level.0];
        let agenda = &mut self.agendas[self.level.0];
        let has_work = !descent.is_over();
        descent.advance(values.store().program(), self.meter, |argument| {
            for job in std::iter::successors(latest[argument.0 as usize], |&job| jobs.next(job)) {
                let (label, operands) = jobs.get(job);
                agenda.push_back(label, operands);
            }
        });
        has_work
    }
}
