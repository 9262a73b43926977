//! `include "file";`, which is replaced by the file's tokens before anything is parsed.
//!
//! rustc has no spans for a file that a macro reads, so each of its tokens takes the span of the
//! file's name in the program, and messages name the line themselves.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use super::bounds::word;
use super::fragment::{peeled, refilled};
use super::instance::{self, Instance};
use super::limits;
use super::location::{Location, is_lost};
use super::marks::{is_word, starts_with};
use super::nesting::Nesting;
use super::tree::Line;
use crate::diagnostic::{Diagnostic, Report};

/// The most lines that a message shows.
const SHOWN: usize = 8;
/// Files that each make two instances of the next would otherwise make any number.
const INSTANCES: usize = 1024;

/// A program's tokens, with those of the files that it includes.
#[derive(Clone, Default)]
pub struct Input {
    pub(super) trees: Vec<TokenTree>,
    /// For each tree, where it is among `lines`.
    places: Vec<Option<usize>>,
    lines: Vec<Rc<Line>>,
    /// As canonical paths.
    pub files: Vec<PathBuf>,
    /// Each after those inside it.
    pub(super) instances: Vec<Instance>,
    pub(super) lacks_a_file: bool,
    /// What went wrong in reading them.
    pub(super) errors: Vec<Diagnostic>,
}

type Placed = (TokenTree, Option<usize>);

/// A file that is being read.
struct Open {
    location: Location,
    canonical: PathBuf,
}

/// The program, or an instance that is being read.
#[derive(Default)]
struct Scope {
    /// The files whose items it has.
    included: HashSet<PathBuf>,
    made_by: Rc<str>,
}

/// Finds and reads the files of a program that no macro holds. Their tokens have spans of their own.
pub trait Files {
    /// Its place on disk is a canonical path.
    fn locate(&mut self, name: &syn::LitStr) -> Result<Location, Diagnostic>;

    /// `span` is that of its name.
    fn tokens(&mut self, file: &Location, span: Span) -> Result<TokenStream, Diagnostic>;
}

#[derive(Default)]
struct Reader<'a> {
    files: Option<&'a mut dyn Files>,
    input: Input,
    /// The name of the struct, whose file is most likely the one that calls the outermost macro.
    anchor: Option<Span>,
    open: Vec<Open>,
    scope: Scope,
    /// How many instances have begun.
    instances: usize,
}

impl Input {
    pub fn read(tokens: TokenStream) -> Input {
        Input::read_from(tokens, None)
    }

    pub fn read_from(tokens: TokenStream, files: Option<&mut dyn Files>) -> Input {
        let trees = Vec::from_iter(tokens);
        let mut named = trees.iter().skip_while(|tree| !is_word(Some(tree), &["struct"]));
        let anchor = named.nth(1).and_then(word).map(|name| name.span);
        let mut reader = Reader { files, anchor, ..Reader::default() };
        reader.splice(trees.into_iter().map(|tree| (tree, None)).collect());
        reader.input
    }

    pub(super) fn line(&self, tree: usize) -> Option<Rc<Line>> {
        Some(self.lines[(*self.places.get(tree)?)?].clone())
    }

    /// Adds the line at a place, if any, to a message about tokens that are not among the trees.
    pub(super) fn placed(&self, mut error: Diagnostic, place: Option<usize>) -> Diagnostic {
        place.inspect(|&place| show(&self.lines[place], &mut error));
        error
    }

    /// Whether an included file has a line break before this tree, which no span shows.
    pub(super) fn starts_line(&self, tree: usize) -> bool {
        tree > 0 && self.places[tree - 1] != self.places[tree]
    }

    /// Adds its line to each message of `report` that is about an included file.
    ///
    /// A span cannot carry a line's number, but its hygiene can carry one bit. So `analyse`, which
    /// made the report, runs again for each bit, and its messages spell the numbers out.
    pub fn locate(&self, report: &mut Report, analyse: impl Fn(&Input) -> Report) {
        let count = report.errors.len() + report.warnings.len();
        if count == 0 || self.lines.is_empty() || is_marked(Span::call_site()) {
            return;
        }
        let mut numbers = vec![0; count];
        for bit in 0..=self.lines.len().ilog2() {
            let mut input = self.clone();
            for (tree, place) in input.trees.iter_mut().zip(&self.places) {
                if place.is_some_and(|place| (place + 1) >> bit & 1 == 1) {
                    *tree = respanned(tree.clone(), marked(tree.span()));
                }
            }
            let Report { errors, warnings } = analyse(&input);
            for (number, message) in numbers.iter_mut().zip(errors.iter().chain(&warnings)) {
                *number |= usize::from(is_marked(message.place.start)) << bit;
            }
        }
        for (number, message) in
            numbers.iter().zip(report.errors.iter_mut().chain(&mut report.warnings))
        {
            if let Some(line) = number.checked_sub(1).and_then(|place| self.lines.get(place)) {
                show(line, message);
            }
        }
    }
}

fn marked(span: Span) -> Span {
    span.resolved_at(Span::mixed_site())
}

/// Spans have no `Eq`.
fn is_marked(span: Span) -> bool {
    format!("{span:?}") == format!("{:?}", marked(span))
}

fn respanned(mut tree: TokenTree, span: Span) -> TokenTree {
    if let TokenTree::Group(group) = &mut tree {
        *group =
            refilled(group, group.stream().into_iter().map(|tree| respanned(tree, span)).collect());
    }
    tree.set_span(span);
    tree
}

/// Puts a line after the first of a message, as rustc would.
fn show(Line { file, number, text, made_by }: &Line, diagnostic: &mut Diagnostic) {
    let lines = (*number..).zip(text.lines().take(SHOWN));
    let lines: String =
        lines.map(|(number, text)| format!("\n{number:>4} | {}", text.trim_end())).collect();
    let end = diagnostic.message.find('\n').unwrap_or(diagnostic.message.len());
    diagnostic.message.insert_str(end, &format!("\n  in {file}:{number}{lines}{made_by}"));
}

impl Reader<'_> {
    fn splice(&mut self, placed: Vec<Placed>) {
        let (trees, places): (Vec<_>, Vec<_>) = placed.into_iter().unzip();
        let mut at = 0;
        while at < trees.len() {
            let Some(name) = directive(&trees[at..]) else {
                self.input.trees.push(trees[at].clone());
                self.input.places.push(places[at]);
                at += 1;
                continue;
            };
            let braces = match trees.get(at + 2) {
                Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::Brace => Some(it),
                _ => None,
            };
            let place = places[at];
            at += 2 + usize::from(braces.is_some());
            let after = &trees[at..];
            if !starts_with(after, ";") {
                let error = match braces {
                    Some(list) => Diagnostic::new(list.span(), "expected `;` after this list"),
                    None => Diagnostic::new(name.span(), "expected `;` after this file's name"),
                };
                self.refuse(error, place);
            }
            at += usize::from(starts_with(after, ";") || starts_with(after, "."));
            let outcome = match braces {
                Some(list) => self.instantiate(&name, list, place),
                None => self.include(&name),
            };
            if let Err(error) = outcome {
                self.input.lacks_a_file = true;
                self.refuse(error, place);
            }
        }
    }

    fn refuse(&mut self, error: Diagnostic, place: Option<usize>) {
        self.input.errors.push(self.input.placed(error, place));
    }

    /// Includes a file in a scope of its own.
    fn instantiate(
        &mut self,
        name: &syn::LitStr,
        braces: &Group,
        place: Option<usize>,
    ) -> Result<(), Diagnostic> {
        let list = instance::list(braces)?;
        self.instances += 1;
        let number = self.instances;
        if number > INSTANCES {
            let message = format!("the program makes more than {INSTANCES} instances of files");
            return if number == INSTANCES + 1 {
                Err(Diagnostic::new(name.span(), message))
            } else {
                Ok(())
            };
        }
        let line = place.map(|place| &self.input.lines[place]);
        let at = line.map(|line| format!(" in {}:{}", line.file, line.number)).unwrap_or_default();
        let directive = format!("include {:?} {}", name.value(), instance::shown(&list));
        let made_by = format!("\n  from `{directive}`{at}{}", self.scope.made_by).into();
        let outer = std::mem::replace(&mut self.scope, Scope { made_by, ..Scope::default() });
        let start = self.input.trees.len();
        let outcome = self.include(name);
        self.scope = outer;
        let trees = start..self.input.trees.len();
        self.input.instances.push(Instance { number, file: name.value(), list, trees, place });
        outcome
    }

    fn find(&self, name: &syn::LitStr) -> Location {
        let callers = match self.open.last() {
            Some(open) => vec![open.location.clone()],
            None => Location::of(self.anchor.into_iter().chain([name.span()])),
        };
        let files: Vec<_> = callers.iter().filter_map(|file| file.beside(&name.value())).collect();
        let found = files.iter().find(|file| file.on_disk.exists()).or(files.first());
        found.cloned().unwrap_or_else(|| Location::new(name.value()))
    }

    /// A file that the scope has already adds nothing.
    fn include(&mut self, name: &syn::LitStr) -> Result<(), Diagnostic> {
        let location = match &mut self.files {
            Some(files) => files.locate(name)?,
            None => self.find(name),
        };
        let shown = &location.shown;
        let unreadable =
            |error: std::io::Error| {
                let message = format!("cannot read `{}`: {}", shown.display(), error.kind());
                let error = Diagnostic::new(name.span(), message);
                if self.open.is_empty() && is_lost(name.span()) {
                    return error
                    .note("`--remap-path-prefix` hides the folder of the macro that names it")
                    .help("write its items in that macro, or let the macro's caller name the file");
                }
                error.help(
                "the path starts from the folder of the file that names it, as for `include_str!`",
            )
            };
        let canonical = fs::canonicalize(&location.on_disk).map_err(unreadable)?;
        if let Some(first) = self.open.iter().position(|open| open.canonical == canonical) {
            let circle = self.open[first..].iter().map(|open| &open.location.shown).chain([shown]);
            let circle: Vec<_> = circle.map(|path| format!("`{}`", path.display())).collect();
            return Err(Diagnostic::new(name.span(), format!("{} includes itself", circle[0]))
                .note(format!("{} includes {}", circle[0], circle[1..].join(", which includes ")))
                .help("remove this line; a rule may use what any file of the program defines"));
        }
        if !self.scope.included.contains(&canonical) {
            let placed = if let Some(files) = &mut self.files {
                files.tokens(&location, name.span())?.into_iter().map(|tree| (tree, None)).collect()
            } else {
                let text = fs::read_to_string(&canonical).map_err(unreadable)?;
                self.tokens(shown, text.trim_start_matches('\u{feff}'), name.span())
            };
            self.scope.included.insert(canonical.clone());
            earley_program::position_or_push(&mut self.input.files, canonical.clone());
            self.open.push(Open { location, canonical });
            self.splice(placed);
            self.open.pop();
        }
        Ok(())
    }

    /// Reads as few lines at a time as make whole tokens, which tells where each token is.
    fn tokens(&mut self, file: &Path, text: &str, span: Span) -> Vec<Placed> {
        let made_by = self.scope.made_by.clone();
        let start = |number| Line {
            file: file.display().to_string(),
            number,
            text: String::new(),
            made_by: made_by.clone(),
        };
        let (mut placed, mut line) = (Vec::new(), start(1));
        let mut nesting = Nesting::default();
        for (next, text) in (2..).zip(text.lines()) {
            line.text.extend([text, "\n"]);
            nesting.read(text);
            if !nesting.is_closed() {
                continue;
            }
            let Ok(tokens) = line.text.parse::<TokenStream>() else { break };
            let (trees, place) = (Vec::from_iter(tokens), Some(self.input.lines.len()));
            self.input.lines.push(Rc::new(std::mem::replace(&mut line, start(next))));
            if let Err(error) = limits::nesting(&trees) {
                self.input.lacks_a_file = true;
                self.refuse(Diagnostic { place: span.into(), ..error }, place);
                return Vec::new();
            }
            placed.extend(trees.into_iter().map(|tree| (respanned(tree, span), place)));
        }
        if line.text.is_empty() {
            return placed;
        }
        let mut error = Diagnostic::new(span, "this line is not made of Rust's tokens")
            .help("close each bracket, quote and comment that it opens, and no other");
        line.text.truncate(line.text.find('\n').unwrap_or(0));
        show(&line, &mut error);
        self.input.errors.push(error);
        self.input.lacks_a_file = true;
        Vec::new()
    }
}

/// The name in `include "name"`. Nowhere else can a string follow a word.
fn directive(trees: &[TokenTree]) -> Option<syn::LitStr> {
    let [first, name, ..] = trees else { return None };
    is_word(Some(first), &["include"]).then_some(())?;
    syn::parse2(peeled([name.clone()]).into_iter().collect()).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// To read any of these again at each line would take hours.
    #[test]
    fn what_stays_open_for_many_lines_is_read_once() {
        let lines = "a, b,\n".repeat(200_000);
        for (start, end, errors) in [("(", ")", 0), ("/*", "*/", 0), ("(", "", 1), (")", "", 1)] {
            let mut reader = Reader::default();
            reader.tokens(Path::new("long.dl"), &[start, &lines, end].concat(), Span::call_site());
            assert_eq!(reader.input.errors.len(), errors, "{start}{end}");
        }
    }
}
