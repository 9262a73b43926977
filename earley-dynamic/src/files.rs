//! Inputs from files.

use std::io::Read;

use earley_program::InputId;
use earley_runtime::generated::{CellParser, Loader, load_dir, load_error};
use earley_runtime::{Format, LoadError, Location};

use crate::database::Database;
use crate::value::{Type, Value};

/// The text of a cell, given what the file has.
type Unescape = fn(&str) -> &str;

const PLAIN: Unescape = |cell| cell;

impl Database {
    /// Adds the rows of a file to an input, and returns how many it holds, repeats included. It reads
    /// as [`RelationMut::load`](earley_runtime::RelationMut::load) does. A cell of a tuple or a `Vec`
    /// is spelt as `Debug` writes it.
    ///
    /// # Errors
    ///
    /// If there is no such input, or the file does not load. Then no row is added.
    pub fn load(&mut self, input: &str, file: impl Into<Location>) -> Result<usize, LoadError> {
        self.load_escaped(input, &file.into(), PLAIN)
    }

    /// Adds the rows from any reader, as [`load`](Self::load) does from a file.
    ///
    /// # Errors
    ///
    /// As for [`load`](Self::load).
    pub fn read(
        &mut self,
        input: &str,
        mut reader: impl Read,
        format: Format,
    ) -> Result<usize, LoadError> {
        self.loader(self.input(input)?, PLAIN).read(&mut reader, format)
    }

    /// Loads each input from its `NAME.facts`, `NAME.tsv` or `NAME.csv`, and returns the rows read.
    ///
    /// # Errors
    ///
    /// If an input has no file or several, or a file does not load. Then no row is added.
    pub fn load_dir(&mut self, dir: impl Into<Location>) -> Result<usize, LoadError> {
        let program = self.program.0.program.clone();
        load_dir(dir.into(), &program, |input, step| self.loader(input, PLAIN).run(step))
    }

    /// For what the command has printed.
    #[doc(hidden)]
    pub fn load_escaped(
        &mut self,
        input: &str,
        file: &Location,
        unescape: Unescape,
    ) -> Result<usize, LoadError> {
        self.loader(self.input(input)?, unescape).load(file)
    }

    fn input(&self, name: &str) -> Result<InputId, LoadError> {
        Ok(self.program.0.inputs.find(name).map_err(|error| load_error(error.to_string()))?.1)
    }

    fn loader(&mut self, input: InputId, unescape: Unescape) -> Loader<'_, Value> {
        let program = self.program.clone();
        let parsers = program.0.program.inputs[input].columns.iter().map(|column| {
            let ty = program.0.typed.types[column.domain].clone();
            CellParser {
                missing: matches!(ty, Type::Option(_)).then(|| None::<Value>.into()),
                parse: Box::new(move |cell| ty.parse(unescape(cell))),
            }
        });
        Loader::new(self.relation_mut(input), parsers)
    }
}
