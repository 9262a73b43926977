//! Changes above a base that clones share.
//!
//! Only a layer that nobody shares is written to, so the first change after a clone starts a new
//! one. Shared layers are merged as they pile up, which leaves a logarithmic number to read.

use std::sync::{Arc, OnceLock};

/// A layer is merged into one that is up to this many times as heavy. More would copy each change
/// more often, and less would leave more layers to read.
const STEEPNESS: usize = 4;

pub(crate) trait Changes: Clone {
    /// What it costs to copy them.
    fn weight(&self) -> usize;

    /// Adds changes that were made after these.
    fn absorb(&mut self, later: &Self);
}

#[derive(Clone)]
pub(crate) struct Layers<C>(Option<Arc<Layer<C>>>);

struct Layer<C> {
    changes: C,
    below: Layers<C>,
    /// The same with fewer layers. All who share this one share that work too.
    merged: OnceLock<Arc<Layer<C>>>,
}

impl<C> Default for Layers<C> {
    fn default() -> Self {
        Layers(None)
    }
}

impl<C: Changes> Layers<C> {
    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The newest first.
    #[inline]
    pub(crate) fn iter(&self) -> impl Iterator<Item = &C> + Clone {
        std::iter::successors(self.0.as_deref(), |layer| layer.below.0.as_deref())
            .map(|layer| &layer.changes)
    }

    /// The layer to write to, which may be `new`, and those below it.
    #[inline]
    pub(crate) fn open(&mut self, new: impl FnOnce() -> C) -> (&mut C, &Self) {
        if self.0.as_ref().is_none_or(|top| Arc::strong_count(top) > 1) {
            let below = Layers(self.0.take().map(Layer::merged));
            self.0 = Some(Layer::new(new(), below));
        }
        let top = self.0.as_mut().and_then(Arc::get_mut).expect("nobody shares the top layer");
        top.merged.take();
        (&mut top.changes, &top.below)
    }
}

impl<C: Changes> Layer<C> {
    fn new(changes: C, below: Layers<C>) -> Arc<Self> {
        Arc::new(Layer { changes, below, merged: OnceLock::new() })
    }

    #[cold]
    fn merged(self: Arc<Self>) -> Arc<Self> {
        let mut upper = Vec::new();
        let mut lowest = &*self;
        let mut weight = lowest.changes.weight();
        while let Some(next) = lowest.below.0.as_deref()
            && next.changes.weight() <= STEEPNESS * weight
        {
            upper.push(&lowest.changes);
            weight += next.changes.weight();
            lowest = next;
        }
        if upper.is_empty() {
            return self;
        }
        let merge = || {
            let mut changes = lowest.changes.clone();
            upper.iter().rev().for_each(|later| changes.absorb(later));
            Layer::new(changes, lowest.below.clone())
        };
        self.merged.get_or_init(merge).clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Changes for Vec<u32> {
        fn weight(&self) -> usize {
            self.len()
        }

        fn absorb(&mut self, later: &Self) {
            self.extend(later);
        }
    }

    #[test]
    fn each_clone_keeps_its_changes_in_order_in_few_layers() {
        let mut layers = Layers::default();
        let mut clones = Vec::new();
        for change in 0..2000 {
            clones.push(layers.clone());
            layers.open(Vec::new).0.push(change);
        }
        for (len, clone) in (0..).zip(&clones) {
            let newest_first = Vec::from_iter(clone.iter());
            assert!(newest_first.len() <= 7);
            assert!(newest_first.into_iter().rev().flatten().copied().eq(0..len));
        }
    }
}
