//! Hops to a graph automaton: a queued state for each place, and a chain of states for each hop.

use earley_program::{
    ANSWER, Action, Automaton, Check, IdVec, Operand, Runner, START, Shortcut, State, StateId,
    Text, Transition, position_or_push,
};

use super::automaton::operands;
use super::indexes::Indexes;
use crate::automaton::{Hop, Place};

/// `source` is the automaton that the hops come from.
pub fn automaton(indexes: &Indexes, hops: &[Hop], source: &Automaton) -> Automaton {
    let state = |symbols: usize| State {
        symbols,
        domains: Vec::new(),
        registers: (0..symbols).collect(),
        needed: (0..symbols).collect(),
        check: Check::Never,
        is_queued: false,
        label: source.start,
        answers: Vec::new(),
        transitions: Vec::new(),
        rules: Text::default(),
    };
    let transition = |action, target, moves| Transition {
        action,
        inputs: Vec::new(),
        outputs: 0,
        domains: Vec::new(),
        fans_out: false,
        shortcut: Shortcut::None,
        target,
        moves,
        label: source.start,
        saved: Vec::new(),
        text: Text::default(),
    };

    let mut places = vec![Place::Start; 2];
    places[ANSWER.0] = Place::Answer;
    debug_assert!(places[START.0] == Place::Start);
    let mut number = |place| StateId(position_or_push(&mut places, place));
    let ends: Vec<_> = hops.iter().map(|hop| (number(hop.from), number(hop.to))).collect();
    let place = |&place: &Place| {
        let left = hops.iter().find(|hop| hop.from == place).map(|hop| hop.registers);
        let entered = hops.iter().find(|hop| hop.to == place).map(|hop| hop.result.len());
        let check =
            if let Place::State(id) = place { source.states[id].check } else { Check::Never };
        State { check, is_queued: true, ..state(left.or(entered).unwrap_or(0)) }
    };
    let mut states: IdVec<StateId, _> = places.iter().map(place).collect();

    for (hop, (mut from, to)) in hops.iter().zip(ends) {
        if hop.moves.is_empty() {
            states[from].transitions.push(transition(Action::Pass, to, operands(&hop.result)));
        }
        for (at, step) in hop.moves.iter().enumerate() {
            let (target, moves) = if at + 1 == hop.moves.len() {
                (to, operands(&hop.result))
            } else {
                let symbols = step.outputs.end;
                (states.push(state(symbols)), (0..symbols).map(Operand::Symbol).collect())
            };
            states[from].transitions.push(Transition {
                inputs: operands(&step.inputs),
                outputs: step.outputs.len(),
                fans_out: step.fans_out,
                ..transition(indexes.action(step.action), target, moves)
            });
            from = target;
        }
    }
    Automaton {
        table: None,
        arguments: Vec::new(),
        outputs: Vec::new(),
        states,
        level: source.level,
        start: source.start,
        answer_check: None,
        runner: Runner::Interpreter,
        goal: Text::default(),
        note: String::new(),
    }
}
