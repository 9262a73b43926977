//! The files of a database's inputs.

use std::path::{Path, PathBuf};

use earley_dynamic::Database;
use earley_runtime::{Format, Transaction};

use crate::cells::Notation;
use crate::console::Console;
use crate::failure::Failure;
use crate::options::Options;

const EXTENSIONS: [&str; 3] = ["facts", "tsv", "csv"];

pub struct Loader<'a> {
    pub options: &'a Options,
    pub console: &'a Console,
}

impl Loader<'_> {
    /// Loads each input that has a file, and returns the rows read. It stops at the first error.
    pub fn folder(&self, database: &mut Database, folder: &Path) -> Result<usize, Failure> {
        folder
            .read_dir()
            .map_err(|error| format!("cannot read `{}`: {error}", folder.display()))?;
        let program = database.program().clone();
        let mut files = Vec::new();
        for input in program.inputs() {
            let name = input.name();
            match find(folder, name)? {
                Some(file) => files.push((name, file)),
                None if input.has_rules() || database.rows(name)?.len() > 0 => {}
                None => self.console.warn(&format!(
                    "`{name}` is empty: `{}` has no `{name}.facts`, `{name}.tsv` or `{name}.csv`",
                    folder.display()
                )),
            }
        }
        let load = |database: &mut Database| {
            files.iter().map(|(input, file)| self.file(database, input, file)).sum()
        };
        // Only a prompt goes on after an error, and the journal would copy every row.
        if self.options.query.is_some() { load(database) } else { database.transaction(load) }
    }

    pub fn file(
        &self,
        database: &mut Database,
        input: &str,
        file: &Path,
    ) -> Result<usize, Failure> {
        let Options { facts_header, facts_delimiter, .. } = *self.options;
        let format = facts_header.into_iter().fold(Format::new(), Format::header);
        let format = facts_delimiter.into_iter().fold(format, Format::delimiter);
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let extension = name.trim_end_matches(".gz").rsplit('.').next();
        let (format, unescape): (_, fn(&str) -> &str) = match extension {
            Some("csv") => (format.quotes(true), |cell| Notation::Csv.unescape(cell)),
            Some("tsv") => (format.quotes(true), |cell| Notation::Tsv.unescape(cell)),
            _ => (format, |cell| cell),
        };
        let load = || database.load_escaped(input, &format.at(file), unescape);
        self.console.during(format!("loading {name}"), load).map_err(|error| {
            // The message offers the library's options.
            let flags = [
                ("`Format::header(true)`", "`--facts-header true`"),
                ("`Format::header(false)`", "`--facts-header false`"),
                ("`Format::delimiter`", "`--facts-delimiter`"),
            ];
            let respell = |text: String, (option, flag)| text.replace(option, flag);
            flags.into_iter().fold(error.to_string(), respell).into()
        })
    }
}

/// As `load_dir` finds it: a packed file counts only if there is no plain one.
fn find(folder: &Path, input: &str) -> Result<Option<PathBuf>, Failure> {
    for packing in ["", ".gz"] {
        let mut names =
            EXTENSIONS.map(|extension| format!("{input}.{extension}{packing}")).to_vec();
        names.retain(|name| folder.join(name).try_exists().unwrap_or(true));
        match &names[..] {
            [] => {}
            [name] => return Ok(Some(folder.join(name))),
            _ => {
                let names = names.join("`, `");
                return Err(format!("`{input}` has more than one file: `{names}`; keep one").into());
            }
        }
    }
    Ok(None)
}
