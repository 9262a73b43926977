//! Lists the nodes that one node reaches in a graph, or counts the whole closure.

mod common;

use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use clap::Parser;
use earley_datalog::datalog;

datalog! {
    struct Graph;

    input edge(from: u64, to: u64);

    path(X, Y) :- edge(X, Y).
    path(X, Y) :- edge(X, Z), path(Z, Y).

    query reached(X) -> Y :- path(X, Y).
    query closure() -> (X, Y) :- path(X, Y).
    query has_node(X) :- (edge(X, _) ; edge(_, X)).
}

/// Lists the nodes that one node reaches, one to a line. Counts and times go to standard error
#[derive(Parser)]
struct Arguments {
    /// The edges: two node numbers to a line
    file: PathBuf,

    /// The node to start from
    #[arg(required_unless_present = "all")]
    node: Option<u64>,

    /// Count the pairs of the whole closure instead
    #[arg(long, conflicts_with = "node")]
    all: bool,
}

fn main() -> ExitCode {
    let Arguments { file, node, .. } = Arguments::parse();
    common::run(|out| {
        let (mut graph, start) = (Graph::new(), Instant::now());
        graph.edge_mut().load(&file)?;
        eprintln!("loaded {} edges in {:.1?}", graph.edge().len(), start.elapsed());
        match node {
            None => count_closure(&graph, out),
            Some(node) if graph.has_node(node).exists() => list_reached(&graph, node, out),
            Some(node) => Err(format!("{} has no node {node}", file.display()).into()),
        }
    })
}

fn list_reached(graph: &Graph, node: u64, out: &mut dyn Write) -> common::Outcome {
    let (start, mut count) = (Instant::now(), 0_u64);
    for reached in graph.reached(node) {
        writeln!(out, "{reached}")?;
        count += 1;
    }
    out.flush()?;
    eprintln!("reached {count} nodes in {:.1?}", start.elapsed());
    Ok(())
}

fn count_closure(graph: &Graph, out: &mut dyn Write) -> common::Outcome {
    let (start, shows_progress) = (Instant::now(), std::io::stderr().is_terminal());
    let pairs = graph.closure().fold(0_u64, |pairs, _| {
        if shows_progress && pairs.is_multiple_of(1 << 20) {
            eprint!("\r{pairs} pairs so far");
        }
        pairs + 1
    });
    let erase = if shows_progress { "\r\x1b[K" } else { "" };
    eprintln!("{erase}counted {pairs} pairs in {:.1?}", start.elapsed());
    Ok(writeln!(out, "{pairs}")?)
}
