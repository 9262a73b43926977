//! The texts of a program, and the files that they may include.

use std::borrow::Cow;
use std::fs;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use proc_macro2::{Span, TokenStream, TokenTree};

use crate::diagnostic::Diagnostic;
use crate::syntax::{Files, Location, limits};
use crate::work;

/// What a token costs on its way through every pass, in a rule of a usual size.
const TOKEN_COST: usize = 10;

#[derive(Clone, Copy)]
pub struct Text<'a> {
    /// What messages call it.
    pub name: &'static str,
    pub text: &'a str,
    /// Where the paths of its `include`s start.
    pub folder: &'a Path,
}

/// The files that may be included.
#[derive(Clone)]
pub enum Includes {
    Nothing,
    Within(PathBuf),
    Anything,
}

/// A text that has been read.
pub struct File {
    /// The host's name for it, or its path.
    pub name: Cow<'static, str>,
    pub text: String,
    folder: PathBuf,
    /// Any span in it.
    anchor: Span,
}

pub struct Sources {
    files: Vec<File>,
    includes: Includes,
    most_bytes: usize,
    bytes: usize,
}

impl Sources {
    /// `most_bytes` bounds all the texts together.
    pub fn new(includes: Includes, most_bytes: usize) -> Self {
        Sources { files: Vec::new(), includes, most_bytes, bytes: 0 }
    }

    pub fn files(&self) -> &[File] {
        &self.files
    }

    /// The position among [`Sources::files`] of the one that a span lies in.
    pub fn find(&self, span: Span) -> Option<usize> {
        self.files.iter().position(|file| file.anchor.join(span).is_some())
    }

    pub(super) fn read(&mut self, text: &Text<'_>) -> Result<TokenStream, Diagnostic> {
        self.count(text.text.len(), Span::call_site())?;
        self.lex(text.name.into(), text.text, text.folder)
    }

    fn count(&mut self, bytes: usize, span: Span) -> Result<(), Diagnostic> {
        self.bytes = self.bytes.saturating_add(bytes);
        if self.bytes <= self.most_bytes {
            return Ok(());
        }
        let message = format!("the rules have more than {} bytes", self.most_bytes);
        Err(Diagnostic::new(span, message)
            .help("insert or load many facts as the rows of an input"))
    }

    fn lex(
        &mut self,
        name: Cow<'static, str>,
        text: &str,
        folder: &Path,
    ) -> Result<TokenStream, Diagnostic> {
        let text = text.trim_start_matches('\u{feff}');
        let lexed = text.parse::<TokenStream>().map(Vec::from_iter);
        let anchor = match &lexed {
            Ok(trees) => trees.first().map(TokenTree::span),
            Err(error) => Some(error.span()),
        };
        let file = |anchor| File { name, text: text.into(), folder: folder.into(), anchor };
        self.files.extend(anchor.map(file));
        let trees = lexed.map_err(|error| {
            Diagnostic::new(error.span(), "this line is not made of Rust's tokens")
                .help("close each bracket, quote and comment that it opens, and no other")
        })?;
        limits::nesting(&trees)?;
        limits::lengths(&trees)?;
        let is_affordable = work::afford(|| limits::Size::of(&trees).tokens * TOKEN_COST);
        Ok(trees.into_iter().filter(|_| is_affordable).collect())
    }
}

impl Files for Sources {
    fn locate(&mut self, name: &syn::LitStr) -> Result<Location, Diagnostic> {
        let written = name.value();
        let error = |message| Diagnostic::new(name.span(), message);
        let unreadable = |cause: io::Error| {
            error(format!("cannot read `{written}`: {}", cause.kind()))
                .help("the path starts from the folder of the file that names it")
        };
        // To ask the system takes as long as this many allocations.
        work::afford(|| 1000 + self.files.len()).then_some(()).ok_or(error(String::new()))?;
        let folder = self.find(name.span()).map_or(Path::new(""), |at| &self.files[at].folder);
        let folder = fs::canonicalize(Path::new(".").join(folder));
        match &self.includes {
            Includes::Nothing => Err(error("these rules may not include a file".into())
                .note("the host allows that with `include_from`")),
            Includes::Anything => {
                let path = folder.and_then(|folder| fs::canonicalize(folder.join(&written)));
                Ok(Location::new(path.map_err(unreadable)?))
            }
            Includes::Within(root) => {
                let outside = || error(format!("`{written}` is outside the folder of the rules"));
                let root = fs::canonicalize(root).map_err(unreadable)?;
                // First by its words, so that no answer tells what exists elsewhere.
                let path = inside(&root, folder.map_err(unreadable)?, Path::new(&written));
                let on_disk = fs::canonicalize(path.ok_or_else(outside)?).map_err(unreadable)?;
                let shown = on_disk.strip_prefix(&root).map_err(|_| outside())?.into();
                Ok(Location { shown, on_disk })
            }
        }
    }

    fn tokens(&mut self, file: &Location, span: Span) -> Result<TokenStream, Diagnostic> {
        let shown = file.shown.display().to_string();
        let room = self.most_bytes.saturating_sub(self.bytes).saturating_add(1);
        let unreadable = |cause| Diagnostic::new(span, format!("cannot read `{shown}`: {cause}"));
        let bytes =
            read_file(&file.on_disk, room).map_err(|error| unreadable(error.to_string()))?;
        self.count(bytes.len(), span)?;
        let text = String::from_utf8(bytes).map_err(|_| unreadable("it is not UTF-8".into()))?;
        self.lex(shown.into(), &text, file.on_disk.parent().unwrap_or(&file.on_disk))
    }
}

/// Follows `path` from `folder`, unless that leaves `root` on the way.
fn inside(root: &Path, mut folder: PathBuf, path: &Path) -> Option<PathBuf> {
    for component in path.components() {
        match component {
            Component::Normal(name) => folder.push(name),
            Component::CurDir => {}
            Component::ParentDir if folder != root => _ = folder.pop(),
            Component::ParentDir | Component::RootDir | Component::Prefix(_) => return None,
        }
    }
    Some(folder)
}

fn read_file(path: &Path, most_bytes: usize) -> io::Result<Vec<u8>> {
    // To open a pipe or a device could take for ever.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is no plain file"));
    }
    let mut bytes = Vec::new();
    fs::File::open(path)?.take(most_bytes as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}
