//! Every pair of nodes that a path joins, on graphs where searches meet often and seldom.

mod by_hand;
mod peers;
pub(super) mod variants;

use anyhow::Result;
use rayon::prelude::*;

use self::by_hand::Method;
use super::Race;
use crate::contender::Contender;
use crate::dynamic::{both_ways, of_edges};
use crate::graph::{Adjacency, Edge};
use crate::inputs::Inputs;
use crate::measure::{Measurement, Timing::Cold};

/// The race is the same on every graph, but for the contenders on two threads.
macro_rules! race {
    ($title:literal, $input:expr, $($more:tt)*) => {
        Race {
            title: $title,
            input: $input,
            entries: &[
                (Contender::Earley, |edges| {
                    Cold.measure(|| load(edges), |db| db.pairs().collect())
                }),
                (Contender::EarleyDynamic, |edges| of_edges(Closure::RULES, edges, "pairs")),
                (Contender::Hand, |edges| pairs(edges, Method::Plain)),
                (Contender::Expert, |edges| pairs(edges, Method::Expert)),
                (Contender::Ascent, |edges| peers::ascent(edges)),
                #[cfg(feature = "byods")]
                (Contender::AscentTrrel, |edges| peers::ascent_trrel(edges)),
                #[cfg(feature = "byods")]
                (Contender::AscentTrrelUf, |edges| peers::ascent_trrel_uf(edges)),
                (Contender::Crepe, |edges| peers::crepe(edges)),
                (Contender::Datafrog, |edges| peers::datafrog(edges)),
                #[cfg(feature = "flowlog")]
                (Contender::Flowlog, |edges| peers::flowlog(edges, Contender::Flowlog)),
                $($more)*
            ],
        }
    };
}

pub(super) const DENSE: Race<Vec<Edge>> = race!(
    "Whole closure",
    input,
    (Contender::EarleyParallel, |edges| {
        Cold.measure(|| load(edges), |db| db.pairs().into_par_iter().collect())
    }),
    (Contender::ExpertParallel, |edges| {
        Cold.measure(|| Adjacency::from_edges(edges), by_hand::pairs_on_two_threads)
    }),
    (Contender::AscentParallel, |edges| peers::ascent_parallel(edges)),
    #[cfg(feature = "flowlog")]
    (Contender::FlowlogParallel, |edges| peers::flowlog(edges, Contender::FlowlogParallel)),
);

pub(super) const ROADS: Race<Vec<Edge>> = race!("Closure of roads", Inputs::roads,);

pub(super) const CHAIN: Race<Vec<Edge>> = race!("Closure of a chain", chain,);

pub(super) const SIZES: Race<Vec<Edge>> = Race {
    title: "Size of each node's closure",
    input,
    entries: &[
        (Contender::Earley, |edges| Cold.measure(|| load(edges), |db| db.sizes().collect())),
        (Contender::EarleyDynamic, |edges| of_edges(Closure::RULES, edges, "sizes")),
        (Contender::Hand, |edges| sizes(edges, Method::Plain)),
        (Contender::Expert, |edges| sizes(edges, Method::Expert)),
    ],
};

fn chain(inputs: &Inputs) -> Result<Vec<Edge>> {
    let nodes = inputs.numbers(inputs.size(3_000) + 1);
    Ok(nodes.windows(2).map(|link| (link[0], link[1])).collect())
}

fn input(inputs: &Inputs) -> Result<Vec<Edge>> {
    inputs.edges_or_random(4_000, 20_000)
}

both_ways! {
    pub(super) struct Closure;

    input edge(from: u32, to: u32);

    path(X, Y) :- edge(X, Y).
    path(X, Y) :- edge(X, Z), path(Z, Y).

    query pairs() -> (X, Y) :- path(X, Y).
    query sizes() -> (X, N) :- edge(X, _), N = count(path(X, _)).
    query linked(X, Y) :- path(X, Y).
}

pub(super) fn load(edges: &[Edge]) -> Closure {
    let mut db = Closure::new();
    db.edge_mut().extend(edges.iter().copied());
    db
}

fn pairs(edges: &[Edge], method: Method) -> Measurement {
    Cold.measure(
        || Adjacency::from_edges(edges),
        |graph| method.pairs(graph, |_| true, |pair| pair),
    )
}

fn sizes(edges: &[Edge], method: Method) -> Measurement {
    Cold.measure(|| Adjacency::from_edges(edges), |graph| method.sizes(graph))
}
