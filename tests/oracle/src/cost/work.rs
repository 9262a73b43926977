//! Semi-naive evaluation with indexes, which counts each row that it reads.

use std::collections::{HashMap, HashSet};

use super::rules::{Atom, Literal, Program, Query, Row, Rule};

/// A program that needs more is too slow to test with.
const MOST_WORK: u64 = 400_000;

#[derive(Default)]
struct Relation {
    rows: Vec<Row>,
    set: HashSet<Row>,
    /// The rows that have a value in a column.
    index: HashMap<(usize, u32), Vec<usize>>,
}

impl Relation {
    fn add(&mut self, row: Row) {
        if self.set.insert(row.clone()) {
            (0..).zip(&row).for_each(|(column, &value)| {
                self.index.entry((column, value)).or_default().push(self.rows.len())
            });
            self.rows.push(row);
        }
    }
}

type Values = [Option<u32>; 16];

fn row(atom: &Atom, values: &Values) -> Row {
    atom.variables.iter().map(|&variable| values[variable].expect("a rule is safe")).collect()
}

fn unify(atom: &Atom, row: &Row, mut values: Values) -> Option<Values> {
    let fits = atom
        .variables
        .iter()
        .zip(row)
        .all(|(&variable, &value)| *values[variable].get_or_insert(value) == value);
    fits.then_some(values)
}

pub(super) struct Question {
    pub arguments: Row,
    pub answers: usize,
    pub work: u64,
}

pub(super) struct Evaluation {
    relations: Vec<Relation>,
    work: u64,
}

impl Evaluation {
    /// `None` if it takes too much work.
    pub fn new(program: &Program, inputs: &[Vec<Row>]) -> Option<Self> {
        let mut relations: Vec<_> = program.widths.iter().map(|_| Relation::default()).collect();
        for (relation, rows) in relations.iter_mut().zip(inputs) {
            rows.iter().for_each(|row| relation.add(row.clone()));
        }
        let mut evaluation =
            Evaluation { relations, work: inputs.iter().map(|rows| rows.len() as u64).sum() };
        for rules in program.rules.chunk_by(|a, b| a.head.relation == b.head.relation) {
            evaluation.saturate(rules)?;
        }
        Some(evaluation)
    }

    /// Derives one relation. Each of its rows meets each of its atoms once.
    fn saturate(&mut self, rules: &[Rule]) -> Option<()> {
        let (own, mut found) = (rules[0].head.relation, Vec::new());
        for rule in rules.iter().filter(|rule| rule.atoms().all(|atom| atom.relation != own)) {
            self.solve(rule, &Vec::from_iter(rule.atoms()), Values::default(), &mut found)?;
        }
        for next in 0.. {
            found.drain(..).for_each(|row| self.relations[own].add(row));
            let Some(row) = self.relations[own].rows.get(next).cloned() else { break };
            for rule in rules {
                for (at, atom) in rule.atoms().enumerate().filter(|(_, atom)| atom.relation == own)
                {
                    let mut rest = Vec::from_iter(rule.atoms());
                    rest.remove(at);
                    self.work += 1;
                    if let Some(values) = unify(atom, &row, Values::default()) {
                        self.solve(rule, &rest, values, &mut found)?;
                    }
                }
            }
        }
        Some(())
    }

    /// The rows that an atom may match, through its most selective column.
    fn candidates(&self, atom: &Atom, values: &Values) -> Option<&[usize]> {
        let known = (0..)
            .zip(&atom.variables)
            .filter_map(|(column, &variable)| Some((column, values[variable]?)));
        let index = &self.relations[atom.relation].index;
        known
            .map(|key| index.get(&key).map_or(&[][..], Vec::as_slice))
            .min_by_key(|rows| rows.len())
    }

    /// Joins the `rest` of a rule's atoms, the one with the fewest rows first.
    fn solve(
        &mut self,
        rule: &Rule,
        rest: &[&Atom],
        values: Values,
        found: &mut Vec<Row>,
    ) -> Option<()> {
        let len = |atom: &Atom| {
            self.candidates(atom, &values)
                .map_or(self.relations[atom.relation].rows.len(), <[_]>::len)
        };
        let Some(next) = (0..rest.len()).min_by_key(|&at| len(rest[at])) else {
            let holds = |literal: &Literal| match literal {
                Literal::Holds(_) => true,
                Literal::Lacks(atom) => {
                    !self.relations[atom.relation].set.contains(&row(atom, &values))
                }
                Literal::Differ(a, b) => values[*a] != values[*b],
            };
            found.extend(rule.body.iter().all(holds).then(|| row(&rule.head, &values)));
            return Some(());
        };
        let (atom, others) = (rest[next], [&rest[..next], &rest[next + 1..]].concat());
        for number in
            self.candidates(atom, &values).map_or_else(|| (0..len(atom)).collect(), <[_]>::to_vec)
        {
            if let Some(values) = unify(atom, &self.relations[atom.relation].rows[number], values) {
                self.work += 1;
                (self.work < MOST_WORK).then_some(())?;
                self.solve(rule, &others, values, found)?;
            }
        }
        Some(())
    }

    /// A query with the arguments of one of its rows, and the work of deriving everything for it.
    pub fn question(&mut self, query: &Query) -> Option<Question> {
        let (before, mut rows) = (self.work, Vec::new());
        self.solve(&query.rule, &Vec::from_iter(query.rule.atoms()), Values::default(), &mut rows)?;
        let arguments = rows
            .get(rows.len() / 2)
            .map_or(vec![0; query.arguments], |row| row[..query.arguments].to_vec());
        let answers =
            rows.iter().filter(|row| row.starts_with(&arguments)).collect::<HashSet<_>>().len();
        Some(Question { arguments, answers, work: std::mem::replace(&mut self.work, before) })
    }
}
