//! Marks the transitive and symmetric rules in the rulebook. That changes no rule, and lets an
//! explanation go along a closure one step at a time, as a query does.

use earley_program::{Law, LiteralKind, Program, RelationId, Rule, Rulebook};

use super::closure::{are_distinct, can_be_step, chain};

/// The `program` must still have its rules in the order of the `book`.
pub fn note_laws(program: &Program, book: &mut Rulebook) {
    for id in book.ids() {
        for (variant, law) in book[id].rules.iter_mut().zip(laws(program, id).unwrap_or_default()) {
            variant.law = law;
        }
    }
}

fn laws(program: &Program, id: RelationId) -> Option<Vec<Law>> {
    let relation = &program.relations[id];
    relation.given.is_empty().then_some(())?;
    let each = relation.rules.iter().enumerate();
    let (at, chain) = each.clone().find_map(|(at, rule)| Some((at, chain(program, id, rule)?)))?;
    let is_symmetry = |rule: &Rule| {
        let [only] = &rule.body[..] else { return false };
        only.kind == LiteralKind::Atom(id) && are_distinct(&rule.head) && {
            let mut terms = only.terms.clone();
            chain.pairs.iter().for_each(|&(from, to)| terms.swap(from, to));
            terms == rule.head
        }
    };
    let law = |(other, rule)| match other {
        _ if other == at => Some(Law::Transitive(chain.second)),
        _ if is_symmetry(rule) => Some(Law::Symmetric),
        _ => can_be_step(program, id, rule).then_some(Law::None),
    };
    each.map(law).collect()
}
