//! From a program's rules to the tables and clauses that one goal needs.
//!
//! Constants and arguments go down into the rules (`specialise`, `factor`, `classes`), and whatever is not a
//! plain join becomes one (`lower`).

mod classes;
mod factor;
mod lower;
mod parts;
mod specialise;
mod stream;

pub(crate) use parts::{
    Clause, ClauseId, Literal, Net, Node, NodeId, Role, Rule, Stratum, Summary,
};
pub(crate) use specialise::{Closures, KeptRelations};

use crate::base::{Id, InputId, RelationId};
use crate::compiled::Program;
use crate::store::Store;

/// When a query's answers are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Delivery {
    /// As soon as they can be had.
    Early,
    /// At the end, which leaves the query's own rule free to start from any literal.
    Late,
}

/// The net of a query, and the table of its rows: the arguments and then the outputs.
pub(super) fn for_query(
    program: &Program,
    store: &Store,
    (query, arguments): (RelationId, &[Id]),
    kept: KeptRelations,
    delivery: Delivery,
    closures: Closures,
) -> (Net, NodeId) {
    let definition = &program.relations[query];
    let fixed = |column| (column < definition.given.len()).then(|| arguments[column]);
    let root = (query, (0..definition.columns.len()).map(fixed).collect());
    let (copies, roots) = specialise::specialise(program, store, kept, closures, &[root]);
    let mut net = lower::lower(program, &copies, Some(roots[0]));
    if delivery == Delivery::Early {
        stream::stream(&mut net);
    }
    (net, roots[0])
}

/// The net of all that the database keeps, and the table of each of those relations.
pub(crate) fn for_keeping(program: &Program, store: &Store) -> (Net, Vec<(InputId, NodeId)>) {
    let each = program.relations.pairs();
    let kept = each.filter_map(|(id, relation)| {
        Some((relation.kept()?, (id, vec![None; relation.columns.len()])))
    });
    let (inputs, roots): (Vec<_>, Vec<_>) = kept.unzip();
    let (copies, roots) =
        specialise::specialise(program, store, KeptRelations::Derived, Closures::AsWritten, &roots);
    (lower::lower(program, &copies, None), inputs.into_iter().zip(roots).collect())
}
