//! Makes the rows of a stream from those of its origin.

use std::rc::Rc;

use earley_program::OperationId;
use smallvec::SmallVec;

use super::calculator::{Calculator, Results};
use crate::plan::{Operand, Product, Recipe, Step, Tag};
use crate::value::{Cell, Diff, Pair, Row};

/// A `min` or `max` is taken of this many parts first. More would make a change to a very large
/// group cheaper, and one to a small group dearer.
const BUCKETS: u32 = 1024;

/// A recipe at work.
pub(super) struct Cook {
    recipe: Recipe,
    calculator: Rc<Calculator>,
}

/// One row of the origin, and the values that steps have made of it.
struct Scene<'a> {
    /// The key, and the rest from either side.
    rows: [&'a Row; 3],
    diff: Diff,
    made: SmallVec<[Cell; 2]>,
    calculator: &'a Calculator,
}

impl Cook {
    pub(super) fn new(recipe: &Recipe, calculator: &Rc<Calculator>) -> Self {
        Cook { recipe: recipe.clone(), calculator: calculator.clone() }
    }

    pub(super) fn cook(&self, rows: [&Row; 3], diff: Diff, give: &mut dyn FnMut(Pair, Diff)) {
        if let Some(fault) = rows[1].fault().filter(|_| self.recipe.product != Product::Verbatim) {
            return self.calculator.note(fault.clone(), diff);
        }
        let mut scene = Scene { rows, diff, made: SmallVec::new(), calculator: &self.calculator };
        scene.run(&self.recipe.steps, &self.recipe.product, give);
    }
}

impl Scene<'_> {
    fn run(&mut self, steps: &[Step], product: &Product, give: &mut dyn FnMut(Pair, Diff)) {
        for (at, step) in steps.iter().enumerate() {
            let holds = match step {
                Step::Equal(a, b) => self.cell(*a) == self.cell(*b),
                Step::Differ(a, b) => self.cell(*a) != self.cell(*b),
                Step::Order(comparison, operation, sides) => {
                    match sides.map(|side| self.number(side)) {
                        [Some(a), Some(b)] => comparison.holds(a.cmp(&b)),
                        _ => self.operate(*operation, sides).is_some(),
                    }
                }
                Step::Passed(comparison, domain, [is_beyond, total, bound]) => {
                    self.number(*is_beyond) == Some(1)
                        || (self.calculator.order(*domain, &self.cell(*total), &self.cell(*bound)))
                            .map_err(|fault| self.calculator.note(fault, self.diff))
                            .is_ok_and(|order| comparison.holds(order))
                }
                Step::Test(operation, inputs) => self.operate(*operation, inputs).is_some(),
                Step::Bucket(term) => {
                    let bucket = Row::from_iter([self.cell(*term)]).digest() as u32 % BUCKETS;
                    self.made.push(Cell::Number(bucket));
                    true
                }
                Step::Make(operation, inputs) => {
                    let before = self.made.len();
                    for value in self.operate(*operation, inputs).into_iter().flatten() {
                        self.made.truncate(before);
                        self.made.push(value);
                        self.run(&steps[at + 1..], product, give);
                    }
                    false
                }
            };
            if !holds {
                return;
            }
        }
        match product {
            Product::Row(key, rest) => give((self.row(key), self.row(rest)), self.diff),
            Product::Summand(key, term) => match self.number(*term) {
                Some(0) => {}
                Some(weight) => {
                    let rest = self.row(&[Tag::Weight.into()]);
                    give((self.row(key), rest), self.diff * Diff::from(weight));
                }
                None => give((self.row(key), self.row(&[Tag::Term.into(), *term])), self.diff),
            },
            Product::Verbatim => give((self.rows[0].clone(), self.rows[1].clone()), self.diff),
        }
    }

    fn operate(&self, operation: OperationId, inputs: &[Operand]) -> Option<Results> {
        let inputs: SmallVec<[Cell; 4]> = inputs.iter().map(|&input| self.cell(input)).collect();
        let domains = &self.calculator.job.program.operations[operation].inputs;
        let results = self.calculator.operate(operation, &inputs, &|at| domains[at]);
        results.map_err(|fault| self.calculator.note(fault, self.diff)).ok()?
    }

    #[inline]
    fn number(&self, operand: Operand) -> Option<u32> {
        match operand {
            Operand::Key(column) => self.rows[0].number(column),
            Operand::Left(column) => self.rows[1].number(column),
            Operand::Right(column) => self.rows[2].number(column),
            _ => self.cell(operand).number(),
        }
    }

    fn cell(&self, operand: Operand) -> Cell {
        match operand {
            Operand::Key(column) => self.rows[0].cell(column),
            Operand::Left(column) => self.rows[1].cell(column),
            Operand::Right(column) => self.rows[2].cell(column),
            Operand::Made(at) => self.made[at].clone(),
            Operand::Constant(constant) => self.calculator.constant(constant),
            Operand::Number(number) => Cell::Number(number),
        }
    }

    #[inline]
    fn row(&self, operands: &[Operand]) -> Row {
        Row::of_numbers(operands.len(), |at| self.number(operands[at]))
            .unwrap_or_else(|| operands.iter().map(|&operand| self.cell(operand)).collect())
    }
}
