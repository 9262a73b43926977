//! A plain breadth-first search over a plan, which remembers the way to every state.

use std::collections::{HashMap, HashSet, VecDeque};

use super::records::{
    Answer, AnswerId, Arrival, Event, Exit, Instance, InstanceId, Node, NodeId, Task, Visit,
};
use crate::base::{Id, Level, Limits, Meter, QueryError, TableId};
use crate::compiled::{Access, Action, Automaton, Operand, Plan, Reading, Shape, State, Values};
use crate::search::Candidates;

/// A rough figure for a node or an answer with what points to it, for a limit on memory.
const ENTRY_BYTES: usize = 256;

pub(super) struct Explorer<'l, Q> {
    pub(super) query: Q,
    pub(super) plan: &'static Plan,
    pub(super) shape: &'static Shape,
    pub(super) meter: Meter<'l>,
    pub(super) nodes: Vec<Node>,
    seen: HashSet<(InstanceId, usize, Vec<Id>)>,
    pub(super) instances: Vec<Instance>,
    pub(super) calls: HashMap<(TableId, Vec<Id>), InstanceId>,
    pub(super) answers: Vec<Answer>,
    pub(super) heaps: Vec<Candidates<AnswerId>>,
    agendas: Vec<VecDeque<Task>>,
    pub(super) events: VecDeque<Event>,
    ended: bool,
}

impl<'l, Q: Values> Explorer<'l, Q> {
    pub(super) fn new(
        query: Q,
        plan: &'static Plan,
        shape: &'static Shape,
        arguments: &[Id],
        limits: Limits<'l>,
    ) -> Self {
        let mut explorer = Explorer {
            query,
            plan,
            shape,
            meter: Meter::new(limits),
            nodes: Vec::new(),
            seen: HashSet::new(),
            instances: vec![Instance::new(None, arguments.to_vec())],
            calls: HashMap::new(),
            answers: Vec::new(),
            heaps: shape.heaps.iter().map(|_| Candidates::default()).collect(),
            agendas: (0..shape.levels).map(|_| VecDeque::new()).collect(),
            events: VecDeque::new(),
            ended: false,
        };
        explorer.start(InstanceId(0));
        explorer
    }

    pub(super) fn automaton(&self, instance: InstanceId) -> &'static Automaton {
        let plan = self.plan;
        self.instances[instance.0].table.map_or(&plan.query, |table| &plan.tables[table.0])
    }

    pub(super) fn state(&self, node: NodeId) -> &'static State {
        let node = &self.nodes[node.0];
        &self.automaton(node.instance).states[node.state]
    }

    pub(super) fn read(&self, node: NodeId, operands: &[Operand]) -> Vec<Id> {
        let Node { instance, symbols, .. } = &self.nodes[node.0];
        let arguments = &self.instances[instance.0].arguments;
        operands
            .iter()
            .map(|operand| operand.read(self.query.store(), arguments, symbols))
            .collect()
    }

    pub(super) fn agenda(&mut self, exit: Exit) -> &mut VecDeque<Task> {
        let level = self.automaton(self.nodes[exit.node.0].instance).level;
        &mut self.agendas[level.0]
    }

    pub(super) fn start(&mut self, instance: InstanceId) {
        self.enter(Node { instance, state: 0, symbols: Vec::new(), arrival: None });
    }

    pub(super) fn arrive(&mut self, exit: Exit, outputs: Vec<Id>, support: Vec<AnswerId>) {
        let Node { instance, symbols, .. } = &self.nodes[exit.node.0];
        let values = [symbols.as_slice(), &outputs].concat();
        let symbols = exit.transition.moves.iter().map(|&from| values[from]).collect();
        let arrival = Some(Arrival { exit, outputs, support });
        // A generator has counted its own items.
        self.meter.spend(usize::from(!matches!(exit.transition.action, Action::Generate(_))));
        self.enter(Node { instance: *instance, state: exit.transition.target, symbols, arrival });
    }

    fn enter(&mut self, node: Node) {
        let id = NodeId(self.nodes.len());
        let state = &self.automaton(node.instance).states[node.state];
        let registers = state.registers.iter().map(|&symbol| node.symbols[symbol]).collect();
        let new = self.seen.insert((node.instance, node.state, registers));
        if node.arrival.is_some() {
            let repeat = !new && !state.transitions.is_empty();
            self.events
                .push_back(Event::Step(id, if repeat { Visit::Repeat } else { Visit::First }));
        }
        self.nodes.push(node);
        for &(line, operands) in state.answers {
            self.answer(Answer { row: self.read(id, operands), node: id, line });
        }
        for transition in state.transitions.iter().filter(|_| new) {
            let exit = Exit { node: id, transition };
            self.agenda(exit).push_back(Task::Take(exit, 0));
        }
    }

    /// The row at `position` of those that match, and whether another follows.
    fn stored_row(
        &self,
        access: Access,
        inputs: &[Id],
        position: usize,
    ) -> Option<(Vec<Id>, bool)> {
        let store = self.query.store();
        match access {
            Access::Row(input) => store.contains(input, inputs).then(|| (Vec::new(), false)),
            Access::Index(index) => {
                let rows = store.rows_under(index, inputs);
                (position < rows.len).then(|| (rows.get(position).into(), position + 1 < rows.len))
            }
        }
    }

    fn take(&mut self, exit: Exit, position: usize) -> Option<()> {
        let inputs = self.read(exit.node, exit.transition.inputs);
        let mut outputs = Vec::new();
        match exit.transition.action {
            Action::Read(access, reading) => {
                let more;
                (outputs, more) = self.stored_row(access, &inputs, position)?;
                if more && reading != Reading::First {
                    self.agenda(exit).push_front(Task::Take(exit, position + 1));
                }
            }
            Action::Lack(access) => self.stored_row(access, &inputs, 0).is_none().then_some(())?,
            Action::Equal => (inputs[0] == inputs[1]).then_some(())?,
            Action::Differ => (inputs[0] != inputs[1]).then_some(())?,
            Action::Compute(code) => {
                self.query.operate(code, &mut self.meter, &inputs, &mut outputs)?
            }
            Action::Generate(code) => {
                self.query.operate(code, &mut self.meter, &inputs, &mut outputs)?;
                outputs.into_iter().for_each(|item| self.arrive(exit, vec![item], Vec::new()));
                return None;
            }
            Action::Call(table, _) | Action::Refute(table) | Action::Fold(table, _) => {
                self.call(exit, table, inputs);
                return None;
            }
        }
        self.arrive(exit, outputs, Vec::new());
        Some(())
    }

    /// Does one task of the deepest level that has any, and returns whether there was one.
    fn advance(&mut self) -> bool {
        for level in (0..self.agendas.len()).rev() {
            match self.agendas[level].pop_front() {
                Some(Task::Take(exit, position)) => _ = self.take(exit, position),
                Some(Task::Deliver(exit, answer)) => self.deliver(exit, answer),
                Some(Task::Conclude(exit, instance)) => self.conclude(exit, instance),
                None if self.settle(Level(level)) => {}
                None => continue,
            }
            return true;
        }
        false
    }
}

impl<Q: Values> Iterator for Explorer<'_, Q> {
    type Item = Result<Event, QueryError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.events.is_empty() && !self.ended {
            let entries = self.nodes.len() + self.answers.len();
            let answered = !self.instances[0].answers.is_empty();
            if answered && self.plan.query.outputs.is_empty() {
                self.ended = true;
            } else if let Err(error) = self.meter.begin_batch(|| entries * ENTRY_BYTES) {
                self.ended = true;
                return Some(Err(error));
            } else {
                self.ended = !self.advance();
            }
        }
        self.events.pop_front().map(Ok)
    }
}
