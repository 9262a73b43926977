//! Indexes that no query was compiled to need. Explanations follow the rules in another order.

use std::sync::OnceLock;

use earley_program::IndexKey;

use super::lazy::{LazyIndex, Rank, change_one};
use super::rows::Edit;
use crate::base::{Id, InputId};

/// A list that grows while queries share it. It is empty unless an explanation has been asked for.
#[derive(Clone, Default)]
pub(super) struct Spares(OnceLock<Box<Spare>>);

#[derive(Clone)]
pub(super) struct Spare {
    pub(super) layout: IndexKey,
    pub(super) index: LazyIndex,
    next: Spares,
}

impl Spares {
    pub(super) fn find(&self, input: InputId, key: &[usize]) -> Option<&Spare> {
        let mut all = std::iter::successors(self.0.get(), |spare| spare.next.0.get());
        all.find(|spare| spare.layout.input == input && *spare.layout.key == *key).map(|it| &**it)
    }

    pub(super) fn declare(&self, input: InputId, key: &[usize], width: usize) -> &Spare {
        let mut rest = self;
        loop {
            let spare = rest.0.get_or_init(|| {
                let others = (0..width).filter(|column| !key.contains(column));
                let layout = IndexKey { input, key: key.into(), rest: others.collect() };
                Box::new(Spare { layout, index: LazyIndex::default(), next: Spares::default() })
            });
            if spare.layout.input == input && *spare.layout.key == *key {
                return spare;
            }
            rest = &spare.next;
        }
    }

    #[inline]
    pub(super) fn change(&mut self, input: InputId, row: &[Id], edit: Edit) {
        self.each(input, |layout, index| change_one(index, layout, Rank::Secondary, row, edit));
    }

    /// Frees those of a relation.
    pub(super) fn clear(&mut self, input: InputId) {
        self.each(input, |_, index| *index = LazyIndex::default());
    }

    #[inline]
    fn each(&mut self, input: InputId, mut visit: impl FnMut(&IndexKey, &mut LazyIndex)) {
        let mut rest = self;
        while let Some(spare) = rest.0.get_mut() {
            if spare.layout.input == input {
                visit(&spare.layout, &mut spare.index);
            }
            rest = &mut spare.next;
        }
    }
}
