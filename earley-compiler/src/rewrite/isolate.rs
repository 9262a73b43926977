//! A part of a body that shares no variable with the rest is one question, to be asked once.

use std::collections::BTreeSet;

use earley_program::text::Text;
use earley_program::{Literal, LiteralKind, Program, Relation, RelationKind, Rule, Term, Variable};

pub fn isolate(program: &mut Program) {
    let is_safe = program.safe_relations();
    for id in program.relations.ids() {
        for number in 0..program.relations[id].rules.len() {
            let mut start = 0;
            while start < program.relations[id].rules[number].body.len() {
                let (relation, rule) =
                    (&program.relations[id], &program.relations[id].rules[number]);
                let (part, variables) = connected(rule, start);
                // It will be asked first, which must not keep the rest from ending.
                let can_go_first = |&at: &usize| {
                    let literal = &rule.body[at];
                    let is_lower = |read| is_safe[read] && !program.recurs(relation, literal);
                    !literal.waits && literal.relation().is_none_or(is_lower)
                };
                let is_apart =
                    rule.head.iter().filter_map(Term::variable).all(|v| !variables.contains(&v));
                if is_apart
                    && (2..rule.body.len()).contains(&part.len())
                    && part.iter().all(can_go_first)
                {
                    let body = part.iter().map(|&at| rule.body[at].clone()).collect();
                    let question = Relation {
                        text: Text::atom(&format!("a part of {}", relation.name), 0),
                        rules: vec![Rule { origin: None, head: Vec::new(), body }],
                        ..Relation::new(&relation.name, Vec::new(), RelationKind::Tabled)
                    };
                    let question = LiteralKind::Atom(program.relations.push(question));
                    let body = &mut program.relations[id].rules[number].body;
                    part.iter().rev().for_each(|&at| _ = body.remove(at));
                    body.insert(start, Literal::plain(question, Vec::new()));
                }
                start += 1;
            }
        }
    }
}

/// The literals that variables link to the one at `start`, and those variables.
fn connected(rule: &Rule, start: usize) -> (BTreeSet<usize>, BTreeSet<Variable>) {
    let (mut part, mut variables, mut pending) =
        (BTreeSet::from([start]), BTreeSet::new(), vec![start]);
    while let Some(next) = pending.pop() {
        for variable in rule.body[next].variables().filter(|&variable| variables.insert(variable)) {
            let has = |at: &usize| rule.body[*at].terms.contains(&Term::Variable(variable));
            pending.extend((0..rule.body.len()).filter(has).filter(|&at| part.insert(at)));
        }
    }
    (part, variables)
}
