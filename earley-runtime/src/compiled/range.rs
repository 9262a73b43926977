//! The rows of a lookup that pass some comparisons, found by halving.

use std::sync::Arc;

use super::rules::{Comparison, Extreme};
use super::values::{Values, order};
use crate::base::{Id, IndexId, Meter};

/// Some consecutive rows of a sorted copy of a lookup's rows.
#[derive(Default)]
pub struct Range {
    sorted: Option<Arc<Vec<Id>>>,
    ids: std::ops::Range<usize>,
    width: usize,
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
        let (store, layout) = (values.store(), values.store().layout(index));
        let (domain, width) =
            (store.input(layout.input).columns[layout.rest[output]].domain, layout.rest.len());
        let Some(sorted) =
            store.sorted(meter, index, key, output, |a, b| order(values, domain, a, b))
        else {
            return Range::default();
        };
        let mut rows = 0..sorted.len() / width;
        for &(comparison, bound) in bounds {
            rows = comparison
                .narrow(rows, |row| order(values, domain, sorted[row * width + output], bound));
        }
        Range { sorted: Some(sorted), ids: rows.start * width..rows.end * width, width }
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
