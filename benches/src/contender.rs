//! Who takes part.

use std::fmt;

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Contender {
    /// This project, on the rules as a textbook writes them
    Earley,
    /// The same with `#[keep]`
    EarleyKept,
    /// The same through a watch (feature `watch`)
    EarleyWatch,
    /// The same, deriving kept relations afresh after a change
    EarleyAfresh,
    /// The same through `map_ref`, which clones no value
    EarleyByRef,
    /// The same through `into_par_iter`, on two threads
    EarleyParallel,
    /// The same rules, parsed at run time
    EarleyDynamic,
    /// Plain Rust, written by hand for the one problem
    Hand,
    /// Rust by hand, with an expert's techniques
    Expert,
    /// The same on two threads that share only the graph, which shows what a second core can give
    ExpertParallel,
    /// Ascent
    Ascent,
    /// Ascent, on rules rewritten for its speed
    AscentTuned,
    /// Ascent, told every permission check in advance
    AscentBatch,
    /// Ascent on two threads
    AscentParallel,
    /// Ascent's transitive relation (feature `byods`)
    AscentTrrel,
    /// The same with union-find for cycles (feature `byods`)
    AscentTrrelUf,
    /// Ascent's equivalence (feature `byods`)
    AscentEqrel,
    /// Crepe, with a fast hasher
    Crepe,
    /// Datafrog
    Datafrog,
    /// FlowLog (feature `flowlog`)
    Flowlog,
    /// FlowLog on two threads (feature `flowlog`)
    FlowlogParallel,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Ours,
    /// Ours too, with a column of its own.
    Dynamic,
    Hand,
    Peer,
}

impl Contender {
    pub fn side(self) -> Side {
        match self {
            Self::Earley
            | Self::EarleyKept
            | Self::EarleyWatch
            | Self::EarleyAfresh
            | Self::EarleyByRef
            | Self::EarleyParallel => Side::Ours,
            Self::EarleyDynamic => Side::Dynamic,
            Self::Hand | Self::Expert | Self::ExpertParallel => Side::Hand,
            _ => Side::Peer,
        }
    }

    pub fn threads(self) -> usize {
        match self {
            Self::EarleyParallel
            | Self::ExpertParallel
            | Self::AscentParallel
            | Self::FlowlogParallel => 2,
            _ => 1,
        }
    }
}

impl fmt::Display for Contender {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}
