//! The explorer's nodes and answers as text, with their values filled in.

use super::explorer::AnyExplorer;
use super::proof::Fact;
use super::records::{AnswerId, Arrival, NodeId, Visit};
use super::step::Step;
use crate::base::{DomainId, Id, InputId};
use crate::compiled::{Access, Action, Hole, Template};

impl AnyExplorer<'_, '_> {
    pub(super) fn value(&self, domain: DomainId, id: Id) -> String {
        if id == Id::ABSENT { "_".to_owned() } else { self.query.describe(domain, id) }
    }

    /// Fills in a template of `node`'s state. Outputs that are not given stay variables.
    fn fill(&self, text: Template, node: NodeId, domains: &[DomainId], outputs: &[Id]) -> String {
        let (state, node) = (self.state(node), &self.nodes[node.0]);
        text.fill(|hole| match hole {
            Hole::Symbol(at) => self.value(state.symbols[at], node.symbols[at]),
            Hole::Argument(at) => self.value(
                self.automaton(node.instance).arguments[at],
                self.instances[node.instance.0].arguments[at],
            ),
            Hole::Output(at) if at < outputs.len() => self.value(domains[at], outputs[at]),
            Hole::Output(at) => format!("X{at}"),
        })
    }

    /// The call that `node` works on, with these outputs.
    fn goal(&self, node: NodeId, outputs: &[Id]) -> String {
        let automaton = self.automaton(self.nodes[node.0].instance);
        self.fill(automaton.goal, node, automaton.outputs, outputs)
    }

    pub(super) fn conclusion(&self, answer: AnswerId) -> String {
        self.goal(self.answers[answer.0].node, &self.answers[answer.0].row)
    }

    /// The stored row that a transition read.
    pub(super) fn stored_row_of(&self, arrival: &Arrival) -> Option<(InputId, Vec<Id>)> {
        let Action::Read(access, _) = arrival.exit.transition.action else { return None };
        let key = self.read(arrival.exit.node, arrival.exit.transition.inputs);
        Some(match access {
            Access::Row(input) => (input, key),
            Access::Index(index) => {
                let layout = self.query.store().layout(index);
                (layout.input, layout.join(&key, &arrival.outputs).to_vec())
            }
        })
    }

    pub(super) fn fact(&self, input: InputId, row: &[Id]) -> Fact {
        let input = self.query.store().input(input);
        let values =
            input.columns.iter().zip(row).map(|(column, &id)| self.value(column.domain, id));
        Fact { relation: input.name, values: values.collect() }
    }

    /// The literal of a transition, as it held.
    pub(super) fn literal(&self, Arrival { exit, outputs, .. }: &Arrival) -> String {
        self.fill(exit.transition.label, exit.node, exit.transition.outputs, outputs)
    }

    pub(super) fn step(&self, id: NodeId, visit: Visit) -> Step {
        let node = &self.nodes[id.0];
        let arrival = node.arrival.as_ref().expect("a step has a transition");
        let mut place = format!("S{}", node.state);
        if self.instances[node.instance.0].table.is_some() {
            place += &format!(" of table {}", self.goal(id, &[]));
        }
        if visit == Visit::Repeat {
            place += ", which has been followed already";
        }
        let stored =
            self.stored_row_of(arrival).map(|(input, row)| self.fact(input, &row).to_string());
        let fact = stored.unwrap_or_else(|| self.literal(arrival));
        Step { fact, place, state: self.fill(self.state(id).rules, id, &[], &[]) }
    }
}
