//! The rules and the rows so far. Whatever fails leaves them as they were.

use std::fs;
use std::path::{Path, PathBuf};

use earley_dynamic::{Builder, Database, Program, Text};

use crate::console::Console;
use crate::facts::Loader;
use crate::failure::Failure;
use crate::options::Options;

const TYPED: &str = "<prompt>";

pub struct Session<'a> {
    loader: Loader<'a>,
    builder: Builder,
    sources: Vec<Source>,
    program: Program,
    database: Database,
    /// Whether the database has other rules than `program`. To reload copies its rows, so that waits
    /// until it is needed.
    is_stale: bool,
}

/// A file of rules, or what was typed at one prompt.
#[derive(Clone)]
struct Source {
    name: &'static str,
    text: String,
    /// Canonical, if it can be.
    path: Option<PathBuf>,
    folder: PathBuf,
}

impl Source {
    fn typed(text: &str) -> Source {
        Source { name: TYPED, text: text.into(), path: None, folder: PathBuf::new() }
    }

    fn as_text(&self) -> Text<'_> {
        Text { name: self.name, text: &self.text, folder: &self.folder }
    }
}

impl<'a> Session<'a> {
    pub fn new(options: &'a Options, console: &'a Console) -> Self {
        // The rules are the user's own.
        let builder =
            Program::builder().include_anything().max_bytes(usize::MAX).max_work(u64::MAX);
        let program = builder.parse("").expect("no rules have no mistake");
        Session {
            loader: Loader { options, console },
            builder,
            sources: Vec::new(),
            database: program.database(),
            program,
            is_stale: false,
        }
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    pub fn database(&mut self) -> Result<&mut Database, Failure> {
        if self.is_stale {
            self.database.reload(&self.program)?;
            self.is_stale = false;
        }
        Ok(&mut self.database)
    }

    /// Adds items. They cannot change an input that is there, so the rows will fit.
    pub fn add(&mut self, text: &str) -> Result<(), Failure> {
        let sources = [&self.sources[..], &[Source::typed(text)]].concat();
        let program = self.parse(&sources, None)?;
        self.adopt(sources, program);
        self.is_stale = true;
        Ok(())
    }

    /// Adds a file's items, in place of any that it had before.
    pub fn load_rules(&mut self, path: &Path) -> Result<(), Failure> {
        let text = fs::read_to_string(path)
            .map_err(|error| format!("cannot read `{}`: {error}", path.display()))?;
        let source = Source {
            name: path.display().to_string().leak(),
            text,
            path: Some(fs::canonicalize(path).unwrap_or_else(|_| path.into())),
            folder: path.parent().unwrap_or(path).into(),
        };
        let mut sources = self.sources.clone();
        match sources.iter_mut().find(|old| old.path == source.path) {
            Some(old) => *old = source,
            None => sources.push(source),
        }
        let program = self.parse(&sources, None)?;
        self.database.reload(&program)?;
        self.adopt(sources, program);
        self.is_stale = false;
        Ok(())
    }

    pub fn load_folder(&mut self, folder: &Path) -> Result<(), Failure> {
        self.database()?;
        self.loader.folder(&mut self.database, folder).map(drop)
    }

    pub fn load_file(&mut self, input: &str, file: &Path) -> Result<(), Failure> {
        self.database()?;
        self.loader.file(&mut self.database, input, file).map(drop)
    }

    /// The database, with this body as its only query.
    pub fn question(&mut self, body: &str) -> Result<&Database, Failure> {
        let program = self.parse(&self.sources, Some(&Source::typed(body)))?;
        self.database.reload(&program)?;
        self.is_stale = true;
        Ok(&self.database)
    }

    fn parse(&self, sources: &[Source], question: Option<&Source>) -> Result<Program, Failure> {
        let texts = Vec::from_iter(sources.iter().map(Source::as_text));
        let parse = || self.builder.parse_all(&texts, question.map(Source::as_text));
        Ok(self.loader.console.during("planning".into(), parse)?)
    }

    fn adopt(&mut self, sources: Vec<Source>, program: Program) {
        let news = program.warnings().iter().filter(|it| !self.program.warnings().contains(it));
        news.for_each(|warning| self.loader.console.warn_of(warning));
        (self.sources, self.program) = (sources, program);
    }
}
