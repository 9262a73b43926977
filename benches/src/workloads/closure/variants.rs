//! The closure as real programs have it: with a filter, a negation, a label, or names for nodes.
//!
//! These show whether our speed depends on the textbook's exact rules. The peers stay out, as each
//! would take about as long as on the plain closure.

use super::by_hand::Method;
use super::{Race, input};
use crate::contender::Contender;
use crate::dynamic::{Dynamic, both_ways, of_edges};
use crate::graph::{Adjacency, BitSet, Edge, Numbering, node_count};
use crate::inputs::{Random, Triple};
use crate::measure::{Measurement, Timing::Cold};
use crate::tally::Tally;

/// No path goes through a multiple of this. The rule with the filter has the same number.
const BLOCKED_EVERY: u32 = 16;

/// Each label is half as common as the one before.
const LABELS: u32 = 4;

macro_rules! race {
    ($title:literal, $input:expr, $earley:ident, $dynamic:expr, $by_hand:ident $(, $more:expr)?) => {
        Race {
            title: $title,
            input: $input,
            entries: &[
                (Contender::Earley, |edges| $earley(edges)),
                (Contender::EarleyDynamic, $dynamic),
                $($more,)?
                (Contender::Hand, |edges| $by_hand(edges, Method::Plain)),
                (Contender::Expert, |edges| $by_hand(edges, Method::Expert)),
            ],
        }
    };
}

pub(in crate::workloads) const FILTER: Race<Vec<Edge>> = race!(
    "Closure with a filter",
    input,
    filter,
    |edges| of_edges(Filtered::RULES, edges, "pairs"),
    filter_by_hand
);

pub(in crate::workloads) const NEGATION: Race<Vec<Edge>> = race!(
    "Closure with a negation",
    input,
    negation,
    |edges| dynamic_negation(edges),
    negation_by_hand
);

pub(in crate::workloads) const LABEL: Race<Vec<Triple>> = race!(
    "Closure with a label",
    |inputs| Ok(labelled(&input(inputs)?)),
    label,
    |edges| of_edges(Lines::RULES, edges, "paths"),
    label_by_hand
);

pub(in crate::workloads) const STRINGS: Race<Vec<(String, String)>> = race!(
    "Closure of String nodes",
    |inputs| Ok(named(&input(inputs)?)),
    strings,
    |edges| of_edges(Named::RULES, edges, "pairs"),
    strings_by_hand,
    (Contender::EarleyByRef, |edges| strings_by_ref(edges))
);

both_ways! {
    struct Filtered;

    input edge(from: u32, to: u32);

    path(X, Y) :- edge(X, Y).
    path(X, Y) :- edge(X, Z), Z % 16 != 0, path(Z, Y).

    query pairs() -> (X, Y) :- path(X, Y).
}

fn filter(edges: &[Edge]) -> Measurement {
    let load = || {
        let mut db = Filtered::new();
        db.edge_mut().extend(edges.iter().copied());
        db
    };
    Cold.measure(load, |db| db.pairs().collect())
}

fn filter_by_hand(edges: &[Edge], method: Method) -> Measurement {
    Cold.measure(
        || Adjacency::from_edges(edges),
        |graph| method.pairs(graph, |node| node % BLOCKED_EVERY != 0, |pair| pair),
    )
}

fn blocked(edges: &[Edge]) -> Vec<u32> {
    (0..node_count(edges.iter().copied()) as u32).step_by(BLOCKED_EVERY as usize).collect()
}

both_ways! {
    struct Detours;

    input edge(from: u32, to: u32);
    input blocked(node: u32);

    path(X, Y) :- edge(X, Y).
    path(X, Y) :- edge(X, Z), !blocked(Z), path(Z, Y).

    query pairs() -> (X, Y) :- path(X, Y).
}

fn negation(edges: &[Edge]) -> Measurement {
    let blocked = blocked(edges);
    let load = || {
        let mut db = Detours::new();
        db.edge_mut().extend(edges.iter().copied());
        db.blocked_mut().extend(blocked.iter().copied());
        db
    };
    Cold.measure(load, |db| db.pairs().collect())
}

fn dynamic_negation(edges: &[Edge]) -> Measurement {
    let blocked = blocked(edges);
    let load = || Dynamic::new(Detours::RULES).with("edge", edges).with("blocked", &blocked);
    Cold.measure(load, |db| db.tally("pairs", ()))
}

fn negation_by_hand(edges: &[Edge], method: Method) -> Measurement {
    let blocked = blocked(edges);
    let load = || {
        let graph = Adjacency::from_edges(edges);
        let mut bits = BitSet::new(graph.keys());
        for &node in &blocked {
            bits.insert(node as usize);
        }
        (graph, bits)
    };
    Cold.measure(load, |(graph, blocked)| {
        method.pairs(graph, |node| !blocked.contains(node as usize), |pair| pair)
    })
}

fn labelled(edges: &[Edge]) -> Vec<Triple> {
    let mut random = Random::new(7);
    let mut label = || (1 + random.below((1 << LABELS) - 1)).trailing_zeros();
    edges.iter().map(|&(from, to)| (from, to, label())).collect()
}

both_ways! {
    struct Lines;

    input edge(from: u32, to: u32, label: u32);

    path(X, Y, L) :- edge(X, Y, L).
    path(X, Y, L) :- edge(X, Z, L), path(Z, Y, L).

    query paths() -> (X, Y, L) :- path(X, Y, L).
}

fn label(edges: &[Triple]) -> Measurement {
    let load = || {
        let mut db = Lines::new();
        db.edge_mut().extend(edges.iter().copied());
        db
    };
    Cold.measure(load, |db| db.paths().collect())
}

fn label_by_hand(edges: &[Triple], method: Method) -> Measurement {
    let load = || Adjacency::new(LABELS as usize, edges.iter().map(|&(x, y, l)| (l, (x, y))));
    Cold.measure(load, |by_label| {
        let closure = |label| {
            let graph = Adjacency::from_edges(by_label.of(label));
            method.pairs(&graph, |_| true, |(x, y)| (x, y, label))
        };
        (0..LABELS).map(closure).sum::<Tally>()
    })
}

fn named(edges: &[Edge]) -> Vec<(String, String)> {
    let name = |node| format!("node-{node}");
    edges.iter().map(|&(from, to)| (name(from), name(to))).collect()
}

both_ways! {
    struct Named;

    input edge(from: String, to: String);

    path(X, Y) :- edge(X, Y).
    path(X, Y) :- edge(X, Z), path(Z, Y).

    query pairs() -> (X, Y) :- path(X, Y).
}

fn load_named(edges: &[(String, String)]) -> Named {
    let mut db = Named::new();
    db.edge_mut().extend(edges.iter().map(|(from, to)| (from, to)));
    db
}

/// These answers own their strings, where the hand-written ones borrow them.
fn strings(edges: &[(String, String)]) -> Measurement {
    Cold.measure(|| load_named(edges), |db| db.pairs().collect())
}

fn strings_by_ref(edges: &[(String, String)]) -> Measurement {
    Cold.measure(
        || load_named(edges),
        |db| db.pairs().map_ref(|pair| Tally::default().with(pair)).sum(),
    )
}

fn strings_by_hand(edges: &[(String, String)], method: Method) -> Measurement {
    let load = || {
        let mut names = Numbering::default();
        (names.graph(edges.iter().map(|(from, to)| (from.as_str(), to.as_str()))), names)
    };
    Cold.measure(load, |(graph, names)| {
        method.pairs(graph, |_| true, |(x, y)| (names.key(x), names.key(y)))
    })
}
