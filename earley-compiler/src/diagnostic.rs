//! Messages for the user. Every pass adds to one list, so independent mistakes arrive together.

use std::fmt::Display;

use proc_macro2::{Span, TokenTree};

/// A run of the user's tokens. Stable Rust cannot join spans, so both ends are kept.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub start: Span,
    pub end: Span,
}

impl Place {
    pub fn to(self, last: Place) -> Place {
        Place { start: self.start, end: last.end }
    }

    pub fn of(tokens: impl quote::ToTokens) -> Place {
        let spans: Vec<_> =
            tokens.into_token_stream().into_iter().map(|tree| tree.span()).collect();
        let or_macro = |span: Option<&Span>| span.copied().unwrap_or_else(Span::call_site);
        Place { start: or_macro(spans.first()), end: or_macro(spans.last()) }
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Place { start: span, end: span }
    }
}

impl From<&TokenTree> for Place {
    fn from(tree: &TokenTree) -> Self {
        tree.span().into()
    }
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub place: Place,
    pub message: String,
}

impl Diagnostic {
    pub fn new(place: impl Into<Place>, message: impl Display) -> Self {
        Diagnostic { place: place.into(), message: message.to_string() }
    }

    /// Says more about the cause.
    pub fn note(mut self, note: impl Display) -> Self {
        self.message += &format!("\nnote: {note}");
        self
    }

    /// Offers the fix.
    pub fn help(mut self, help: impl Display) -> Self {
        self.message += &format!("\nhelp: {help}");
        self
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Diagnostic::new(error.span(), error)
    }
}

#[derive(Debug, Default)]
pub struct Report {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

impl Report {
    pub fn error(&mut self, error: Diagnostic) {
        self.errors.push(error);
    }

    pub fn is_clean(&self) -> bool {
        self.errors.is_empty()
    }
}

/// `1 column`, `2 columns`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `a`, `a or b`, `a, b or c`.
pub fn one_of(choices: &[String]) -> String {
    match choices {
        [rest @ .., last] if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => choices.concat(),
    }
}

/// The line and the column. They are known in a macro and at run time, and not to tests that parse a string.
pub fn position(span: Span) -> Option<(usize, usize)> {
    #[cfg(feature = "dynamic")]
    if crate::work::is_bounded() {
        return Some((span.start().line, span.start().column + 1));
    }
    proc_macro::is_available().then(|| (span.unwrap().line(), span.unwrap().column()))
}
