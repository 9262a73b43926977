//! A context-sensitive alias analysis, for a whole program or for one variable.

mod common;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use earley_datalog::datalog;

datalog! {
    struct Analysis;

    input assign(u32, u32);
    input dereference(pointer: u32, target: u32);

    mentioned(X) :- (assign(X, _) ; assign(_, X)).

    flow(X, X) :- mentioned(X).
    flow(X, Y) :- assign(X, Y).
    flow(X, Y) :- assign(X, Z), memory(Z, Y).
    flow(X, Y) :- flow(X, Z), flow(Z, Y).

    memory(X, X) :- mentioned(X).
    memory(X, W) :- dereference(Y, X), value(Y, Z), dereference(Z, W).

    value(X, Y) :- flow(Z, X), flow(Z, Y).
    value(X, Y) :- flow(Z, X), memory(Z, W), flow(W, Y).

    query flows() -> (X, Y) :- flow(X, Y).
    query memory_aliases() -> (X, Y) :- memory(X, Y).
    query value_aliases() -> (X, Y) :- value(X, Y).
    query aliases_of(X) -> Y :- value(X, Y).
    query has_variable(X) :- (mentioned(X) ; dereference(X, _) ; dereference(_, X)).
}

/// Counts the flows and aliases of a program, or lists the value aliases of one variable
#[derive(Parser)]
struct Arguments {
    /// A folder with assign.facts and dereference.facts [default: a small built-in program]
    folder: Option<PathBuf>,

    /// Ask about this variable only
    #[arg(long, value_name = "NUMBER")]
    variable: Option<u32>,
}

fn main() -> ExitCode {
    let Arguments { folder, variable } = Arguments::parse();
    common::run(|out| {
        let mut db = Analysis::new();
        if let Some(folder) = folder {
            db.load_dir(folder)?;
        } else {
            db.assign_mut().extend([(1, 2), (1, 3), (4, 12), (13, 5)]);
            db.dereference_mut().extend([(2, 12), (3, 13)]);
        }
        let Some(variable) = variable else {
            writeln!(out, "flow\t{}", db.flows().count())?;
            writeln!(out, "memory\t{}", db.memory_aliases().count())?;
            return Ok(writeln!(out, "value\t{}", db.value_aliases().count())?);
        };
        if !db.has_variable(variable).exists() {
            return Err(format!("the facts have no variable {variable}").into());
        }
        Ok(db.aliases_of(variable).try_for_each(|alias| writeln!(out, "{alias}"))?)
    })
}
