//! The program of each seed. The test that writes it as Rust and the check that runs it both start here.

use super::fuse::FUSE;
use crate::{Features, Program, Rng};

/// Each query is an automaton for rustc to compile.
const QUERIES: usize = 4;

/// A random program, with what is needed to make it again.
pub struct Case {
    /// The seed that gave the program.
    pub seed: u64,
    /// The program, cut down to a few queries.
    pub program: Program,
}

impl Case {
    /// The program of `seed`.
    pub fn new(seed: u64) -> Self {
        Self::with(
            seed,
            Features { blocks: true, positive: Self::is_positive(seed), terms: seed % 5 < 3 },
        )
    }

    /// One that needs no rustc: it has no patterns, and no block but the one that can panic.
    pub fn without_rust(seed: u64) -> Self {
        Self::with(
            seed,
            Features { blocks: false, positive: Self::is_positive(seed), terms: false },
        )
    }

    fn with(seed: u64, features: Features) -> Self {
        let mut rng = Rng::new(seed);
        let mut program = Program::random(&mut rng, features);
        program.keep_queries(&mut rng, QUERIES);
        Self { seed, program }
    }

    /// The text inside `datalog! { }`. One program in four keeps every relation and another keeps
    /// some, which changes no answer. In those, some rules end in a block that can be made to panic.
    pub fn text(&self) -> String {
        let mut rng = Rng::new(self.seed);
        let line = |line: &str| match self.seed % 4 {
            1 if line.starts_with("pub struct") => format!("#[keep] {line}\n"),
            3 if line.starts_with("relation")
                && !line.contains("(in ")
                && !line.contains(" in ")
                && rng.chance(50) =>
            {
                format!("#[keep] {line}\n")
            }
            1 | 3 if line.contains(":-") && !line.starts_with("query") && rng.chance(25) => {
                format!("{}, {{ {FUSE} }}.\n", line.trim_end_matches('.'))
            }
            _ => format!("{line}\n"),
        };
        self.program.to_string().lines().map(line).collect()
    }

    /// Whether the seed's program is positive, so that the facts of a proof suffice for its answer.
    pub fn is_positive(seed: u64) -> bool {
        seed.is_multiple_of(3)
    }
}
