//! The worked examples of "A Variant of Earley Deduction With Partial Evaluation", by Heike Stephan
//! and Stefan Brass.

mod common;

use std::process::ExitCode;

use clap::Parser;
use earley_datalog::datalog;

datalog! {
    struct Left;
    input edge(u32, u32);
    path(X, Y) :- edge(X, Y).
    path(X, Y) :- path(X, Z), edge(Z, Y).
    answer(X) :- path(1, X).
}

datalog! {
    struct Tail;
    input edge(u32, u32);
    path(X, Y) :- edge(X, Y).
    path(X, Y) :- edge(X, Z), path(Z, Y).
    answer(X) :- path(1, X).
}

/// Prints the paper's automata, and the state sequence of its Example 1
#[derive(Parser)]
struct Arguments {
    /// Print only the automaton of Example 4, for Graphviz
    #[arg(long)]
    dot: bool,
}

fn main() -> ExitCode {
    let Arguments { dot } = Arguments::parse();
    let (mut left, tail) = (Left::new(), Tail::new());
    left.edge_mut().extend([(1, 2), (2, 3)]);
    common::run(|out| {
        if dot {
            return Ok(write!(out, "{}", tail.answer().plan().dot())?);
        }
        writeln!(out, "Examples 2 and 3: left recursion\n\n{}", left.answer().plan())?;
        writeln!(out, "Example 1: its states after S0, on edge(1, 2) and edge(2, 3)\n")?;
        left.answer().trace().try_for_each(|step| writeln!(out, "{step}"))?;
        Ok(write!(out, "\nExample 4: tail recursion\n\n{}", tail.answer().plan())?)
    })
}
