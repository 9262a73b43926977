//! What one node reaches in a `petgraph` graph, which the rules read where it lies.

use anyhow::Result;
use earley_datalog::datalog;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Bfs, Walker};

use super::Race;
use crate::contender::Contender;
use crate::inputs::Inputs;
use crate::measure::{Measurement, Timing::Cold};

type Graph = DiGraph<(), ()>;

pub(super) const RACE: Race<Graph> = Race {
    title: "One source, in a `petgraph` graph",
    input,
    entries: &[(Contender::Earley, earley), (Contender::Hand, bfs)],
};

fn input(inputs: &Inputs) -> Result<Graph> {
    Ok(Graph::from_edges(inputs.large_graph()))
}

fn source(graph: &Graph) -> NodeIndex {
    graph.raw_edges()[0].source()
}

fn earley(graph: &Graph) -> Measurement {
    datalog! {
        struct Reach<'g> { graph: &'g Graph }

        relation path(in NodeIndex, NodeIndex);
        path(X, X).
        path(X, Z) :- path(X, Y), Z in { self.graph.neighbors(Y) }.

        query reached(X) -> Y :- path(X, Y).
    }

    Cold.measure(|| Reach::new(graph), |db| db.reached(source(graph)).collect())
}

fn bfs(graph: &Graph) -> Measurement {
    Cold.measure(|| (), |()| Bfs::new(graph, source(graph)).iter(graph).collect())
}
