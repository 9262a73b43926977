//! Every pair of nodes that a path joins, on one thread and on two.
//!
//! The peers recurse on the right too: on wiki-Vote that joins 164 million rows, and left
//! recursion 297 million.

use anyhow::Result;
use ascent::{ascent, ascent_par};
use datafrog::{Iteration, Relation};
use earley_datalog::datalog;
use rayon::ThreadPoolBuilder;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use super::Race;
use crate::contender::Contender;
use crate::graph::{Adjacency, Edge, Search};
use crate::inputs::Inputs;
use crate::measure::{Measurement, Timing::Cold};
use crate::tally::Tally;

pub(super) const SERIAL: Race<Vec<Edge>> = Race {
    title: "Whole closure",
    input,
    entries: &[
        (Contender::Earley, |edges| earley(edges)),
        (Contender::Hand, |edges| hand(edges)),
        (Contender::Ascent, |edges| ascent(edges)),
        (Contender::Crepe, |edges| crepe(edges)),
        (Contender::Datafrog, |edges| datafrog(edges)),
    ],
};

pub(super) const PARALLEL: Race<Vec<Edge>> = Race {
    title: "Whole closure, 2 threads",
    input: |inputs| {
        ThreadPoolBuilder::new().num_threads(2).build_global()?;
        input(inputs)
    },
    entries: &[
        (Contender::Earley, |edges| earley(edges)),
        (Contender::EarleyParallel, |edges| earley_parallel(edges)),
        (Contender::AscentParallel, |edges| ascent_parallel(edges)),
    ],
};

fn input(inputs: &Inputs) -> Result<Vec<Edge>> {
    inputs.edges_or_random(4_000, 20_000)
}

datalog! {
    struct Closure;

    input edge(from: u32, to: u32);

    path(X, Y) :- edge(X, Y).
    path(X, Y) :- edge(X, Z), path(Z, Y).

    query pairs() -> (X, Y) :- path(X, Y).
}

fn load(edges: &[Edge]) -> Closure {
    let mut db = Closure::new();
    db.edge_mut().extend(edges.iter().copied());
    db
}

fn earley(edges: &[Edge]) -> Measurement {
    Cold.measure(|| load(edges), |db| db.pairs().collect())
}

fn earley_parallel(edges: &[Edge]) -> Measurement {
    Cold.measure(|| load(edges), |db| tally_in_parallel(db.pairs().into_par_iter()))
}

fn tally_in_parallel(pairs: impl ParallelIterator<Item = Edge>) -> Tally {
    pairs.fold(Tally::default, Tally::with).reduce(Tally::default, Tally::merge)
}

fn hand(edges: &[Edge]) -> Measurement {
    let all_pairs = |graph: &Adjacency| {
        let mut search = Search::new(graph);
        (0..graph.keys() as u32)
            .map(|x| search.reached_from(x).iter().map(|&y| (x, y)).collect())
            .fold(Tally::default(), Tally::merge)
    };
    Cold.measure(|| Adjacency::from_edges(edges), all_pairs)
}

/// Ascent's two modes are two macros that take the same rules.
macro_rules! ascent_contender {
    ($name:ident, $mode:ident) => {
        fn $name(edges: &[Edge]) -> Measurement {
            $mode! {
                struct Paths;

                relation edge(u32, u32);
                relation path(u32, u32);

                path(x, y) <-- edge(x, y);
                path(x, y) <-- edge(x, z), path(z, y);
            }

            let derive = || {
                let mut program =
                    Paths { edge: edges.iter().copied().collect(), ..Paths::default() };
                program.run();
                program
            };
            Cold.measure(derive, |program| program.path.iter().collect())
        }
    };
}

ascent_contender!(ascent, ascent);
ascent_contender!(ascent_parallel, ascent_par);

fn crepe(edges: &[Edge]) -> Measurement {
    crepe::crepe! {
        @input
        struct Link(u32, u32);
        @output
        struct Path(u32, u32);

        Path(x, y) <- Link(x, y);
        Path(x, y) <- Path(z, y), Link(x, z);
    }

    let derive = || {
        let mut program = Crepe::new();
        program.extend(edges.iter().map(|&(from, to)| Link(from, to)));
        program.run_with_hasher::<FxBuildHasher>()
    };
    Cold.measure(derive, |(paths,)| paths.iter().map(|Path(x, y)| (x, y)).collect())
}

fn datafrog(edges: &[Edge]) -> Measurement {
    let derive = || {
        // An edge is keyed by its end, where a path joins it.
        let edge: Relation<Edge> = edges.iter().map(|&(x, z)| (z, x)).collect();
        let mut iteration = Iteration::new();
        let path = iteration.variable::<Edge>("path");
        path.extend(edges);
        while iteration.changed() {
            path.from_join(&path, &edge, |_, &y, &x| (x, y));
        }
        path.complete()
    };
    Cold.measure(derive, |paths| paths.iter().collect())
}
