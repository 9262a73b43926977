//! What tells the interpreter's uses apart.

use earley_program::{AutomatonId, StateId};

use crate::base::{Id, Meter};
use crate::compiled::Values;

/// An observer's name for one arrival at a state. Jobs carry it along.
#[derive(Clone, Copy)]
pub(crate) struct Mark(pub(crate) Id);

impl Mark {
    pub(super) const NONE: Mark = Mark(Id::ABSENT);
}

/// Hears of a search. Each method does nothing unless it is given a body.
#[expect(unused_variables, reason = "the names are for those who give a body")]
pub(crate) trait Observer {
    /// Whether it marks each arrival. Then the search takes no shortcut.
    const MARKS: bool = false;
    /// Whether it stores a graph automaton's places. Then the search ends at each, and never pauses.
    const MAPS: bool = false;

    /// A call begins.
    fn start(&mut self, automaton: AutomatonId, arguments: &[Id]) -> Mark {
        Mark::NONE
    }

    /// The transition with this number leads from the state that was marked `from`.
    fn follow(&mut self, from: Mark, transition: usize, outputs: &[Id]) -> Mark {
        Mark::NONE
    }

    /// The state has had these registers before.
    fn repeat(&mut self, mark: Mark) {}

    /// The rule on this line of the state is an answer.
    fn answer(
        &mut self,
        mark: Mark,
        line: usize,
        row: &[Id],
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
    ) {
    }

    /// The search has come to a place.
    fn reach(&mut self, place: StateId, registers: &[Id]) {}

    /// How many of a lookup's rows to read on the way to places.
    fn grant(&mut self, rows: usize) -> usize {
        rows
    }
}

pub(super) struct Unobserved;

impl Observer for Unobserved {}
