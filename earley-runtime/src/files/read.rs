//! From a file or a reader to typed rows.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::columns::ParseColumns;
use super::detect;
use super::error::{LoadError, Problem};
use super::format::Format;
use super::records::{self, Records};
use super::table::Table;
use super::text::Text;
use crate::store::Input;

pub(crate) fn read_file<C: ParseColumns>(
    path: &Path,
    input: &'static Input,
    push: impl FnMut(C::Row),
) -> Result<(), LoadError> {
    File::open(path)
        .map_err(|error| Problem::Io(error).into())
        .and_then(|mut file| read::<C>(&mut file, Format::for_path(path), input, push))
        .map_err(|error| error.in_file(path))
}

pub(crate) fn read<C: ParseColumns>(
    reader: &mut dyn Read,
    format: Format,
    input: &'static Input,
    mut push: impl FnMut(C::Row),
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
            Some(row) => push(row),
            // An empty row of a file that quotes every cell.
            None if records::is_blank(cells) => continue,
            None => return Err(layout.refuse(table, cells, first).on_line(records.line())),
        }
        first = false;
    }
    Ok(())
}
