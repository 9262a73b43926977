//! From text to a program.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::{Arc, Mutex, PoisonError};

use earley_compiler::dynamic::{Includes, Report, Request, Sources, Text, compile};
use earley_program::Site;
use proc_macro2::Span;

use crate::functions::{Function, Functions};
use crate::mistake::{Mistake, ParseError};
use crate::program::Program;
use crate::{ready, typing};

const MOST_BYTES: usize = 1 << 20;
const MOST_WORK: u64 = 20_000_000;

/// The compiler's stack, of which it touches only what it needs. The deepest text that the limits let
/// through takes a fraction of it, even in a debug build.
#[cfg(not(target_family = "wasm"))]
const STACK: usize = 64 << 20;

/// What a text may use, and how large it may be. It comes from [`Program::builder`], and can parse
/// any number of texts.
#[derive(Clone)]
#[must_use]
pub struct Builder {
    functions: Functions,
    includes: Includes,
    name: &'static str,
    most_bytes: usize,
    most_work: u64,
}

impl Program {
    /// Starts with what [`str::parse`] has: the ready functions, no files, and the usual limits.
    pub fn builder() -> Builder {
        Builder {
            functions: ready::functions(),
            includes: Includes::Nothing,
            name: Site::UNKNOWN.file(),
            most_bytes: MOST_BYTES,
            most_work: MOST_WORK,
        }
    }
}

impl FromStr for Program {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Program, ParseError> {
        Program::builder().parse(text)
    }
}

impl Builder {
    /// Lets blocks call `function` by this name, in place of any other that has it. One that returns
    /// a `Vec` or an `Option` may also stand after `in`.
    ///
    /// It may run any number of times, also for rows that a question does not need, so it should be
    /// pure and must end. If it panics, so does the query.
    pub fn function<Types>(mut self, name: &str, function: impl Function<Types>) -> Self {
        self.functions.insert(name.to_owned(), Arc::new(Function::erase(function)));
        self
    }

    /// Lets the text `include` any file in this folder or below it. A message may quote such a file.
    pub fn include_from(self, folder: impl Into<PathBuf>) -> Self {
        Builder { includes: Includes::Within(folder.into()), ..self }
    }

    /// What errors and proofs call the text, in place of `<rules>`.
    pub fn name(self, name: &'static str) -> Self {
        Builder { name, ..self }
    }

    /// The most bytes of the text together with its included files, in place of 1 MiB.
    pub fn max_bytes(self, most_bytes: usize) -> Self {
        // proc-macro2 counts a thread's text in 32 bits, and the compiler adds some of its own.
        Builder { most_bytes: most_bytes.min(1 << 30), ..self }
    }

    /// The most units of work for checking and planning, in place of 20,000,000. A unit is about one
    /// allocation. The count is the same on every machine, but may change between releases.
    pub fn max_work(self, most_work: u64) -> Self {
        Builder { most_work, ..self }
    }

    /// Checks the rules, and plans each query.
    ///
    /// # Errors
    ///
    /// If the text has mistakes, or is past a limit.
    pub fn parse(&self, text: &str) -> Result<Program, ParseError> {
        let folder =
            if let Includes::Within(folder) = &self.includes { folder } else { Path::new("") };
        self.parse_all(&[Text { name: self.name, text, folder }], None)
    }

    /// Lets the text include any file, as the macro does.
    #[doc(hidden)]
    pub fn include_anything(self) -> Self {
        Builder { includes: Includes::Anything, ..self }
    }

    /// Takes several texts as one. A `question` is a body, and becomes the only query.
    #[doc(hidden)]
    pub fn parse_all(
        &self,
        texts: &[Text<'_>],
        question: Option<Text<'_>>,
    ) -> Result<Program, ParseError> {
        apart(|| self.compile(texts, question))
            .unwrap_or_else(|cause| Err(ParseError::new(vec![Mistake::general(&cause, self.name)])))
    }

    fn compile(
        &self,
        texts: &[Text<'_>],
        question: Option<Text<'_>>,
    ) -> Result<Program, ParseError> {
        let mut sources = Sources::new(self.includes.clone(), self.most_bytes);
        let mut report = Report::default();
        let functions =
            self.functions.iter().map(|(name, it)| (name.clone(), it.typing())).collect();
        let request = Request { texts, question, functions, most_work: self.most_work };
        let compiled = compile(request, &mut sources, &mut report);

        let site = |span: Span| {
            let file = &sources.files()[sources.find(span)?].name;
            let line = u32::try_from(span.start().line).unwrap_or(u32::MAX);
            Some(Site::new(lasting(file), line))
        };
        let typed = compiled.and_then(|(compilation, parameters)| {
            let typed = typing::check(&compilation.host, &self.functions, &site, &mut report)?;
            Some((compilation, parameters, typed))
        });
        let Some((mut compilation, parameters, typed)) = typed else {
            return Err(ParseError::new(Mistake::all(&report.errors, &sources, self.name)));
        };
        for (rule, at) in compilation.program.origins.iter_mut().zip(&compilation.host.sites) {
            rule.site = site(at.span).unwrap_or(Site::UNKNOWN);
        }
        let warnings = Mistake::all(&report.warnings, &sources, self.name);
        Ok(Program::new(compilation, parameters, typed, warnings))
    }
}

/// A `Site` holds its file's name for ever. So the path of each file that was ever included is kept,
/// once. They are canonical, so no text can make more of them than the host has files.
#[expect(clippy::ptr_arg, reason = "it must see which kind it has")]
fn lasting(name: &Cow<'static, str>) -> &'static str {
    static PATHS: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let path = match name {
        Cow::Borrowed(name) => return name,
        Cow::Owned(path) => path.as_str(),
    };
    let mut paths = PATHS.lock().unwrap_or_else(PoisonError::into_inner);
    let kept = paths.get(path).copied().unwrap_or_else(|| path.to_owned().leak());
    paths.insert(kept);
    kept
}

/// Runs the compiler on a thread of its own. That has a deep stack whatever the caller's is, and what
/// proc-macro2 remembers of the text ends with it.
#[cfg(not(target_family = "wasm"))]
fn apart<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, String> {
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().name("earley compiler".into()).stack_size(STACK);
        let thread = builder.spawn_scoped(scope, work);
        let thread =
            thread.map_err(|cause| format!("cannot start the compiler's thread: {cause}"))?;
        thread.join().map_err(|_| "the compiler has panicked, which is a fault in it".to_owned())
    })
}

/// There is no thread to be had.
#[cfg(target_family = "wasm")]
fn apart<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    let result = work();
    proc_macro2::extra::invalidate_current_thread_spans();
    Ok(result)
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("functions", &self.functions.keys()).finish_non_exhaustive()
    }
}
