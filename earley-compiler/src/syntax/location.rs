//! Where a source file is. Under `--remap-path-prefix`, that is not where rustc says it is.

use std::path::{Path, PathBuf};

use proc_macro2::Span;

#[derive(Clone)]
pub struct Location {
    /// For messages and for the compiled program, as `file!()` would give it.
    pub shown: PathBuf,
    pub on_disk: PathBuf,
}

impl Location {
    pub fn new(path: impl Into<PathBuf>) -> Self {
        let shown = path.into();
        Location { on_disk: shown.clone(), shown }
    }

    /// The places where the files of these spans may be, the surest first.
    pub fn of(spans: impl Iterator<Item = Span>) -> Vec<Location> {
        let mut known = Vec::new();
        // rustc knows only the new name of a remapped file of another crate.
        let mut renamed = Vec::new();
        for span in spans.filter(|_| proc_macro::is_available()).map(Span::unwrap) {
            let shown = PathBuf::from(span.file());
            match span.local_file() {
                Some(on_disk) => known.push(Location { shown, on_disk }),
                None => renamed.push(shown),
            }
        }
        let alike = renamed
            .iter()
            .flat_map(|shown| known.iter().filter_map(|model| model.remapped_alike(shown)));
        let alike: Vec<_> = alike.collect();
        known.into_iter().chain(alike).chain(renamed.into_iter().map(Location::new)).collect()
    }

    /// The file that is `shown` so, if its prefix was replaced as this one's was.
    fn remapped_alike(&self, shown: &Path) -> Option<Location> {
        let ends = self.shown.components().rev().zip(self.on_disk.components().rev());
        let shared = ends.take_while(|(new, old)| new == old).count();
        let rest = shown.strip_prefix(self.shown.ancestors().nth(shared)?).ok()?;
        let on_disk = self.on_disk.ancestors().nth(shared)?.join(rest);
        Some(Location { shown: shown.to_owned(), on_disk })
    }

    /// The file that this one means by `name`.
    pub fn beside(&self, name: &str) -> Option<Location> {
        let shown = self.shown.parent()?.join(name);
        Some(Location { shown, on_disk: self.on_disk.parent()?.join(name) })
    }
}

/// Whether rustc does not know the file of a span by its place on disk.
pub fn is_lost(span: Span) -> bool {
    proc_macro::is_available() && span.unwrap().local_file().is_none()
}
