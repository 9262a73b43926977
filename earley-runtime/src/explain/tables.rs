//! The explorer's tables: calls, answers, and who waits for them.

use super::explorer::AnyExplorer;
use super::memory::{block_bytes, vector_bytes};
use super::records::{Answer, AnswerId, Event, Exit, Instance, InstanceId, Support, Task};
use crate::base::{Id, Level, OperationId, TableId};
use crate::compiled::{Accumulator, Action, Reading, TableKind};
use crate::store::pick;

impl AnyExplorer<'_, '_> {
    fn kind(&self, instance: InstanceId) -> Option<TableKind> {
        self.instances[instance.0].table.map(|table| self.shape.tables[table.0].kind)
    }

    fn instance(&mut self, table: TableId, arguments: Vec<Id>) -> InstanceId {
        let next = InstanceId(self.instances.len());
        let instance = *self.calls.entry((table, arguments.clone())).or_insert(next);
        if instance == next {
            self.owned_bytes += vector_bytes(&arguments);
            self.arguments += u64::from(self.shape.functions.contains(&table));
            self.instances.push(Instance::new(Some(table), arguments));
            self.recount(instance);
            match self.shape.tables[table.0].kind {
                TableKind::View { whole, key, .. } => {
                    let view = &self.instances[instance.0].arguments;
                    self.instance(
                        whole,
                        self.shape.tables[whole.0].arguments_in(key, view).to_vec(),
                    );
                }
                _ => self.start(instance),
            }
        }
        instance
    }

    fn recount(&mut self, instance: InstanceId) {
        self.owned_bytes += self.instances[instance.0].growth();
    }

    pub(super) fn call(&mut self, exit: Exit, table: TableId, arguments: Vec<Id>) {
        let instance = self.instance(table, arguments);
        let Action::Call(_, reading @ (Reading::Every | Reading::First)) = exit.transition.action
        else {
            return self.agenda(exit).push_front(Task::Conclude(exit, instance));
        };
        let Instance { answers, waiters, .. } = &mut self.instances[instance.0];
        let most = if reading == Reading::First { 1 } else { usize::MAX };
        let ready: Vec<_> = answers.iter().take(most).map(|&a| Task::Deliver(exit, a)).collect();
        if ready.len() < most {
            waiters.push(exit);
        }
        self.recount(instance);
        self.agenda(exit).extend(ready);
    }

    /// Some of an answer's arguments and outputs, for a view.
    fn pick(&self, answer: AnswerId, positions: &[usize]) -> Vec<Id> {
        let Answer { row, node, .. } = &self.answers[answer.0];
        let arguments = &self.instances[self.nodes[node.0].instance.0].arguments;
        pick(&[arguments.as_slice(), row].concat(), positions).to_vec()
    }

    pub(super) fn deliver(&mut self, exit: Exit, answer: AnswerId) {
        let row = &self.answers[answer.0].row;
        let outputs = match exit.transition.action {
            Action::Call(table, _) => match self.shape.tables[table.0].kind {
                TableKind::View { rest, .. } => self.pick(answer, rest),
                _ => row.clone(),
            },
            _ => unreachable!("only a call waits for answers"),
        };
        self.arrive(exit, outputs, Support::One(answer));
    }

    pub(super) fn conclude(&mut self, exit: Exit, instance: InstanceId) {
        match exit.transition.action {
            Action::Refute(_) if self.instances[instance.0].answers.is_empty() => {
                self.arrive(exit, Vec::new(), Support::None)
            }
            Action::Refute(_) => {}
            Action::Fold(_, code) => {
                if let Some(outputs) = self.aggregate(instance, code) {
                    self.arrive(exit, outputs, Support::All(instance));
                }
            }
            _ => {
                for answer in self.instances[instance.0].answers.clone() {
                    if self.current(answer).0 == answer {
                        self.agenda(exit).push_back(Task::Deliver(exit, answer));
                    }
                }
            }
        }
    }

    /// The aggregate of a complete table, which is worked out for its first caller only.
    fn aggregate(&mut self, instance: InstanceId, code: OperationId) -> Option<Vec<Id>> {
        let Some(TableKind::Terms(_, folder)) = self.kind(instance) else {
            unreachable!("only an aggregate has terms")
        };
        let result = self.folds.entry((instance, code)).or_insert_with(|| {
            let mut accumulator = Accumulator::default();
            for answer in &self.instances[instance.0].answers {
                let term = self.answers[answer.0].row.last().copied().unwrap_or(Id::ABSENT);
                accumulator.add(folder, term, &mut self.query);
            }
            let outputs = vec![accumulator.finish(
                folder,
                &mut self.query,
                &mut self.meter,
                [&mut Vec::new(), &mut Vec::new()],
            )?];
            self.owned_bytes += vector_bytes(&outputs);
            Some(outputs)
        });
        result.clone()
    }

    pub(super) fn answer(&mut self, mut answer: Answer) {
        let (id, instance) = (AnswerId(self.answers.len()), self.nodes[answer.node.0].instance);
        let Some(TableKind::Best(_, heap)) = self.kind(instance) else {
            let current = &mut self.instances[instance.0].current;
            if current.entry(answer.row.clone()).or_insert((id, true)).0 == id {
                // The row, and its copy as a key.
                self.owned_bytes += 2 * vector_bytes(&answer.row);
                self.answers.push(answer);
                self.publish(instance, id);
            }
            return;
        };
        let (value, key) = answer.row.split_last_mut().expect("a best value is an output");
        let shape = self.shape.heaps[heap.0];
        let entry = self.instances[instance.0].current.entry(key.to_vec()).or_insert((id, false));
        if entry.0 == id {
            self.owned_bytes += block_bytes(size_of_val(key));
        } else {
            let held = self.answers[entry.0.0].row[key.len()];
            let Some(better) = shape.improve(&mut self.query, &mut self.meter, held, *value) else {
                return;
            };
            answer.joined = (better != *value).then_some(entry.0);
            (entry.0, *value) = (id, better);
        }
        if entry.1 {
            self.heaps[heap.0].give_up_order();
        }
        self.heaps[heap.0].add((*value, id), shape, &self.query);
        self.owned_bytes += vector_bytes(&answer.row);
        self.answers.push(answer);
        self.recount(instance);
    }

    /// The entry for the key of a candidate of a `min` or `max` table.
    fn current(&mut self, candidate: AnswerId) -> &mut (AnswerId, bool) {
        let Answer { row, node, .. } = &self.answers[candidate.0];
        let current = &mut self.instances[self.nodes[node.0].instance.0].current;
        current.get_mut(&row[..row.len() - 1]).expect("every candidate has an entry")
    }

    /// Tries one candidate of this level, and returns whether there was one.
    pub(super) fn settle(&mut self, level: Level) -> bool {
        let heaps = self.shape.heaps.iter().zip(&mut self.heaps);
        let candidate = heaps
            .filter(|(shape, _)| shape.level == level)
            .find_map(|(shape, heap)| heap.pop(|a, b| shape.prefers(&self.query, a, b)));
        if let Some((_, answer)) = candidate
            && self.current(answer).0 == answer
        {
            self.current(answer).1 = true;
            self.publish(self.nodes[self.answers[answer.0].node.0].instance, answer);
        }
        candidate.is_some()
    }

    fn publish(&mut self, instance: InstanceId, answer: AnswerId) {
        self.instances[instance.0].answers.push(answer);
        self.recount(instance);
        let Instance { table, waiters, .. } = &mut self.instances[instance.0];
        let Some(table) = *table else { return self.events.push_back(Event::Answer(answer)) };
        let callers = waiters.clone();
        waiters.retain(|exit| !matches!(exit.transition.action, Action::Call(_, Reading::First)));
        for exit in callers {
            self.agenda(exit).push_back(Task::Deliver(exit, answer));
        }
        for &view in self.shape.tables[table.0].views {
            if let TableKind::View { key, .. } = self.shape.tables[view.0].kind {
                let instance = self.instance(view, self.pick(answer, key));
                self.publish(instance, answer);
            }
        }
    }
}
