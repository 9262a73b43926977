//! The nodes that one source reaches, with dense, sparse and string keys.
//!
//! Ours is the general tail-recursive closure. The peers' rules are specialised by hand to the one
//! source, and they borrow the strings that we own.

use std::fmt::Write;
use std::hash::Hash;

use anyhow::Result;
use ascent::ascent;
use datafrog::{Iteration, Relation};
use earley_oracle::Rng;
use rustc_hash::FxBuildHasher;

use super::Race;
use crate::contender::Contender;
use crate::dynamic::{Dynamic, both_ways};
use crate::graph::{Adjacency, Numbering, Search};
use crate::inputs::Inputs;
use crate::measure::Measurement;
use crate::measure::Timing::{self, Cold, Warm};

/// Ascent and Crepe index their input anew in every run, so they have no warm form.
pub(super) const WARM: Race<Graph<u32>> = Race {
    title: "One source, warm",
    input: dense_keys,
    entries: &[
        (Contender::Earley, |graph| earley_dense(graph, Warm, Contender::Earley)),
        (Contender::EarleyDynamic, |graph| earley_dense(graph, Warm, Contender::EarleyDynamic)),
        (Contender::Hand, |graph| hand(graph, Warm)),
        (Contender::Datafrog, |graph| datafrog(graph, Warm)),
    ],
};

/// The cold race is the same for every kind of key, but for our contender and the hand-written one.
macro_rules! cold_race {
    ($title:literal, $input:expr, $earley:expr, $hand:expr) => {
        Race {
            title: $title,
            input: $input,
            entries: &[
                (Contender::Earley, |graph| $earley(graph, Cold, Contender::Earley)),
                (Contender::EarleyDynamic, |graph| $earley(graph, Cold, Contender::EarleyDynamic)),
                (Contender::Hand, |graph| $hand(graph, Cold)),
                (Contender::Ascent, ascent),
                (Contender::Crepe, crepe),
                (Contender::Datafrog, |graph| datafrog(graph, Cold)),
            ],
        }
    };
}

pub(super) const COLD: Race<Graph<u32>> =
    cold_race!("One source, cold", dense_keys, earley_dense, hand);
pub(super) const SPARSE_KEYS: Race<Graph<u64>> =
    cold_race!("One source, sparse u64 keys", sparse_keys, earley_sparse, hand_interned);
pub(super) const STRING_KEYS: Race<Graph<&str>> =
    cold_race!("One source, String keys", string_keys, earley_strings, hand_interned);

/// What the three peers ask of a column, between them.
trait Key: Copy + Default + Ord + Hash + 'static {}

impl<K: Copy + Default + Ord + Hash + 'static> Key for K {}

pub(super) struct Graph<K> {
    edges: Vec<(K, K)>,
    source: K,
}

impl<K: Copy> FromIterator<(K, K)> for Graph<K> {
    fn from_iter<I: IntoIterator<Item = (K, K)>>(edges: I) -> Self {
        let edges = Vec::from_iter(edges);
        Self { source: edges[0].0, edges }
    }
}

fn dense_keys(inputs: &Inputs) -> Result<Graph<u32>> {
    Ok(inputs.large_graph().collect())
}

fn sparse_keys(inputs: &Inputs) -> Result<Graph<u64>> {
    let scatter = |node: u32| Rng::new(node.into()).word();
    Ok(inputs.large_graph().map(|(from, to)| (scatter(from), scatter(to))).collect())
}

/// The names are slices of one text, as if a file had been read. Datafrog needs them `'static`.
fn string_keys(inputs: &Inputs) -> Result<Graph<&'static str>> {
    let mut text = String::new();
    for (from, to) in inputs.large_graph() {
        writeln!(text, "node-{from} node-{to}")?;
    }
    let text: &'static str = text.leak();
    Ok(text.lines().filter_map(|line| line.split_once(' ')).collect())
}

/// Defines our contender with a concrete column type, as a user would write it.
macro_rules! earley {
    ($name:ident, $column:ident, $key:ty) => {
        fn $name(graph: &Graph<$key>, timing: Timing, contender: Contender) -> Measurement {
            both_ways! {
                struct Reach;

                input edge(from: $column, to: $column);

                path(X, Y) :- edge(X, Y).
                path(X, Y) :- edge(X, Z), path(Z, Y).

                query reached(X) -> Y :- path(X, Y).
            }

            if contender == Contender::EarleyDynamic {
                let load = || Dynamic::new(Reach::RULES).with("edge", &graph.edges);
                return timing.measure(load, |db| db.tally("reached", graph.source));
            }
            let load = || {
                let mut db = Reach::new();
                db.edge_mut().extend(graph.edges.iter().copied());
                db
            };
            timing.measure(load, |db| db.reached(graph.source).collect())
        }
    };
}

earley!(earley_dense, u32, u32);
earley!(earley_sparse, u64, u64);
earley!(earley_strings, String, &str);

fn hand(graph: &Graph<u32>, timing: Timing) -> Measurement {
    timing.measure(
        || Adjacency::from_edges(&graph.edges),
        |edges| Search::new(edges).reached_from(graph.source).iter().collect(),
    )
}

fn hand_interned<K: Key>(graph: &Graph<K>, timing: Timing) -> Measurement {
    let load = || {
        let mut keys = Numbering::default();
        let source = keys.number(graph.source);
        (keys.graph(graph.edges.iter().copied()), keys, source)
    };
    timing.measure(load, |(edges, keys, source)| {
        Search::new(edges).reached_from(*source).iter().map(|&node| keys.key(node)).collect()
    })
}

fn ascent<K: Key>(graph: &Graph<K>) -> Measurement {
    ascent! {
        struct Reach<K: Key>;

        relation edge(K, K);
        relation source(K);
        relation reached(K);

        reached(y) <-- source(x), edge(x, y);
        reached(y) <-- reached(x), edge(x, y);
    }

    let derive = || {
        let (edge, source) = (graph.edges.clone(), vec![(graph.source,)]);
        let mut program = Reach { edge, source, ..Reach::default() };
        program.run();
        program
    };
    Cold.measure(derive, |program| program.reached.iter().collect())
}

fn crepe<K: Key>(graph: &Graph<K>) -> Measurement {
    crepe::crepe! {
        @input
        struct Link<K: Key>(K, K);
        @input
        struct Source<K: Key>(K);
        @output
        struct Reached<K: Key>(K);

        Reached(y) <- Source(x), Link(x, y);
        Reached(y) <- Reached(x), Link(x, y);
    }

    let derive = || {
        let mut program = Crepe::new();
        program.extend(graph.edges.iter().map(|&(from, to)| Link(from, to)));
        program.extend([Source(graph.source)]);
        program.run_with_hasher::<FxBuildHasher>()
    };
    Cold.measure(derive, |(reached,)| reached.iter().map(|Reached(node)| node).collect())
}

fn datafrog<K: Key>(graph: &Graph<K>, timing: Timing) -> Measurement {
    timing.measure(
        || Relation::from_vec(graph.edges.clone()),
        |edge| {
            let mut iteration = Iteration::new();
            let reached = iteration.variable("reached");
            let source = Relation::from_vec(vec![(graph.source, ())]);
            reached.insert(Relation::from_join(&source, edge, |_, (), &y| (y, ())));
            while iteration.changed() {
                reached.from_join(&reached, edge, |_, (), &y| (y, ()));
            }
            reached.complete().iter().map(|(node, ())| node).collect()
        },
    )
}
