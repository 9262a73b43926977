//! Rows from delimited text.
//!
//! Bytes become text (`decode`), of which a window is kept (`text`). The `csv` crate cuts that into
//! records (`records`, `quotes`). The first of them show how the file is laid out (`detect`,
//! `head`, `header`), and the rest are parsed and staged here, as they arrive.

mod columns;
mod decode;
mod detect;
mod dir;
mod error;
mod format;
mod head;
mod header;
mod quotes;
mod records;
mod table;
mod text;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use columns::ParseColumns;
pub use dir::{DirStep, Loads, load_dir};
pub use error::LoadError;
pub use format::Format;

use crate::relation::{RelationMut, Staged};
use crate::store::Input;
use crate::value::Columns;
use error::Problem;
use records::Records;
use table::Table;
use text::Text;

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
        self.add(|input, staged| stage_file(path.as_ref(), input, staged))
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
        self.add(|input, staged| stage(&mut reader, format, input, staged))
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

fn stage_file<C: ParseColumns>(
    path: &Path,
    input: &'static Input,
    staged: &mut Staged<'_, '_, C>,
) -> Result<(), LoadError> {
    File::open(path)
        .map_err(|error| Problem::Io(error).into())
        .and_then(|mut file| stage(&mut file, Format::for_path(path), input, staged))
        .map_err(|error| error.in_file(path))
}

fn stage<C: ParseColumns>(
    reader: &mut dyn Read,
    format: Format,
    input: &'static Input,
    staged: &mut Staged<'_, '_, C>,
) -> Result<(), LoadError> {
    format.check()?;
    let table = Table::new::<C>(input);
    let mut text = Text::new(reader, format.encoding);
    let layout = detect::layout(&mut text, format, table)?;
    let mut records = Records::new(text, layout.dialect);
    let (places, mut first) = (&layout.places, true);
    while records.advance()? {
        let cells = records.cells();
        let row = places.has_shape(cells).then(|| C::parse(|column| places.cell(cells, column)));
        match row.flatten() {
            Some(row) => staged.push(row),
            // An empty row of a file that quotes every cell.
            None if records::is_blank(cells) => continue,
            None => return Err(layout.refuse(table, cells, first).on_line(records.line())),
        }
        first = false;
    }
    Ok(())
}
