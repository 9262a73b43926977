//! A set of rows with whatever indexes it is asked for, outside the store. It is cheap to clone.

use std::ops::ControlFlow;
use std::task::Poll;

use earley_program::IndexKey;

use super::index::{Index, place};
use super::lazy::{LazyIndex, Rank, change_all};
use super::pieces::complete;
use super::rows::{Edit, Rows};
use super::scan::{Copying, Scan};
use crate::base::{Id, InputId, Meter};

/// A method that takes a meter may have to build an index, and gives `None` if a limit comes first.
#[derive(Clone)]
pub(crate) struct Table {
    /// The rows as they came, until the primary index is built.
    loose: Option<Index>,
    /// The first is that of the primary index.
    pub(super) layouts: Vec<IndexKey>,
    pub(super) indexes: Vec<LazyIndex>,
}

fn layout(key: &[usize], width: usize) -> IndexKey {
    let rest = (0..width).filter(|column| !key.contains(column));
    IndexKey { input: InputId(0), key: key.into(), rest: rest.collect() }
}

/// Keys are short, so a loop beats the call that `==` makes.
#[inline]
fn has_key(layout: &IndexKey, key: &[usize]) -> bool {
    layout.key.iter().eq(key)
}

impl Table {
    /// Takes distinct rows, and the layout of the primary index if that matters.
    pub(crate) fn new(rows: Rows, primary: Option<IndexKey>) -> Self {
        let width = rows.width;
        Table {
            loose: Some(complete(Index::copy(layout(&[], width), rows))),
            layouts: vec![primary.unwrap_or_else(|| layout(&[0][..width.min(1)], width))],
            indexes: vec![LazyIndex::default()],
        }
    }

    /// The first of the `indexes` must be built.
    pub(super) fn of(layouts: &[IndexKey], indexes: &[LazyIndex]) -> Self {
        Table { loose: None, layouts: layouts.to_vec(), indexes: indexes.to_vec() }
    }

    fn source(&self) -> &Index {
        self.loose.as_ref().or(self.indexes[0].built.get()).expect("the rows are in one of the two")
    }

    pub(crate) fn len(&self) -> usize {
        self.source().len()
    }

    fn width(&self) -> usize {
        self.layouts[0].key.len() + self.layouts[0].rest.len()
    }

    /// Builds the primary index, which a change needs.
    pub(crate) fn prepare(&mut self, meter: &mut Meter<'_>) -> Option<()> {
        if let Some(loose) = &self.loose {
            self.indexes[0].build(&self.layouts[0], loose, Rank::Primary, meter)?;
            self.loose = None;
        }
        Some(())
    }

    /// Where the index with this key is. It is declared if need be.
    fn place(&mut self, key: &[usize]) -> usize {
        self.layouts.iter().position(|layout| has_key(layout, key)).unwrap_or_else(|| {
            self.layouts.push(layout(key, self.width()));
            self.indexes.push(LazyIndex::default());
            self.layouts.len() - 1
        })
    }

    fn index(&mut self, key: &[usize], meter: &mut Meter<'_>) -> Option<&Index> {
        self.prepare(meter)?;
        let place = self.place(key);
        let lazy = &self.indexes[place];
        let build = || lazy.build(&self.layouts[place], self.source(), Rank::Secondary, meter);
        lazy.built.get().or_else(build)
    }

    /// Takes an index of the same rows, unless it has that one.
    pub(super) fn adopt(&mut self, layout: &IndexKey, mut index: LazyIndex) {
        // Sorted copies are the store's alone.
        index.sorted = Default::default();
        let place = self.place(&layout.key);
        if !self.indexes[place].is_wanted() {
            self.layouts[place] = layout.clone();
            self.indexes[place] = index;
        }
    }

    /// Builds the indexes that clones have needed, so that the next clone has them.
    pub(crate) fn build_as_clones_have(&mut self, meter: &mut Meter<'_>) {
        if self.loose.as_ref().is_some_and(|loose| !loose.copied_layouts().is_empty()) {
            self.prepare(meter);
        }
        for layout in self.source().copied_layouts() {
            self.index(&layout.key, meter);
        }
    }

    /// Whether a lookup by these columns needs no more indexes.
    pub(crate) fn is_indexed(&self, key: &[usize]) -> bool {
        let mut each = self.layouts.iter().zip(&self.indexes);
        each.any(|(layout, index)| has_key(layout, key) && index.built.get().is_some())
    }

    /// How many rows have these `values` in the `key` columns, which are not all.
    pub(crate) fn count(
        &mut self,
        key: &[usize],
        values: &[Id],
        meter: &mut Meter<'_>,
    ) -> Option<usize> {
        if key.is_empty() {
            return Some(self.len());
        }
        let index = self.index(key, meter)?;
        Some(index.get(values, index.layout().rest.len()).len)
    }

    pub(crate) fn contains(&mut self, row: &[Id], meter: &mut Meter<'_>) -> Option<bool> {
        self.prepare(meter)?;
        Some(self.source().contains_row(row))
    }

    /// Visits the rows that have these `values` in the `key` columns, until `visit` breaks.
    pub(crate) fn each(
        &mut self,
        key: &[usize],
        values: &[Id],
        meter: &mut Meter<'_>,
        mut visit: impl FnMut(&[Id]) -> ControlFlow<()>,
    ) -> Option<ControlFlow<()>> {
        Some(if key.len() == self.width() {
            if self.contains(values, meter)? { visit(values) } else { ControlFlow::Continue(()) }
        } else if key.is_empty() {
            Scan::new(self.source()).try_for_each(|row| visit(&row))
        } else {
            let index = self.index(key, meter)?;
            let layout = index.layout();
            let mut row = [Id::ABSENT; earley_program::MAX_COLUMNS];
            let row = &mut row[..key.len() + layout.rest.len()];
            place(layout, values, &[], row);
            index.get(values, layout.rest.len()).iter().try_for_each(|rest| {
                place(layout, &[], rest, row);
                visit(row)
            })
        })
    }

    /// Adds a row that it lacks, or removes one that it has. It must be [prepared](Self::prepare).
    pub(crate) fn change(&mut self, row: &[Id], edit: Edit) {
        debug_assert!(self.loose.is_none());
        change_all(&mut self.indexes, &self.layouts, row, edit);
    }

    pub(crate) fn rows(&self) -> Rows {
        Copying::all(self.source())
    }

    /// Goes on with a copy of the rows for as long as the batch lasts. Each is a step.
    pub(crate) fn copy(&self, copying: &mut Option<Copying>, meter: &mut Meter<'_>) -> Poll<Rows> {
        if copying.is_none()
            && meter.afford(0, self.len() * self.width() * size_of::<Id>()).is_none()
        {
            return Poll::Pending;
        }
        let own = copying.get_or_insert_with(|| Copying::new(self.source()));
        let before = own.len();
        let rows = own.advance(self.source(), meter.fuel());
        meter.spend(if rows.is_ready() { self.len() } else { own.len() } - before);
        copying.take_if(|_| rows.is_ready());
        rows
    }

    pub(crate) fn bytes(&self) -> usize {
        let built = self.indexes.iter().filter_map(|index| index.built.get());
        built.chain(&self.loose).map(Index::bytes).sum()
    }
}
