//! The stored relations of one database.

use std::cmp::Ordering;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Relaxed};

use earley_program::{IndexKey, Input, Operand, Program};

use super::edition::Edition;
use super::index::Index;
use super::lazy::{LazyIndex, Rank, change_all};
use super::rows::{Edit, RowSlice, Rows};
use super::scan::{Copying, Scan};
use super::spare::Spares;
use super::view::IndexView;

use crate::base::{ConstantId, Id, IndexId, InputId, Meter};

/// Every stored relation of one database, and the ids of the program's constants.
pub struct Store {
    pub(super) program: Arc<Program>,
    /// Each is built on first use, and kept up to date from then on.
    pub(super) indexes: Box<[LazyIndex]>,
    pub(super) spares: Spares,
    constants: Vec<Id>,
    edition: Edition,
    /// For each kept relation, whether it is published.
    pub(super) is_ready: Box<[AtomicBool]>,
    #[cfg(feature = "dataflow")]
    pub(crate) listeners: super::listeners::Listeners,
}

impl Clone for Store {
    fn clone(&self) -> Self {
        self.program.inputs.ids().for_each(|input| self.build_as_clones_have(input));
        Store {
            program: self.program.clone(),
            is_ready: self.is_ready.iter().map(|flag| flag.load(Acquire).into()).collect(),
            indexes: self.indexes.clone(),
            spares: self.spares.clone(),
            constants: self.constants.clone(),
            edition: Edition::new(self.program.inputs.len()),
            #[cfg(feature = "dataflow")]
            listeners: self.listeners.of_clone(),
        }
    }
}

/// Whether so many rows are added that sorting everything anew is quicker than single changes.
fn is_bulk(new: usize, old: usize) -> bool {
    new > 8 && new > old / 8
}

impl Store {
    /// No rows but the program's own.
    pub(crate) fn new(program: Arc<Program>, constants: Vec<Id>) -> Self {
        let mut store = Store {
            indexes: program.indexes.iter().map(|_| LazyIndex::default()).collect(),
            spares: Spares::default(),
            constants,
            edition: Edition::new(program.inputs.len()),
            is_ready: program.inputs.iter().map(|_| AtomicBool::new(false)).collect(),
            program: program.clone(),
            #[cfg(feature = "dataflow")]
            listeners: Default::default(),
        };
        for (id, input) in program.inputs.pairs().filter(|(_, input)| !input.facts.is_empty()) {
            let width = input.columns.len();
            let ids = input.facts.iter().map(|&constant| store.constant(constant)).collect();
            store.extend(id, Rows { ids, width, len: input.facts.len() / width }, &mut |_| {});
        }
        store
    }

    #[inline]
    pub(crate) fn program(&self) -> &Arc<Program> {
        &self.program
    }

    /// The value of an operand, for a state with these symbols.
    #[inline]
    pub(crate) fn read(&self, operand: Operand, arguments: &[Id], symbols: &[Id]) -> Id {
        match operand {
            Operand::Symbol(symbol) => symbols[symbol],
            Operand::Argument(argument) => arguments[argument],
            Operand::Constant(constant) => self.constant(constant),
        }
    }

    /// How many rows some relations have.
    pub(crate) fn rows(&self, inputs: &[InputId]) -> u64 {
        inputs.iter().map(|&input| self.len(input) as u64).sum()
    }

    #[inline]
    pub(crate) fn input(&self, input: InputId) -> &Input {
        &self.program.inputs[input]
    }

    pub(crate) fn edition(&self) -> &Edition {
        &self.edition
    }

    #[inline]
    pub(crate) fn layout(&self, index: IndexId) -> &IndexKey {
        &self.program.indexes[index]
    }

    /// The id of one of the program's constants.
    #[inline]
    pub fn constant(&self, constant: ConstantId) -> Id {
        self.constants[constant.0]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn built(&self, index: IndexId) -> Option<&Index> {
        self.indexes[index.0].built.get()
    }

    /// An index, unless the search ends before it is built.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn index(&self, meter: &mut Meter<'_>, index: IndexId) -> Option<&Index> {
        self.built(index).or_else(|| self.build(meter, index))
    }

    #[cold]
    fn build(&self, meter: &mut Meter<'_>, index: IndexId) -> Option<&Index> {
        let layout = self.layout(index);
        let primary = self.primary(layout.input);
        self.built(index)
            .or_else(|| self.indexes[index.0].build(layout, primary, Rank::Secondary, meter))
    }

    fn primary_id(&self, input: InputId) -> IndexId {
        IndexId(self.input(input).indexes.start)
    }

    pub(super) fn primary(&self, input: InputId) -> &Index {
        self.primary_at(self.primary_id(input))
    }

    /// A primary index is missing only while its relation is empty, so no limit applies.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn primary_at(&self, index: IndexId) -> &Index {
        self.built(index).unwrap_or_else(|| self.build_empty(index))
    }

    #[cold]
    fn build_empty(&self, index: IndexId) -> &Index {
        let layout = self.layout(index);
        let rows = Rows::new(self.input(layout.input).columns.len());
        self.indexes[index.0].built.get_or_init(|| Index::primary(layout.clone(), rows, |_| {}))
    }

    /// The other `W` columns of the rows with this key. There are none if the search ends before the
    /// index is built, so a negation must ask [`Store::lacks`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lookup<const K: usize, const W: usize>(
        &self,
        meter: &mut Meter<'_>,
        index: IndexId,
        key: [Id; K],
    ) -> &[[Id; W]] {
        let Some(index) = self.index(meter, index) else { return &[] };
        index.get(&key, W).ids.as_chunks().0
    }

    /// Whether it is known that no row has this key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lacks<const K: usize, const W: usize>(
        &self,
        meter: &mut Meter<'_>,
        index: IndexId,
        key: [Id; K],
    ) -> bool {
        let Some(index) = self.index(meter, index) else { return false };
        index.get(&key, W).len == 0
    }

    /// Whether a relation has a row, given in the two parts that its primary `index` divides it in.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has<const K: usize, const W: usize>(
        &self,
        index: IndexId,
        key: [Id; K],
        rest: [Id; W],
    ) -> bool {
        self.primary_at(index).contains(&key, &rest)
    }

    /// [`Store::lookup`], for callers that learn the widths at run time. `None` if the search ends
    /// before the index is built.
    #[inline(always)]
    pub(crate) fn rows_under(
        &self,
        meter: &mut Meter<'_>,
        index: IndexId,
        key: &[Id],
    ) -> Option<RowSlice<'_>> {
        let index = self.index(meter, index)?;
        Some(index.get(key, index.layout().rest.len()))
    }

    /// The keys of an index on one column, from a `place` that starts at 0 and moves past each, after
    /// the number of places.
    pub(crate) fn keys<'a>(
        &'a self,
        meter: &mut Meter<'_>,
        index: IndexId,
        place: &'a mut usize,
    ) -> Option<(usize, impl Iterator<Item = Id> + use<'a>)> {
        let index = self.index(meter, index)?;
        let IndexView { offsets, lowest, .. } = index.view().unwrap_or_default();
        let groups =
            (index.first_group().max(*place)..index.groups()).inspect(|at| *place = at + 1);
        let key = move |group: usize| match offsets.get(group..group + 2) {
            Some(&[start, end]) => {
                (start < end).then(|| Id::from_bits(lowest.wrapping_add(group as u32)))
            }
            _ => Some(index.group(group)?.0[0]),
        };
        Some((index.groups(), groups.filter_map(key)))
    }

    /// The rows of [`Store::rows_under`], in the order of one of their columns.
    pub(crate) fn sorted(
        &self,
        meter: &mut Meter<'_>,
        index: IndexId,
        key: &[Id],
        output: usize,
        order: impl Fn(Id, Id) -> Ordering,
    ) -> Option<Arc<Vec<Id>>> {
        self.indexes[index.0].sorted.get(
            (key, self.rows_under(meter, index, key)?),
            output,
            order,
            meter,
        )
    }

    /// Notes steps that an index might have spared, and returns whether it is built or such steps
    /// would have paid for it.
    pub(crate) fn has_earned(&self, index: IndexId, steps: usize) -> bool {
        self.built(index).is_some() || {
            let missed =
                self.indexes[index.0].missed.fetch_add(steps, Relaxed).saturating_add(steps);
            missed >= self.len(self.layout(index).input)
        }
    }

    pub(crate) fn len(&self, input: InputId) -> usize {
        self.built(self.primary_id(input)).map_or(0, Index::len)
    }

    pub(crate) fn contains(&self, input: InputId, row: &[Id]) -> bool {
        self.primary(input).contains_row(row)
    }

    pub(crate) fn iter(&self, input: InputId) -> Scan<'_> {
        Scan::new(self.primary(input))
    }

    /// All the rows of a relation, unless the query ends first.
    pub(crate) fn copy(&self, meter: &mut Meter<'_>, input: InputId) -> Option<Rows> {
        Copying::within(self.primary(input), meter)
    }

    /// The indexes of a relation besides its primary one.
    fn copies(&self, input: InputId) -> impl Iterator<Item = IndexId> + use<> {
        self.input(input).indexes.clone().skip(1).map(IndexId)
    }

    fn build_fully(&self, index: IndexId) {
        self.build(&mut Meter::unlimited(), index);
    }

    /// Makes one change to each index of a relation that is in use.
    fn change(&mut self, input: InputId, row: &[Id], edit: Edit) {
        self.edition.advance(input);
        let places = self.program.inputs[input].indexes.clone();
        change_all(&mut self.indexes[places.clone()], &(*self.program.indexes)[places], row, edit);
        self.spares.change(input, row, edit);
    }

    /// Builds the indexes that clones have needed, so that the next clone has them.
    fn build_as_clones_have(&self, input: InputId) {
        let Some(primary) = self.built(self.primary_id(input)) else { return };
        for index in self.copies(input).filter(|&index| self.built(index).is_none()) {
            if primary.packed_copy(self.layout(index)).is_some() {
                self.build_fully(index);
            }
        }
    }

    /// Adds rows, and passes each that the relation had already to `dropped`.
    pub(crate) fn extend(
        &mut self,
        input: InputId,
        mut rows: Rows,
        dropped: &mut dyn FnMut(&[Id]),
    ) {
        if is_bulk(rows.len, self.len(input)) {
            let wanted: Vec<_> =
                self.copies(input).filter(|index| self.indexes[index.0].is_wanted()).collect();
            let old = self.take(input);
            rows.ids.extend(old.ids);
            rows.len += old.len;
            let primary = self.primary_id(input);
            self.indexes[primary.0] =
                Index::primary(self.layout(primary).clone(), rows, dropped).into();
            wanted.into_iter().for_each(|index| self.build_fully(index));
            if self.len(input) > old.len {
                self.edition.advance(input);
            }
            return;
        }
        for row in rows.as_slice().iter() {
            if self.contains(input, row) {
                dropped(row);
            } else {
                self.change(input, row, Edit::Insert);
            }
        }
    }

    pub(crate) fn remove(&mut self, input: InputId, row: &[Id]) -> bool {
        let present = self.contains(input, row);
        if present {
            self.change(input, row, Edit::Remove);
        }
        present
    }

    /// Empties a relation, and returns the rows that it had.
    pub(crate) fn clear(&mut self, input: InputId) -> Rows {
        if self.len(input) > 0 {
            self.edition.advance(input);
        }
        self.take(input)
    }

    fn take(&mut self, input: InputId) -> Rows {
        let rows = Copying::all(self.primary(input));
        self.indexes[self.program.inputs[input].indexes.clone()].fill_with(LazyIndex::default);
        self.spares.clear(input);
        rows
    }
}
