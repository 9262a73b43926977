//! The least cost from one source to every node. Crepe and Datafrog cannot replace a value.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use anyhow::Result;
use ascent::{Dual, ascent_run};

use super::Race;
use crate::contender::Contender;
use crate::dynamic::{Dynamic, both_ways};
use crate::graph::{Adjacency, node_count};
use crate::inputs::{Inputs, Random};
use crate::measure::{Measurement, Timing::Cold};
use crate::tally::Tally;

pub(super) const RACE: Race<Map> = Race {
    title: "Shortest paths",
    input,
    entries: &[
        (Contender::Earley, earley),
        (Contender::EarleyDynamic, dynamic),
        (Contender::Hand, hand),
        (Contender::Ascent, ascent),
    ],
};

const LONGEST_ROAD: u32 = 100;

pub(super) struct Map {
    roads: Vec<(u32, u32, u64)>,
    source: u32,
}

fn input(inputs: &Inputs) -> Result<Map> {
    let mut random = Random::new(3);
    let roads: Vec<_> = inputs
        .random_edges(200_000, 1_000_000)
        .map(|(from, to)| (from, to, u64::from(1 + random.below(LONGEST_ROAD))))
        .collect();
    Ok(Map { source: roads[0].0, roads })
}

both_ways! {
    struct Routes;

    input road(from: u32, to: u32, length: u64);
    relation cost(u32, u32, min u64);

    cost(X, Y, W) :- road(X, Y, W).
    cost(X, Z, C + W) :- cost(X, Y, C), road(Y, Z, W).

    query costs(X) -> (Y, C) :- cost(X, Y, C).
}

fn earley(map: &Map) -> Measurement {
    let load = || {
        let mut db = Routes::new();
        db.road_mut().extend(map.roads.iter().copied());
        db
    };
    Cold.measure(load, |db| db.costs(map.source).collect())
}

fn dynamic(map: &Map) -> Measurement {
    let load = || Dynamic::new(Routes::RULES).with("road", &map.roads);
    Cold.measure(load, |db| db.tally("costs", map.source))
}

fn hand(map: &Map) -> Measurement {
    let load = || {
        let nodes = node_count(map.roads.iter().map(|&(from, to, _)| (from, to)));
        Adjacency::new(nodes, map.roads.iter().map(|&(from, to, length)| (from, (to, length))))
    };
    Cold.measure(load, |roads| dijkstra(roads, map.source))
}

/// As in the rules, a path has at least one road: the source's own cost is that of a round trip.
fn dijkstra(roads: &Adjacency<(u32, u64)>, source: u32) -> Tally {
    let mut best = vec![u64::MAX; roads.keys()];
    let mut heap = BinaryHeap::from([Reverse((0, source))]);
    while let Some(Reverse((cost, node))) = heap.pop() {
        if cost > best[node as usize] {
            continue;
        }
        for &(next, length) in roads.of(node) {
            if cost + length < best[next as usize] {
                best[next as usize] = cost + length;
                heap.push(Reverse((cost + length, next)));
            }
        }
    }
    (0_u32..).zip(best).filter(|&(_, cost)| cost != u64::MAX).collect()
}

fn ascent(map: &Map) -> Measurement {
    let derive = || {
        ascent_run! {
            relation road(u32, u32, u64) = map.roads.clone();
            lattice cost(u32, Dual<u64>);

            cost(y, Dual(*w)) <-- road(map.source, y, w);
            cost(z, Dual(c + w)) <-- cost(y, ?Dual(c)), road(y, z, w);
        }
    };
    Cold.measure(derive, |program| program.cost.iter().map(|(y, Dual(c))| (y, c)).collect())
}
