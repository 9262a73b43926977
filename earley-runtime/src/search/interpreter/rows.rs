//! Loops over the rows of a lookup, or over fewer where a range or an intersection allows.

use earley_program::{Bounds, Exchange, Shortcut};

use super::{Exit, Interpreter};
use crate::base::{Id, IndexId};
use crate::compiled::{Access, Operand, Range};
use crate::search::observer::Observer;
use crate::store::{RowSlice, Tuple};

impl<'i, 'a, O: Observer> Interpreter<'i, 'a, '_, O> {
    #[inline(always)]
    pub(super) fn each_row(
        &mut self,
        exit: Exit<'a>,
        index: IndexId,
        from: usize,
        memory: &mut [Id],
    ) {
        let transition = exit.transition;
        // A proof shows the rules' own order, and every term of an aggregate.
        let shortcut = if O::MARKS { &Shortcut::None } else { &transition.shortcut };
        match shortcut {
            Shortcut::Exchange(exchange) => {
                let early =
                    exchange.leads.then(|| self.rows(exit, exchange.supply, &exchange.key, memory));
                if early.is_none_or(|others| others.len > 0) {
                    self.intersect(exit, index, (exchange, early), from, memory);
                }
            }
            Shortcut::Range(bounds) => self.each_within(exit, index, bounds, from, memory),
            Shortcut::None | Shortcut::Interest(..) => {
                let rows = self.rows(exit, index, &transition.inputs, memory);
                let rows = self.granted(exit, rows, from, memory);
                self.follow_each(exit, rows, memory);
            }
        }
    }

    #[inline(never)]
    fn each_within(
        &mut self,
        exit: Exit<'a>,
        index: IndexId,
        bounds: &Bounds,
        from: usize,
        memory: &mut [Id],
    ) {
        let inputs = &exit.transition.inputs;
        let mut rows = self.rows(exit, index, inputs, memory);
        let mut range;
        if self.search.is_worth_sorting(rows.len) {
            let key: Tuple = inputs.iter().map(|&id| self.read(id, memory)).collect();
            range = Range::sorted(self.values, self.search.meter, index, &key, bounds.output);
            for &(comparison, bound) in &bounds.limits {
                range = range.within(self.values, (comparison, self.read(bound, memory)));
            }
            range = bounds.best.into_iter().fold(range, Range::best);
            rows = range.slice();
        }
        let rows = self.granted(exit, rows, from, memory);
        self.follow_each(exit, rows, memory);
    }

    /// Loops over whichever side has fewer rows. The `early` ones are those of a side that leads.
    #[inline(never)]
    fn intersect(
        &mut self,
        exit: Exit<'a>,
        index: IndexId,
        (exchange, early): (&Exchange, Option<RowSlice<'i>>),
        from: usize,
        memory: &mut [Id],
    ) {
        let rows = self.rows(exit, index, &exit.transition.inputs, memory);
        let others = match early {
            Some(others) => others,
            None if rows.len > 1 => self.rows(exit, exchange.supply, &exchange.key, memory),
            None => rows,
        };
        if others.len >= rows.len {
            let rows = self.granted(exit, rows, from, memory);
            return self.follow_each(exit, rows, memory);
        }
        let Access::Row(input) = exchange.test else { unreachable!("a test knows every column") };
        for row in self.granted(exit, others, from, memory).iter() {
            exit.set_outputs(row, memory);
            if self.store.contains(input, self.gather(&exchange.row, exit.used(), memory)) {
                self.follow(exit, memory);
            }
        }
    }

    /// There are none if the search ends before the index is built.
    #[inline(always)]
    fn rows(
        &mut self,
        exit: Exit<'a>,
        index: IndexId,
        key: &[Operand],
        memory: &mut [Id],
    ) -> RowSlice<'i> {
        let rows = match *key {
            [only] => self.store.rows_under(self.search.meter, index, &[self.read(only, memory)]),
            _ => self.rows_by_several(exit, index, key, memory),
        };
        rows.unwrap_or(RowSlice::NONE)
    }

    #[inline(never)]
    fn rows_by_several(
        &mut self,
        exit: Exit<'a>,
        index: IndexId,
        key: &[Operand],
        memory: &mut [Id],
    ) -> Option<RowSlice<'i>> {
        let key = self.gather(key, exit.used(), memory);
        self.store.rows_under(self.search.meter, index, key)
    }

    /// The rows from `from` on that there are steps for.
    #[inline(always)]
    fn granted<'r>(
        &mut self,
        exit: Exit<'a>,
        rows: RowSlice<'r>,
        from: usize,
        memory: &mut [Id],
    ) -> RowSlice<'r> {
        let mut len = rows.len - from;
        if O::MAPS {
            len = self.observer.grant(len);
            self.search.meter.spend(len);
        } else if !self.search.meter.spend(len) {
            let saved = self.saved(exit, memory);
            len = self.search.defer_remainder(len, Id::word(from), exit.transition.label, saved);
        }
        rows.some(from..from + len)
    }
}
