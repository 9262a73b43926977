//! Takes one transition, by its action.

use super::{Exit, Interpreter};
use crate::base::Id;
use crate::compiled::{Access, Action};
use crate::search::observer::Observer;
use crate::store::RowSlice;

impl<'a, O: Observer> Interpreter<'_, 'a, '_, O> {
    /// Enters the target, once the transition's outputs are in their place.
    #[inline(always)]
    pub(super) fn follow(&mut self, exit: Exit<'a>, memory: &mut [Id]) {
        let Exit { source, transition, .. } = exit;
        let (own, next) = memory.split_at_mut(exit.used());
        for &symbol in &self.automaton.states[transition.target].needed {
            next[symbol] = self.read(transition.moves[symbol], own);
        }
        let mark = self.observer.follow(exit.mark, exit.number, &own[source.symbols..]);
        self.arrive(transition.target, mark, next);
    }

    #[inline(always)]
    pub(super) fn follow_each(&mut self, exit: Exit<'a>, rows: RowSlice<'_>, memory: &mut [Id]) {
        for row in rows.iter() {
            exit.set_outputs(row, memory);
            self.follow(exit, memory);
        }
    }

    #[inline(always)]
    pub(super) fn take(&mut self, exit: Exit<'a>, memory: &mut [Id]) {
        let transition = exit.transition;
        match transition.action {
            Action::Read(Access::Index(index)) if transition.fans_out => {
                self.each_row(exit, index, 0, memory)
            }
            _ => self.take_other(exit, memory),
        }
    }

    fn take_other(&mut self, exit: Exit<'a>, memory: &mut [Id]) {
        let transition = exit.transition;
        let inputs = self.gather(&transition.inputs, exit.used(), memory);
        let holds = match transition.action {
            Action::Read(Access::Index(index)) => {
                let rows = self.store.rows_under(self.search.meter, index, inputs);
                let first = rows.and_then(|rows| rows.iter().next());
                first.inspect(|row| exit.set_outputs(row, memory)).is_some()
            }
            Action::Lack(Access::Index(index)) => {
                let rows = self.store.rows_under(self.search.meter, index, inputs);
                rows.is_some_and(|rows| rows.len == 0)
            }
            Action::Read(Access::Row(input)) => self.store.contains(input, inputs),
            Action::Lack(Access::Row(input)) => !self.store.contains(input, inputs),
            Action::Equal => inputs[0] == inputs[1],
            Action::Differ => inputs[0] != inputs[1],
            Action::Pass => return self.follow(exit, memory),
            Action::Compute(code) => {
                let mut row = self.search.borrow_scratch();
                let holds = self.values.operate(code, self.search.meter, inputs, &mut row);
                exit.set_outputs(&row, memory);
                self.search.give_back(row);
                holds.is_some()
            }
            Action::Generate(code) => {
                let saved = self.saved(exit, memory);
                if !self.search.may_generate(transition.label, saved) {
                    return;
                }
                let inputs = self.gather(&transition.inputs, exit.used(), memory);
                let mut items = self.search.borrow_scratch();
                self.values.operate(code, self.search.meter, inputs, &mut items);
                let saved = self.saved(exit, memory);
                return self.search.defer_each(transition.label, saved, items);
            }
            Action::Call(table, _) | Action::Refute(table) | Action::Fold(table) => {
                let callee = self.search.call(table, inputs);
                return self.wait(exit, table, callee, memory);
            }
            Action::Threshold(table, comparison) => {
                let mut copy = self.search.borrow_scratch();
                copy.extend_from_slice(inputs);
                let saved = self.saved(exit, memory);
                let test = (table, comparison);
                let has_passed =
                    self.search.await_total(self.values, test, &copy, transition.label, saved);
                self.search.give_back(copy);
                has_passed
            }
        };
        if holds {
            self.search.step();
            self.follow(exit, memory);
        }
    }
}
