//! Passes a variable that a call repeats down into the rules: `both(X, X)` is no product.

use std::collections::HashMap;

use earley_program::{
    Lifetime, Literal, LiteralKind, Program, Relation, RelationId, RelationKind, Rule, Term,
};

use crate::{cost, work};

/// For each column, the first that has the same variable.
type Sharing = Vec<usize>;

pub fn pass_down(program: &mut Program) {
    let mut known: HashMap<(RelationId, Sharing), RelationId> = HashMap::new();
    let mut id = RelationId(0);
    while id < program.relations.next_id() {
        for (rule, at) in places(&program.relations[id]) {
            let literal = &program.relations[id].rules[rule].body[at];
            let Some((callee, sharing)) = repeating(program, literal) else { continue };
            // Copies of copies may be many.
            if !work::afford(|| cost::of_rules(program, &program.relations[callee])) {
                return;
            }
            let special = *known.entry((callee, sharing)).or_insert_with_key(|(_, sharing)| {
                let Relation { name, text, columns, rules, .. } = &program.relations[callee];
                let rules = rules.iter().map(|rule| unify(rule.clone(), sharing)).collect();
                let plain = Relation::new(name, columns.clone(), RelationKind::Derived);
                program.relations.push(Relation { text: text.clone(), rules, ..plain })
            });
            program.relations[id].rules[rule].body[at].kind = LiteralKind::Atom(special);
        }
        id.0 += 1;
    }
}

fn places(relation: &Relation) -> Vec<(usize, usize)> {
    let each = relation.rules.iter().enumerate();
    each.flat_map(|(number, rule)| (0..rule.body.len()).map(move |at| (number, at))).collect()
}

/// A recursion would still be needed whole, so only other relations gain.
fn repeating(program: &Program, literal: &Literal) -> Option<(RelationId, Sharing)> {
    let LiteralKind::Atom(id) = literal.kind else { return None };
    let (callee, terms) = (&program.relations[id], &literal.terms);
    let first = |(column, term): (usize, &Term)| {
        terms.iter().position(|other| other == term && term.variable().is_some()).unwrap_or(column)
    };
    let sharing: Sharing = terms.iter().enumerate().map(first).collect();
    let is_news = |rule: &Rule| {
        (0..terms.len()).any(|column| rule.head[column] != rule.head[sharing[column]])
    };
    let is_plain = callee.kind == RelationKind::Derived && callee.lifetime == Lifetime::Query;
    (is_plain
        && callee.given.is_empty()
        && callee.rules.iter().any(is_news)
        && !program.is_recursive(callee))
    .then_some((id, sharing))
}

fn unify(mut rule: Rule, sharing: &Sharing) -> Rule {
    for (column, &first) in sharing.iter().enumerate() {
        match (rule.head[first], rule.head[column]) {
            (a, b) if a == b => {}
            (kept, old @ Term::Variable(_)) | (old @ Term::Variable(_), kept) => {
                rule.replace(old, kept)
            }
            (a, b) => {
                rule.body.insert(0, Literal::plain(LiteralKind::Equal, vec![a, b]));
                rule.head[column] = a;
            }
        }
    }
    rule
}
