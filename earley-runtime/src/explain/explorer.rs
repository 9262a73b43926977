//! A plain breadth-first search over a plan, which remembers the way to every state.

use std::collections::{HashMap, HashSet, VecDeque};

use super::derived::Derived;
use super::memory::{block_bytes, map_bytes, table_bytes, vector_bytes};
use super::records::{
    Answer, AnswerId, Arrival, Event, Exit, Instance, InstanceId, Node, NodeId, Support, Task,
    Visit,
};
use crate::base::{Id, Level, Limits, Meter, OperationId, QueryError, Schedule, TableId};
use crate::compiled::{
    Access, Action, Automaton, Candidates, Describe, Operand, Plan, Reading, Shape, State, Values,
};
use crate::search::Tally;

/// A state of an instance, with its registers.
type Visited = (InstanceId, usize, Vec<Id>);

/// A query whose values can be shown.
pub(super) trait Explained: Values + Describe {}

impl<Q: Values + Describe> Explained for Q {}

/// The explorer of any query. All its work is done on this type, which users need not compile.
pub(super) type AnyExplorer<'l, 'q> = Explorer<'l, dyn Explained + 'q>;

pub(super) struct Explorer<'l, Q: ?Sized> {
    pub(super) plan: &'static Plan,
    pub(super) shape: &'static Shape,
    pub(super) meter: Meter<'l>,
    pub(super) nodes: Vec<Node>,
    seen: HashSet<Visited>,
    pub(super) instances: Vec<Instance>,
    pub(super) calls: HashMap<(TableId, Vec<Id>), InstanceId>,
    pub(super) answers: Vec<Answer>,
    pub(super) heaps: Vec<Candidates<AnswerId>>,
    /// What each aggregate of a complete table came to, if anything.
    pub(super) folds: HashMap<(InstanceId, OperationId), Option<Vec<Id>>>,
    agendas: Vec<VecDeque<Task>>,
    pub(super) events: VecDeque<Event>,
    /// The memory that the entries of all these own.
    pub(super) owned_bytes: usize,
    pub(super) derived: Derived,
    /// What a rival holds.
    pub(super) rival_bytes: usize,
    /// How many instances are arguments for `in` columns.
    pub(super) arguments: u64,
    pub(super) has_begun: bool,
    pub(super) ended: bool,
    pub(super) query: Q,
}

impl<'l, Q> Explorer<'l, Q> {
    pub(super) fn new(
        query: Q,
        plan: &'static Plan,
        shape: &'static Shape,
        arguments: &[Id],
        limits: Limits<'l>,
    ) -> Self {
        Explorer {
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
            folds: HashMap::new(),
            owned_bytes: 0,
            derived: Derived::default(),
            rival_bytes: 0,
            arguments: 0,
            has_begun: false,
            ended: false,
        }
    }
}

impl AnyExplorer<'_, '_> {
    /// Frees the search, and returns the query's answers so far.
    pub(super) fn abandon(&mut self) -> HashSet<Vec<Id>> {
        let given = self.instances[0].current.drain().map(|(row, _)| row).collect();
        self.instances.truncate(1);
        (self.nodes, self.seen, self.calls, self.answers, self.heaps, self.folds, self.agendas) =
            Default::default();
        (self.owned_bytes, self.rival_bytes) = (0, 0);
        given
    }

    pub(super) fn tally(&self) -> Tally {
        let [steps, nodes, tables, answers] = [
            self.nodes.len(),
            self.seen.len(),
            self.instances.len(),
            self.instances[0].answers.len(),
        ]
        .map(|count| count as u64);
        // Generated code checks only some states, so a node here is worth less than one there.
        Tally {
            steps,
            nodes: nodes / 2,
            repeats: steps - nodes,
            tables,
            arguments: self.arguments,
            answers,
        }
    }

    pub(super) fn end(&mut self) {
        self.ended = true;
        self.events.clear();
    }

    /// Reads the limits, counting `more_bytes` besides its own. An error ends the search.
    pub(super) fn review(&mut self, more_bytes: usize) -> Result<(), QueryError> {
        let bytes =
            self.meter.limits().memory.map_or(0, |_| self.bytes() + self.rival_bytes + more_bytes);
        self.meter.begin_batch(Schedule::USUAL.longest, || bytes).inspect_err(|_| self.end())
    }

    pub(super) fn bytes(&self) -> usize {
        let tasks: usize = self.agendas.iter().map(VecDeque::capacity).sum();
        self.owned_bytes
            + self.derived.bytes()
            + vector_bytes(&self.nodes)
            + table_bytes::<Visited>(self.seen.capacity())
            + vector_bytes(&self.instances)
            + map_bytes(&self.calls)
            + vector_bytes(&self.answers)
            + self.heaps.iter().map(Candidates::bytes).sum::<usize>()
            + map_bytes(&self.folds)
            + block_bytes(tasks * size_of::<Task>())
            + block_bytes(self.events.capacity() * size_of::<Event>())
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

    pub(super) fn arrive(&mut self, exit: Exit, outputs: Vec<Id>, support: Support) {
        let Node { instance, symbols, .. } = &self.nodes[exit.node.0];
        let values = [symbols.as_slice(), &outputs].concat();
        let symbols = exit.transition.moves.iter().map(|&from| values[from]).collect();
        self.owned_bytes += vector_bytes(&symbols) + vector_bytes(&outputs);
        let arrival = Some(Arrival { exit, outputs, support });
        // A generator has counted its own items.
        self.meter.spend(usize::from(!matches!(exit.transition.action, Action::Generate(_))));
        self.enter(Node { instance: *instance, state: exit.transition.target, symbols, arrival });
    }

    fn enter(&mut self, node: Node) {
        let id = NodeId(self.nodes.len());
        let state = &self.automaton(node.instance).states[node.state];
        let registers = state.registers.iter().map(|&symbol| node.symbols[symbol]).collect();
        let register_bytes = vector_bytes(&registers);
        let new = self.seen.insert((node.instance, node.state, registers));
        self.owned_bytes += if new { register_bytes } else { 0 };
        if node.arrival.is_some() {
            let repeat = !new && !state.transitions.is_empty();
            self.events
                .push_back(Event::Step(id, if repeat { Visit::Repeat } else { Visit::First }));
        }
        self.nodes.push(node);
        for &(line, operands) in state.answers {
            self.answer(Answer { row: self.read(id, operands), node: id, line, joined: None });
        }
        for transition in state.transitions.iter().filter(|_| new) {
            let exit = Exit { node: id, transition };
            self.agenda(exit).push_back(Task::Take(exit, 0));
        }
    }

    /// The row at `position` of those that match, and whether another follows. There is none if
    /// the search ends before the index is built.
    fn stored_row(
        &mut self,
        access: Access,
        inputs: &[Id],
        position: usize,
    ) -> Option<(Vec<Id>, bool)> {
        let store = self.query.store();
        match access {
            Access::Row(input) => store.contains(input, inputs).then(|| (Vec::new(), false)),
            Access::Index(index) => {
                let rows = store.rows_under(&mut self.meter, index, inputs)?;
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
            Action::Lack(access) => {
                let is_missing = self.stored_row(access, &inputs, 0).is_none();
                (is_missing && !self.meter.has_failed()).then_some(())?
            }
            Action::Equal => (inputs[0] == inputs[1]).then_some(())?,
            Action::Differ => (inputs[0] != inputs[1]).then_some(())?,
            Action::Compute(code) => {
                self.query.operate(code, &mut self.meter, &inputs, &mut outputs)?
            }
            Action::Generate(code) => {
                self.query.operate(code, &mut self.meter, &inputs, &mut outputs)?;
                outputs.reverse();
                self.owned_bytes += vector_bytes(&outputs);
                self.yield_next(exit, outputs);
                return None;
            }
            Action::Call(table, _) | Action::Refute(table) | Action::Fold(table, _) => {
                self.call(exit, table, inputs);
                return None;
            }
        }
        self.arrive(exit, outputs, Support::None);
        Some(())
    }

    /// One item to a task, as a node is far larger than an item and limits are read between tasks.
    fn yield_next(&mut self, exit: Exit, mut items: Vec<Id>) {
        let Some(item) = items.pop() else { return self.owned_bytes -= vector_bytes(&items) };
        self.agenda(exit).push_front(Task::Yield(exit, items));
        self.arrive(exit, vec![item], Support::None);
    }

    /// Does one task of the deepest level that has any, and returns whether there was one.
    fn advance(&mut self) -> bool {
        for level in (0..self.agendas.len()).rev() {
            match self.agendas[level].pop_front() {
                Some(Task::Take(exit, position)) => _ = self.take(exit, position),
                Some(Task::Yield(exit, items)) => self.yield_next(exit, items),
                Some(Task::Deliver(exit, answer)) => self.deliver(exit, answer),
                Some(Task::Conclude(exit, instance)) => self.conclude(exit, instance),
                None if self.settle(Level(level)) => {}
                None => continue,
            }
            return true;
        }
        false
    }

    /// Does one task, which may add events.
    pub(super) fn work(&mut self) -> Result<(), QueryError> {
        let answered = !self.instances[0].answers.is_empty();
        if answered && self.plan.query.outputs.is_empty() {
            self.ended = true;
        } else {
            self.review(0)?;
            self.ended = !self.advance();
        }
        Ok(())
    }
}
