//! What it takes to run an automaton: which symbols are registers, and where a repeat is caught.
//!
//! A check for "seen" is keyed on live registers only. A repeat arises where transitions meet, where a
//! register dies and after a generator, and is let through until it would be multiplied or answered.

use std::collections::BTreeSet;

use earley_program::graph::postorder;
use earley_program::{INITIAL, IdVec, StateId};

use super::state::{State, States, Transition, symbols, transitions};
use crate::plan::Action;

pub type Symbols = BTreeSet<usize>;

pub struct Flow {
    pub states: IdVec<StateId, StateFlow>,
    /// Whether one answer can arrive twice.
    pub repeats_answers: bool,
}

#[derive(Clone, Default)]
pub struct StateFlow {
    /// The symbols that some later transition or answer reads.
    pub registers: Symbols,
    /// The registers, and the symbols of the state's own answers.
    pub needed: Symbols,
    /// Whether the search goes on only the first time that it arrives with these registers.
    pub is_checked: bool,
    /// Whether it goes on from the agenda. Every cycle has such a state.
    pub is_queued: bool,
    /// Whether it may go on twice with the same registers.
    pub passes_repeats: bool,
}

impl StateFlow {
    /// Whether a repeat can be turned away before the answers are given, as it brings no new one.
    pub fn checks_first(&self) -> bool {
        self.is_checked && self.needed == self.registers
    }
}

impl Flow {
    pub(super) fn new(states: &States) -> Self {
        let mut flow =
            Flow { states: states.map(|_| StateFlow::default()), repeats_answers: false };
        let graph = states.map(|state| state.transitions.iter().map(|t| t.target).collect());
        let order = postorder(&graph, [INITIAL].into_iter());
        flow.find_registers(states, &order);
        flow.place_checks(states, &order);
        flow
    }

    fn find_registers(&mut self, states: &States, postorder: &[StateId]) {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &id in postorder {
                let state = &states[id];
                let reads = |t: &'_ Transition| {
                    symbols(&t.inputs).chain(self.carried(t)).collect::<Vec<_>>()
                };
                let registers: Symbols = state
                    .transitions
                    .iter()
                    .flat_map(reads)
                    .filter(|&s| s < state.symbols.len())
                    .collect();
                let answered = state.answers.iter().flat_map(|(_, answer)| symbols(answer));
                let needed = answered.chain(registers.iter().copied()).collect();
                changed |= needed != self.states[id].needed;
                self.states[id] = StateFlow { registers, needed, ..StateFlow::default() };
            }
        }
    }

    pub fn has_cycle(&self) -> bool {
        self.states.iter().any(|state| state.is_queued)
    }

    /// The source's symbols and the outputs that the target needs, in the target's order.
    pub fn carried(&self, transition: &Transition) -> impl Iterator<Item = usize> {
        self.states[transition.target].needed.iter().map(|&symbol| transition.moves[symbol])
    }

    /// Whether the transition is taken for each of many rows. If nothing that it binds is used, the
    /// first row is enough.
    pub fn fans_out(&self, source: &State, transition: &Transition) -> bool {
        match transition.action {
            Action::Generate(_) | Action::Final(_) => true,
            Action::Read(..) | Action::Table(_) => {
                self.carried(transition).any(|from| from >= source.symbols.len())
            }
            _ => false,
        }
    }

    /// A repeat can arise where transitions meet, where a value dies, and after a generator. It does
    /// no harm until it would be multiplied or answered, so that is where it is caught.
    fn place_checks(&mut self, states: &States, postorder: &[StateId]) {
        let mut incoming = states.map(|_| Vec::new());
        transitions(states).for_each(|(source, t)| incoming[t.target].push((source, t)));
        // `None` until the state has been visited.
        let mut passes_repeats: IdVec<StateId, Option<bool>> = states.map(|_| None);
        let mut answer_sites = 0;
        for &id in postorder.iter().rev() {
            let state = &states[id];
            let arrives_once = |key: &Symbols| match incoming[id][..] {
                [] => true,
                [(source, transition)]
                    if id != INITIAL && passes_repeats[source] == Some(false) =>
                {
                    self.keeps_apart(&states[source], &self.states[source], transition, key)
                }
                _ => false,
            };
            let mut flow = self.states[id].clone();
            let repeats = !arrives_once(&flow.registers);
            flow.is_queued =
                incoming[id].iter().any(|&(source, _)| passes_repeats[source].is_none());
            let multiplies =
                incoming[id].len() > 1 || state.transitions.iter().any(|t| self.fans_out(state, t));
            flow.is_checked =
                repeats && !state.transitions.is_empty() && (flow.is_queued || multiplies);

            let is_unique = state.answers.iter().all(|(_, answer)| {
                let key: Symbols = symbols(answer).collect();
                arrives_once(&key) || flow.checks_first() && key == flow.registers
            });
            answer_sites += state.answers.len();
            self.repeats_answers |= !is_unique || answer_sites > 1;
            flow.passes_repeats = repeats && !flow.is_checked;
            passes_repeats[id] = Some(flow.passes_repeats);
            self.states[id] = flow;
        }
    }

    /// Whether distinct registers and rows always give distinct values to the target's `key`.
    fn keeps_apart(
        &self,
        source: &State,
        flow: &StateFlow,
        transition: &Transition,
        key: &Symbols,
    ) -> bool {
        let kept: Symbols = key.iter().map(|&symbol| transition.moves[symbol]).collect();
        let mut outputs = (0..transition.outputs.len()).map(|output| source.symbols.len() + output);
        !matches!(transition.action, Action::Generate(_))
            && flow.registers.is_subset(&kept)
            && (!self.fans_out(source, transition) || outputs.all(|output| kept.contains(&output)))
    }
}
