//! The queries that no search can answer more cheaply than whole evaluation, whatever the data.

use std::collections::BTreeSet;

use earley_program::graph::postorder;
use earley_program::{
    Extreme, Literal, LiteralKind, Program, Relation, RelationId, RelationKind, Rule, Variable,
};

use super::procedure::Procedures;

/// More would give larger analyses a better search, and a longer build.
const MOST_TANGLED_RULES: usize = 24;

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
            || query.rules.iter().all(has_no_good_order))
}

/// Whether whole evaluation runs fallible code only where a search must too. So it is with the
/// query's own rule, with a relation that is derived on demand, and with one that both ways finish first.
pub fn fails_as_a_search_would(program: &Program, query: RelationId) -> bool {
    let Some(finished) = finished_first(program, &program.relations[query]) else { return false };
    let fails_alike = |id: RelationId| {
        let relation = &program.relations[id];
        let is_on_demand = !relation.given.is_empty();
        let cannot_fail = relation.literals().all(|literal| !literal.waits);
        id == finished || id == query || is_on_demand || cannot_fail
    };
    postorder(&program.graph(), [query].into_iter()).into_iter().all(fails_alike)
}

/// The relation that a search must derive whole before its first answer: one whose every key the
/// query starts by reading, and whose values are not known until the end. A `join` column is always
/// so. A `min` or `max` column may give values as they settle.
fn finished_first(program: &Program, query: &Relation) -> Option<RelationId> {
    let [rule] = &query.rules[..] else { return None };
    let Literal { kind: LiteralKind::Atom(read), terms, .. } = rule.body.first()? else {
        return None;
    };
    let (_, key) = terms.split_last()?;
    let is_known_only_at_end = program.relations[*read].kind == RelationKind::Best(Extreme::Join);
    let reads_every_key = key.iter().all(|term| term.constant().is_none());
    (is_known_only_at_end && reads_every_key).then_some(*read)
}

/// Whether a relation's recursion has a rule with two recursive atoms. Tables would gain nothing
/// on such a recursion when all of it is needed, and would hold every partial join.
pub fn joins_itself(program: &Program, id: RelationId) -> bool {
    let recursion = program.relations[id].recursion;
    let mut members = program.relations.iter().filter(|relation| relation.recursion == recursion);
    members.any(|relation| program.recurs_twice(relation))
}

/// Whether a search has many rules in recursions that join themselves. It would spend its time in
/// tables however it were compiled, and mostly loses its race, so it is compiled in the quickest way.
pub fn is_tangled(program: &Program, procedures: &Procedures) -> bool {
    let tangled = procedures.iter().filter(|it| joins_itself(program, it.relation));
    tangled.map(|procedure| procedure.rules.len()).sum::<usize>() > MOST_TANGLED_RULES
}

/// Whether no order of a rule's atoms is good on all data, and none can skip a relation.
///
/// Every fixed order of a cyclic join is quadratic on some data. But with a constant, or a second
/// relation that may be small, a search could end without reading what whole evaluation must load.
fn has_no_good_order(rule: &Rule) -> bool {
    let atoms: Vec<&Literal> =
        rule.body.iter().filter(|literal| literal.relation().is_some()).collect();
    let reads_one_relation = atoms
        .iter()
        .all(|atom| matches!(atom.kind, LiteralKind::Atom(_)) && atom.kind == atoms[0].kind);
    let has_constant = rule.terms().any(|term| term.constant().is_some());
    reads_one_relation && !has_constant && is_cyclic(&atoms)
}

/// Whether several atoms are left when all *ears* have been taken away. An atom is an ear, and on no
/// cycle, if one other has all the variables that it shares.
fn is_cyclic(atoms: &[&Literal]) -> bool {
    let mut sets: Vec<BTreeSet<_>> = atoms.iter().map(|atom| atom.variables().collect()).collect();
    while let Some(ear) = (0..sets.len()).find(|&at| is_ear(&sets, at)) {
        sets.remove(ear);
    }
    sets.len() > 1
}

fn is_ear(sets: &[BTreeSet<Variable>], at: usize) -> bool {
    let others = || sets[..at].iter().chain(&sets[at + 1..]);
    let is_shared = |variable: &Variable| others().any(|set| set.contains(variable));
    let shared: BTreeSet<_> = sets[at].iter().copied().filter(is_shared).collect();
    others().any(|set| shared.is_subset(set))
}
