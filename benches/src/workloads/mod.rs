//! The problems. Each file holds one: its input, and every contender's solution.
//!
//! Our rules stay as a textbook writes them. The peers get the best form that we know, except
//! where a file says that they have the same rules.

mod borrows;
mod closure;
mod constants;
mod equivalence;
mod hierarchy;
mod in_place;
mod load;
mod one_source;
mod ontology;
mod permissions;
mod points_to;
mod roll_up;
mod same_generation;
mod service;
mod shortest_paths;
mod threshold;
mod triangles;
mod yes_no;

use std::fmt;

use anyhow::{Context, Result};
use clap::ValueEnum;

use crate::contender::Contender;
use crate::inputs::Inputs;
use crate::measure::Measurement;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Workload {
    /// What one node reaches among 1,000,000 nodes and 5,000,000 edges, with indexes built
    OneSourceWarm,
    /// The same, with loading and indexing
    OneSourceCold,
    /// one-source-cold with strings for nodes
    StringKeys,
    /// one-source-cold with random 64-bit numbers for nodes
    SparseKeys,
    /// The same search in a `petgraph` graph, read in place, against petgraph's own
    InPlace,
    /// Whether one node reaches another in the same graph, 100 times, with indexes built
    YesNo,
    /// The whole closure of --edges, or of 4,000 nodes and 20,000 edges
    Closure,
    /// How many nodes each node of that graph reaches
    ClosureSizes,
    /// That closure with arithmetic in the recursive rule
    ClosureFilter,
    /// That closure with a negation in the recursive rule
    ClosureNegation,
    /// That closure along edges of one label, for each of four
    ClosureLabel,
    /// That closure with strings for nodes
    ClosureStrings,
    /// The closure of --roads, or of 18,000 seeded junctions
    ClosureRoads,
    /// The closure of a chain of 3,000 edges
    ClosureChain,
    /// The equivalence that 80,000 pairs of 200,000 nodes make
    Equivalence,
    /// All pairs of the same generation among 2,000 nodes and 3,000 edges
    SameGeneration,
    /// Shortest paths from one of 200,000 nodes over 1,000,000 edges
    ShortestPaths,
    /// The triangles of --edges, or of 4,000 nodes and 150,000 edges
    Triangles,
    /// 200,000 permission checks, with indexes built
    PermissionsWarm,
    /// The same, with loading and indexing
    PermissionsCold,
    /// One permission check through 4,000 groups that nest 10 deep
    GroupsShallow,
    /// The same, 1,000 deep
    GroupsDeep,
    /// 200,000 requests on 1,000,000 rows of strings: 1% writes, of which half revoke
    Service,
    /// All value aliases in --facts, or in a seeded program
    PointsTo,
    /// The aliases of one variable, under `#[keep]`
    PointsToFirst,
    /// After that, one more assignment and the aliases of its variable
    PointsToInsert,
    /// With all derived, one assignment less and the aliases of its variable
    PointsToRemove,
    /// Which named class lies below which, in --ontology or among 20,000 seeded classes
    Classify,
    /// The named superclasses of one class
    Superclasses,
    /// The largest of the ontology's four outputs, under `#[keep]`
    OntologyLargest,
    /// All four
    OntologyOutputs,
    /// After that, the superclasses of one class
    OntologyLater,
    /// A borrow checker's errors and live loans, on --borrows or a seeded function
    Borrows,
    /// Constant propagation over a lattice, on 1,000,000 instructions that are enums
    Constants,
    /// The costs of 40,000 products, summed through eight levels of shared parts
    RollUp,
    /// Who follows two that have a habit, among 200,000 nodes and 1,000,000 edges
    Threshold,
    /// Reading 5,000,000 edges from a file, against a plain loop over the csv crate
    Load,
}

impl Workload {
    pub fn race(self) -> &'static dyn AnyRace {
        match self {
            Self::OneSourceWarm => &one_source::WARM,
            Self::OneSourceCold => &one_source::COLD,
            Self::StringKeys => &one_source::STRING_KEYS,
            Self::SparseKeys => &one_source::SPARSE_KEYS,
            Self::InPlace => &in_place::RACE,
            Self::YesNo => &yes_no::RACE,
            Self::Closure => &closure::DENSE,
            Self::ClosureSizes => &closure::SIZES,
            Self::ClosureFilter => &closure::variants::FILTER,
            Self::ClosureNegation => &closure::variants::NEGATION,
            Self::ClosureLabel => &closure::variants::LABEL,
            Self::ClosureStrings => &closure::variants::STRINGS,
            Self::ClosureRoads => &closure::ROADS,
            Self::ClosureChain => &closure::CHAIN,
            Self::Equivalence => &equivalence::RACE,
            Self::SameGeneration => &same_generation::RACE,
            Self::ShortestPaths => &shortest_paths::RACE,
            Self::Triangles => &triangles::RACE,
            Self::PermissionsWarm => &permissions::WARM,
            Self::PermissionsCold => &permissions::COLD,
            Self::GroupsShallow => &hierarchy::SHALLOW,
            Self::GroupsDeep => &hierarchy::DEEP,
            Self::Service => &service::RACE,
            Self::PointsTo => &points_to::WHOLE,
            Self::PointsToFirst => &points_to::FIRST,
            Self::PointsToInsert => &points_to::INSERT,
            Self::PointsToRemove => &points_to::REMOVE,
            Self::Classify => &ontology::CLASSIFY,
            Self::Superclasses => &ontology::SUPERCLASSES,
            Self::OntologyLargest => &ontology::LARGEST,
            Self::OntologyOutputs => &ontology::OUTPUTS,
            Self::OntologyLater => &ontology::LATER,
            Self::Borrows => &borrows::RACE,
            Self::Constants => &constants::RACE,
            Self::RollUp => &roll_up::RACE,
            Self::Threshold => &threshold::RACE,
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
