//! Every input of a database from one folder, all or nothing.

use std::path::{Path, PathBuf};

use super::relation::{RelationMut, Staged};
use crate::base::InputId;
use crate::files::{self, LoadError, Location, ParseColumns};
use crate::store::{Origin, Rows, Schema};
use crate::value::Columns;

const EXTENSIONS: [&str; 3] = ["facts", "tsv", "csv"];

/// Loads each input from its file in `dir`, and returns the rows read. `visit` passes the input's
/// handle to [`Loads::run`]: inputs may share their values, so only one can be open at a time.
///
/// # Errors
///
/// If an input has no file or several, or a file does not load. Then no row is added.
pub fn load_dir(
    dir: Location,
    schema: &'static Schema,
    visit: impl FnMut(InputId, &mut DirStep<'_>),
) -> Result<usize, LoadError> {
    let files = find_files(&dir.path, schema).map_err(|error| error.in_file(&dir.path))?;
    let mut pending = Pending { visit, staged: Vec::new() };
    for (input, path) in files {
        let file = dir.format.at(path);
        let (mut rows, mut outcome) = (Rows::default(), Ok(()));
        let action = Action::Stage(&file, &mut outcome);
        (pending.visit)(input, &mut DirStep { rows: &mut rows, action });
        outcome?;
        pending.staged.push((input, rows));
    }
    let count = pending.staged.iter().map(|(_, rows)| rows.len).sum();
    pending.finish(|| Action::Commit);
    Ok(count)
}

/// One thing that [`load_dir`] does to one input.
pub struct DirStep<'a> {
    rows: &'a mut Rows,
    action: Action<'a>,
}

enum Action<'a> {
    Stage(&'a Location, &'a mut Result<(), LoadError>),
    Commit,
    Release,
}

/// That the columns `C` can be loaded, as a bound of `load_dir`. The input's number keeps apart
/// bounds that differ only in lifetimes, which rustc would find ambiguous.
pub trait Loads<C: Columns, const INPUT: usize, How> {
    /// Takes the step.
    fn run(&mut self, relation: RelationMut<'_, C>);
}

impl<C: ParseColumns<How>, const INPUT: usize, How> Loads<C, INPUT, How> for DirStep<'_> {
    fn run(&mut self, mut relation: RelationMut<'_, C>) {
        let input = relation.store.input(relation.input);
        if let Action::Stage(file, outcome) = &mut self.action {
            **outcome = files::open(file, |reader, format| {
                let mut staged = Staged::new(&mut relation);
                files::read::<C, How>(reader, format, input, |row| staged.push(row))?;
                *self.rows = std::mem::take(&mut staged.rows);
                Ok(())
            });
            return;
        }
        // Unless it is committed, dropping `staged` gives the ids back.
        let mut staged = Staged::new(&mut relation);
        staged.rows = std::mem::take(self.rows);
        if let Action::Commit = self.action {
            staged.commit();
        }
    }
}

/// The rows of the files read so far. An error or a panic drops this, which releases them.
struct Pending<V: FnMut(InputId, &mut DirStep<'_>)> {
    visit: V,
    staged: Vec<(InputId, Rows)>,
}

impl<V: FnMut(InputId, &mut DirStep<'_>)> Pending<V> {
    fn finish(&mut self, action: impl Fn() -> Action<'static>) {
        while let Some((input, mut rows)) = self.staged.pop() {
            (self.visit)(input, &mut DirStep { rows: &mut rows, action: action() });
        }
    }
}

impl<V: FnMut(InputId, &mut DirStep<'_>)> Drop for Pending<V> {
    fn drop(&mut self) {
        self.finish(|| Action::Release);
    }
}

fn find_files(dir: &Path, schema: &Schema) -> Result<Vec<(InputId, PathBuf)>, LoadError> {
    // A wrong path is to be reported as that, and not as a folder without files.
    dir.read_dir().map_err(LoadError::io)?;
    let (mut found, mut missing, mut several) = (Vec::new(), Vec::new(), None);
    let inputs = schema.inputs.iter().enumerate();
    for (number, input) in inputs.filter(|(_, input)| input.origin == Origin::Input) {
        let input = input.name;
        let present = |packing| {
            let mut files = EXTENSIONS.map(|ending| format!("{input}.{ending}{packing}")).to_vec();
            // A file that cannot be examined is kept, so that opening it tells why.
            files.retain(|file| dir.join(file).try_exists().unwrap_or(true));
            Some(files).filter(|files| !files.is_empty())
        };
        // Unpacking often leaves the packed file beside the plain one.
        let files = present("").or_else(|| present(".gz")).unwrap_or_default();
        match &files[..] {
            [] => missing.push(input),
            [file] => found.push((InputId(number), dir.join(file))),
            _ => {
                let files = files.join("`, `");
                several.get_or_insert(format!(
                    "`{input}` has more than one file: `{files}`; keep one"
                ));
            }
        }
    }
    if !missing.is_empty() {
        return Err(LoadError::missing(missing));
    }
    several.map_or(Ok(found), |words| Err(LoadError::new(words)))
}
