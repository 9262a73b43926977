//! An input from a file or a reader.

use std::io::Read;

use super::relation::{RelationMut, Staged};
use crate::files::{self, Format, LoadError, Location, ParseColumns};
use crate::store::Rows;
use crate::value::Columns;

impl<C: Columns> RelationMut<'_, C> {
    /// Adds the rows of a file, and returns how many it holds, repeats included. Cells parse with
    /// [`FromStr`](std::str::FromStr). Given a path, it detects the encoding, the delimiter and the
    /// header; to state them, pass [`format.at(path)`](Format::at).
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is ambiguous, has a line that is not a row, or has one longer
    /// than 16 MiB. Then no row is added.
    pub fn load<How>(&mut self, file: impl Into<Location>) -> Result<usize, LoadError>
    where
        C: ParseColumns<How>,
    {
        let rows = files::open(&file.into(), &mut |reader, format| self.stage(reader, format))?;
        Ok(self.commit(rows))
    }

    /// Adds the rows from any reader, as [`load`](Self::load) does from a file. The reader needs no
    /// buffer.
    ///
    /// # Errors
    ///
    /// As for [`load`](Self::load).
    pub fn read<How>(&mut self, mut reader: impl Read, format: Format) -> Result<usize, LoadError>
    where
        C: ParseColumns<How>,
    {
        let rows = self.stage(&mut reader, format)?;
        Ok(self.commit(rows))
    }

    /// Gives ids to the rows of a reader. They must go to `commit` or to `discard`.
    pub(super) fn stage<How>(
        &mut self,
        reader: &mut dyn Read,
        format: Format,
    ) -> Result<Rows, LoadError>
    where
        C: ParseColumns<How>,
    {
        let program = self.store.program().clone();
        let input = &program.inputs[self.input];
        let mut staged = Staged::new(self);
        files::read(reader, format, input, files::kinds(C::TYPES), &mut |row| {
            staged.push(C::parse(row)?);
            Some(())
        })?;
        Ok(std::mem::take(&mut staged.rows))
    }

    /// Adds the rows, and returns their number.
    pub(super) fn commit(&mut self, rows: Rows) -> usize {
        let count = rows.len;
        let mut staged = Staged::new(self);
        staged.rows = rows;
        staged.commit();
        count
    }

    /// Gives the rows' ids back.
    pub(super) fn discard(&mut self, rows: Rows) {
        Staged::new(self).rows = rows;
    }
}
