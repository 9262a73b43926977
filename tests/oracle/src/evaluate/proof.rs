//! Checks a proof: each step is an instance of a written rule, and no fact rests on itself.

use std::collections::BTreeSet;

use super::order::multiply_out;
use super::solve::Table;
use super::written::{Written, atoms, bind, parse, plain, solutions};
use crate::program::{Literal, RelationId};
use crate::trial::FUSE;
use crate::{Facts, Program};

/// One step of a proof, as its parts display.
#[derive(Debug, PartialEq, Eq)]
pub struct Inference {
    /// What it concludes.
    pub fact: String,
    /// `None` for an inserted row.
    pub rule: Option<String>,
    /// The facts of the rule's positive atoms.
    pub premises: Vec<String>,
    /// Its other literals.
    pub conditions: Vec<String>,
}

fn row_of(fact: &str) -> Vec<i64> {
    parse(fact).1.into_iter().map(|value| value.expect("a proof knows every value")).collect()
}

impl Program {
    /// The first of the `inferences` is to give this row of the query. `facts` are those that the
    /// proof lists.
    pub(crate) fn check_proof(
        &self,
        tables: &[Table],
        (query, row): (&str, &[i64]),
        inferences: &[Inference],
        facts: &Facts,
    ) {
        let mut leaves = Facts::new();
        for (number, inference) in inferences.iter().enumerate() {
            let is_right = if number == 0 {
                self.is_instance(tables, (&self.written_query(query), None), row, inference)
            } else {
                let (name, row) = (parse(&inference.fact).0, row_of(&inference.fact));
                let relation = self.named(name);
                let is_instance =
                    |rule| self.is_instance(tables, (rule, Some(relation)), &row, inference);
                if inference.rule.is_none() {
                    leaves.entry(name.to_owned()).or_default().insert(row.clone());
                    facts.get(name).is_some_and(|rows| rows.contains(&row))
                } else {
                    self.written_rules(relation).iter().any(is_instance)
                }
            };
            assert!(is_right, "{inference:?} is no instance of a rule, in {inferences:#?}");
        }
        let has_terms = |it: &String| it.contains(['(', '{']) && !it.starts_with('!');
        if !inferences.iter().flat_map(|it| &it.conditions).any(has_terms) {
            assert_eq!(&leaves, facts, "the leaves (left) and the facts of {inferences:#?}");
        }
        let mut proved = BTreeSet::new();
        while !proved.contains("") {
            let is_next = |it: &&Inference| {
                !proved.contains(&*it.fact) && it.premises.iter().all(|it| proved.contains(&**it))
            };
            let next = Vec::from_iter(inferences.iter().filter(is_next).map(|it| &*it.fact));
            assert!(!next.is_empty(), "a fact rests on itself in {inferences:#?}");
            proved.extend(next);
        }
    }

    fn is_instance(
        &self,
        tables: &[Table],
        (rule, head): (&Written, Option<RelationId>),
        row: &[i64],
        inference: &Inference,
    ) -> bool {
        let fuse = plain(&format!("{{ {FUSE} }}"));
        let text = plain(inference.rule.as_deref().unwrap_or_default());
        // Each head of a fact of the program is a rule of its own.
        if !rule.body.is_empty() && text.replace(&format!(",{fuse}"), "") != plain(&rule.text) {
            return false;
        }
        let conditions = inference.conditions.iter().map(|it| plain(it)).filter(|it| *it != fuse);
        let (joined, conditions): (Vec<_>, Vec<_>) =
            conditions.partition(|it| it.starts_with("joinedwith"));
        let premises = inference.premises.iter().map(|it| (self.named(parse(it).0), row_of(it)));
        let premises = Vec::from_iter(premises);
        let recurs = |read| head.is_some_and(|head| self.cone(read).contains(&head));
        let is_true = |(read, row): &(RelationId, Vec<i64>)| {
            tables[read.0].contains(row) || recurs(*read) && self.is_replacing(*read)
        };
        // A value that is joined is only a part of the row's.
        let keys = row.len() - joined.len();
        let pattern = Vec::from_iter(row[..keys].iter().copied().map(Some));
        let Some(start) = rule.fit(&pattern).filter(|_| premises.iter().all(is_true)) else {
            return false;
        };
        multiply_out(rule.body).into_iter().any(|literals| {
            let (mut bindings, mut read, mut others) = (start.clone(), Vec::new(), Vec::new());
            for literal in literals {
                match literal {
                    Literal::Atom(atom) => read.push(atom),
                    _ => others.push(literal.clone()),
                }
            }
            let fits = read.len() == premises.len()
                && read.iter().zip(&premises).all(|(atom, (relation, row))| {
                    let pattern = Vec::from_iter(row.iter().copied().map(Some));
                    atom.relation == *relation && bind(&atom.terms, &pattern, &mut bindings)
                });
            // Patterns and floats are written in other ways, and a threshold shows its total so far.
            let is_threshold = |it: &Literal| {
                matches!(it, Literal::Aggregate(it) if atoms(&it.body).iter().any(|it| recurs(it.0.relation)))
            };
            let is_shown_alike = !self.has_terms && !others.iter().any(is_threshold);
            fits && solutions(&others, tables, &bindings).iter().any(|solution| {
                let values = |terms: &[_]| Vec::from_iter(terms.iter().map(|it| solution.value(it)));
                let head = values(&rule.head);
                let shown = others.iter().map(|it| rule.show(solution, |writer| writer.literal(it)));
                head[..keys] == row[..keys]
                    && head[keys..].iter().zip(&row[keys..]).all(|(part, all)| part | all == *all)
                    && read.iter().zip(&premises).all(|(atom, (_, row))| values(&atom.terms) == *row)
                    && (!is_shown_alike || shown.eq(conditions.iter().cloned()))
            })
        })
    }
}
