//! Pairs of nodes equally far below a common ancestor: a recursion that needs a table.

use ascent::ascent_run;
use datafrog::{Iteration, Relation};
use rustc_hash::FxBuildHasher;

use super::Race;
use crate::contender::Contender;
use crate::dynamic::{both_ways, of_edges};
use crate::graph::{Adjacency, BitSet, Edge};
use crate::measure::{Measurement, Timing::Cold};
use crate::tally::Tally;

pub(super) const RACE: Race<Vec<Edge>> = Race {
    title: "Same generation",
    input: |inputs| Ok(inputs.random_edges(2_000, 3_000).collect()),
    entries: &[
        (Contender::Earley, |edges| earley(edges)),
        (Contender::EarleyDynamic, |edges| of_edges(Generations::RULES, edges, "pairs")),
        (Contender::Hand, |edges| Cold.measure(|| Adjacency::from_edges(edges), hand)),
        (Contender::Ascent, |edges| ascent(edges)),
        (Contender::Crepe, |edges| crepe(edges)),
        (Contender::Datafrog, |edges| datafrog(edges)),
    ],
};

both_ways! {
    struct Generations;

    input edge(from: u32, to: u32);

    same(X, Y) :- edge(P, X), edge(P, Y), X != Y.
    same(X, Y) :- edge(A, X), same(A, B), edge(B, Y).

    query pairs() -> (X, Y) :- same(X, Y).
}

fn earley(edges: &[Edge]) -> Measurement {
    let load = || {
        let mut db = Generations::new();
        db.edge_mut().extend(edges.iter().copied());
        db
    };
    Cold.measure(load, |db| db.pairs().collect())
}

/// A search over pairs, with a bit for each.
fn hand(graph: &Adjacency) -> Tally {
    let nodes = graph.keys();
    let mut seen = BitSet::new(nodes * nodes);
    let mut tally = Tally::default();
    let mut visit_children = |(a, b): Edge, only_distinct: bool, pending: &mut Vec<Edge>| {
        for &x in graph.of(a) {
            for &y in graph.of(b) {
                if !(only_distinct && x == y) && seen.insert(x as usize * nodes + y as usize) {
                    tally = tally.with((x, y));
                    pending.push((x, y));
                }
            }
        }
    };
    let mut pending = Vec::new();
    for parent in 0..nodes as u32 {
        visit_children((parent, parent), true, &mut pending);
    }
    while let Some(pair) = pending.pop() {
        visit_children(pair, false, &mut pending);
    }
    tally
}

fn ascent(edges: &[Edge]) -> Measurement {
    let derive = || {
        ascent_run! {
            relation edge(u32, u32) = edges.to_vec();
            relation same(u32, u32);

            same(x, y) <-- edge(p, x), edge(p, y), if x != y;
            same(x, y) <-- same(a, b), edge(a, x), edge(b, y);
        }
    };
    Cold.measure(derive, |program| program.same.iter().collect())
}

fn crepe(edges: &[Edge]) -> Measurement {
    crepe::crepe! {
        @input
        struct Link(u32, u32);
        @output
        struct Same(u32, u32);

        Same(x, y) <- Link(p, x), Link(p, y), (x != y);
        Same(x, y) <- Same(a, b), Link(a, x), Link(b, y);
    }

    let derive = || {
        let mut program = Crepe::new();
        program.extend(edges.iter().map(|&(from, to)| Link(from, to)));
        program.run_with_hasher::<FxBuildHasher>()
    };
    Cold.measure(derive, |(same,)| same.iter().map(|Same(x, y)| (x, y)).collect())
}

fn datafrog(edges: &[Edge]) -> Measurement {
    let derive = || {
        let edge = Relation::from_vec(edges.to_vec());
        let mut iteration = Iteration::new();
        let same = iteration.variable::<Edge>("same");
        // Datafrog joins two relations at a time. `same` removes the repeats of this half step.
        let half = iteration.variable_indistinct("half");
        let siblings = Relation::from_join(&edge, &edge, |_, &x, &y| (x, y));
        same.extend(siblings.iter().filter(|(x, y)| x != y));
        while iteration.changed() {
            half.from_join(&same, &edge, |_, &b, &x| (b, x));
            same.from_join(&half, &edge, |_, &x, &y| (x, y));
        }
        same.complete()
    };
    Cold.measure(derive, |same| same.iter().collect())
}
