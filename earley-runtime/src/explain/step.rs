//! A step of a trace.

use std::fmt;

/// One transition of a search, from [`Answers::trace`](crate::Answers::trace). It displays the fact
/// that was read, and then the rules of the state that was reached, with their values filled in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub(super) fact: String,
    pub(super) place: String,
    pub(super) state: String,
}

impl Step {
    /// The fact that was read, such as `edge(1, 2)`.
    #[must_use]
    pub fn fact(&self) -> &str {
        &self.fact
    }

    /// The rules of the state that was reached.
    pub fn rules(&self) -> impl Iterator<Item = &str> {
        self.state.lines()
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} leads to {}", self.fact, self.place)?;
        self.rules().try_for_each(|rule| write!(f, "\n    {rule}"))
    }
}
