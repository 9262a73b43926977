//! The explorer's nodes and answers as text, with their values filled in.

use super::explorer::AnyExplorer;
use super::fact::Fact;
use super::step::Step;
use super::trail::{Arrival, NodeId};
use crate::base::{DomainId, Id, InputId};
use crate::compiled::{Access, Action, Hole, Text};
use crate::store::whole_row;

impl AnyExplorer<'_, '_> {
    pub(super) fn value(&self, domain: DomainId, id: Id) -> String {
        if id == Id::ABSENT { "_".to_owned() } else { self.query.describe(domain, id) }
    }

    /// Fills in a template of `node`'s state. Outputs that are not given stay variables.
    fn fill(&self, text: &Text, node: NodeId, domains: &[DomainId], outputs: &[Id]) -> String {
        let trail = &self.trail;
        text.fill_with(&mut |hole| match hole {
            Hole::Symbol(at) => {
                self.value(trail.state(node).domains[at], trail.nodes[node.0].symbols[at])
            }
            Hole::Argument(at) => {
                self.value(trail.automaton(node).arguments[at], trail.call(node).arguments[at])
            }
            Hole::Term(at) if at < outputs.len() => self.value(domains[at], outputs[at]),
            Hole::Term(at) => format!("X{at}"),
        })
    }

    /// The call that `node` works on, with these outputs.
    fn goal(&self, node: NodeId, outputs: &[Id]) -> String {
        let automaton = self.trail.automaton(node);
        self.fill(&automaton.goal, node, &automaton.outputs, outputs)
    }

    /// The stored row that a transition read.
    pub(super) fn stored_row_of(&self, arrival: &Arrival) -> Option<(InputId, Vec<Id>)> {
        let Action::Read(access) = self.trail.transition(arrival).action else { return None };
        let key = self.trail.inputs(arrival, self.store());
        Some(match access {
            Access::Row(input) => (input, key),
            Access::Index(index) => {
                let layout = self.store().layout(index);
                (layout.input, whole_row(layout, &key, &arrival.outputs).to_vec())
            }
        })
    }

    pub(super) fn fact(&self, input: InputId, row: &[Id]) -> Fact {
        let input = self.store().input(input);
        let values =
            input.columns.iter().zip(row).map(|(column, &id)| self.value(column.domain, id));
        Fact { relation: input.name.clone(), values: values.collect() }
    }

    /// The literal of a transition, as it held.
    pub(super) fn literal(&self, arrival: &Arrival) -> String {
        let transition = self.trail.transition(arrival);
        self.fill(&transition.text, arrival.from, &transition.domains, &arrival.outputs)
    }

    pub(super) fn step(&self, id: NodeId) -> Step {
        let node = &self.trail.nodes[id.0];
        let arrival = node.arrival.as_ref().expect("a step has a transition");
        let mut place = format!("S{}", node.state.0);
        if self.trail.automaton(id).table.is_some() {
            place += &format!(" of table {}", self.goal(id, &[]));
        }
        if node.is_repeat {
            place += ", which has been followed already";
        }
        let stored =
            self.stored_row_of(arrival).map(|(input, row)| self.fact(input, &row).to_string());
        let fact = stored.unwrap_or_else(|| self.literal(arrival));
        Step { fact, place, state: self.fill(&self.trail.state(id).rules, id, &[], &[]) }
    }
}
