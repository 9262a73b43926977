//! Files for a database whose columns are known only at run time.

use std::io::Read;
use std::rc::Rc;

use super::dir::DirStep;
use super::relation::{RelationMut, Staged};
use crate::files::{self, Format, FromCell, Kind, LoadError, Location};
use crate::store::Rows;
use crate::value::{Untyped, Value};

/// A column's way from a cell to a value.
pub struct CellParser<T> {
    /// The value that a text spells. It is never that of a missing cell.
    pub parse: Box<Parse<T>>,
    /// The value of a missing cell, if the column has one.
    pub missing: Option<T>,
}

type Parse<T> = dyn Fn(&str) -> Option<T>;

impl<T: Value> Kind for CellParser<T> {
    fn is_optional(&self) -> bool {
        self.missing.is_some()
    }

    fn parses(&self, cell: &str) -> bool {
        (self.parse)(cell).is_some()
    }

    fn differ(&self, one: &str, other: &str) -> bool {
        (self.parse)(one) != (self.parse)(other)
    }
}

/// Reads a cell as a typed column of `T` does.
#[must_use]
pub fn from_cell<T: FromCell<How>, How>(cell: &str) -> Option<T::Plain> {
    T::from_cell(cell)
}

/// An error that is about no file.
#[must_use]
pub fn load_error(message: String) -> LoadError {
    LoadError::new(message)
}

/// An input, with a parser for each of its columns.
pub struct Loader<'db, T: Value> {
    relation: RelationMut<'db, Untyped<T>>,
    parsers: Vec<Rc<CellParser<T>>>,
}

#[expect(clippy::missing_errors_doc, reason = "they are those of the typed methods")]
impl<'db, T: Value + 'static> Loader<'db, T> {
    /// Joins the two.
    pub fn new(
        relation: RelationMut<'db, Untyped<T>>,
        parsers: impl Iterator<Item = CellParser<T>>,
    ) -> Self {
        Loader { relation, parsers: parsers.map(Rc::new).collect() }
    }

    /// As [`RelationMut::load`].
    pub fn load(mut self, file: &Location) -> Result<usize, LoadError> {
        let stage = &mut |reader: &mut dyn Read, format| {
            stage(&mut self.relation, &self.parsers, reader, format)
        };
        let rows = files::open(file, stage)?;
        Ok(self.relation.commit(rows))
    }

    /// As [`RelationMut::read`].
    pub fn read(mut self, reader: &mut dyn Read, format: Format) -> Result<usize, LoadError> {
        let rows = stage(&mut self.relation, &self.parsers, reader, format)?;
        Ok(self.relation.commit(rows))
    }

    /// Takes a step of [`load_dir`](super::load_dir).
    pub fn run(self, step: &mut DirStep<'_>) {
        let Loader { relation, parsers } = self;
        step.take(relation, |relation, reader, format| stage(relation, &parsers, reader, format));
    }
}

fn stage<T: Value + 'static>(
    relation: &mut RelationMut<'_, Untyped<T>>,
    parsers: &[Rc<CellParser<T>>],
    reader: &mut dyn Read,
    format: Format,
) -> Result<Rows, LoadError> {
    let program = relation.store.program().clone();
    let input = &program.inputs[relation.input];
    let kinds = parsers.iter().map(|parser| parser.clone() as Rc<dyn Kind>).collect();
    let mut staged = Staged::new(relation);
    let mut values = Vec::new();
    files::read(reader, format, input, kinds, &mut |row| {
        values.clear();
        for (column, parser) in parsers.iter().enumerate() {
            values.push(match &parser.missing {
                Some(missing) if row.is_missing(column) => missing.clone(),
                _ => (parser.parse)(row.cell(column))?,
            });
        }
        staged.push(&values[..]);
        Some(())
    })?;
    Ok(std::mem::take(&mut staged.rows))
}
