//! The stored relations of one database.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::ahead::Depth;
use super::edition::Edition;
use super::index::Index;
use super::kept::{Change, Kept};
use super::lazy::LazyIndex;
use super::rows::{RowSlice, Rows};
use super::scan::{Copying, Scan};
use super::schema::{IndexKey, Input, Origin, Schema};
use super::sorted::Edit;
use crate::base::{ConstantId, Id, IndexId, InputId, Limits, Meter};

/// Every stored relation of one database, and the ids of the program's constants.
pub struct Store {
    pub(super) schema: &'static Schema,
    /// Each is built on first use, and kept up to date from then on.
    pub(super) indexes: Box<[LazyIndex]>,
    constants: Vec<Id>,
    edition: Edition,
    /// Present if the program keeps relations.
    pub(super) kept: Option<Box<Kept>>,
    #[cfg(feature = "dataflow")]
    pub(crate) listeners: super::listeners::Listeners,
}

impl Clone for Store {
    fn clone(&self) -> Self {
        // Held throughout, so that no relation is published halfway through the copy.
        let keeping = self.kept.as_ref().map(|kept| (kept, kept.lock()));
        let kept = keeping.as_ref().map(|(kept, keeping)| Box::new(kept.copy(keeping)));
        Store {
            schema: self.schema,
            indexes: self.indexes.clone(),
            constants: self.constants.clone(),
            edition: Edition::new(self.schema.inputs.len()),
            kept,
            #[cfg(feature = "dataflow")]
            listeners: self.listeners.of_clone(),
        }
    }
}

/// Whether so many rows are added that sorting everything anew is quicker than single changes.
pub(super) fn is_bulk(new: usize, old: usize) -> bool {
    new > 8 && new > old / 8
}

impl Store {
    /// An empty store. `facts` holds the program's own rows, as indexes into `constants`.
    pub fn new(schema: &'static Schema, constants: Vec<Id>, facts: &[(InputId, &[u32])]) -> Self {
        let indexes = schema.indexes.iter().map(|_| LazyIndex::default()).collect();
        let keeps = schema.inputs.iter().any(|input| input.origin == Origin::Kept);
        let kept = keeps.then(|| Box::new(Kept::new(schema.inputs.len())));
        let edition = Edition::new(schema.inputs.len());
        let mut store = Store {
            schema,
            indexes,
            constants,
            edition,
            kept,
            #[cfg(feature = "dataflow")]
            listeners: Default::default(),
        };
        for &(input, fields) in facts {
            let width = store.input(input).columns.len();
            let ids = fields.iter().map(|&constant| store.constants[constant as usize]).collect();
            store.extend(input, Rows { ids, width, len: fields.len() / width }, |_| {});
        }
        store
    }

    pub(crate) fn input(&self, input: InputId) -> &'static Input {
        &self.schema.inputs[input.0]
    }

    pub(crate) fn edition(&self) -> &Edition {
        &self.edition
    }

    pub(crate) fn layout(&self, index: IndexId) -> &'static IndexKey {
        &self.schema.indexes[index.0]
    }

    /// The id of one of the program's constants.
    #[inline]
    pub fn constant(&self, constant: ConstantId) -> Id {
        self.constants[constant.0]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn built(&self, index: IndexId) -> Option<&Index> {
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
        self.built(index).or_else(|| self.indexes[index.0].build(layout, primary, meter))
    }

    fn primary_id(&self, input: InputId) -> IndexId {
        IndexId(self.input(input).indexes.start)
    }

    fn primary(&self, input: InputId) -> &Index {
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
        self.indexes[index.0].built.get_or_init(|| Index::primary(layout, rows, |_| {}))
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

    /// Reads some way towards the rows with this key, to bring that into the cache. It builds nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn touch<const K: usize, const W: usize>(
        &self,
        index: IndexId,
        key: [Id; K],
        depth: Depth,
    ) -> usize {
        let Some(index) = self.built(index) else { return 0 };
        let rows = index.get(&key, W).ids.as_chunks::<W>().0;
        match depth {
            Depth::Directory => rows.len(),
            Depth::Rows => rows.first().map_or(0, |row| row[0].number()),
        }
    }

    /// Whether an index is built, and too large for the cache.
    #[inline]
    pub fn is_large(&self, index: IndexId) -> bool {
        self.built(index).is_some_and(|index| index.len() > 1 << 18)
    }

    /// [`Store::lookup`], for callers that learn the widths at run time. `None` if the search ends
    /// before the index is built.
    pub(crate) fn rows_under(
        &self,
        meter: &mut Meter<'_>,
        index: IndexId,
        key: &[Id],
    ) -> Option<RowSlice<'_>> {
        Some(self.index(meter, index)?.get(key, self.layout(index).rest.len()))
    }

    /// The keys of an index on one column, from a `place` that starts at 0 and moves past each.
    pub(crate) fn keys<'a>(
        &'a self,
        meter: &mut Meter<'_>,
        index: IndexId,
        place: &'a mut usize,
    ) -> Option<impl Iterator<Item = Id> + use<'a>> {
        let index = self.index(meter, index)?;
        let groups =
            (index.first_group().max(*place)..index.groups()).inspect(|at| *place = at + 1);
        Some(groups.filter_map(|group| Some(index.group(group)?.0[0])))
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
        self.primary(input).len()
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
        self.build(&mut Meter::new(Limits::new()), index);
    }

    /// Makes one change to each index of a relation that is in use.
    fn change(&mut self, input: InputId, row: &[Id], edit: Edit) {
        self.edition.advance(input);
        // To drop an unfinished build would starve one whose relation changes between all queries.
        for index in self.copies(input) {
            if self.indexes[index.0].is_unfinished() {
                self.build_fully(index);
            }
        }
        let places = self.schema.inputs[input.0].indexes.clone();
        let (indexes, layouts) = (&mut self.indexes[places.clone()], &self.schema.indexes[places]);
        indexes
            .iter_mut()
            .zip(layouts)
            .for_each(|(index, layout)| index.sorted.note(layout, row, edit));
        Index::change_all(indexes.iter_mut().filter_map(|index| index.built.get_mut()), |index| {
            match edit {
                Edit::Insert => index.insert(row),
                Edit::Remove => index.remove(row),
            }
        });
    }

    /// Adds rows, and passes each that the relation had already to `dropped`.
    pub(crate) fn extend(
        &mut self,
        input: InputId,
        mut rows: Rows,
        mut dropped: impl FnMut(&[Id]),
    ) {
        self.announce(input, Change::Inserted(rows.as_slice()));
        if is_bulk(rows.len, self.len(input)) {
            let wanted: Vec<_> =
                self.copies(input).filter(|index| self.indexes[index.0].is_wanted()).collect();
            let old = self.take(input);
            rows.ids.extend(old.ids);
            rows.len += old.len;
            let primary = self.primary_id(input);
            self.indexes[primary.0] = Index::primary(self.layout(primary), rows, dropped).into();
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
            self.announce(input, Change::Removed);
            self.change(input, row, Edit::Remove);
        }
        present
    }

    /// Empties a relation, and returns the rows that it had.
    pub(crate) fn clear(&mut self, input: InputId) -> Rows {
        if self.len(input) > 0 {
            self.edition.advance(input);
            self.announce(input, Change::Removed);
        }
        self.take(input)
    }

    fn take(&mut self, input: InputId) -> Rows {
        let rows = Copying::all(self.primary(input));
        self.indexes[self.schema.inputs[input.0].indexes.clone()].fill_with(LazyIndex::default);
        rows
    }

    /// Writes a database as `Debug` does: the row count of each input, and of what is kept.
    pub fn debug(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct(name);
        for (id, input) in (0..).map(InputId).zip(self.schema.inputs) {
            let rows =
                || format!("{} {}", self.len(id), if self.len(id) == 1 { "row" } else { "rows" });
            let text = match input.origin {
                Origin::Input => rows(),
                Origin::Kept if self.is_ready(id) => format!("{}, kept", rows()),
                Origin::Kept => "kept once a query needs it".into(),
                Origin::Program => continue,
            };
            fields.field(input.name, &format_args!("{text}"));
        }
        if let Some(bytes) = self.kept_bytes() {
            fields.field("#[keep]", &format_args!("{bytes} bytes"));
        }
        fields.finish()
    }
}
