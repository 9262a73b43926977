//! The rows of a lookup that pass some comparisons, found by halving.

use std::sync::Arc;

use earley_program::{Comparison, Extreme};

use super::values::{Values, order};
use crate::base::{DomainId, Id, IndexId, Meter};
use crate::store::{RowSlice, partition_point};

/// Some consecutive rows of a sorted copy of a lookup's rows.
pub struct Range {
    sorted: Option<Arc<Vec<Id>>>,
    ids: std::ops::Range<usize>,
    width: usize,
    /// The column by which they are sorted, and its domain.
    output: usize,
    domain: DomainId,
}

impl Range {
    /// The rows under `key` whose `output` stands to each bound as its comparison says. There are
    /// none if the search ends before they are sorted.
    pub fn find(
        values: &dyn Values,
        meter: &mut Meter<'_>,
        index: IndexId,
        key: &[Id],
        output: usize,
        bounds: &[(Comparison, Id)],
    ) -> Self {
        let all = Range::sorted(values, meter, index, key, output);
        bounds.iter().fold(all, |range, &bound| range.within(values, bound))
    }

    /// The same with no bound yet.
    pub(crate) fn sorted(
        values: &dyn Values,
        meter: &mut Meter<'_>,
        index: IndexId,
        key: &[Id],
        output: usize,
    ) -> Self {
        let store = values.store();
        let layout = store.layout(index);
        let domain = store.input(layout.input).columns[layout.rest[output]].domain;
        let sorted = store.sorted(meter, index, key, output, |a, b| order(values, domain, a, b));
        let ids = 0..sorted.as_ref().map_or(0, |sorted| sorted.len());
        Range { sorted, ids, width: layout.rest.len(), output, domain }
    }

    pub(crate) fn within(self, values: &dyn Values, (comparison, bound): (Comparison, Id)) -> Self {
        let Range { width, output, domain, .. } = self;
        let all = self.slice();
        let rows = narrow_rows(comparison, 0..all.len, |row| {
            order(values, domain, all.get(row)[output], bound)
        });
        Range {
            ids: self.ids.start + rows.start * width..self.ids.start + rows.end * width,
            ..self
        }
    }

    pub(crate) fn slice(&self) -> RowSlice<'_> {
        let ids = self.sorted.as_ref().map_or(&[][..], |sorted| &sorted[self.ids.clone()]);
        RowSlice { ids, width: self.width, len: ids.len() / self.width }
    }

    /// All the sorted rows, and the places of these among them.
    pub(crate) fn among_all(&self) -> (RowSlice<'_>, std::ops::Range<usize>) {
        let ids = self.sorted.as_ref().map_or(&[][..], |sorted| &sorted[..]);
        let all = RowSlice { ids, width: self.width, len: ids.len() / self.width };
        (all, self.ids.start / self.width..self.ids.end / self.width)
    }

    /// Just the row at one end. A join needs them all.
    #[must_use]
    pub fn best(self, extreme: Extreme) -> Self {
        let (std::ops::Range { start, end }, width) = (self.ids, self.width);
        let ids = match extreme {
            Extreme::Min => start..end.min(start + width),
            Extreme::Max => start.max(end.saturating_sub(width))..end,
            Extreme::Join => start..end,
        };
        Range { ids, ..self }
    }

    /// Those rows.
    #[must_use]
    pub fn rows<const W: usize>(&self) -> &[[Id; W]] {
        self.sorted.as_ref().map_or(&[], |sorted| sorted[self.ids.clone()].as_chunks().0)
    }
}

/// The part of some sorted rows for which a comparison holds, given how each stands to the right side.
#[inline]
pub(crate) fn narrow_rows(
    comparison: Comparison,
    rows: std::ops::Range<usize>,
    order: impl Fn(usize) -> std::cmp::Ordering,
) -> std::ops::Range<usize> {
    let is_lower = comparison.is_lower_bound();
    let cut = partition_point(rows.clone(), |row| comparison.holds(order(row)) != is_lower);
    if is_lower { cut..rows.end } else { rows.start..cut }
}
