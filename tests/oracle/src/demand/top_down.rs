//! Plain top-down evaluation with a table for each call. It counts each row, call and test, and
//! looks for the order of each rule's literals that makes that least.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::rules::{Atom, INPUTS, Kind, Literal, Program, Query, Rule, Term};
use super::tenants::{Key, Row, Tenants};

/// A question that needs more under the first order that is tried is left out.
const MOST_WORK: u64 = 20_000;

type Values = [Option<u32>; 16];
/// A rule by its number, and which columns of its head are known.
type Entry = (usize, Vec<bool>);
type Orders = BTreeMap<Entry, Vec<usize>>;

/// A rule, part of the way through its body.
#[derive(Clone)]
struct Goal<'a> {
    rule: &'a Rule,
    /// Last first.
    rest: Vec<usize>,
    values: Values,
    table: usize,
}

#[derive(Default)]
struct Table<'a> {
    answers: BTreeSet<Row>,
    waiting: Vec<(&'a Atom, Goal<'a>)>,
}

struct Evaluation<'a> {
    program: &'a Program,
    facts: &'a Tenants,
    orders: Orders,
    used: BTreeSet<Entry>,
    calls: HashMap<(usize, Key), usize>,
    tables: Vec<Table<'a>>,
    /// The work that is left before it gives up.
    fuel: u64,
}

fn value(term: Term, values: &Values) -> Option<u32> {
    match term {
        Term::Variable(variable) => values[variable],
        Term::Constant(value) => Some(value),
    }
}

fn key(atom: &Atom, values: &Values) -> Key {
    atom.terms.iter().map(|&term| value(term, values)).collect()
}

fn bind(terms: &[Term], row: impl IntoIterator<Item = Option<u32>>, values: &mut Values) -> bool {
    terms.iter().zip(row).all(|(&term, value)| match (term, value) {
        (_, None) => true,
        (Term::Variable(variable), Some(value)) => *values[variable].get_or_insert(value) == value,
        (Term::Constant(constant), Some(value)) => constant == value,
    })
}

impl<'a> Goal<'a> {
    fn after(&self, terms: &[Term], row: &[u32]) -> Option<Self> {
        let mut next = self.clone();
        bind(terms, row.iter().copied().map(Some), &mut next.values).then_some(next)
    }
}

/// Every order in which each literal has the values that it needs.
fn orders(program: &Program, rule: &Rule, known: &[bool]) -> Vec<Vec<usize>> {
    let given = rule.head.terms.iter().zip(known).filter(|(_, known)| **known);
    let mut all = vec![(Vec::new(), Vec::from_iter(given.map(|(term, _)| *term)))];
    for _ in &rule.body {
        let mut longer = Vec::new();
        for (order, bound) in all {
            let is_known = |term: &Term| matches!(term, Term::Constant(_)) || bound.contains(term);
            let is_ready = |at: &usize| match &rule.body[*at] {
                Literal::Holds(_) => true,
                Literal::Less(a, b) => is_known(a) && is_known(b),
                Literal::Lacks(atom) | Literal::Count(_, atom) => {
                    atom.terms.iter().all(|term| is_known(term) || rule.is_wild(*term))
                }
            };
            let mut next = Vec::from_iter((0..rule.body.len()).filter(|at| !order.contains(at)));
            next.retain(is_ready);
            // The first order has tests early, and else goes on from a known node.
            next.sort_by_key(|&at| match &rule.body[at] {
                Literal::Holds(atom) => {
                    let columns = atom.terms.iter().zip(&program.columns[atom.relation]);
                    3 - columns.filter(|&(it, kind)| *kind == Kind::Node && is_known(it)).count()
                }
                _ => 0,
            });
            let with = |at: usize| [&bound[..], &rule.body[at].terms()].concat();
            longer.extend(next.into_iter().map(|at| ([&order[..], &[at]].concat(), with(at))));
        }
        all = longer;
    }
    all.into_iter().map(|(order, _)| order).collect()
}

impl<'a> Evaluation<'a> {
    fn spend(&mut self) -> Option<()> {
        self.fuel = self.fuel.checked_sub(1)?;
        Some(())
    }

    fn start(&mut self, number: usize, rule: &'a Rule, key: &Key, table: usize) -> Goal<'a> {
        let entry = (number, Vec::from_iter(key.iter().map(Option::is_some)));
        let first = || orders(self.program, rule, &entry.1).swap_remove(0);
        let order = self.orders.entry(entry.clone()).or_insert_with(first);
        let mut goal =
            Goal { rule, rest: order.iter().rev().copied().collect(), values: [None; 16], table };
        bind(&rule.head.terms, key.iter().copied(), &mut goal.values);
        self.used.insert(entry);
        goal
    }

    /// The table of a call. If it is new, its rules join the `agenda`.
    fn call(&mut self, relation: usize, key: Key, agenda: &mut Vec<Goal<'a>>) -> usize {
        let new = self.tables.len();
        let table = *self.calls.entry((relation, key.clone())).or_insert(new);
        if table == new {
            self.tables.push(Table::default());
            for (number, rule) in self.program.rules.iter().enumerate() {
                if rule.head.relation == relation {
                    agenda.push(self.start(number, rule, &key, table));
                }
            }
        }
        table
    }

    /// All the rows of an input, or of a relation before the one that asks.
    fn rows(&mut self, atom: &Atom, values: &Values) -> Option<Vec<Row>> {
        if atom.relation < INPUTS.len() {
            return Some(self.facts.lookup(atom.relation, key(atom, values)).to_vec());
        }
        let mut agenda = Vec::new();
        let table = self.call(atom.relation, key(atom, values), &mut agenda);
        self.drain(agenda)?;
        Some(self.tables[table].answers.iter().cloned().collect())
    }

    fn drain(&mut self, mut agenda: Vec<Goal<'a>>) -> Option<()> {
        while let Some(mut goal) = agenda.pop() {
            self.spend()?;
            let (rule, values) = (goal.rule, goal.values);
            match goal.rest.pop().map(|at| &rule.body[at]) {
                None => {
                    let row = Row::from_iter(key(&rule.head, &values).into_iter().flatten());
                    let Table { answers, waiting } = &mut self.tables[goal.table];
                    if answers.insert(row.clone()) {
                        agenda
                            .extend(waiting.iter().filter_map(|(a, it)| it.after(&a.terms, &row)));
                    }
                }
                Some(Literal::Holds(atom)) if atom.relation == rule.head.relation => {
                    let table = self.call(atom.relation, key(atom, &values), &mut agenda);
                    let Table { answers, waiting } = &mut self.tables[table];
                    agenda.extend(answers.iter().filter_map(|row| goal.after(&atom.terms, row)));
                    waiting.push((atom, goal));
                }
                Some(Literal::Holds(atom)) => {
                    let rows = self.rows(atom, &values)?;
                    agenda.extend(rows.iter().filter_map(|row| goal.after(&atom.terms, row)));
                }
                Some(Literal::Lacks(atom)) => {
                    agenda.extend(self.rows(atom, &values)?.is_empty().then_some(goal));
                }
                Some(Literal::Less(a, b)) => {
                    agenda.extend((value(*a, &values) < value(*b, &values)).then_some(goal));
                }
                Some(Literal::Count(result, atom)) => {
                    let rows = self.rows(atom, &values)?.len();
                    self.fuel = self.fuel.checked_sub(rows as u64)?;
                    agenda.extend(goal.after(&[*result], &[rows as u32]));
                }
            }
        }
        Some(())
    }
}

/// The outputs of a question, and the least work that was found for them.
pub(super) struct Solution {
    pub answers: BTreeSet<Row>,
    pub work: u64,
}

/// Tries every order of one rule at a time, for each way that it is entered, until none is better.
pub(super) fn solve(
    program: &Program,
    Query { rule: asked, .. }: &Query,
    arguments: &[u32],
    facts: &Tenants,
) -> Option<Solution> {
    let evaluate = |orders: Orders, fuel: u64| {
        let (used, calls) = Default::default();
        let tables = vec![Table::default()];
        let mut it = Evaluation { program, facts, orders, used, calls, tables, fuel };
        let key = (0..asked.head.terms.len()).map(|at| arguments.get(at).copied()).collect();
        let goal = it.start(program.rules.len(), asked, &key, 0);
        it.drain(vec![goal])?;
        Some((fuel - it.fuel, it))
    };
    let (mut work, mut best) = evaluate(Orders::new(), MOST_WORK)?;
    let mut tried = BTreeSet::new();
    while let Some(entry) = best.used.difference(&tried).next().cloned() {
        let before = work;
        for order in orders(program, program.rules.get(entry.0).unwrap_or(asked), &entry.1) {
            let mut changed = best.orders.clone();
            changed.insert(entry.clone(), order);
            if let Some(better) = evaluate(changed, work - 1) {
                assert_eq!(better.1.tables[0].answers, best.tables[0].answers);
                (work, best) = better;
            }
        }
        if work < before {
            tried.clear();
        }
        tried.insert(entry);
    }
    let answers = best.tables[0].answers.iter().map(|row| row[arguments.len()..].to_vec());
    Some(Solution { answers: answers.collect(), work })
}
