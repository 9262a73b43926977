//! The running totals behind a threshold, and the bounds that wait for them.

use std::cmp::Ordering;

use earley_program::{Comparison, Fold, Folder};

use super::values::{Values, order};
use crate::base::{DomainId, Id, Meter, QueryError, narrow};
use crate::store::bytes_of;

/// No bound.
const NONE: u32 = u32::MAX;

/// A count or a sum for each of some numbered keys. Its caller knows a bound by a *ticket*.
#[derive(Clone)]
pub(crate) struct Totals {
    folder: Folder,
    domain: DomainId,
    keys: Vec<Key>,
    bounds: Vec<Bound>,
}

#[derive(Clone, Copy)]
struct Key {
    total: Total,
    /// The least of its bounds that wait.
    least: u32,
}

#[derive(Clone, Copy)]
enum Total {
    /// Every term has been its own id.
    Small(u64),
    Large(Id),
    /// It does not fit its type, and so is above every bound.
    Beyond,
}

/// A node of a skew heap, which needs no allocation for each key.
#[derive(Clone, Copy)]
struct Bound {
    value: Id,
    comparison: Comparison,
    ticket: u32,
    children: [u32; 2],
}

impl Totals {
    pub(crate) fn new(folder: Folder, values: &dyn Values) -> Self {
        let output = values.store().program().operations[folder.1].output;
        let domain = output.expect("a fold has a result");
        Totals { folder, domain, keys: Vec::new(), bounds: Vec::new() }
    }

    #[inline]
    fn key(&mut self, key: usize) -> &mut Key {
        if self.keys.len() <= key {
            self.keys.resize(key + 1, Key { total: Total::Small(0), least: NONE });
        }
        &mut self.keys[key]
    }

    /// Takes in a term that the key does not have yet.
    #[inline]
    pub(crate) fn add(
        &mut self,
        key: usize,
        term: Id,
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
    ) {
        let total = self.key(key).total;
        self.keys[key].total = match (self.folder.0, total) {
            (_, Total::Beyond) => return,
            (Fold::Count, Total::Small(count)) => Total::Small(count + 1),
            (_, Total::Small(sum)) if term.is_direct() => {
                Total::Small(sum + u64::from(term.bits()))
            }
            (_, Total::Small(sum)) => self.sum(sum, &[term], values, meter),
            (_, Total::Large(sum)) => self.sum(0, &[sum, term], values, meter),
        };
    }

    /// For a caller that knows the total of terms which are all their own ids.
    pub(crate) fn set(&mut self, key: usize, total: u64) {
        self.key(key).total = Total::Small(total);
    }

    /// The total, if it is of such terms.
    pub(crate) fn get(&mut self, key: usize) -> Option<u64> {
        if let Total::Small(total) = self.key(key).total { Some(total) } else { None }
    }

    /// Adds in the terms' own type.
    #[cold]
    fn sum(
        &self,
        start: u64,
        terms: &[Id],
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
    ) -> Total {
        let halves = [start as u32, (start >> 32) as u32].map(Id::from_bits);
        let (mut apart, mut result) = (Meter::unlimited(), Vec::new());
        values.operate(self.folder.1, &mut apart, &[&halves, terms].concat(), &mut result);
        meter.hold(apart.value_bytes());
        match apart.outcome() {
            Ok(()) | Err(QueryError::Overflow(_)) => {
                result.pop().map_or(Total::Beyond, Total::Large)
            }
            Err(error) => meter.fail(error).unwrap_or(Total::Small(0)),
        }
    }

    /// Whether a key's total stands so to a value.
    #[inline]
    pub(crate) fn has_passed(
        &mut self,
        key: usize,
        (comparison, value): (Comparison, Id),
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
    ) -> bool {
        let total = match self.key(key).total {
            Total::Small(total) if value.is_direct() => {
                return comparison.holds(total.cmp(&u64::from(value.bits())));
            }
            Total::Small(total) => self.sum(total, &[], values, meter),
            total => total,
        };
        match total {
            Total::Small(_) => false,
            Total::Large(total) => comparison.holds(order(values, self.domain, total, value)),
            Total::Beyond => true,
        }
    }

    /// Leaves a bound, until [`Totals::next_passed`] gives its ticket.
    pub(crate) fn wait(
        &mut self,
        key: usize,
        (comparison, value): (Comparison, Id),
        ticket: usize,
        values: &dyn Values,
    ) {
        let new = narrow(self.bounds.len());
        self.bounds.push(Bound { value, comparison, ticket: narrow(ticket), children: [NONE; 2] });
        let least = self.key(key).least;
        self.keys[key].least = self.merge([least, new], values);
    }

    pub(crate) fn is_awaited(&self, key: usize) -> bool {
        self.keys.get(key).is_some_and(|key| key.least != NONE)
    }

    /// Takes away a bound that the key's total has passed.
    #[inline]
    pub(crate) fn next_passed(
        &mut self,
        key: usize,
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
    ) -> Option<usize> {
        let least = *self.bounds.get(self.keys.get(key)?.least as usize)?;
        self.has_passed(key, (least.comparison, least.value), values, meter).then_some(())?;
        self.keys[key].least = self.merge(least.children, values);
        Some(least.ticket as usize)
    }

    fn merge(&mut self, [mut a, mut b]: [u32; 2], values: &dyn Values) -> u32 {
        let (mut root, mut parent) = (NONE, NONE);
        loop {
            let is_last = a == NONE || b == NONE;
            if a == NONE || !is_last && self.compare(a, b, values).is_gt() {
                std::mem::swap(&mut a, &mut b);
            }
            match self.bounds.get_mut(parent as usize) {
                Some(parent) => parent.children[0] = a,
                None => root = a,
            }
            if is_last {
                return root;
            }
            parent = a;
            let children = &mut self.bounds[a as usize].children;
            a = children[1];
            children[1] = children[0];
        }
    }

    /// The bound that a growing total passes first is the lesser.
    fn compare(&self, a: u32, b: u32, values: &dyn Values) -> Ordering {
        let [a, b] = [a, b].map(|at| self.bounds[at as usize]);
        let is_strict = |bound: Bound| bound.comparison == Comparison::Greater;
        order(values, self.domain, a.value, b.value).then(is_strict(a).cmp(&is_strict(b)))
    }

    pub(crate) fn bytes(&self) -> usize {
        bytes_of(&self.keys) + bytes_of(&self.bounds)
    }
}
