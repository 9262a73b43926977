//! What can go wrong, and how it is shown.

use std::io;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use earley_dynamic::{Error, Mistake, ParseError};
use earley_runtime::{LoadError, QueryError};

pub enum Failure {
    Rules(ParseError),
    Other(String),
    /// Nobody reads the output any more, which is no error.
    Closed,
}

impl From<ParseError> for Failure {
    fn from(error: ParseError) -> Self {
        Failure::Rules(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::Closed,
            _ => Failure::Other(format!("cannot write the answers: {error}")),
        }
    }
}

macro_rules! others {
    ($($error:ty),*) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                Failure::Other(error.to_string())
            }
        }
    )*};
}

others!(String, &str, Error, LoadError, QueryError);

impl Failure {
    pub fn render(&self, renderer: &Renderer) -> String {
        match self {
            Failure::Rules(error) => {
                let each = error.mistakes().iter().map(|it| mistake(Level::ERROR, it, renderer));
                Vec::from_iter(each).join("\n\n")
            }
            Failure::Other(message) => plain(Level::ERROR, message, renderer),
            Failure::Closed => String::new(),
        }
    }
}

pub fn plain(level: Level<'_>, message: &str, renderer: &Renderer) -> String {
    renderer.render(&[Group::with_title(level.primary_title(message))])
}

pub fn mistake(level: Level<'_>, mistake: &Mistake, renderer: &Renderer) -> String {
    let mut lines = mistake.message().lines();
    let mut group = Group::with_title(level.primary_title(lines.next().unwrap_or_default()));
    if let Some((line, marked)) = mistake.excerpt() {
        let snippet = Snippet::source(line).path(mistake.file()).line_start(mistake.line());
        group = group.element(snippet.annotation(AnnotationKind::Primary.span(marked)));
    }
    let remarks = lines.map(|line| match line.strip_prefix("help: ") {
        Some(help) => Level::HELP.message(help),
        None => Level::NOTE.message(line.strip_prefix("note: ").unwrap_or(line)),
    });
    renderer.render(&[group.elements(remarks)])
}
