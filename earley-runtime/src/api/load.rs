//! An input from a file or a reader.

use std::io::Read;
use std::path::Path;

use super::relation::{RelationMut, Staged};
use crate::files::{self, Format, LoadError, ParseColumns};
use crate::store::Input;
use crate::value::Columns;

impl<C: Columns> RelationMut<'_, C> {
    /// Adds the rows of a file, and returns how many it holds, repeats included. Cells parse with
    /// [`FromStr`](std::str::FromStr). The encoding, the delimiter and the header are detected; to
    /// state them, pass the open file and a [`Format`] to [`read`](Self::read).
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is ambiguous, has a line that is not a row, or has one longer
    /// than 16 MiB. Then no row is added.
    pub fn load(&mut self, path: impl AsRef<Path>) -> Result<usize, LoadError>
    where
        C: ParseColumns,
    {
        self.add(|input, staged| {
            files::read_file::<C>(path.as_ref(), input, |row| staged.push(row))
        })
    }

    /// Adds the rows from any reader, as [`load`](Self::load) does from a file. The reader needs no
    /// buffer.
    ///
    /// # Errors
    ///
    /// As for [`load`](Self::load).
    pub fn read(&mut self, mut reader: impl Read, format: Format) -> Result<usize, LoadError>
    where
        C: ParseColumns,
    {
        self.add(|input, staged| {
            files::read::<C>(&mut reader, format, input, |row| staged.push(row))
        })
    }

    fn add(
        &mut self,
        fill: impl FnOnce(&'static Input, &mut Staged<'_, '_, C>) -> Result<(), LoadError>,
    ) -> Result<usize, LoadError> {
        let input = self.store.input(self.input);
        let mut staged = Staged::new(self);
        fill(input, &mut staged)?;
        let count = staged.rows.len;
        staged.commit();
        Ok(count)
    }
}
