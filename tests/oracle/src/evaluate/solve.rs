//! Finds every way in which an ordered body holds, by nested loops over whole tables.

use std::collections::BTreeSet;

use super::order::{Plan, Step};
use crate::program::{
    ARGUMENTS, Atom, Comparator, Comparison, Extreme, Function, Generator, Operator, Term, Variable,
};

/// Distinct rows, sorted.
pub(crate) type Table = Vec<Vec<i64>>;

/// What a body reads.
#[derive(Clone, Copy)]
pub(super) struct Tables<'a> {
    pub plain: &'a [Table],
    /// What negations and aggregates read.
    pub enclosed: &'a [Table],
}

impl<'a> Tables<'a> {
    pub fn all(tables: &'a [Table]) -> Self {
        Self { plain: tables, enclosed: tables }
    }
}

/// Receives each solution of a body.
type Found<'a> = dyn FnMut(&Bindings) + 'a;

impl Plan<'_> {
    /// Calls `found` for each solution, perhaps more than once, and leaves `bindings` as they were.
    pub fn solve(&self, tables: Tables, bindings: &mut Bindings, found: &mut Found) {
        for steps in &self.conjunctions {
            solve(steps, tables, bindings, found);
        }
    }
}

fn solve(steps: &[Step], tables: Tables, bindings: &mut Bindings, found: &mut Found) {
    let [step, rest @ ..] = steps else { return found(bindings) };
    let mark = bindings.trail.len();
    let mut go_on_if = |holds: bool, bindings: &mut Bindings| {
        if holds {
            solve(rest, tables, bindings, found);
        }
        bindings.undo(mark);
    };
    match step {
        Step::Match(atom) => {
            for row in &tables.plain[atom.relation.0] {
                go_on_if(bindings.matches(atom, row), bindings);
            }
        }
        Step::Absent(atom) => {
            let present =
                tables.enclosed[atom.relation.0].iter().any(|row| bindings.matches(atom, row));
            go_on_if(!present, bindings);
        }
        Step::Test(comparison) => go_on_if(bindings.satisfy(comparison), bindings),
        Step::Assign(variable, term) => {
            go_on_if(bindings.unify(*variable, bindings.value(term)), bindings);
        }
        Step::Generate(variable, generator) => {
            for item in bindings.items(generator) {
                go_on_if(bindings.unify(*variable, item), bindings);
            }
        }
        Step::Given(variable) => {
            for value in ARGUMENTS {
                go_on_if(bindings.unify(*variable, value), bindings);
            }
        }
        Step::Refute(body) => {
            let mut holds = true;
            body.solve(Tables::all(tables.enclosed), bindings, &mut |_| holds = false);
            go_on_if(holds, bindings);
        }
        Step::Aggregate(aggregate, body) => {
            let mut solutions = BTreeSet::new();
            body.solve(Tables::all(tables.enclosed), bindings, &mut |solution| {
                solutions.insert(Bindings { values: solution.values.clone(), trail: Vec::new() });
            });
            if let Some(value) = fold(&aggregate.function, &solutions) {
                go_on_if(bindings.unify(aggregate.result, value), bindings);
            }
        }
    }
}

fn fold(function: &Function, solutions: &BTreeSet<Bindings>) -> Option<i64> {
    let values = |term| solutions.iter().map(move |solution| solution.value(term));
    match function {
        Function::Count => Some(solutions.len() as i64),
        Function::Sum(term) => Some(values(term).fold(0, |sum, it| Operator::Add.apply(sum, it))),
        Function::Best(extreme, term) => values(term).reduce(|a, b| extreme.apply(a, b)),
        Function::Collect(term) => {
            let mut list: Vec<_> = values(term).collect();
            list.sort_unstable();
            Some(digest(&list))
        }
    }
}

/// A small number that depends on the items of a list, on their repeats and on their order.
pub fn digest(list: &[i64]) -> i64 {
    list.iter().fold(0, |digest, item| (2 * digest + item + 1).rem_euclid(5))
}

/// The values of a rule's variables.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bindings {
    values: Vec<Option<i64>>,
    /// The bound variables, oldest first, so that a loop can undo what its last turn bound.
    trail: Vec<Variable>,
}

impl Bindings {
    pub fn new(variables: usize) -> Self {
        Self { values: vec![None; variables], trail: Vec::new() }
    }

    pub fn get(&self, variable: Variable) -> i64 {
        self.values[variable.0].expect("a variable is bound before it is read")
    }

    pub fn find(&self, variable: Variable) -> Option<i64> {
        self.values[variable.0]
    }

    /// The variables that have values.
    pub fn bound(&self) -> &[Variable] {
        &self.trail
    }

    pub fn set(&mut self, variable: Variable, value: i64) {
        self.values[variable.0] = Some(value);
        self.trail.push(variable);
    }

    pub fn value(&self, term: &Term) -> i64 {
        match term {
            Term::Variable(variable) => self.get(*variable),
            Term::Any => unreachable!("`_` stands only as an argument"),
            Term::Constant(value) => *value,
            Term::Negative(variable) => Operator::Subtract.apply(0, self.get(*variable)),
            Term::Binary(left, operator, right) => {
                operator.apply(self.value(left), self.value(right))
            }
            Term::Block(term) => self.value(term),
            Term::Best(extreme, left, right) => extreme.apply(self.get(*left), self.value(right)),
        }
    }

    fn undo(&mut self, mark: usize) {
        while self.trail.len() > mark {
            if let Some(variable) = self.trail.pop() {
                self.values[variable.0] = None;
            }
        }
    }

    /// Binds `variable` if it is free. Returns whether it now has `value`.
    pub fn unify(&mut self, variable: Variable, value: i64) -> bool {
        match self.values[variable.0] {
            Some(old) => old == value,
            None => {
                self.set(variable, value);
                true
            }
        }
    }

    fn matches(&mut self, atom: &Atom, row: &[i64]) -> bool {
        // Lone variables go first, because the other arguments may need them.
        for (term, &value) in atom.terms.iter().zip(row) {
            if let Term::Variable(variable) = term
                && !self.unify(*variable, value)
            {
                return false;
            }
        }
        atom.terms.iter().zip(row).all(|(term, &value)| match term {
            Term::Variable(_) | Term::Any => true,
            _ => self.value(term) == value,
        })
    }

    fn satisfy(&self, comparison: &Comparison) -> bool {
        let (left, right) = (self.value(&comparison.left), self.value(&comparison.right));
        match comparison.comparator {
            Comparator::Equal => left == right,
            Comparator::Unequal => left != right,
            Comparator::Less => left < right,
            Comparator::AtMost => left <= right,
            Comparator::Greater => left > right,
            Comparator::AtLeast => left >= right,
        }
    }

    fn items(&self, generator: &Generator) -> Vec<i64> {
        match generator {
            Generator::Below(end) => (0..self.value(end)).collect(),
            Generator::Items(items) => items.iter().map(|item| self.value(item)).collect(),
        }
    }
}

impl Operator {
    fn apply(self, left: i64, right: i64) -> i64 {
        let result = match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide => left.checked_div(right),
            Self::Remainder => left.checked_rem(right),
        };
        result.unwrap_or_else(|| panic!("cannot {self:?} {left} and {right}"))
    }
}

impl Extreme {
    pub(super) fn apply(self, left: i64, right: i64) -> i64 {
        match self {
            Self::Min => left.min(right),
            Self::Max => left.max(right),
            Self::Join => left | right,
        }
    }
}
