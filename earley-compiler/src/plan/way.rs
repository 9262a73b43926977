//! The queries that no search can answer more cheaply than whole evaluation, whatever the data.

use std::collections::BTreeSet;

use earley_program::graph::postorder;
use earley_program::{
    Extreme, Literal, LiteralKind, Program, Relation, RelationId, RelationKind, Rule,
};

/// The ways in which a query may start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ways {
    Either,
    /// It gets automata, even where deriving relations whole is plainly better.
    Search,
}

/// `wholes` are the relations that the query calls with nothing bound.
pub fn is_plainly_whole(
    program: &Program,
    query: &Relation,
    mut wholes: impl Iterator<Item = RelationId>,
) -> bool {
    let binds_nothing = query.given.is_empty() && !query.columns.is_empty();
    binds_nothing
        && (wholes.any(|whole| joins_itself(program, whole))
            || query.rules.iter().all(is_cyclic_self_join))
}

/// Whether the query starts with all of a `join` relation, and all else that may fail is computed on
/// demand. A search would finish that relation before its first answer, and so meet the same failures.
pub fn computes_only_a_needed_join(program: &Program, query: RelationId) -> bool {
    let [rule] = &program.relations[query].rules[..] else { return false };
    let Some(Literal { kind: LiteralKind::Atom(join), terms, .. }) = rule.body.first() else {
        return false;
    };
    let is_harmless = |id: RelationId| {
        let relation = &program.relations[id];
        id == *join
            || id == query
            || !relation.given.is_empty()
            || relation.literals().all(|literal| !literal.waits)
    };
    program.relations[*join].kind == RelationKind::Best(Extreme::Join)
        && terms[..terms.len() - 1].iter().all(|term| term.constant().is_none())
        && postorder(&program.graph(), [query].into_iter()).into_iter().all(is_harmless)
}

/// Whether a relation's recursion has a rule with two recursive atoms. Tables would gain nothing
/// on such a recursion when all of it is needed, and would hold every partial join.
pub fn joins_itself(program: &Program, id: RelationId) -> bool {
    let recursion = program.relations[id].recursion;
    program.relations.iter().filter(|relation| relation.recursion == recursion).any(|relation| {
        let calls = |rule: &Rule| {
            rule.body.iter().filter(|literal| program.recurs(relation, literal)).count()
        };
        relation.rules.iter().any(|rule| calls(rule) > 1)
    })
}

/// Whether a rule reads all of one relation and no other, in a cycle. Every fixed order of such atoms
/// is quadratic on some data.
fn is_cyclic_self_join(rule: &Rule) -> bool {
    let atoms: Vec<&Literal> =
        rule.body.iter().filter(|literal| literal.relation().is_some()).collect();
    let is_alike =
        |atom: &&Literal| matches!(atom.kind, LiteralKind::Atom(_)) && atom.kind == atoms[0].kind;
    let mut sets: Vec<BTreeSet<_>> = atoms.iter().map(|atom| atom.variables().collect()).collect();
    // An atom is on no cycle if one other has all the variables that it shares.
    while let Some(ear) = (0..sets.len()).find(|&at| {
        let others =
            || sets.iter().enumerate().filter(move |&(other, _)| other != at).map(|(_, set)| set);
        let shared =
            sets[at].iter().copied().filter(|variable| others().any(|set| set.contains(variable)));
        let shared: BTreeSet<_> = shared.collect();
        others().any(|set| shared.is_subset(set))
    }) {
        sets.remove(ear);
    }
    sets.len() > 1
        && atoms.iter().all(is_alike)
        && rule.terms().all(|term| term.constant().is_none())
}
