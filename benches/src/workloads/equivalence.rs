//! All pairs of an equivalence, stated by symmetry and transitivity, with many small classes.

use ascent::ascent_run;
use earley_datalog::datalog;

use super::Race;
use crate::contender::Contender;
use crate::graph::{Adjacency, BitSet, Edge, Search};
use crate::inputs::{Inputs, Random, Shape};
use crate::measure::{Measurement, Timing::Cold};
use crate::tally::Tally;

pub(super) const RACE: Race<Vec<Edge>> = Race {
    title: "Equivalence",
    input: |inputs| Ok(input(inputs)),
    entries: &[
        (Contender::Earley, |edges| earley(edges)),
        (Contender::Hand, |edges| {
            Cold.measure(|| Adjacency::both_ways(edges.iter().copied()), hand)
        }),
        (Contender::Ascent, |edges| ascent(edges)),
        #[cfg(feature = "byods")]
        (Contender::AscentEqrel, |edges| ascent_eqrel(edges)),
    ],
};

fn input(inputs: &Inputs) -> Vec<Edge> {
    if inputs.shape() == Shape::Usual {
        return inputs.random_edges(200_000, 80_000).collect();
    }
    // Skewed edges would make one class of nearly all. These are trees, of about 25 members each.
    let (mut random, mut edges) = (Random::new(12), Vec::new());
    let mut class = Vec::new();
    for node in inputs.numbers(inputs.size(80_000)) {
        if random.below(25) == 0 {
            class.clear();
        }
        edges.extend(random.pick(&class).map(|member| (node, member)));
        class.push(node);
    }
    edges
}

fn earley(edges: &[Edge]) -> Measurement {
    datalog! {
        struct Classes;

        input edge(u32, u32);

        same(X, Y) :- edge(X, Y).
        same(Y, X) :- same(X, Y).
        same(X, Z) :- same(X, Y), same(Y, Z).

        query pairs() -> (X, Y) :- same(X, Y).
    }

    let load = || {
        let mut db = Classes::new();
        db.edge_mut().extend(edges.iter().copied());
        db
    };
    Cold.measure(load, |db| db.pairs().collect())
}

/// One search for each class.
fn hand(graph: &Adjacency) -> Tally {
    let (mut search, mut done) = (Search::new(graph), BitSet::new(graph.keys()));
    let mut tally = Tally::default();
    for node in graph.sources() {
        if done.contains(node as usize) {
            continue;
        }
        let class = search.reached_from(node);
        for &x in class {
            done.insert(x as usize);
            tally = tally.merge(class.iter().map(|&y| (x, y)).collect());
        }
    }
    tally
}

fn ascent(edges: &[Edge]) -> Measurement {
    let derive = || {
        ascent_run! {
            relation same(u32, u32);

            same(x, y) <-- for &(x, y) in edges;
            same(y, x) <-- same(x, y);
            same(x, z) <-- same(x, y), same(y, z);
        }
    };
    Cold.measure(derive, |program| program.same.iter().collect())
}

#[cfg(feature = "byods")]
#[allow(unused_variables, reason = "in the code that Ascent writes")]
fn ascent_eqrel(edges: &[Edge]) -> Measurement {
    let sink = crate::sink::Sink::default();
    let derive = || {
        ascent_run! {
            #[ds(ascent_byods_rels::eqrel)]
            relation same(u32, u32);
            relation never();

            same(x, y) <-- for &(x, y) in edges;
            never() <-- same(x, y), if sink.swallow((x, y));
        }
    };
    Cold.measure(derive, |_| sink.tally())
}
