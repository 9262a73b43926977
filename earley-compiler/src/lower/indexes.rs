//! The indexes that the queries read.

use std::collections::HashMap;

use earley_program::{self as program, Access, IdVec, IndexId, InputId, Program, RelationId};

use crate::automaton::{Compiled, Draft, exchange};
use crate::host::Host;
use crate::plan::{Action, Columns};

pub struct Indexes {
    inputs: HashMap<RelationId, InputId>,
    pub stored: IdVec<InputId, Keys>,
}

/// The indexes of one relation.
pub struct Keys {
    pub columns: usize,
    pub first: IndexId,
    /// The first holds the rows.
    pub keys: Vec<Columns>,
}

fn lookups(automaton: &Draft) -> impl Iterator<Item = (RelationId, Columns)> {
    automaton.transitions().filter_map(|(_, transition)| lookup(transition.action))
}

fn lookup(action: Action) -> Option<(RelationId, Columns)> {
    if let Action::Read(relation, key) | Action::Lack(relation, key) = action {
        Some((relation, key))
    } else {
        None
    }
}

/// The lookups that may stand in for another.
fn exchanges(automaton: &Draft) -> Vec<(RelationId, Columns)> {
    let each = automaton
        .transitions()
        .filter_map(|(id, first)| exchange(automaton, &automaton.states[id], first));
    each.map(|(supply, _)| (supply.relation, supply.key)).collect()
}

impl Indexes {
    pub fn new(program: &Program, host: &Host, queries: &[Compiled]) -> Self {
        let queries =
            Vec::from_iter(queries.iter().chain(queries.iter().flat_map(|it| &it.others)));
        let running =
            queries.iter().flat_map(|query| query.machines.iter().flat_map(|m| &m.automaton));
        let unsplit = queries.iter().flat_map(|query| query.split.iter().map(|(whole, _)| whole));
        let mut wanted: HashMap<RelationId, Vec<Columns>> = HashMap::new();
        let of_running = running.clone().flat_map(lookups).chain(running.flat_map(exchanges));
        let read =
            of_running.chain(unsplit.clone().flat_map(lookups)).chain(unsplit.flat_map(exchanges));
        let backward = queries.iter().flat_map(|query| &query.backward).flat_map(|hop| &hop.moves);
        let backward = backward.filter_map(|step| lookup(step.action));
        for (relation, key) in read.chain(backward) {
            let keys = wanted.entry(relation).or_default();
            if key.len() < program.relations[relation].columns.len() && !keys.contains(&key) {
                keys.push(key);
            }
        }

        let mut indexes = Indexes { inputs: HashMap::new(), stored: IdVec::default() };
        let mut first = IndexId(0);
        for stored in &host.stored {
            let columns = program.relations[stored.relation].columns.len();
            let mut keys = wanted.remove(&stored.relation).unwrap_or_default();
            // The rows are kept under a key of one column, so let that be one that is read anyway.
            let read = keys.iter().position(|key| key.len() == 1).map(|at| keys.remove(at));
            keys.insert(0, read.unwrap_or_else(|| (0..columns.min(1)).collect()));
            let next = IndexId(first.0 + keys.len());
            indexes
                .inputs
                .insert(stored.relation, indexes.stored.push(Keys { columns, first, keys }));
            first = next;
        }
        indexes
    }

    /// Where a relation is stored, if it is.
    pub fn place(&self, relation: RelationId) -> Option<InputId> {
        self.inputs.get(&relation).copied()
    }

    fn input(&self, relation: RelationId) -> InputId {
        self.inputs[&relation]
    }

    /// The index of a lookup that has outputs.
    pub fn index(&self, relation: RelationId, key: Columns) -> IndexId {
        let Access::Index(index) = self.access(relation, key) else {
            unreachable!("a lookup with outputs has an index")
        };
        index
    }

    /// The action of a transition that calls no table.
    pub fn action(&self, action: Action) -> program::Action {
        match action {
            Action::Read(relation, key) => program::Action::Read(self.access(relation, key)),
            Action::Lack(relation, key) => program::Action::Lack(self.access(relation, key)),
            Action::Equal => program::Action::Equal,
            Action::Differ => program::Action::Differ,
            Action::Compute(operation) => program::Action::Compute(operation),
            Action::Generate(operation) => program::Action::Generate(operation),
            _ => unreachable!("it calls a table"),
        }
    }

    pub fn access(&self, relation: RelationId, key: Columns) -> Access {
        let Keys { columns, first, keys } = &self.stored[self.input(relation)];
        match keys.iter().position(|&other| other == key).filter(|_| key.len() < *columns) {
            Some(at) => Access::Index(IndexId(first.0 + at)),
            None => Access::Row(self.input(relation)),
        }
    }
}
