//! The program of each seed. The test that writes it as Rust and the check that runs it both start here.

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
        let mut rng = Rng::new(seed);
        let features =
            Features { blocks: true, positive: Self::is_positive(seed), terms: seed % 5 < 3 };
        let mut program = Program::random(&mut rng, features);
        program.keep_queries(&mut rng, QUERIES);
        Self { seed, program }
    }

    /// Whether the seed's program is positive, so that the facts of a proof suffice for its answer.
    pub fn is_positive(seed: u64) -> bool {
        seed.is_multiple_of(3)
    }
}
