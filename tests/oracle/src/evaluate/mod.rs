//! Naive bottom-up evaluation: apply all the rules of a stratum until nothing changes.
//!
//! A "for all" or a threshold is judged afresh in each round, on the rows so far. A recursion over
//! data with no cycle is derived again and again, with its negations and aggregates reading the
//! attempt before, until two attempts agree.

#[cfg(test)]
mod clingo;
mod denial;
mod order;
mod proof;
mod solve;
#[cfg(test)]
mod tests;
mod written;

use crate::program::{ARGUMENTS, Kind, Query, Rule};
use crate::{Facts, Program, Rows};
pub use denial::Denied;
use order::Plan;
pub use proof::Inference;
pub use solve::digest;
use solve::{Bindings, Table, Tables};

/// Everything that a program derives from one database.
#[derive(Clone, Debug)]
pub struct Model {
    /// The rows of each relation.
    pub(crate) tables: Vec<Table>,
    queries: Vec<Query>,
}

impl Program {
    /// Derives every relation from `facts`.
    ///
    /// # Panics
    ///
    /// If `facts` names something that is not an input, or has a row of the wrong length.
    pub fn model(&self, facts: &Facts) -> Model {
        let mut tables = vec![Table::new(); self.relations.len()];
        for (name, rows) in facts {
            let input =
                self.relations.iter().position(|it| it.name == *name && it.kind == Kind::Input);
            let input = input.unwrap_or_else(|| panic!("the program has no input `{name}`"));
            let columns = self.relations[input].columns;
            assert!(rows.iter().all(|row| row.len() == columns), "`{name}` has {columns} columns");
            tables[input] = rows.iter().cloned().collect();
        }
        let highest = self.relations.iter().map(|relation| relation.stratum).max().unwrap_or(0);
        for stratum in 0..=highest {
            if self.relations.iter().any(|it| it.stratum == stratum && it.kind == Kind::Acyclic) {
                tables = self.attempt_until_agreed(stratum, &tables);
            } else {
                self.saturate(stratum, &mut tables, None);
            }
        }
        Model { tables, queries: self.queries.clone() }
    }

    /// Each attempt gets at least one more argument right.
    fn attempt_until_agreed(&self, stratum: usize, lower: &[Table]) -> Vec<Table> {
        let mut before = lower.to_vec();
        for _ in 0..=ARGUMENTS.count() {
            let mut attempt = lower.to_vec();
            self.saturate(stratum, &mut attempt, Some(&before));
            if attempt == before {
                return attempt;
            }
            before = attempt;
        }
        panic!("an argument needs itself under a negation or an aggregate")
    }

    fn saturate(&self, stratum: usize, tables: &mut [Table], before: Option<&[Table]>) {
        let rules: Vec<(&Rule, Plan)> = (self.rules.iter())
            .filter(|rule| self.relations[rule.heads[0].relation.0].stratum == stratum)
            .map(|rule| (rule, Plan::new(&rule.body, &[])))
            .collect();
        let mut changed = true;
        while changed {
            changed = false;
            for (head, plan) in rules
                .iter()
                .flat_map(|(rule, plan)| rule.heads.iter().map(move |head| (head, plan)))
            {
                let mut rows = Vec::new();
                let read = Tables { plain: tables, enclosed: before.unwrap_or(tables) };
                plan.solve(read, &mut Bindings::new(plan.variables), &mut |bindings| {
                    rows.push(head.terms.iter().map(|term| bindings.value(term)).collect());
                });
                let kind = self.relations[head.relation.0].kind;
                for row in rows {
                    changed |= add(&mut tables[head.relation.0], kind, row);
                }
            }
        }
    }
}

/// Adds `row`, or merges it with the one that has its key. Returns whether the table changed.
fn add(table: &mut Table, kind: Kind, row: Vec<i64>) -> bool {
    let key = row.len() - usize::from(matches!(kind, Kind::Best(_)));
    match (table.binary_search_by(|old| old[..key].cmp(&row[..key])), kind) {
        (Err(place), _) => table.insert(place, row),
        (Ok(old), Kind::Best(extreme)) => {
            let merged = extreme.apply(table[old][key], row[key]);
            return std::mem::replace(&mut table[old][key], merged) != merged;
        }
        (Ok(_), _) => return false,
    }
    true
}

impl Model {
    /// The answers of a query. A yes/no question has one empty row for yes, and no row for no.
    ///
    /// # Panics
    ///
    /// If the program has no such query, or it takes another number of arguments.
    pub fn answers(&self, query_name: &str, arguments: &[i64]) -> Rows {
        let query = self.queries.iter().find(|query| query.name == query_name);
        let query = query.unwrap_or_else(|| panic!("the program has no query `{query_name}`"));
        assert_eq!(arguments.len(), query.arguments.len(), "the arguments of `{query_name}`");

        let plan = Plan::new(&query.body, &query.arguments);
        let mut bindings = Bindings::new(plan.variables);
        for (&variable, &value) in query.arguments.iter().zip(arguments) {
            bindings.set(variable, value);
        }
        let mut rows = Rows::new();
        plan.solve(Tables::all(&self.tables), &mut bindings, &mut |bindings| {
            rows.insert(query.outputs.iter().map(|&output| bindings.get(output)).collect());
        });
        rows
    }
}
