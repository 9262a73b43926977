//! The observer behind explanations, which remembers the way to every state.

use std::collections::HashMap;

use earley_program::{Automaton, AutomatonId, State, StateId, Transition};

use super::memory::{map_bytes, vector_bytes};
use crate::base::{Id, Meter, TableId};
use crate::compiled::{Operand, PlanRef, TableKind, Values, improve};
use crate::search::{Mark, Observer};
use crate::store::{Store, pick};

#[derive(Clone, Copy)]
pub(super) struct NodeId(pub(super) usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct AnswerId(pub(super) usize);

#[derive(Clone, Copy)]
pub(super) struct CallId(usize);

/// One arrival at a state.
pub(super) struct Node {
    pub(super) call: CallId,
    pub(super) state: StateId,
    pub(super) symbols: Vec<Id>,
    /// `None` in an initial state.
    pub(super) arrival: Option<Arrival>,
    /// Whether the search has been here before, and so does not go on.
    pub(super) is_repeat: bool,
}

pub(super) struct Arrival {
    pub(super) from: NodeId,
    transition: usize,
    pub(super) outputs: Vec<Id>,
}

/// The query, or one instance of a table.
pub(super) struct Call {
    automaton: AutomatonId,
    pub(super) arguments: Vec<Id>,
    pub(super) answers: Vec<AnswerId>,
}

/// The first derivation of an answer.
pub(super) struct Answer {
    pub(super) row: Vec<Id>,
    pub(super) node: NodeId,
    /// In a `join` column, the answer whose value this derivation's was joined with to give the row.
    pub(super) joined: Option<AnswerId>,
}

/// A table, or `None` for the query, with arguments and then some outputs.
type Key = (Option<TableId>, Vec<Id>);

pub(super) struct Trail {
    plan: PlanRef,
    pub(super) nodes: Vec<Node>,
    /// The query's own is the first.
    calls: Vec<Call>,
    pub(super) answers: Vec<Answer>,
    /// By their arguments.
    instances: HashMap<Key, CallId>,
    /// By all their outputs.
    found: HashMap<Key, AnswerId>,
    /// The best so far in a `min`, `max` or `join` table, by all the outputs but the last.
    best: HashMap<Key, AnswerId>,
    /// The memory that the entries of all these own.
    owned_bytes: usize,
}

impl Trail {
    pub(super) fn new(plan: PlanRef) -> Self {
        Trail {
            plan,
            nodes: Vec::new(),
            calls: Vec::new(),
            answers: Vec::new(),
            instances: HashMap::new(),
            found: HashMap::new(),
            best: HashMap::new(),
            owned_bytes: 0,
        }
    }

    /// Those of the query, as they came.
    pub(super) fn own_answers(&self) -> &[AnswerId] {
        self.calls.first().map_or(&[], |call| &call.answers)
    }

    pub(super) fn call(&self, node: NodeId) -> &Call {
        &self.calls[self.nodes[node.0].call.0]
    }

    pub(super) fn automaton(&self, node: NodeId) -> &Automaton {
        &self.plan.shape.automata[self.call(node).automaton]
    }

    pub(super) fn state(&self, node: NodeId) -> &State {
        &self.automaton(node).states[self.nodes[node.0].state]
    }

    pub(super) fn transition(&self, arrival: &Arrival) -> &Transition {
        &self.state(arrival.from).transitions[arrival.transition]
    }

    pub(super) fn inputs(&self, arrival: &Arrival, store: &Store) -> Vec<Id> {
        let arguments = &self.call(arrival.from).arguments;
        let symbols = &self.nodes[arrival.from.0].symbols;
        let operands = self.transition(arrival).inputs.iter();
        operands.map(|&operand| store.read(operand, arguments, symbols)).collect()
    }

    /// The answer that a call of a table has read.
    pub(super) fn answer_read(&self, table: TableId, arrival: &Arrival, store: &Store) -> AnswerId {
        self.found[&(Some(table), [&self.inputs(arrival, store)[..], &arrival.outputs].concat())]
    }

    /// The terms that an aggregate has folded.
    pub(super) fn terms(&self, table: TableId, arrival: &Arrival, store: &Store) -> &[AnswerId] {
        let call = self.instances.get(&(Some(table), self.inputs(arrival, store)));
        call.map_or(&[], |call| &self.calls[call.0].answers)
    }

    fn push(&mut self, node: Node) -> Mark {
        self.nodes.push(node);
        Mark(Id::word(self.nodes.len() - 1))
    }

    fn note(&mut self, key: Key, answer: AnswerId) -> bool {
        let bytes = vector_bytes(&key.1);
        let is_new = *self.found.entry(key).or_insert(answer) == answer;
        self.owned_bytes += if is_new { bytes } else { 0 };
        is_new
    }

    pub(super) fn bytes(&self) -> usize {
        self.owned_bytes
            + vector_bytes(&self.nodes)
            + vector_bytes(&self.calls)
            + vector_bytes(&self.answers)
            + map_bytes(&self.instances)
            + map_bytes(&self.found)
            + map_bytes(&self.best)
    }
}

impl Observer for Trail {
    const MARKS: bool = true;

    fn start(&mut self, automaton: AutomatonId, arguments: &[Id]) -> Mark {
        let own = &self.plan.shape.automata[automaton];
        let arguments = arguments[..own.arguments.len()].to_vec();
        let call = CallId(self.calls.len());
        self.owned_bytes += 2 * vector_bytes(&arguments);
        self.instances.insert((own.table, arguments.clone()), call);
        self.calls.push(Call { automaton, arguments, answers: Vec::new() });
        let state = earley_program::INITIAL;
        self.push(Node { call, state, symbols: Vec::new(), arrival: None, is_repeat: false })
    }

    fn follow(&mut self, from: Mark, transition: usize, outputs: &[Id]) -> Mark {
        let from = NodeId(from.0.number());
        let arrival = Arrival { from, transition, outputs: outputs.to_vec() };
        let source = &self.nodes[from.0];
        // The search keeps only the symbols that it needs, and the text of a state has them all.
        let symbol = |&operand: &Operand| match operand {
            Operand::Symbol(at) if at < source.symbols.len() => source.symbols[at],
            Operand::Symbol(at) => outputs[at - source.symbols.len()],
            _ => unreachable!("only a graph automaton moves anything else"),
        };
        let Transition { moves, target, .. } = self.transition(&arrival);
        let (state, symbols) = (*target, moves.iter().map(symbol).collect());
        let call = source.call;
        self.owned_bytes += vector_bytes(&symbols) + vector_bytes(&arrival.outputs);
        self.push(Node { call, state, symbols, arrival: Some(arrival), is_repeat: false })
    }

    fn repeat(&mut self, mark: Mark) {
        self.nodes[mark.0.number()].is_repeat = true;
    }

    fn answer(
        &mut self,
        mark: Mark,
        _: usize,
        row: &[Id],
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
    ) {
        let plan = self.plan.clone();
        let node = NodeId(mark.0.number());
        let id = AnswerId(self.answers.len());
        let table = self.automaton(node).table;
        let mut ids = [&self.call(node).arguments[..], row].concat();
        let mut joined = None;
        if let Some(&TableKind::Best(_, heap)) = table.map(|table| &plan.shape.tables[table].kind) {
            let (value, key) = ids.split_last_mut().expect("a best value is an output");
            let best = self.best.entry((table, key.to_vec())).or_insert(id);
            if *best != id {
                let held = self.answers[best.0].row[row.len() - 1];
                let ranking = plan.shape.heaps[heap].ranking;
                let Some(better) = improve(ranking, values, meter, held, *value) else { return };
                joined = (better != *value).then_some(*best);
                *value = better;
                *best = id;
            }
        }
        if !self.note((table, ids.clone()), id) {
            return;
        }
        for &view in table.iter().flat_map(|&table| &plan.shape.tables[table].views) {
            if let TableKind::View(places) = &plan.shape.tables[view].kind {
                let seen = [&pick(&ids, &places.key)[..], &pick(&ids, &places.rest)].concat();
                self.note((Some(view), seen), id);
            }
        }
        let row = ids.split_off(ids.len() - row.len());
        self.owned_bytes += vector_bytes(&row) + 2 * size_of::<AnswerId>();
        self.answers.push(Answer { row, node, joined });
        self.calls[self.nodes[node.0].call.0].answers.push(id);
    }
}
