//! What happens in a state: its check for "seen", its answers, and the way out of it.

use earley_program::{Check, INITIAL, State, StateId};

use super::{Exit, Interpreter};
use crate::base::Id;
use crate::compiled::{Operand, TableKind};
use crate::search::observer::{Mark, Observer};
use crate::store::Tuple;

impl<'a, O: Observer> Interpreter<'_, 'a, '_, O> {
    pub(super) fn start(&mut self, memory: &mut [Id]) {
        let mut arguments = self.search.arguments.as_slice();
        if let Some(table) = self.automaton.table {
            self.instance = self.search.operand();
            arguments = self.search.tables[table.0].calls.rows().get(self.instance.number());
        }
        let mark = self.observer.start(self.id, arguments);
        self.arrive(INITIAL, mark, memory);
    }

    pub(super) fn go_on(&mut self, state: StateId, memory: &mut [Id]) {
        let state = &self.automaton.states[state];
        let mark = self.restore(&state.registers, memory, |search| search.operand());
        self.depart(state, mark, memory);
        match usize::from(self.automaton.has_instances()) + state.registers.len() {
            1 if !O::MARKS => self.go_on_alike::<1>(state, memory),
            2 if !O::MARKS => self.go_on_alike::<2>(state, memory),
            _ => {}
        }
    }

    /// Runs the jobs of `N` words that follow at the same state, and reads ahead of them as generated
    /// code does.
    fn go_on_alike<const N: usize>(&mut self, state: &'a State, memory: &mut [Id]) {
        let store = self.store;
        let lookup = state.varying_lookups().find_map(|(index, transition)| {
            let [Operand::Symbol(key)] = transition.inputs[..] else { return None };
            let later = state.registers.iter().rev().position(|&register| register == key)?;
            Some((store.ahead(index), N - 1 - later, transition.outputs))
        });
        let touch = |job: [Id; N], depth| {
            lookup.map_or(0, |(ahead, word, width)| ahead.touch(&[job[word]], width, depth))
        };
        while let Some(job) = self.search.next_alike(self.automaton.level, state.label, touch) {
            let mut words = job.into_iter();
            let mark =
                self.restore(&state.registers, memory, |_| words.next().unwrap_or(Id::ABSENT));
            self.depart(state, mark, memory);
        }
    }

    pub(super) fn arrive(&mut self, id: StateId, mark: Mark, memory: &mut [Id]) {
        let state = &self.automaton.states[id];
        if O::MAPS && state.is_queued {
            return self.observer.reach(id, &memory[..state.symbols]);
        }
        if matches!(state.check, Check::First(_) | Check::Loose(_))
            && !self.is_new(state, mark, memory)
        {
            return;
        }
        for answer in &state.answers {
            self.answer(answer, state.symbols, mark, memory);
        }
        if matches!(state.check, Check::AfterAnswers(_)) && !self.is_new(state, mark, memory) {
            return;
        }
        if state.transitions.is_empty() {
            return;
        }
        // One transition at a time, so that the first way to a node is a shortest.
        if state.is_queued || O::MARKS {
            let job = self.save(&state.registers, Some(mark), state.symbols, memory);
            // The common widths are copied without a call.
            match *job {
                [a] => self.search.enqueue(state.label, &[a]),
                [a, b] => self.search.enqueue(state.label, &[a, b]),
                _ => self.search.enqueue(state.label, job),
            }
        } else {
            self.depart(state, mark, memory);
        }
    }

    #[inline(always)]
    fn is_new(&mut self, state: &State, mark: Mark, memory: &mut [Id]) -> bool {
        let key = self.save(&state.registers, None, state.symbols, memory);
        let is_new = match state.check {
            Check::Loose(seen) if !O::MARKS => self.search.may_be_new_key(seen, key),
            check => check.seen().is_none_or(|seen| self.search.is_new_key(seen, key)),
        };
        if !is_new {
            self.observer.repeat(mark);
        }
        is_new
    }

    fn answer(
        &mut self,
        answer: &earley_program::Answer,
        used: usize,
        mark: Mark,
        memory: &mut [Id],
    ) {
        let row: Tuple = answer.row.iter().map(|&operand| self.read(operand, memory)).collect();
        if let Some(check) = &self.automaton.answer_check {
            let first = self.save(&[], None, used, memory).len();
            let key = &mut memory[used..][..first + check.columns.len()];
            key[first..].iter_mut().zip(&check.columns).for_each(|(id, &at)| *id = row[at]);
            if !self.search.is_new_key(check.seen, key) {
                return;
            }
        }
        self.observer.answer(mark, answer.line, &row, self.values, self.search.meter);
        let Some(table) = self.automaton.table else {
            return match *row {
                [a] => self.search.answer(&[a]),
                [a, b] => self.search.answer(&[a, b]),
                _ => self.search.answer(&row),
            };
        };
        match self.search.shape.tables[table].kind {
            TableKind::Best(..) => self.search.offer(self.values, table, self.instance, &row),
            TableKind::Terms(..) => self.search.add_term(self.values, table, self.instance, &row),
            TableKind::Running(..) => {
                self.search.add_to_total(self.values, table, self.instance, &row);
            }
            TableKind::Plain(_) | TableKind::View(_) => {
                self.search.publish(table, self.instance, &row);
            }
        }
    }

    pub(super) fn depart(&mut self, source: &'a State, mark: Mark, memory: &mut [Id]) {
        let yes_or_no = self.search.shape.stops_early(self.automaton);
        if yes_or_no.is_some_and(|table| self.search.is_answered(table, self.instance)) {
            return;
        }
        for (number, transition) in source.transitions.iter().enumerate() {
            self.take(Exit { source, number, transition, mark }, memory);
        }
    }
}
