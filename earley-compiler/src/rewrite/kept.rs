//! Shows the automata a kept relation as a stored one.

use earley_program::graph::postorder;
use earley_program::{Entry, Lifetime, Program, RelationKind};

use crate::host::{Host, Rows, Stored};
use crate::syntax::tree::Name;

/// Those that a query reads get a place in the database. Any other lives on among the derivation's own.
pub fn as_stored(program: &Program, host: &mut Host) -> Program {
    let mut searched = program.clone();
    let is_kept = program.relations.map(|relation| {
        relation.lifetime == Lifetime::Database && relation.kind != RelationKind::Stored
    });
    for id in program.relations.ids().filter(|&id| is_kept[id]) {
        let relation = &mut searched.relations[id];
        relation.entry = Entry::Any;
        (relation.kind, relation.finals, relation.rules) = (RelationKind::Stored, None, Vec::new());
    }
    searched.find_recursions();
    let read = postorder(&searched.graph(), host.queries.iter().map(|query| query.relation));
    for relation in read.into_iter().filter(|&id| is_kept[id]) {
        let name = Name {
            text: program.relations[relation].name.clone(),
            ..Name::new(&host.database.name)
        };
        host.stored.push(Stored { relation, name, rows: Rows::Kept });
    }
    searched
}
