//! Where rows come from: the user's files, or a seeded stand-in for each.

mod files;
mod function;
mod ontology;
mod pointers;
mod random;
mod roads;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueEnum};

pub use self::function::Function;
pub use self::ontology::Ontology;
pub use self::pointers::Pointers;
pub use self::random::Random;
use crate::graph::Edge;

/// How many times smaller `--quick` makes every seeded input.
const QUICK_DIVISOR: u32 = 50;

pub type Pair = (u32, u32);
pub type Triple = (u32, u32, u32);

#[derive(Args)]
pub struct Inputs {
    /// The graph for closures and triangles, two node numbers a line [default: seeded]
    #[arg(long, value_name = "FILE")]
    edges: Option<PathBuf>,

    /// A graph where searches seldom meet, in the same form [default: seeded]
    #[arg(long, value_name = "FILE")]
    roads: Option<PathBuf>,

    /// A folder with assign.facts and dereference.facts, for points-to [default: seeded]
    #[arg(long, value_name = "DIR")]
    facts: Option<PathBuf>,

    /// A folder with a normalised EL ontology, as numbers: main_class, is_sub, conj, exists, told,
    /// sub_prop and chain, each a .facts file [default: seeded]
    #[arg(long, value_name = "DIR")]
    ontology: Option<PathBuf>,

    /// A folder as `rustc -Znll-facts` writes it, with numbers for names [default: seeded]
    #[arg(long, value_name = "DIR")]
    borrows: Option<PathBuf>,

    /// Make the seeded inputs tiny, to check in seconds that all contenders agree
    #[arg(long)]
    quick: bool,

    /// The form of the seeded graphs, groups and folders
    #[arg(long, value_enum, default_value_t)]
    shape: Shape,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Shape {
    /// As each workload says
    #[default]
    Usual,
    /// Half as large again, with skewed degrees, shuffled numbers, and trees in place of chains
    Other,
}

impl Inputs {
    /// Fails if a file that the user named cannot be used.
    pub fn check(&self) -> Result<()> {
        self.edges.as_deref().map(files::edges).transpose()?;
        self.roads.as_deref().map(files::edges).transpose()?;
        self.facts.as_deref().map(Pointers::read).transpose()?;
        self.ontology.as_deref().map(Ontology::read).transpose()?;
        self.borrows.as_deref().map(Function::read).transpose()?;
        Ok(())
    }

    pub fn edges_or_random(&self, nodes: u32, edges: u32) -> Result<Vec<Edge>> {
        let seeded = || Ok(self.random_edges(nodes, edges).collect());
        self.edges.as_deref().map_or_else(seeded, files::edges)
    }

    pub fn roads(&self) -> Result<Vec<Edge>> {
        let seeded = || Ok(roads::seeded(self.size(18_000)));
        self.roads.as_deref().map_or_else(seeded, files::edges)
    }

    pub fn pointers(&self) -> Result<Pointers> {
        let seeded = || Ok(Pointers::seeded(self.size(4_000)));
        self.facts.as_deref().map_or_else(seeded, Pointers::read)
    }

    pub fn ontology(&self) -> Result<Ontology> {
        let seeded = || Ok(Ontology::seeded(self.size(20_000)));
        self.ontology.as_deref().map_or_else(seeded, Ontology::read)
    }

    pub fn function(&self) -> Result<Function> {
        let seeded = || Ok(Function::seeded(self.size(4_000)));
        self.borrows.as_deref().map_or_else(seeded, Function::read)
    }

    /// The size to use where a full run uses `full`.
    pub fn size(&self, full: u32) -> u32 {
        let full = if self.shape == Shape::Other { full + full / 2 } else { full };
        if self.quick { full / QUICK_DIVISOR } else { full }
    }

    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The numbers of so many nodes, which are shuffled in the other shape.
    pub fn numbers(&self, nodes: u32) -> Vec<u32> {
        match self.shape {
            Shape::Usual => (0..nodes).collect(),
            Shape::Other => Random::new(11).shuffled(nodes),
        }
    }

    /// Random edges, in no order. A few may repeat. In the other shape, more start at low numbers.
    pub fn random_edges(&self, nodes: u32, edges: u32) -> impl Iterator<Item = Edge> + use<> {
        let nodes = self.size(nodes);
        let mut random = Random::new(1);
        let shape = self.shape;
        (0..self.size(edges)).map(move |_| {
            let from = random.below(nodes);
            let from = if shape == Shape::Other { random.below(from + 1) } else { from };
            (from, random.below(nodes))
        })
    }

    /// The graph that the one-source workloads search and the loading workload reads.
    pub fn large_graph(&self) -> impl Iterator<Item = Edge> + use<> {
        self.random_edges(1_000_000, 5_000_000)
    }
}
