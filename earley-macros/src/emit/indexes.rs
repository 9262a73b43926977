//! The indexes that the queries read, and the schema that tells the runtime of them.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, IndexId, InputId, number, numbers, slice};
use crate::automaton::{Automaton, Compiled, exchange};
use crate::host::{Host, Rows};
use crate::ids::IdVec;
use crate::plan::{Action, Columns};
use crate::program::{Program, RelationId};

pub struct Indexes {
    inputs: HashMap<RelationId, InputId>,
    stored: IdVec<InputId, Keys>,
}

/// The indexes of one relation.
struct Keys {
    columns: usize,
    first: IndexId,
    /// The first holds the rows.
    keys: Vec<Columns>,
}

/// How a lookup is made.
pub enum Access {
    Index(IndexId),
    /// Every column is given. The relation's first index, which has this key, can tell.
    Row(IndexId, Columns),
}

fn lookups(automaton: &Automaton) -> impl Iterator<Item = (RelationId, Columns)> {
    automaton.transitions().filter_map(|(_, transition)| match transition.action {
        Action::Read(relation, key) | Action::Lack(relation, key) => Some((relation, key)),
        _ => None,
    })
}

/// The lookups that may stand in for another.
fn exchanges(automaton: &Automaton) -> Vec<(RelationId, Columns)> {
    let each = automaton
        .transitions()
        .filter_map(|(id, first)| exchange(automaton, &automaton.states[id], first));
    each.map(|exchange| (exchange.supply.relation, exchange.supply.key)).collect()
}

impl Indexes {
    pub fn new(program: &Program, host: &Host, queries: &[Compiled]) -> Self {
        let running =
            queries.iter().flat_map(|query| query.machines.iter().flat_map(|m| &m.automaton));
        let unsplit = queries.iter().flat_map(|query| query.split.iter().map(|(whole, _)| whole));
        let mut wanted: HashMap<RelationId, Vec<Columns>> = HashMap::new();
        let read = running.clone().flat_map(lookups).chain(running.flat_map(exchanges));
        for (relation, key) in read.chain(unsplit.flat_map(lookups)) {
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

    pub fn input(&self, relation: RelationId) -> InputId {
        self.inputs[&relation]
    }

    /// The index of a lookup that has outputs.
    pub fn index(&self, relation: RelationId, key: Columns) -> IndexId {
        let Access::Index(index) = self.access(relation, key) else {
            unreachable!("a lookup with outputs has an index")
        };
        index
    }

    pub fn access(&self, relation: RelationId, key: Columns) -> Access {
        let Keys { columns, first, keys } = &self.stored[self.input(relation)];
        match keys.iter().position(|&other| other == key).filter(|_| key.len() < *columns) {
            Some(at) => Access::Index(IndexId(first.0 + at)),
            None => Access::Row(*first, keys[0]),
        }
    }
}

impl Emitter<'_> {
    pub(super) fn schema(&self) -> TokenStream {
        let inputs = self.host.stored.iter().zip(self.indexes.stored.iter()).map(|(stored, keys)| {
            let (origin, declared) = match &stored.rows {
                Rows::Input(input) => (quote!(Input), input.columns.as_slice()),
                Rows::Facts(_) => (quote!(Program), &[][..]),
            };
            let domains = self.program.relations[stored.relation].columns.iter();
            let columns = slice(domains.enumerate().map(|(at, domain)| {
                let (name, type_name) = declared.get(at).cloned().unwrap_or_default();
                let name = name.map_or(quote!(__rt::None), |name| quote!(__rt::Some(#name)));
                quote!(__rt::Column { name: #name, type_name: #type_name, domain: #domain })
            }));
            let (name, start, end) = (&stored.name.text, number(keys.first.0), number(keys.first.0 + keys.keys.len()));
            quote!(__rt::Input { name: #name, origin: __rt::Origin::#origin, columns: #columns, indexes: #start..#end })
        });
        let indexes =
            self.indexes.stored.pairs().flat_map(|(input, Keys { columns, keys, .. })| {
                keys.iter().map(move |key| {
                    let (key, rest) = key.divide(*columns);
                    let (key, rest) = (numbers(key), numbers(rest));
                    quote!(__rt::IndexKey { input: #input, key: #key, rest: #rest })
                })
            });
        let (inputs, indexes) = (slice(inputs), slice(indexes));
        quote!(static __SCHEMA: __rt::Schema = __rt::Schema { inputs: #inputs, indexes: #indexes };)
    }
}
