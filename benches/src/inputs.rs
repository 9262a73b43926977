//! Where rows come from: a seeded generator, or the user's files.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;
use earley_oracle::Rng;

use crate::graph::Edge;

/// How many times smaller `--quick` makes every seeded input.
const QUICK_DIVISOR: u32 = 50;

/// The hand-written code keeps arrays as long as the greatest node number.
const NODE_LIMIT: u32 = 100_000_000;

#[derive(Args)]
pub struct Inputs {
    /// The graph for both closure workloads, two node numbers a line [default: seeded]
    #[arg(long, value_name = "FILE")]
    edges: Option<PathBuf>,

    /// A folder with assign.facts and dereference.facts, for points-to [default: seeded]
    #[arg(long, value_name = "DIR")]
    facts: Option<PathBuf>,

    /// Make the seeded inputs tiny, to check in seconds that all contenders agree
    #[arg(long)]
    quick: bool,
}

/// The input of the points-to analysis.
#[derive(Default)]
pub struct Facts {
    pub assign: Vec<Edge>,
    pub dereference: Vec<Edge>,
}

impl Inputs {
    /// Fails if a file that the user named cannot be used.
    pub fn check(&self) -> Result<()> {
        self.given_edges()?;
        self.given_facts()?;
        Ok(())
    }

    pub fn given_edges(&self) -> Result<Option<Vec<Edge>>> {
        self.edges.as_deref().map(read_edges).transpose()
    }

    pub fn given_facts(&self) -> Result<Option<Facts>> {
        let Some(folder) = &self.facts else { return Ok(None) };
        Ok(Some(Facts {
            assign: read_edges(&folder.join("assign.facts"))?,
            dereference: read_edges(&folder.join("dereference.facts"))?,
        }))
    }

    /// The size to use where a full run uses `full`.
    pub fn size(&self, full: u32) -> u32 {
        if self.quick { full / QUICK_DIVISOR } else { full }
    }

    /// Uniformly random edges, in no order. A few may repeat.
    pub fn random_edges(&self, nodes: u32, edges: u32) -> impl Iterator<Item = Edge> + use<> {
        let nodes = self.size(nodes);
        let mut random = Random::new(1);
        (0..self.size(edges)).map(move |_| (random.below(nodes), random.below(nodes)))
    }

    /// The graph that the one-source workloads search and the loading workload reads.
    pub fn large_graph(&self) -> impl Iterator<Item = Edge> + use<> {
        self.random_edges(1_000_000, 5_000_000)
    }
}

/// This does not use the project's loader: a fault there would mislead all contenders alike.
fn read_edges(path: &Path) -> Result<Vec<Edge>> {
    let name = path.display();
    let unreadable = || format!("cannot read {name}");
    let file = File::open(path).with_context(unreadable)?;
    let mut edges = Vec::new();
    for (number, line) in (1_u64..).zip(BufReader::new(file).lines()) {
        let line = line.with_context(unreadable)?;
        let line = line.trim();
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        edges.push(parse_edge(line).with_context(|| {
            format!("{name}:{number}: expected two numbers below {NODE_LIMIT}, found `{line:.60}`")
        })?);
    }
    ensure!(!edges.is_empty(), "{name} has no rows");
    Ok(edges)
}

fn parse_edge(line: &str) -> Option<Edge> {
    let node = |text: &str| text.trim().parse().ok().filter(|&node| node < NODE_LIMIT);
    let (from, to) = line.split_once(['\t', ' ', ','])?;
    Some((node(from)?, node(to)?))
}

/// The tests' generator, which no new version of a dependency can change, for 32-bit nodes.
pub struct Random(Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Rng::new(seed))
    }

    pub fn below(&mut self, bound: u32) -> u32 {
        self.0.below(bound as usize) as u32
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        let index = self.0.word().checked_rem(items.len() as u64)?;
        Some(items[index as usize])
    }
}
