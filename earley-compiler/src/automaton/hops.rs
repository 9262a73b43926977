//! An automaton as *hops*: the chains of transitions from one state that is checked for repeats to
//! the next. They make the graph for a search of many values at once, or backwards.

use earley_program::{INITIAL, StateId};

use super::draft::Draft;
use super::flow::StateFlow;
use crate::plan::{Action, Term};

/// The most registers at either end of a hop. Wider nodes seldom meet, and the runtime writes the
/// answers of lanes twelve ids at a time, which each width must divide.
const WIDEST: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Start,
    State(StateId),
    Answer,
}

/// Its symbols are the registers of `from`, and then the outputs of each move.
#[derive(Clone)]
pub struct Hop {
    pub from: Place,
    pub registers: usize,
    pub moves: Vec<Move>,
    pub to: Place,
    /// The registers of `to`, or the answer.
    pub result: Vec<Term>,
}

#[derive(Clone)]
pub struct Move {
    pub action: Action,
    pub inputs: Vec<Term>,
    /// Their symbols.
    pub outputs: std::ops::Range<usize>,
    pub fans_out: bool,
}

impl Hop {
    pub fn symbols(&self) -> usize {
        self.moves.last().map_or(self.registers, |last| last.outputs.end)
    }

    pub fn push(&mut self, action: Action, inputs: Vec<Term>, outputs: usize, fans_out: bool) {
        let first = self.symbols();
        self.moves.push(Move { action, inputs, outputs: first..first + outputs, fans_out });
    }
}

/// Where the hop to an answer of a state in a cycle starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answering {
    /// Where each hop to that state does, so that it can be walked backwards.
    OnTheWay,
    /// At that state, if its registers hold the answer. That halves the edges of a closure.
    OnceThere,
}

/// `None` unless the automaton has a cycle, and reads nothing but stored rows and computed values.
/// The `varying` arguments are the registers of the start, and only the first hops may read them.
pub fn hops(automaton: &Draft, varying: &[usize], answering: Answering) -> Option<Vec<Hop>> {
    let Draft { states, flow, .. } = automaton;
    let is_plain = automaton.transitions().all(|(_, transition)| {
        transition.target != INITIAL
            && transition.action.callee().is_none()
            && !matches!(transition.action, Action::Generate(_))
    });
    (is_plain && flow.has_cycle()).then_some(())?;
    let mut walker = Walker { automaton, varying, answering, hops: Vec::new() };
    let empty = |from, registers| Hop {
        from,
        registers,
        moves: Vec::new(),
        to: Place::Answer,
        result: Vec::new(),
    };
    walker.arrive(INITIAL, &[], &empty(Place::Start, varying.len()));
    for (id, StateFlow { registers, .. }) in
        flow.states.pairs().filter(|(_, state)| state.is_checked)
    {
        let place = |symbol| Term::Symbol(registers.range(..symbol).count());
        let values = Vec::from_iter((0..states[id].symbols.len()).map(place));
        let start = empty(Place::State(id), registers.len());
        walker.answer(id, Answering::OnceThere, &values, &start);
        walker.depart(id, &values, &start);
    }
    let is_narrow = walker.hops.iter().all(|hop| hop.registers.max(hop.result.len()) <= WIDEST);
    is_narrow.then_some(walker.hops)
}

/// The hops for a search of many values at once, in which no hop but the first reads those values.
/// An answer's `column` that holds one is left out.
pub fn lanes(automaton: &Draft, varying: &[usize], column: Option<usize>) -> Option<Vec<Hop>> {
    let mut hops = hops(automaton, varying, Answering::OnceThere)?;
    for hop in hops.iter_mut().filter(|hop| hop.to == Place::Answer) {
        column.into_iter().for_each(|column| _ = hop.result.remove(column));
    }
    let terms = hops
        .iter()
        .flat_map(|hop| hop.moves.iter().flat_map(|step| &step.inputs).chain(&hop.result));
    let is_shared =
        terms.copied().all(|term| varying.iter().all(|&argument| term != Term::Argument(argument)));
    is_shared.then_some(hops)
}

struct Walker<'a> {
    automaton: &'a Draft,
    varying: &'a [usize],
    answering: Answering,
    hops: Vec<Hop>,
}

impl Walker<'_> {
    /// `values` has the hop's term for each symbol of the state.
    fn terms(&self, terms: &[Term], values: &[Term], hop: &Hop) -> Vec<Term> {
        let term = |&term: &Term| match term {
            Term::Symbol(symbol) => values[symbol],
            Term::Argument(argument) if hop.from == Place::Start => {
                self.varying.iter().position(|&other| other == argument).map_or(term, Term::Symbol)
            }
            _ => term,
        };
        terms.iter().map(term).collect()
    }

    /// Adds a hop for each of the state's answers, if this is the moment to give them.
    fn answer(&mut self, id: StateId, moment: Answering, values: &[Term], hop: &Hop) {
        let flow = &self.automaton.flow.states[id];
        let may_wait = flow.checks_first() && flow.is_queued;
        let due = if may_wait { self.answering } else { Answering::OnTheWay };
        if moment == due {
            for (_, answer) in &self.automaton.states[id].answers {
                self.hops.push(Hop { result: self.terms(answer, values, hop), ..hop.clone() });
            }
        }
    }

    fn arrive(&mut self, id: StateId, values: &[Term], hop: &Hop) {
        self.answer(id, Answering::OnTheWay, values, hop);
        let flow = &self.automaton.flow.states[id];
        if flow.is_checked {
            let result = flow.registers.iter().map(|&symbol| values[symbol]).collect();
            self.hops.push(Hop { to: Place::State(id), result, ..hop.clone() });
        } else {
            self.depart(id, values, hop);
        }
    }

    fn depart(&mut self, id: StateId, values: &[Term], hop: &Hop) {
        let Draft { states, flow, .. } = self.automaton;
        for transition in &states[id].transitions {
            let (mut longer, inputs) = (hop.clone(), self.terms(&transition.inputs, values, hop));
            longer.push(
                transition.action,
                inputs,
                transition.outputs.len(),
                flow.fans_out(&states[id], transition),
            );
            // A symbol that nothing reads may have any value.
            let value = |&from: &usize| match from.checked_sub(values.len()) {
                Some(output) => Term::Symbol(hop.symbols() + output),
                None => values[from],
            };
            self.arrive(
                transition.target,
                &Vec::from_iter(transition.moves.iter().map(value)),
                &longer,
            );
        }
    }
}
