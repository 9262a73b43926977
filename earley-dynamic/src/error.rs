//! A call that does not fit the program.

use std::fmt;

/// The most characters of a caller's name or value in a message.
const EXCERPT: usize = 80;

/// A name that the program lacks, a wrong number of values, a value that does not fit its column, or
/// rules that cannot keep a database's rows. The message names it, and the database is as it was.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    pub(crate) fn new(message: String) -> Self {
        Error(message)
    }

    /// `kind` is "input" or "query".
    #[cold]
    pub(crate) fn unknown<'a>(
        kind: &str,
        name: &str,
        known: impl Iterator<Item = &'a str>,
    ) -> Self {
        let known: Vec<_> = known.map(|known| format!("`{known}`")).collect();
        let others = match known.len() {
            0 => "; the rules have none".to_owned(),
            1..=12 => format!("; the rules have {}", known.join(", ")),
            _ => String::new(),
        };
        Error(format!("there is no {kind} `{}`{others}", excerpt(&name.escape_debug().to_string())))
    }
}

pub(crate) fn excerpt(text: &str) -> String {
    let end = text.char_indices().nth(EXCERPT);
    end.map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
