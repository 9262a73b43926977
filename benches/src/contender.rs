//! Who takes part.

use std::fmt;

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Contender {
    /// This project, on the rules as a textbook writes them
    Earley,
    /// The same with `#[keep]`
    EarleyKept,
    /// The same through `into_par_iter`
    EarleyParallel,
    /// Rust written by hand for the one problem
    Hand,
    /// Ascent
    Ascent,
    /// Ascent, on rules rewritten for its speed
    AscentTuned,
    /// Ascent, told every permission check in advance
    AscentBatch,
    /// Ascent's parallel mode
    AscentParallel,
    /// Crepe, with a fast hasher
    Crepe,
    /// Datafrog
    Datafrog,
}

impl fmt::Display for Contender {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}
