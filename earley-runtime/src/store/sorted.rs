//! Sorted copies of the large groups of an index, for lookups that are followed by a comparison.
//!
//! Only a query can compare values, so a change is noted, and the next query merges it in.

use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use earley_program::IndexKey;

use super::rows::{Edit, RowSlice, partition_point, pick};
use crate::base::{Id, Meter};

/// So many rows are sorted between two looks at the limits.
const SORTED_AT_ONCE: usize = 1 << 15;

struct Copy {
    /// The position among a row's other columns by which it is sorted.
    output: usize,
    ids: Arc<Vec<Id>>,
    added: HashSet<Vec<Id>>,
    /// Their ids may stand for other values by now.
    removed: HashSet<Vec<Id>>,
}

/// By key.
#[derive(Default)]
pub(super) struct Sorted(Mutex<HashMap<Vec<Id>, Vec<Copy>>>);

impl Sorted {
    fn lock(&self) -> MutexGuard<'_, HashMap<Vec<Id>, Vec<Copy>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    #[inline]
    pub(super) fn note(&mut self, layout: &IndexKey, row: &[Id], edit: Edit) {
        let groups = self.0.get_mut().unwrap_or_else(PoisonError::into_inner);
        if groups.is_empty() {
            return;
        }
        let (key, rest) = (pick(row, &layout.key), pick(row, &layout.rest));
        let Some(copies) = groups.get_mut(&*key) else { return };
        copies.retain_mut(|Copy { ids, added, removed, .. }| {
            match edit {
                Edit::Insert => added.insert(rest.to_vec()),
                Edit::Remove => added.remove(&*rest) || removed.insert(rest.to_vec()),
            };
            // Past this, to sort anew costs no more than the changes did.
            (added.len() + removed.len()) * rest.len() < ids.len() / 8
        });
        if copies.is_empty() {
            groups.remove(&*key);
        }
    }

    /// The `rows` under a key, in the order of one output and then of their ids. `None` if a limit
    /// came first.
    pub(super) fn get(
        &self,
        (key, rows): (&[Id], RowSlice<'_>),
        output: usize,
        order: impl Fn(Id, Id) -> Ordering,
        meter: &mut Meter<'_>,
    ) -> Option<Arc<Vec<Id>>> {
        let mut stale = None;
        if let Some(copies) = self.lock().get_mut(key)
            && let Some(at) = copies.iter().position(|copy| copy.output == output)
        {
            if copies[at].added.is_empty() && copies[at].removed.is_empty() {
                return Some(copies[at].ids.clone());
            }
            stale = Some(copies.swap_remove(at));
        }
        // The user's `Ord` runs outside the lock.
        let order = |a: &[Id], b: &[Id]| order(a[output], b[output]).then_with(|| a.cmp(b));
        let ids = Arc::new(match stale {
            Some(copy) => copy.merged(rows.width, order),
            None => {
                let mut rows: Vec<_> = rows.iter().collect();
                sort(&mut rows, &order, meter)?;
                rows.concat()
            }
        });
        let mut groups = self.lock();
        let copies = groups.entry(key.to_vec()).or_default();
        copies.retain(|copy| copy.output != output);
        copies.push(Copy {
            output,
            ids: ids.clone(),
            added: HashSet::new(),
            removed: HashSet::new(),
        });
        Some(ids)
    }
}

impl Copy {
    fn merged(self, width: usize, order: impl Fn(&[Id], &[Id]) -> Ordering) -> Vec<Id> {
        let mut ids = Arc::unwrap_or_clone(self.ids);
        if !self.removed.is_empty() {
            ids = ids
                .chunks_exact(width)
                .filter(|row| !self.removed.contains(*row))
                .flatten()
                .copied()
                .collect();
        }
        let mut added = Vec::from_iter(self.added);
        added.sort_by(|a, b| order(a, b));
        let mut end = ids.len() / width;
        ids.resize(ids.len() + added.len() * width, Id::ABSENT);
        // From the back, so that each old row moves once.
        for (before, row) in added.iter().enumerate().rev() {
            let at =
                partition_point(0..end, |other| order(&ids[other * width..][..width], row).is_lt());
            ids.copy_within(at * width..end * width, (at + before + 1) * width);
            ids[(at + before) * width..][..width].copy_from_slice(row);
            end = at;
        }
        ids
    }
}

fn sort(
    rows: &mut [&[Id]],
    order: &impl Fn(&[Id], &[Id]) -> Ordering,
    meter: &mut Meter<'_>,
) -> Option<()> {
    meter.proceed()?;
    if rows.is_sorted_by(|a, b| order(a, b).is_le()) {
        return Some(());
    } else if rows.len() <= SORTED_AT_ONCE {
        rows.sort_unstable_by(|a, b| order(a, b));
        return Some(());
    }
    let (before, _, after) = rows.select_nth_unstable_by(rows.len() / 2, |a, b| order(a, b));
    sort(before, order, meter).and_then(|()| sort(after, order, meter))
}
