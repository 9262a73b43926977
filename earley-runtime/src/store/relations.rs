//! The stored relations of one database.

use std::fmt;
use std::sync::OnceLock;

use super::ahead::Depth;
use super::index::{Index, Role};
use super::rows::{RowSlice, Rows, Tuple};
use super::schema::{IndexKey, Input, Origin, Schema};
use crate::base::{ConstantId, Id, IndexId, InputId};

/// Every stored relation of one database, and the ids of the program's constants.
#[derive(Clone)]
pub struct Store {
    schema: &'static Schema,
    /// Each is built on first use, and kept up to date from then on.
    indexes: Box<[OnceLock<Index>]>,
    constants: Vec<Id>,
}

impl Store {
    /// An empty store. `facts` holds the program's own rows, as indexes into `constants`.
    pub fn new(schema: &'static Schema, constants: Vec<Id>, facts: &[(InputId, &[u32])]) -> Self {
        let indexes = schema.indexes.iter().map(|_| OnceLock::new()).collect();
        let mut store = Store { schema, indexes, constants };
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

    pub(crate) fn layout(&self, index: IndexId) -> &'static IndexKey {
        &self.schema.indexes[index.0]
    }

    /// The id of one of the program's constants.
    #[inline]
    pub fn constant(&self, constant: ConstantId) -> Id {
        self.constants[constant.0]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn index(&self, index: IndexId) -> &Index {
        self.indexes[index.0].get().unwrap_or_else(|| self.build(index))
    }

    #[cold]
    fn build(&self, index: IndexId) -> &Index {
        let layout = self.layout(index);
        let input = self.input(layout.input);
        self.indexes[index.0].get_or_init(|| {
            if input.indexes.start == index.0 {
                Index::new(layout, Role::Primary, Rows::new(input.columns.len()), |_| {})
            } else {
                Index::new(layout, Role::Copy, self.primary(layout.input).to_rows(), |_| {})
            }
        })
    }

    fn primary(&self, input: InputId) -> &Index {
        self.index(IndexId(self.input(input).indexes.start))
    }

    /// The other `W` columns of the rows with this key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lookup<const K: usize, const W: usize>(
        &self,
        index: IndexId,
        key: [Id; K],
    ) -> &[[Id; W]] {
        self.index(index).get(&key, W).ids.as_chunks().0
    }

    /// Whether a relation has a row, given in the two parts that its primary `index` divides it in.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has<const K: usize, const W: usize>(
        &self,
        index: IndexId,
        key: [Id; K],
        rest: [Id; W],
    ) -> bool {
        self.index(index).contains(&key, &rest)
    }

    /// Reads some way towards the rows with this key, to bring that into the cache.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn touch<const K: usize, const W: usize>(
        &self,
        index: IndexId,
        key: [Id; K],
        depth: Depth,
    ) -> usize {
        let rows = self.lookup::<K, W>(index, key);
        match depth {
            Depth::Directory => rows.len(),
            Depth::Rows => rows.first().map_or(0, |row| row[0].number()),
        }
    }

    /// Whether an index is built, and too large for the cache.
    #[inline]
    pub fn is_large(&self, index: IndexId) -> bool {
        self.indexes[index.0].get().is_some_and(|index| index.len() > 1 << 18)
    }

    /// [`Store::lookup`], for callers that learn the widths at run time.
    pub(crate) fn rows_under(&self, index: IndexId, key: &[Id]) -> RowSlice<'_> {
        self.index(index).get(key, self.layout(index).rest.len())
    }

    pub(crate) fn len(&self, input: InputId) -> usize {
        self.primary(input).len()
    }

    pub(crate) fn contains(&self, input: InputId, row: &[Id]) -> bool {
        self.primary(input).contains_row(row)
    }

    pub(crate) fn iter(&self, input: InputId) -> impl Iterator<Item = Tuple> {
        self.primary(input).iter()
    }

    fn indexes_mut(&mut self, input: InputId) -> &mut [OnceLock<Index>] {
        let range = self.input(input).indexes.clone();
        &mut self.indexes[range]
    }

    fn built_mut(&mut self, input: InputId) -> impl Iterator<Item = &mut Index> {
        self.indexes_mut(input).iter_mut().filter_map(OnceLock::get_mut)
    }

    /// Adds rows, and passes each that the relation had already to `dropped`.
    pub(crate) fn extend(
        &mut self,
        input: InputId,
        mut rows: Rows,
        mut dropped: impl FnMut(&[Id]),
    ) {
        // Sorting everything anew is many times quicker for each row than a single change.
        if rows.len > 8 && rows.len > self.len(input) / 8 {
            let old = self.clear(input);
            rows.ids.extend(old.ids);
            rows.len += old.len;
            let layout = self.layout(IndexId(self.input(input).indexes.start));
            self.indexes_mut(input)[0] = Index::new(layout, Role::Primary, rows, dropped).into();
            return;
        }
        for row in rows.as_slice().iter() {
            if self.contains(input, row) {
                dropped(row);
            } else {
                self.built_mut(input).for_each(|index| index.insert(row));
            }
        }
    }

    pub(crate) fn remove(&mut self, input: InputId, row: &[Id]) -> bool {
        let present = self.contains(input, row);
        if present {
            self.built_mut(input).for_each(|index| index.remove(row));
        }
        present
    }

    /// Empties a relation, and returns the rows that it had.
    pub(crate) fn clear(&mut self, input: InputId) -> Rows {
        let rows = self.primary(input).to_rows();
        self.indexes_mut(input).fill_with(OnceLock::new);
        rows
    }

    /// Writes a database as `Debug` does: the row count of each input.
    pub fn debug(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct(name);
        for (number, input) in self.schema.inputs.iter().enumerate() {
            if input.origin == Origin::Input {
                let len = self.len(InputId(number));
                let unit = if len == 1 { "row" } else { "rows" };
                fields.field(input.name, &format_args!("{len} {unit}"));
            }
        }
        fields.finish()
    }
}
