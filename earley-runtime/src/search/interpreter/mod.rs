//! The one interpreter of automata. It runs each job that has no generated code, and takes the same
//! steps as that code would. With an [`Observer`] it also serves explanations and stored graphs.
//!
//! A job enters at a state (`states`) or in the middle of a transition (`waiting`). From there
//! `states`, `transitions` and `rows` call each other, as the nested loops of generated code do.

mod memory;
mod rows;
mod states;
mod transitions;
mod waiting;

use earley_program::{AutomatonId, State, StateId, Transition, Work};

use super::jobs::Search;
use super::observer::{Mark, Observer, Unobserved};
use crate::base::{Id, Label};
use crate::compiled::{Automaton, Values};
use crate::store::Store;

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
}
