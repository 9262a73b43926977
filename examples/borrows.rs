//! A borrow checker in the manner of Polonius, which gives the facts behind each error.
//!
//! Its three queries and their proofs share most of their work, so the struct has `#[keep]`.

mod common;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use earley_datalog::{Proof, datalog};

datalog! {
    #[keep]
    struct Checker;

    // The names are those of rustc's files. A path is a variable or a part of one. An origin is a
    // lifetime, seen as the set of loans that a reference may come from.
    input cfg_edge(point: String, next: String);
    input path_is_var(path: String, variable: String);
    input child_path(path: String, whole: String);
    input path_assigned_at_base(path: String, point: String);
    input path_moved_at_base(path: String, point: String);
    input path_accessed_at_base(path: String, point: String);
    input var_defined_at(variable: String, point: String);
    input var_used_at(variable: String, point: String);
    input var_dropped_at(variable: String, point: String);
    input use_of_var_derefs_origin(variable: String, origin: String);
    input drop_of_var_derefs_origin(variable: String, origin: String);
    input universal_region(origin: String);
    input known_placeholder_subset(long: String, short: String);
    input subset_base(long: String, short: String, point: String);
    input loan_issued_at(origin: String, loan: String, point: String);
    input loan_killed_at(loan: String, point: String);
    input loan_invalidated_at(point: String, loan: String);

    // What happens to a path happens to its parts.
    assigned(X, P) :- (path_assigned_at_base(X, P) ; child_path(X, W), assigned(W, P)).
    moved(X, P) :- (path_moved_at_base(X, P) ; child_path(X, W), moved(W, P)).
    accessed(X, P) :- (path_accessed_at_base(X, P) ; child_path(X, W), accessed(W, P)).
    part_of(X, V) :- (path_is_var(X, V) ; child_path(X, W), part_of(W, V)).

    // After a point, on some way to it.
    full(X, Q) :- (assigned(X, Q) ; full(X, P), cfg_edge(P, Q), !moved(X, Q)).
    empty(X, Q) :- (moved(X, Q) ; empty(X, P), cfg_edge(P, Q), !assigned(X, Q)).
    has_value(V, P) :- full(X, P), part_of(X, V).

    // On some way from a point. Dropping a variable that has been moved does nothing.
    used_later(V, P) :- var_used_at(V, P).
    used_later(V, P) :- used_later(V, Q), cfg_edge(P, Q), !var_defined_at(V, P).
    dropped_later(V, Q) :- var_dropped_at(V, Q), cfg_edge(P, Q), has_value(V, P).
    dropped_later(V, P) :-
        dropped_later(V, Q), cfg_edge(P, Q), !var_defined_at(V, P), has_value(V, P).

    // The caller's lifetimes last through the whole function.
    live(O, P) :- universal_region(O), (cfg_edge(P, _) ; cfg_edge(_, P)).
    live(O, P) :- used_later(V, P), use_of_var_derefs_origin(V, O).
    live(O, P) :- dropped_later(V, P), drop_of_var_derefs_origin(V, O).

    outlives(A, B, P) :- subset_base(A, B, P).
    outlives(A, C, P) :- outlives(A, B, P), outlives(B, C, P).
    outlives(A, B, Q) :- outlives(A, B, P), cfg_edge(P, Q), live(A, Q), live(B, Q).

    holds(O, L, P) :- loan_issued_at(O, L, P).
    holds(B, L, P) :- holds(A, L, P), outlives(A, B, P).
    holds(O, L, Q) :- holds(O, L, P), !loan_killed_at(L, P), cfg_edge(P, Q), live(O, Q).

    declared(A, B) :- known_placeholder_subset(A, B).
    declared(A, C) :- known_placeholder_subset(A, B), declared(B, C).

    query broken_loans() -> (L, P) :- loan_invalidated_at(P, L), holds(O, L, P), live(O, P).
    query uses_after_move() -> (X, Q) :- accessed(X, Q), cfg_edge(P, Q), empty(X, P).
    query missing_bounds() -> (A, B) :-
        universal_region(A), universal_region(B), A != B, outlives(A, B, _), !declared(A, B).
}

/// Checks the borrows of Rust functions, and prints each error with the facts behind it
///
/// To make the facts: RUSTC_BOOTSTRAP=1 rustc -Znll-facts main.rs
#[derive(Parser)]
struct Arguments {
    /// The folder nll-facts, or one function's folder in it [default: a small built-in function]
    folder: Option<PathBuf>,
}

fn main() -> ExitCode {
    let Arguments { folder } = Arguments::parse();
    common::run(|out| {
        let Some(folder) = folder else {
            writeln!(out, "{SAMPLE}\n")?;
            return report("sample", &sample(), out);
        };
        for function in functions(&folder).map_err(|why| format!("{}: {why}", folder.display()))? {
            let mut db = Checker::new();
            db.load_dir(&function)?;
            report(&function.display().to_string(), &db, out)?;
        }
        Ok(())
    })
}

/// The folders inside `folder`, or else itself.
fn functions(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut folders = entries.collect::<std::io::Result<Vec<_>>>()?;
    folders.retain(|path| path.is_dir());
    folders.sort();
    Ok(if folders.is_empty() { vec![folder.to_owned()] } else { folders })
}

fn report(function: &str, db: &Checker, out: &mut dyn Write) -> common::Outcome {
    let loans = db.broken_loans().why().map(|((loan, point), proof)| {
        (format!("the loan {loan} is broken at {point}, and needed later"), proof)
    });
    let moves = db.uses_after_move().why().map(|((path, point), proof)| {
        (format!("{path} is used at {point}, where it may have no value"), proof)
    });
    let bounds = db.missing_bounds().why().map(|((long, short), proof)| {
        (format!("{long} must outlive {short}, and the signature does not say so"), proof)
    });
    let mut errors = 0;
    for (message, proof) in loans.chain(moves).chain(bounds) {
        writeln!(out, "{function}: {message}")?;
        print_facts(&proof, out)?;
        errors += 1;
    }
    Ok(writeln!(out, "{function}: {errors} error{}", if errors == 1 { "" } else { "s" })?)
}

/// The edges are only counted, as in real code they would bury the rest.
fn print_facts(proof: &Proof, out: &mut dyn Write) -> common::Outcome {
    let (edges, facts): (Vec<_>, Vec<_>) =
        proof.facts().iter().partition(|fact| fact.relation() == "cfg_edge");
    facts.iter().try_for_each(|fact| writeln!(out, "    {fact}"))?;
    if !edges.is_empty() {
        writeln!(out, "    and {} of cfg_edge", edges.len())?;
    }
    Ok(())
}

const SAMPLE: &str = "\
fn sample<'a, 'b>(list: Vec<u8>, byte: &'a u8) -> &'b u8 {
    /* line 1 */ let first = &list[0];
    /* line 2 */ drop(list);
    /* line 3 */ println!(\"{first} of {}\", list.len());
    /* line 4 */ byte
}";

/// The facts of [`SAMPLE`], with one point for each line.
fn sample() -> Checker {
    let mut db = Checker::new();
    let points = ["entry", "line 1", "line 2", "line 3", "line 4"];
    db.cfg_edge_mut().extend(points.windows(2).map(|two| (two[0], two[1])));
    db.universal_region_mut().extend(["'a", "'b"]);
    db.path_is_var_mut().insert(("list", "list"));
    db.path_assigned_at_base_mut().insert(("list", "entry"));

    db.loan_issued_at_mut().insert(("'borrow", "&list[0]", "line 1"));
    db.subset_base_mut().insert(("'borrow", "'first", "line 1"));
    db.var_defined_at_mut().insert(("first", "line 1"));
    db.use_of_var_derefs_origin_mut().insert(("first", "'first"));

    db.path_moved_at_base_mut().insert(("list", "line 2"));
    db.loan_invalidated_at_mut().insert(("line 2", "&list[0]"));

    db.var_used_at_mut().insert(("first", "line 3"));
    db.path_accessed_at_base_mut().insert(("list", "line 3"));

    db.subset_base_mut().insert(("'a", "'b", "line 4"));
    db
}
