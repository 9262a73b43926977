//! The peers' closures.
//!
//! They recurse on the right too: on wiki-Vote that joins 164 million rows, and left recursion 297
//! million.

use ascent::{ascent, ascent_par};
use datafrog::{Iteration, Relation};
use rustc_hash::FxBuildHasher;

use crate::graph::Edge;
use crate::measure::{Measurement, Timing::Cold};

/// Ascent's two modes are two macros that take the same rules.
macro_rules! ascent_contender {
    ($name:ident, $mode:ident) => {
        pub fn $name(edges: &[Edge]) -> Measurement {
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

/// One of these structures never pairs a node with itself and the other always does, so the nodes
/// on a cycle are found apart.
#[cfg(feature = "byods")]
macro_rules! transitive_contender {
    ($name:ident, $structure:ident) => {
        #[allow(unused_variables, reason = "in the code that Ascent writes")]
        pub fn $name(edges: &[Edge]) -> Measurement {
            let sink = crate::sink::Sink::default();
            let derive = || {
                ascent::ascent_run! {
                    relation edge(u32, u32) = edges.to_vec();
                    #[ds(ascent_byods_rels::$structure)]
                    relation path(u32, u32);
                    relation cyclic(u32);
                    relation never();

                    path(x, y) <-- edge(x, y);
                    cyclic(x) <-- edge(x, y), if x == y;
                    cyclic(x) <-- edge(x, y), if x != y, path(y, x);
                    never() <-- path(x, y), if x != y && sink.swallow((x, y));
                    never() <-- cyclic(x), if sink.swallow((x, x));
                }
            };
            Cold.measure(derive, |_| sink.tally())
        }
    };
}

#[cfg(feature = "byods")]
transitive_contender!(ascent_trrel, trrel);
#[cfg(feature = "byods")]
transitive_contender!(ascent_trrel_uf, trrel_uf);

pub fn crepe(edges: &[Edge]) -> Measurement {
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

pub fn datafrog(edges: &[Edge]) -> Measurement {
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

#[cfg(feature = "flowlog")]
pub fn flowlog(edges: &[Edge], contender: crate::contender::Contender) -> Measurement {
    let derive = || {
        let mut engine = earley_benches_flowlog::closure::BatchEngine::new(contender.threads());
        engine.insert_edge(edges.to_vec());
        engine.run()
    };
    Cold.measure(derive, |results| results.path.iter().collect())
}
