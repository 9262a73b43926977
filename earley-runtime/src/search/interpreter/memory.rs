//! Where values lie while a job runs.
//!
//! The symbols of the states on the way lie one after another in `memory`. Each function is given
//! the part from its own state's symbols on; a transition's outputs follow those, and the rest is
//! free for keys and for the next state. Only the symbols that a state needs are filled in.

use super::{Exit, Interpreter};
use crate::base::Id;
use crate::compiled::Operand;
use crate::search::jobs::Search;
use crate::search::observer::{Mark, Observer};

impl<'a, O: Observer> Interpreter<'_, 'a, '_, O> {
    #[inline(always)]
    pub(super) fn read(&self, operand: Operand, memory: &[Id]) -> Id {
        match (operand, self.automaton.table) {
            (Operand::Symbol(symbol), _) => memory[symbol],
            (Operand::Constant(constant), _) => self.store.constant(constant),
            (Operand::Argument(argument), None) => self.search.argument(argument),
            (Operand::Argument(argument), Some(table)) => {
                self.search.called_with(table, self.instance, argument)
            }
        }
    }

    /// The values of some operands, in the memory past the first `used` ids.
    #[inline(always)]
    pub(super) fn gather<'x>(
        &self,
        operands: &[Operand],
        used: usize,
        memory: &'x mut [Id],
    ) -> &'x mut [Id] {
        let (symbols, free) = memory.split_at_mut(used);
        let ids = &mut free[..operands.len()];
        fill(ids, operands, |&operand| self.read(operand, symbols));
        ids
    }

    /// The words of a job or of a check: the instance, some symbols, and the mark if there is one.
    #[inline(always)]
    pub(super) fn save<'x>(
        &self,
        symbols: &[usize],
        mark: Option<Mark>,
        used: usize,
        memory: &'x mut [Id],
    ) -> &'x mut [Id] {
        let (own, free) = memory.split_at_mut(used);
        let first = usize::from(self.automaton.has_instances());
        free[0] = self.instance;
        fill(&mut free[first..], symbols, |&symbol| own[symbol]);
        let mut len = first + symbols.len();
        if let Some(mark) = mark.filter(|_| O::MARKS) {
            free[len] = mark.0;
            len += 1;
        }
        &mut free[..len]
    }

    /// The inverse of [`Self::save`], for a job.
    #[inline(always)]
    pub(super) fn restore(
        &mut self,
        symbols: &[usize],
        memory: &mut [Id],
        mut next: impl FnMut(&mut Search<'_, '_>) -> Id,
    ) -> Mark {
        if self.automaton.has_instances() {
            self.instance = next(self.search);
        }
        for &symbol in symbols {
            memory[symbol] = next(self.search);
        }
        if O::MARKS { Mark(next(self.search)) } else { Mark::NONE }
    }

    #[inline]
    pub(super) fn saved<'x>(&self, exit: Exit<'a>, memory: &'x mut [Id]) -> &'x [Id] {
        self.save(&exit.transition.saved, Some(exit.mark), exit.used(), memory)
    }
}

impl Exit<'_> {
    /// The ids that the source's symbols and the outputs take.
    #[inline(always)]
    pub(super) fn used(self) -> usize {
        self.source.symbols + self.transition.outputs
    }

    #[inline(always)]
    pub(super) fn set_outputs(self, row: &[Id], memory: &mut [Id]) {
        fill(&mut memory[self.source.symbols..self.used()], row, |&id| id);
    }
}

/// Most rows have one or two ids, for which setting up a loop would cost more than the copy.
#[inline(always)]
fn fill<T>(ids: &mut [Id], from: &[T], read: impl Fn(&T) -> Id) {
    match (ids, from) {
        ([id, ..], [only]) => *id = read(only),
        ([first, second, ..], [a, b]) => (*first, *second) = (read(a), read(b)),
        (ids, _) => ids.iter_mut().zip(from).for_each(|(id, from)| *id = read(from)),
    }
}
