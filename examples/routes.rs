//! Shortest routes. The `min` column makes the search Dijkstra's algorithm.

mod common;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use earley_datalog::{Limits, datalog};

datalog! {
    struct Map;

    input road(from: String, to: String, length: u64);

    link(X, Y, L) :- (road(X, Y, L) ; road(Y, X, L)).

    relation distance(String, String, min u64);
    distance(X, Y, L) :- link(X, Y, L).
    distance(X, Z, D + L) :- distance(X, Y, D), link(Y, Z, L).

    query distances(From) -> (D, To) :- distance(From, To, D), To != From.
    query has_place(X) :- link(X, _, _).
}

/// Lists the shortest distance from one place to every other. Roads go both ways
#[derive(Parser)]
struct Arguments {
    /// The place to start from
    #[arg(default_value = "harbour")]
    from: String,

    /// A table of from, to and length [default: a small built-in town]
    #[arg(long, value_name = "FILE")]
    roads: Option<PathBuf>,
}

const TOWN: [(&str, &str, u64); 6] = [
    ("harbour", "market", 4),
    ("harbour", "mill", 11),
    ("market", "bridge", 2),
    ("bridge", "mill", 3),
    ("mill", "castle", 6),
    ("market", "castle", 14),
];

fn main() -> ExitCode {
    let Arguments { from, roads } = Arguments::parse();
    common::run(|out| {
        let mut map = Map::new();
        match roads {
            Some(file) => _ = map.road_mut().load(file)?,
            None => map.road_mut().extend(TOWN),
        }
        if !map.has_place(&from).exists() {
            return Err(format!("no road touches {from:?}").into());
        }
        // Under `within`, a sum that overflows is an error and not a panic.
        let mut distances =
            map.distances(&from).within(Limits::new()).collect::<Result<Vec<_>, _>>()?;
        distances.sort();
        Ok(distances.iter().try_for_each(|(distance, to)| writeln!(out, "{to}\t{distance}"))?)
    })
}
