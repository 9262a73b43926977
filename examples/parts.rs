//! The cost of an assembly. A sum may pass through its own recursion, if the parts form no ring.

mod common;

use std::collections::HashMap;
use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use earley_datalog::{Limits, QueryError, datalog};

datalog! {
    struct Catalogue;

    input holds(whole: String, part: String, times: u64);
    input price(part: String, u64);

    relation cost(in String, u64);
    cost(P, C) :- price(P, C).
    cost(P, C) :- !price(P, _), C = sum(N * Each : holds(P, Q, N), cost(Q, Each)).

    made_of(P, Q) :- holds(P, Q, _), !price(P, _).
    needs(P, Q) :- made_of(P, Q).
    needs(P, R) :- needs(P, Q), made_of(Q, R).
    // What is on no ring and above none.
    sound(P) :- holds(_, P, _), !(made_of(P, Q), !sound(Q)).

    query cost_of(P) -> C :- cost(P, C).
    query lines(P) -> (Q, N, Each) :- !price(P, _), holds(P, Q, N), cost(Q, Each).
    query unpriced(P) -> Q :- (Q = P ; needs(P, Q)), !price(Q, _), !holds(Q, _, _).
    query priced_twice() -> P :- price(P, A), price(P, B), A < B.
    query towards_rings() -> (P, Q) :- made_of(P, Q), !sound(Q).
}

/// Adds up the cost of an assembly. A part that has a price is bought, whatever it holds
#[derive(Parser)]
struct Arguments {
    /// The assembly
    #[arg(default_value = "bicycle")]
    assembly: String,

    /// A table of whole, part and how many [default: a built-in bicycle]
    #[arg(long, value_name = "FILE", requires = "prices")]
    parts: Option<PathBuf>,

    /// A table of part and price
    #[arg(long, value_name = "FILE", requires = "parts")]
    prices: Option<PathBuf>,
}

const PARTS: [(&str, &str, u64); 7] = [
    ("bicycle", "frame", 1),
    ("bicycle", "wheel", 2),
    ("bicycle", "bolt", 6),
    ("wheel", "hub", 1),
    ("wheel", "spoke", 32),
    ("hub", "bearing", 2),
    ("hub", "bolt", 2),
];
const PRICES: [(&str, u64); 4] = [("frame", 120), ("spoke", 1), ("bearing", 7), ("bolt", 2)];

/// Follows parts that lead to a ring, until one comes again.
fn ring(catalogue: &Catalogue, assembly: &str) -> String {
    let mut next: HashMap<_, _> = catalogue.towards_rings().collect();
    let mut path = vec![assembly.to_owned()];
    while let Some(part) = next.remove(&path[path.len() - 1]) {
        path.push(part);
    }
    let start = path.iter().position(|part| Some(part) == path.last()).unwrap_or(0);
    path[start..].join(" -> ")
}

fn total(catalogue: &Catalogue, assembly: &str) -> Result<u64, Box<dyn Error>> {
    if let Some(part) = catalogue.priced_twice().min() {
        return Err(format!("{part:?} has two prices").into());
    } else if let Some(part) = catalogue.unpriced(assembly).min() {
        return Err(format!("{part:?} has no price and no parts").into());
    }
    match catalogue.cost_of(assembly).within(Limits::new()).next().ok_or("it has no cost")? {
        Err(QueryError::Cycle(_)) => {
            Err(format!("the parts form a ring: {}", ring(catalogue, assembly)).into())
        }
        outcome => Ok(outcome?),
    }
}

fn main() -> ExitCode {
    let Arguments { assembly, parts, prices } = Arguments::parse();
    common::run(|out| {
        let mut catalogue = Catalogue::new();
        if let Some((parts, prices)) = parts.zip(prices) {
            catalogue.holds_mut().load(parts)?;
            catalogue.price_mut().load(prices)?;
        } else {
            catalogue.holds_mut().extend(PARTS);
            catalogue.price_mut().extend(PRICES);
        }
        let total = total(&catalogue, &assembly)?;
        let mut lines: Vec<_> = catalogue.lines(&assembly).collect();
        lines.sort();
        for (part, times, each) in lines {
            writeln!(out, "{part}\t{times} x {each}")?;
        }
        Ok(writeln!(out, "{assembly} costs {total}")?)
    })
}
