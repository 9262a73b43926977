//! Where a rule was written.

use std::fmt;

/// The place of a rule in the user's source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    file: &'static str,
    line: u32,
}

impl Site {
    #[doc(hidden)]
    pub const UNKNOWN: Site = Site::new("<rules>", 0);

    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn new(file: &'static str, line: u32) -> Self {
        Site { file, line }
    }

    /// The source file, as `file!()` names it.
    #[must_use]
    pub fn file(&self) -> &'static str {
        self.file
    }

    /// The line, counted from 1.
    #[must_use]
    pub fn line(&self) -> u32 {
        self.line
    }
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}
