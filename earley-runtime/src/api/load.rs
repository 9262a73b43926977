//! An input from a file or a reader.

use std::io::Read;

use super::relation::{RelationMut, Staged};
use crate::files::{self, Format, LoadError, Location, ParseColumns};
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
        files::open(&file.into(), |reader, format| self.read(reader, format))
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
        let input = self.store.input(self.input);
        let mut staged = Staged::new(self);
        files::read::<C, How>(&mut reader, format, input, |row| staged.push(row))?;
        let count = staged.rows.len;
        staged.commit();
        Ok(count)
    }
}
