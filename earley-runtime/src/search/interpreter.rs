//! The one interpreter of automata. It runs each job that has no generated code, and takes the same
//! steps as that code would. With an [`Observer`] it also serves explanations and stored graphs.
//!
//! The symbols of the states on the way lie one after another in `memory`. Each function is given
//! the part from its own state's symbols on; a transition's outputs follow those, and the rest is
//! free for keys and for the next state. Only the symbols that a state needs are filled in.

use earley_program::{
    AutomatonId, Check, Exchange, INITIAL, Shortcut, State, StateId, Transition, Work,
};

use super::jobs::Search;
use super::observer::{Mark, Observer, Unobserved};
use crate::base::{Id, IndexId, Label, TableId};
use crate::compiled::{Access, Action, Automaton, Operand, Range, Reading, TableKind, Values};
use crate::store::{RowSlice, Store, Tuple};

pub(super) struct Interpreter<'i, 'a, 'm, O> {
    search: &'i mut Search<'a, 'm>,
    store: &'i Store,
    values: &'i mut dyn Values,
    observer: &'i mut O,
    id: AutomatonId,
    automaton: &'a Automaton,
    instance: Id,
}

/// A transition out of a state that has been reached.
#[derive(Clone, Copy)]
struct Exit<'a> {
    source: &'a State,
    number: usize,
    transition: &'a Transition,
    mark: Mark,
}

impl Search<'_, '_> {
    /// Runs jobs until there is none left, or the batch ends.
    pub fn interpret(&mut self, values: &mut dyn Values) {
        self.observe(values, &mut Unobserved);
    }

    /// Runs the job that has just started.
    pub fn interpret_job(&mut self, label: Label, values: &mut dyn Values) {
        self.with_memory(|search, memory| search.job(label, values, &mut Unobserved, memory));
    }

    pub(crate) fn observe(&mut self, values: &mut dyn Values, observer: &mut impl Observer) {
        self.with_memory(|search, memory| {
            while let Some(label) = search.next_job(values) {
                search.job(label, values, observer, memory);
            }
        });
    }

    /// Takes the transitions of a graph automaton's place, as far as the next places.
    pub(super) fn walk<O: Observer>(
        &mut self,
        (id, place): (AutomatonId, StateId),
        values: &mut dyn Values,
        observer: &mut O,
        memory: &mut [Id],
    ) {
        let mut interpreter = Interpreter::new(self, id, values, observer);
        interpreter.depart(&interpreter.automaton.states[place], Mark::NONE, memory);
    }

    #[inline]
    pub(super) fn with_memory<T>(&mut self, work: impl FnOnce(&mut Self, &mut [Id]) -> T) -> T {
        let mut memory = std::mem::take(self.memory);
        if memory.len() < self.shape.memory {
            memory.resize(self.shape.memory, Id::ABSENT);
        }
        let result = work(self, &mut memory);
        *self.memory = memory;
        result
    }

    fn job<O: Observer>(
        &mut self,
        label: Label,
        values: &mut dyn Values,
        observer: &mut O,
        memory: &mut [Id],
    ) {
        match self.shape.jobs[label].work {
            Work::Start(id) => Interpreter::new(self, id, values, observer).start(memory),
            Work::Depart(id, state) => {
                Interpreter::new(self, id, values, observer).go_on(state, memory);
            }
            Work::Resume(id, state, number) => {
                Interpreter::new(self, id, values, observer).resume(state, number, memory);
            }
            Work::Lanes(lanes) => self.run_lanes(values, lanes),
        }
    }
}

impl<'i, 'a, 'm, O: Observer> Interpreter<'i, 'a, 'm, O> {
    #[inline]
    fn new(
        search: &'i mut Search<'a, 'm>,
        id: AutomatonId,
        values: &'i mut dyn Values,
        observer: &'i mut O,
    ) -> Self {
        let (store, values) = values.open();
        let automaton = &search.shape.automata[id];
        Interpreter { search, store, values, observer, id, automaton, instance: Id::FIRST }
    }

    #[inline(always)]
    fn read(&self, operand: Operand, memory: &[Id]) -> Id {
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
    fn gather<'x>(&self, operands: &[Operand], used: usize, memory: &'x mut [Id]) -> &'x mut [Id] {
        let (symbols, free) = memory.split_at_mut(used);
        let ids = &mut free[..operands.len()];
        for (id, &operand) in ids.iter_mut().zip(operands) {
            *id = self.read(operand, symbols);
        }
        ids
    }

    /// The words of a job or of a check: the instance, some symbols, and the mark if there is one.
    #[inline(always)]
    fn save<'x>(
        &self,
        symbols: &[usize],
        mark: Option<Mark>,
        used: usize,
        memory: &'x mut [Id],
    ) -> &'x mut [Id] {
        let (own, free) = memory.split_at_mut(used);
        let first = usize::from(self.automaton.has_instances());
        free[0] = self.instance;
        for (word, &symbol) in free[first..].iter_mut().zip(symbols) {
            *word = own[symbol];
        }
        let mut len = first + symbols.len();
        if let Some(mark) = mark.filter(|_| O::MARKS) {
            free[len] = mark.0;
            len += 1;
        }
        &mut free[..len]
    }

    /// The inverse of [`Self::save`], for a job.
    #[inline(always)]
    fn restore(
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

    fn start(&mut self, memory: &mut [Id]) {
        let mut arguments = self.search.arguments.as_slice();
        if let Some(table) = self.automaton.table {
            self.instance = self.search.operand();
            arguments = self.search.tables[table.0].calls.rows().get(self.instance.number());
        }
        let mark = self.observer.start(self.id, arguments);
        self.arrive(INITIAL, mark, memory);
    }

    fn go_on(&mut self, state: StateId, memory: &mut [Id]) {
        let state = &self.automaton.states[state];
        let mark = self.restore(&state.registers, memory, |search| search.operand());
        self.depart(state, mark, memory);
    }

    fn arrive(&mut self, id: StateId, mark: Mark, memory: &mut [Id]) {
        let state = &self.automaton.states[id];
        if O::MAPS && state.is_queued {
            return self.observer.reach(id, &memory[..state.symbols]);
        }
        if matches!(state.check, Check::First(_)) && !self.is_new(state, mark, memory) {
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
            self.search.enqueue(state.label, job);
        } else {
            self.depart(state, mark, memory);
        }
    }

    #[inline]
    fn is_new(&mut self, state: &State, mark: Mark, memory: &mut [Id]) -> bool {
        let key = self.save(&state.registers, None, state.symbols, memory);
        let is_new = state.check.seen().is_none_or(|seen| self.search.is_new_key(seen, key));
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
        let Some(table) = self.automaton.table else { return self.search.answer(&row) };
        match self.search.shape.tables[table].kind {
            TableKind::Best(..) => self.search.offer(self.values, table, self.instance, &row),
            TableKind::Terms(..) => self.search.add_term(self.values, table, self.instance, &row),
            TableKind::Plain(_) | TableKind::View(_) => {
                self.search.publish(table, self.instance, &row);
            }
        }
    }

    fn depart(&mut self, source: &'a State, mark: Mark, memory: &mut [Id]) {
        let yes_or_no = self.automaton.table.filter(|_| self.automaton.outputs.is_empty());
        if yes_or_no.is_some_and(|table| self.search.is_answered(table, self.instance)) {
            return;
        }
        for (number, transition) in source.transitions.iter().enumerate() {
            self.take(Exit { source, number, transition, mark }, memory);
        }
    }

    /// Enters the target, once the transition's outputs are in their place.
    #[inline(always)]
    fn follow(&mut self, exit: Exit<'a>, memory: &mut [Id]) {
        let Exit { source, transition, .. } = exit;
        let (own, next) = memory.split_at_mut(exit.used());
        for &symbol in &self.automaton.states[transition.target].needed {
            next[symbol] = self.read(transition.moves[symbol], own);
        }
        let mark = self.observer.follow(exit.mark, exit.number, &own[source.symbols..]);
        self.arrive(transition.target, mark, next);
    }

    #[inline(always)]
    fn follow_each(&mut self, exit: Exit<'a>, rows: RowSlice<'_>, memory: &mut [Id]) {
        for row in rows.iter() {
            exit.set_outputs(row, memory);
            self.follow(exit, memory);
        }
    }

    fn take(&mut self, exit: Exit<'a>, memory: &mut [Id]) {
        let transition = exit.transition;
        let inputs = self.gather(&transition.inputs, exit.used(), memory);
        let holds = match transition.action {
            Action::Read(Access::Index(index)) if transition.fans_out => {
                return self.each_row(exit, index, 0, memory);
            }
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
                self.search.credit(transition.label);
                let mut items = self.search.borrow_scratch();
                self.values.operate(code, self.search.meter, inputs, &mut items);
                let saved = self.saved(exit, memory);
                return self.search.defer_each(transition.label, saved, items);
            }
            Action::Call(table, _) | Action::Refute(table) | Action::Fold(table) => {
                let callee = self.search.call(table, inputs);
                return self.wait(exit, table, callee, memory);
            }
        };
        if holds {
            self.search.step();
            self.follow(exit, memory);
        }
    }

    #[inline]
    fn saved<'x>(&self, exit: Exit<'a>, memory: &'x mut [Id]) -> &'x [Id] {
        self.save(&exit.transition.saved, Some(exit.mark), exit.used(), memory)
    }

    fn each_row(&mut self, exit: Exit<'a>, index: IndexId, from: usize, memory: &mut [Id]) {
        let transition = exit.transition;
        // A proof shows the rules' own order, and every term of an aggregate.
        let shortcut = if O::MARKS { &Shortcut::None } else { &transition.shortcut };
        if let Shortcut::Exchange(exchange) = shortcut {
            return self.intersect(exit, index, exchange, from, memory);
        }
        let mut rows = self.rows(exit, index, &transition.inputs, memory);
        let mut range;
        if let Shortcut::Range(bounds) = shortcut
            && self.search.is_worth_sorting(rows.len)
        {
            let key: Tuple = transition.inputs.iter().map(|&id| self.read(id, memory)).collect();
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

    /// Loops over whichever side has fewer rows.
    fn intersect(
        &mut self,
        exit: Exit<'a>,
        index: IndexId,
        exchange: &Exchange,
        from: usize,
        memory: &mut [Id],
    ) {
        let early = exchange.leads.then(|| self.rows(exit, exchange.supply, &exchange.key, memory));
        if early.is_some_and(|others| others.len == 0) {
            return;
        }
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
        let key = self.gather(key, exit.used(), memory);
        self.store.rows_under(self.search.meter, index, key).unwrap_or(RowSlice::NONE)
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

    /// Leaves a job for when a table has answers, or is complete.
    fn wait(&mut self, exit: Exit<'a>, table: TableId, callee: Id, memory: &mut [Id]) {
        let Transition { action, label, fans_out, ref shortcut, .. } = *exit.transition;
        if let Action::Call(..) = action {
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
        self.search.await_fold(table, label, job);
    }

    fn resume(&mut self, state: StateId, number: usize, memory: &mut [Id]) {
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
        let last = self.search.operand();
        let output = match transition.action {
            Action::Read(Access::Index(index)) => {
                return self.each_row(exit, index, last.number(), memory);
            }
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

impl Exit<'_> {
    /// The ids that the source's symbols and the outputs take.
    #[inline(always)]
    fn used(self) -> usize {
        self.source.symbols + self.transition.outputs
    }

    #[inline(always)]
    fn set_outputs(self, row: &[Id], memory: &mut [Id]) {
        for (output, &id) in memory[self.source.symbols..self.used()].iter_mut().zip(row) {
            *output = id;
        }
    }
}
