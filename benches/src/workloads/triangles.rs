//! Three nodes that are all neighbours: a join that no order of pairs does well.

use ascent::ascent_run;

use super::Race;
use crate::contender::Contender;
use crate::dynamic::{both_ways, of_edges};
use crate::graph::{Adjacency, Edge};
use crate::measure::{Measurement, Timing::Cold};
use crate::tally::Tally;

pub(super) const RACE: Race<Vec<Edge>> = Race {
    title: "Triangles",
    input: |inputs| inputs.edges_or_random(4_000, 150_000),
    entries: &[
        (Contender::Earley, |edges| earley(edges)),
        (Contender::EarleyDynamic, |edges| of_edges(Graph::RULES, edges, "triangles")),
        (Contender::Hand, |edges| Cold.measure(|| upward(edges), hand)),
        (Contender::Ascent, |edges| ascent(edges)),
        (Contender::AscentTuned, |edges| ascent_tuned(edges)),
    ],
};

both_ways! {
    struct Graph;

    input edge(from: u32, to: u32);

    near(A, B) :- (edge(A, B) ; edge(B, A)).

    query triangles() -> (A, B, C) :- near(A, B), near(B, C), near(A, C), A < B, B < C.
}

fn earley(edges: &[Edge]) -> Measurement {
    let load = || {
        let mut db = Graph::new();
        db.edge_mut().extend(edges.iter().copied());
        db
    };
    Cold.measure(load, |db| db.triangles().collect())
}

/// Each pair of neighbours once, from the lesser to the greater.
fn upward(edges: &[Edge]) -> Adjacency {
    let proper = edges.iter().filter(|(a, b)| a != b);
    let mut pairs: Vec<_> = proper.map(|&(a, b)| (a.min(b), a.max(b))).collect();
    pairs.sort_unstable();
    pairs.dedup();
    Adjacency::from_edges(&pairs)
}

fn hand(up: &Adjacency) -> Tally {
    let mut marked_by = vec![u32::MAX; up.keys()];
    let mut tally = Tally::default();
    for a in 0..up.keys() as u32 {
        for &c in up.of(a) {
            marked_by[c as usize] = a;
        }
        for &b in up.of(a) {
            let closing = up.of(b).iter().filter(|&&c| marked_by[c as usize] == a);
            tally = closing.fold(tally, |tally, &c| tally.with((a, b, c)));
        }
    }
    tally
}

fn ascent(edges: &[Edge]) -> Measurement {
    let derive = || {
        ascent_run! {
            relation edge(u32, u32) = edges.to_vec();
            relation near(u32, u32);
            relation triangle(u32, u32, u32);

            near(a, b) <-- (edge(a, b) | edge(b, a));
            triangle(a, b, c) <-- near(a, b), near(b, c), near(a, c), if a < b, if b < c;
        }
    };
    Cold.measure(derive, |program| program.triangle.iter().collect())
}

/// The comparisons are made before the join.
fn ascent_tuned(edges: &[Edge]) -> Measurement {
    let derive = || {
        ascent_run! {
            relation edge(u32, u32) = edges.to_vec();
            relation up(u32, u32);
            relation triangle(u32, u32, u32);

            up(*a.min(b), *a.max(b)) <-- edge(a, b), if a != b;
            triangle(a, b, c) <-- up(a, b), up(b, c), up(a, c);
        }
    };
    Cold.measure(derive, |program| program.triangle.iter().collect())
}
