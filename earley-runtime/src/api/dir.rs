//! Every input of a database from one folder, all or nothing.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::relation::RelationMut;
use crate::base::InputId;
use crate::compiled::Program;
use crate::files::{self, Format, LoadError, Location, ParseColumns};
#[cfg(feature = "dataflow")]
use crate::store::listeners::OneChange;
use crate::store::{Rows, Supply};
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
    program: &Program,
    mut visit: impl FnMut(InputId, &mut DirStep<'_>),
) -> Result<usize, LoadError> {
    load_each(&dir, program, &mut visit)
}

type Visit<'a> = dyn FnMut(InputId, &mut DirStep<'_>) + 'a;

/// It has no type parameter, so that it is compiled once.
fn load_each(dir: &Location, program: &Program, visit: &mut Visit<'_>) -> Result<usize, LoadError> {
    let files = find_files(&dir.path, program).map_err(|error| error.in_file(&dir.path))?;
    let mut pending = Pending { visit, staged: Vec::new() };
    for (input, path) in files {
        let file = dir.format.at(path);
        let mut outcome = Ok(Rows::default());
        (pending.visit)(input, &mut DirStep { action: Action::Stage(&file, &mut outcome) });
        pending.staged.push((input, outcome?));
    }
    let count = pending.staged.iter().map(|(_, rows)| rows.len).sum();
    #[cfg(feature = "dataflow")]
    let _one_change = pending.begin();
    pending.finish(Action::Commit);
    Ok(count)
}

/// One thing that [`load_dir`] does to one input.
pub struct DirStep<'a> {
    action: Action<'a>,
}

enum Action<'a> {
    Stage(&'a Location, &'a mut Result<Rows, LoadError>),
    #[cfg(feature = "dataflow")]
    Begin(&'a mut Option<OneChange>),
    Commit(Rows),
    Discard(Rows),
}

/// That the columns `C` can be loaded, as a bound of `load_dir`. The input's number keeps apart
/// bounds that differ only in lifetimes, which rustc would find ambiguous.
pub trait Loads<C: Columns, const INPUT: usize, How> {
    /// Takes the step.
    fn run(&mut self, relation: RelationMut<'_, C>);
}

impl<C: ParseColumns<How>, const INPUT: usize, How> Loads<C, INPUT, How> for DirStep<'_> {
    fn run(&mut self, relation: RelationMut<'_, C>) {
        self.take(relation, |relation, reader, format| relation.stage(reader, format));
    }
}

impl DirStep<'_> {
    /// `stage` gives ids to the rows of a reader.
    pub(super) fn take<'db, C: Columns>(
        &mut self,
        mut relation: RelationMut<'db, C>,
        stage: impl Fn(&mut RelationMut<'db, C>, &mut dyn Read, Format) -> Result<Rows, LoadError>,
    ) {
        match &mut self.action {
            Action::Stage(file, outcome) => {
                **outcome =
                    files::open(file, &mut |reader, format| stage(&mut relation, reader, format));
            }
            #[cfg(feature = "dataflow")]
            Action::Begin(guard) => **guard = Some(relation.store.listeners.as_one()),
            Action::Commit(rows) => _ = relation.commit(std::mem::take(rows)),
            Action::Discard(rows) => relation.discard(std::mem::take(rows)),
        }
    }
}

/// The rows of the files read so far. An error or a panic drops this, which discards them.
struct Pending<'a> {
    visit: &'a mut Visit<'a>,
    staged: Vec<(InputId, Rows)>,
}

impl Pending<'_> {
    /// A watch must not see some of the files without the rest.
    #[cfg(feature = "dataflow")]
    fn begin(&mut self) -> Option<OneChange> {
        let (&(input, _), mut guard) = (self.staged.first()?, None);
        (self.visit)(input, &mut DirStep { action: Action::Begin(&mut guard) });
        guard
    }

    fn finish(&mut self, action: fn(Rows) -> Action<'static>) {
        while let Some((input, rows)) = self.staged.pop() {
            (self.visit)(input, &mut DirStep { action: action(rows) });
        }
    }
}

impl Drop for Pending<'_> {
    fn drop(&mut self) {
        self.finish(Action::Discard);
    }
}

fn find_files(dir: &Path, program: &Program) -> Result<Vec<(InputId, PathBuf)>, LoadError> {
    // A wrong path is to be reported as that, and not as a folder without files.
    dir.read_dir().map_err(LoadError::io)?;
    let (mut found, mut missing, mut several) = (Vec::new(), Vec::new(), None);
    let inputs = program.inputs.iter().enumerate();
    for (number, input) in inputs.filter(|(_, input)| input.supply == Supply::Input) {
        let input = &input.name;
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
        return Err(LoadError::missing(&missing));
    }
    several.map_or(Ok(found), |words| Err(LoadError::new(words)))
}
