//! Aggregates that fold their terms as they arrive.

use earley_program::{Fold, Folder};

use super::values::Values;
use crate::base::{Id, Meter};
use crate::store::bytes_of;

/// Interned terms are folded once this many wait. Each fold may intern one more value.
const WAITING: usize = 256;

/// The terms so far. Integers that are their own ids are folded here, without a call.
#[derive(Clone, Default)]
pub struct Accumulator {
    /// A count or a sum, or one more than the best direct id.
    direct: u64,
    interned: Vec<Id>,
}

impl Accumulator {
    /// A count or a sum that has come to this.
    pub(crate) fn of_total(direct: u64) -> Self {
        Accumulator { direct, interned: Vec::new() }
    }

    /// Takes in so many terms of a count.
    pub(crate) fn count(&mut self, terms: u64) {
        self.direct += terms;
    }

    /// Takes in a term.
    #[inline]
    pub fn add(&mut self, folder: Folder, term: Id, values: &mut dyn Values) {
        let number = u64::from(term.bits());
        match folder.0 {
            Fold::Count => self.direct += 1,
            Fold::Sum if term.is_direct() && self.direct < u64::MAX / 2 => self.direct += number,
            Fold::Min if term.is_direct() => {
                self.direct = self.direct.wrapping_sub(1).min(number) + 1;
            }
            Fold::Max if term.is_direct() => self.direct = self.direct.max(number + 1),
            Fold::Collect => self.interned.push(term),
            _ => self.add_interned(folder, term, values),
        }
    }

    fn add_interned(&mut self, folder: Folder, term: Id, values: &mut dyn Values) {
        self.interned.push(term);
        if self.interned.len() >= WAITING && self.interned.len().is_power_of_two() {
            self.shorten(folder, values);
        }
    }

    /// Folds the interned terms into one. A part may overflow where the total does not, and then
    /// they go on waiting.
    pub(crate) fn shorten(&mut self, Folder(fold, operation): Folder, values: &mut dyn Values) {
        if self.interned.len() < 2 {
            return;
        }
        let mut terms = Vec::new();
        Accumulator { direct: 0, interned: self.interned.clone() }.write_inputs(fold, &mut terms);
        let mut result = Vec::new();
        if values.operate(operation, &mut Meter::unlimited(), &terms, &mut result).is_some() {
            self.interned = result;
        }
    }

    /// Takes in the terms of another sum.
    pub(crate) fn merge(&mut self, folder: Folder, other: &Accumulator, values: &mut dyn Values) {
        self.direct += other.direct;
        other.interned.iter().for_each(|&term| self.add(folder, term, values));
    }

    fn write_inputs(&self, fold: Fold, inputs: &mut Vec<Id>) {
        match fold {
            Fold::Count | Fold::Sum => {
                inputs.extend([self.direct as u32, (self.direct >> 32) as u32].map(Id::from_bits))
            }
            Fold::Collect => {}
            Fold::Min | Fold::Max => {
                inputs.extend(self.direct.checked_sub(1).map(|best| Id::from_bits(best as u32)))
            }
        }
        inputs.extend(&self.interned);
    }

    /// The aggregate, unless it has none or it overflows. It leaves the scratch vectors empty.
    pub fn finish(
        self,
        Folder(fold, operation): Folder,
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
        [inputs, result]: [&mut Vec<Id>; 2],
    ) -> Option<Id> {
        self.write_inputs(fold, inputs);
        values.operate(operation, meter, inputs, result);
        inputs.clear();
        result.pop()
    }

    pub(crate) fn bytes(&self) -> usize {
        bytes_of(&self.interned)
    }
}
