//! The problems. Each file holds one: its input, and every contender's solution.
//!
//! Our rules stay as a textbook writes them. The peers get the best form that we know.

mod borrows;
mod closure;
mod load;
mod one_source;
mod ontology;
mod permissions;
mod points_to;
mod same_generation;
mod shortest_paths;
mod triangles;

use std::fmt;

use anyhow::{Context, Result};
use clap::ValueEnum;

use crate::contender::Contender;
use crate::inputs::Inputs;
use crate::measure::Measurement;

#[derive(Clone, Copy, ValueEnum)]
pub enum Workload {
    /// What one node reaches among 1,000,000 nodes and 5,000,000 edges, with indexes built
    OneSourceWarm,
    /// The same, with loading and indexing
    OneSourceCold,
    /// The whole closure of --edges, or of 4,000 nodes and 20,000 edges
    Closure,
    /// 200,000 permission checks, with indexes built
    PermissionsWarm,
    /// The same, with loading and indexing
    PermissionsCold,
    /// All pairs of the same generation among 2,000 nodes and 3,000 edges
    SameGeneration,
    /// Shortest paths from one of 200,000 nodes over 1,000,000 edges
    ShortestPaths,
    /// All value aliases in --facts, or in a seeded program
    PointsTo,
    /// Which named class lies below which, in --ontology or in a seeded one
    Classify,
    /// The named superclasses of one class
    Superclasses,
    /// A borrow checker's three kinds of error and its live loans, on --borrows or a seeded function
    Borrows,
    /// The triangles of --edges, or of 4,000 nodes and 150,000 edges
    Triangles,
    /// one-source-cold with strings for nodes
    StringKeys,
    /// one-source-cold with random 64-bit numbers for nodes
    SparseKeys,
    /// The closure on two threads
    ParallelClosure,
    /// Reading 5,000,000 edges from a file, against a plain loop over the csv crate
    Load,
}

impl Workload {
    pub fn race(self) -> &'static dyn AnyRace {
        match self {
            Self::OneSourceWarm => &one_source::WARM,
            Self::OneSourceCold => &one_source::COLD,
            Self::Closure => &closure::SERIAL,
            Self::PermissionsWarm => &permissions::WARM,
            Self::PermissionsCold => &permissions::COLD,
            Self::SameGeneration => &same_generation::RACE,
            Self::ShortestPaths => &shortest_paths::RACE,
            Self::PointsTo => &points_to::RACE,
            Self::Classify => &ontology::CLASSIFY,
            Self::Superclasses => &ontology::SUPERCLASSES,
            Self::Borrows => &borrows::RACE,
            Self::Triangles => &triangles::RACE,
            Self::StringKeys => &one_source::STRING_KEYS,
            Self::SparseKeys => &one_source::SPARSE_KEYS,
            Self::ParallelClosure => &closure::PARALLEL,
            Self::Load => &load::RACE,
        }
    }
}

impl fmt::Display for Workload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}

type Entry<Input> = (Contender, fn(&Input) -> Measurement);

/// A workload's input, and the contenders that all start from it.
struct Race<Input: 'static> {
    title: &'static str,
    input: fn(&Inputs) -> Result<Input>,
    entries: &'static [Entry<Input>],
}

/// A [`Race`], whatever the type of its input.
pub trait AnyRace {
    fn title(&self) -> &'static str;
    fn contenders(&self) -> Vec<Contender>;
    /// Makes the input and measures one contender, in this process.
    fn run(&self, contender: Contender, inputs: &Inputs) -> Result<Measurement>;
}

impl<Input> AnyRace for Race<Input> {
    fn title(&self) -> &'static str {
        self.title
    }

    fn contenders(&self) -> Vec<Contender> {
        self.entries.iter().map(|&(contender, _)| contender).collect()
    }

    fn run(&self, contender: Contender, inputs: &Inputs) -> Result<Measurement> {
        let entry = self.entries.iter().find(|(entrant, _)| *entrant == contender);
        let (_, solve) = entry.with_context(|| format!("{contender} takes no part"))?;
        Ok(solve(&(self.input)(inputs)?))
    }
}
