//! The nodes that one node reaches in a random graph.

use std::net::TcpListener;

use earley_datalog::dataflow::{Dataflow, Watch, Workers};
use earley_datalog::datalog;
use earley_oracle::Rng;

use crate::gauge::{cost, memory};

const NODES: usize = 1_000_000;
const EDGES: usize = 5_000_000;
/// So many edges are removed and put back, one at a time.
pub const TOGGLES: u32 = 100;

datalog! {
    struct Graph;
    input edge(u32, u32);
    path(X, Y) :- edge(X, Y).
    path(X, Z) :- edge(X, Y), path(Y, Z).
    query after(X) -> Y :- path(X, Y).
}

pub fn edges() -> impl Iterator<Item = (u32, u32)> {
    let mut rng = Rng::new(1);
    (0..EDGES).map(move |_| (rng.below(NODES) as u32, rng.below(NODES) as u32))
}

fn graph(edges: impl Iterator<Item = (u32, u32)>) -> Graph {
    let mut graph = Graph::new();
    graph.edge_mut().extend(edges);
    graph
}

pub fn ask() {
    let graph = graph(edges());
    for time in ["first", "again"] {
        let (answers, cost) = cost(|| graph.after(0).collect::<Vec<_>>());
        println!("  {time}: {} answers in {cost}; {}", answers.len(), memory());
    }
}

pub fn watch(threads: usize) {
    let (graph, flow) = (graph(edges()), Dataflow::new(Workers::threads(threads)).unwrap());
    follow(graph, |graph| flow.watch(graph.after(0)), "");
}

fn follow(mut graph: Graph, start: impl FnOnce(&Graph) -> Watch<u32>, who: &str) {
    let ((mut watch, answers), first) = cost(|| {
        let mut watch = start(&graph);
        let answers = watch.changes().unwrap().len();
        (watch, answers)
    });
    println!("  {who}first: {answers} answers in {first}; {}", memory());
    let mut changed = 0;
    let ((), all) = cost(|| {
        for edge in edges().take(TOGGLES as usize) {
            let was_there = graph.edge_mut().remove(edge);
            changed += watch.changes().unwrap().len();
            graph.edge_mut().extend(was_there.then_some(edge));
            changed += watch.changes().unwrap().len();
        }
    });
    println!("  {who}one change: {}; {changed} answers changed in all", all.per(2 * TOGGLES));
}

pub fn cluster(processes: usize) {
    let listeners: Vec<_> =
        (0..processes).map(|_| TcpListener::bind("127.0.0.1:0").unwrap()).collect();
    let addresses =
        listeners.into_iter().map(|listener| listener.local_addr().unwrap().to_string());
    let addresses: Vec<_> = addresses.collect();
    let start = |process: usize| {
        crate::start(&[&["member".to_owned(), process.to_string()], &addresses[..]].concat())
    };
    let members: Vec<_> = (0..processes).map(start).collect();
    members.into_iter().for_each(|mut member| assert!(member.wait().unwrap().success()));
}

pub fn member(process: usize, addresses: &[String]) {
    let graph = graph(edges().skip(process).step_by(addresses.len()));
    let flow = Dataflow::new(Workers::threads(1).cluster(addresses, process)).unwrap();
    follow(graph, |graph| flow.watch(graph.after(0)), &format!("process {process}, "));
}
