//! Reads changes to a graph, and prints the changes to the nodes that one node reaches.

mod common;

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use earley_datalog::dataflow::{Change, Dataflow, Watch, Workers};
use earley_datalog::datalog;

datalog! {
    struct Graph;

    input edge(from: String, to: String);

    path(X, Y) :- edge(X, Y).
    path(X, Y) :- edge(X, Z), path(Z, Y).

    query reached(X) -> Y :- path(X, Y).
}

/// Follows the nodes that one node reaches. Each line of standard input is `+ FROM TO` or
/// `- FROM TO`. An empty line, or the end, prints the changes as `+ NODE` and `- NODE`
#[derive(Parser)]
struct Arguments {
    /// The node to start from
    node: String,

    /// The worker threads of this process
    #[arg(long, default_value_t = 1)]
    threads: usize,

    /// The address of every process, with commas between. Each reads its own share of the edges,
    /// with as many empty lines as the others, and prints its own share of the changes
    #[arg(long, value_delimiter = ',', requires = "process")]
    cluster: Vec<String>,

    /// This process's position among those addresses, from 0
    #[arg(long, requires = "cluster")]
    process: Option<usize>,

    /// The seconds to wait for another process
    #[arg(long, default_value_t = 20)]
    timeout: u64,
}

fn main() -> ExitCode {
    let Arguments { node, threads, cluster, process, timeout } = Arguments::parse();
    common::run(|out| {
        let (graph, workers) = (Graph::new(), Workers::threads(threads));
        let watch = match process {
            None => Dataflow::new(workers)?.watch(graph.reached(node)),
            Some(process) => {
                let workers =
                    workers.cluster(&cluster, process).timeout(Duration::from_secs(timeout));
                Dataflow::new(workers)?.watch(graph.reached(node))
            }
        };
        follow(graph, watch, out)
    })
}

fn follow(mut graph: Graph, mut watch: Watch<String>, out: &mut dyn Write) -> common::Outcome {
    for (number, line) in (1..).zip(io::stdin().lines()) {
        match line?.split_whitespace().collect::<Vec<_>>()[..] {
            ["+", from, to] => _ = graph.edge_mut().insert((from, to)),
            ["-", from, to] => _ = graph.edge_mut().remove((from, to)),
            [] => {
                print_changes(&mut watch, out)?;
                writeln!(out)?;
                out.flush()?;
            }
            _ => return Err(format!("line {number} is not `+ FROM TO` or `- FROM TO`").into()),
        }
    }
    print_changes(&mut watch, out)
}

fn print_changes(watch: &mut Watch<String>, out: &mut dyn Write) -> common::Outcome {
    let mut changes = watch.changes()?;
    changes.sort();
    for change in changes {
        match change {
            Change::Added(node) => writeln!(out, "+ {node}")?,
            Change::Removed(node) => writeln!(out, "- {node}")?,
        }
    }
    Ok(())
}
