//! The two hand-written ways to a closure, behind one interface.

use std::hash::Hash;

use crate::expert::search_from_all;
use crate::graph::{Adjacency, Edge, Search};
use crate::tally::Tally;

#[derive(Clone, Copy)]
pub enum Method {
    /// A breadth-first search from each node.
    Plain,
    /// Many sources at once.
    Expert,
}

impl Method {
    /// An `answer` for the two ends of each path whose inner nodes are all `passable`.
    pub fn pairs<T: Hash>(
        self,
        graph: &Adjacency,
        passable: impl Fn(u32) -> bool,
        answer: impl Fn(Edge) -> T,
    ) -> Tally {
        let mut tally = Tally::default();
        match self {
            Self::Plain => {
                let mut search = Search::new(graph);
                for x in graph.sources() {
                    let reached = search.reached_through(x, &passable);
                    tally = tally.merge(reached.iter().map(|&y| answer((x, y))).collect());
                }
            }
            Self::Expert => search_from_all(graph, graph.sources(), passable, |batch| {
                tally = tally.merge(batch.pairs().map(&answer).collect());
            }),
        }
        tally
    }

    pub fn sizes(self, graph: &Adjacency) -> Tally {
        match self {
            Self::Plain => {
                let mut search = Search::new(graph);
                graph.sources().map(|x| (x, search.reached_from(x).len())).collect()
            }
            Self::Expert => {
                let mut tally = Tally::default();
                search_from_all(
                    graph,
                    graph.sources(),
                    |_| true,
                    |batch| tally = tally.merge(batch.sizes().collect()),
                );
                tally
            }
        }
    }
}

/// The expert's pairs, with every other source given to a second thread.
pub fn pairs_on_two_threads(graph: &Adjacency) -> Tally {
    let half = |first| {
        let (mut tally, sources) = (Tally::default(), graph.sources().skip(first).step_by(2));
        search_from_all(
            graph,
            sources,
            |_| true,
            |batch| tally = tally.merge(batch.pairs().collect()),
        );
        tally
    };
    let (even, odd) = rayon::join(|| half(0), || half(1));
    even.merge(odd)
}
