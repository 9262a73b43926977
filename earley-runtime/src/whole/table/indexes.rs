//! A table's indexes. A join declares one when it might use it, and fills it when that pays.

use std::sync::OnceLock;

use super::deferred::Deferred;
use super::index::{Index, Layout};

/// Which of a table's indexes.
#[derive(Clone, Copy)]
pub(in crate::whole) struct IndexNumber(usize);

/// A chain, so that a thread can add one while others read.
#[derive(Clone, Default)]
pub(super) struct Indexes(OnceLock<Box<Link>>);

#[derive(Clone)]
struct Link {
    layout: Layout,
    index: Deferred<Index>,
    later: Indexes,
}

impl Indexes {
    pub(super) fn declare(&self, layout: &Layout) -> IndexNumber {
        let link = self.0.get_or_init(|| {
            let index = Deferred::new(Index::new(layout.clone()));
            Box::new(Link { layout: layout.clone(), index, later: Indexes::default() })
        });
        IndexNumber(if link.layout == *layout { 0 } else { 1 + link.later.declare(layout).0 })
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Deferred<Index>> {
        std::iter::successors(self.0.get(), |link| link.later.0.get()).map(|link| &link.index)
    }

    pub(super) fn get(&self, number: IndexNumber) -> &Deferred<Index> {
        self.iter().nth(number.0).expect("it has been declared")
    }

    /// Notes that the table has more visible rows.
    pub(super) fn fall_behind(&mut self) {
        if let Some(link) = self.0.get_mut() {
            link.index.fall_behind();
            link.later.fall_behind();
        }
    }

    /// Empty ones under the same numbers.
    pub(super) fn emptied(&self) -> Indexes {
        let empty = Indexes::default();
        self.iter().for_each(|index| _ = index.read(|index| empty.declare(&index.layout)));
        empty
    }
}
