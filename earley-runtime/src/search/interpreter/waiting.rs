//! Transitions that go on in a later job: after a table, a generator, or a loop that was cut short.

use earley_program::{Shortcut, StateId, Transition};

use super::{Exit, Interpreter};
use crate::base::{Id, TableId};
use crate::compiled::{Access, Action, Reading};
use crate::search::jobs::Search;
use crate::search::observer::{Mark, Observer};
use crate::store::RowSlice;

impl<'a, O: Observer> Interpreter<'_, 'a, '_, O> {
    /// Leaves a job for when a table has answers, or is complete.
    pub(super) fn wait(&mut self, exit: Exit<'a>, table: TableId, callee: Id, memory: &mut [Id]) {
        let Transition { action, label, fans_out, ref shortcut, .. } = *exit.transition;
        let descends = self.search.shape.descends(label, table);
        if let Action::Call(..) = action {
            if descends {
                self.search.need(label, self.instance, table, callee);
            }
            // An observer is told the outputs, even if nothing else needs them.
            if !fans_out && !O::MARKS && self.search.is_answered(table, callee) {
                self.search.step();
                return self.follow(exit, memory);
            }
            if let Shortcut::Interest(heap, cutoff) = *shortcut {
                let cutoff = cutoff.map(|cutoff| self.read(cutoff, memory));
                self.search.take_interest(self.values, heap, cutoff);
            }
            let saved = self.saved(exit, memory);
            return self.search.wait(table, callee, label, saved);
        }
        let len = self.saved(exit, memory).len();
        let job = &mut memory[exit.used()..][..=len];
        job[len] = callee;
        if descends {
            self.search.await_end(label, self.instance, table, job);
        } else {
            self.search.await_fold(table, label, job);
        }
    }

    pub(super) fn resume(&mut self, state: StateId, number: usize, memory: &mut [Id]) {
        let source = &self.automaton.states[state];
        let transition = &source.transitions[number];
        let exit = Exit { source, number, transition, mark: Mark::NONE };
        if let Action::Call(table, reading) = transition.action {
            return self.each_answer(exit, table, reading, memory);
        }
        let exit = Exit {
            mark: self.restore(&transition.saved, memory, |search| search.operand()),
            ..exit
        };
        if let Action::Threshold(..) = transition.action {
            self.search.step();
            return self.follow(exit, memory);
        }
        let last = self.search.operand();
        let output = match transition.action {
            Action::Read(Access::Index(index)) => {
                return self.each_row(exit, index, last.number(), memory);
            }
            Action::Generate(_) if last == Id::ABSENT => return self.take(exit, memory),
            Action::Generate(_) => {
                exit.set_outputs(&[last], memory);
                return self.follow(exit, memory);
            }
            Action::Fold(table) if self.search.must_wait(table, last) => {
                let saved = self.saved(exit, memory);
                return self.search.defer(transition.label, saved, last);
            }
            Action::Fold(table) => self.search.fold(self.values, table, last),
            Action::Refute(table) => {
                (!self.search.is_answered(table, last)).then_some([Id::ABSENT])
            }
            _ => unreachable!("it never waits"),
        };
        if let Some(output) = output {
            exit.set_outputs(&output, memory);
            self.search.step();
            self.follow(exit, memory);
        }
    }

    fn each_answer(&mut self, exit: Exit<'a>, table: TableId, reading: Reading, memory: &mut [Id]) {
        let waiter = self.search.operand();
        let mut words = 0..;
        let saved = |search: &mut Search<'_, '_>| search.saved(waiter)[words.next().unwrap_or(0)];
        let exit = Exit { mark: self.restore(&exit.transition.saved, memory, saved), ..exit };
        let answers = self.search.next_answers(table, waiter, reading);
        if let (Shortcut::Interest(heap, _), Reading::First) = (&exit.transition.shortcut, reading)
        {
            self.search.lose_interest(*heap);
        }
        let width = exit.transition.outputs.max(1);
        self.follow_each(
            exit,
            RowSlice { ids: &answers, width, len: answers.len() / width },
            memory,
        );
        self.search.give_back(answers);
    }
}
