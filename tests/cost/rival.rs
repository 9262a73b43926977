//! The rival leaves a good search alone, and notices every kind of waste in a bad one.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use earley_datalog::__private::{Policy, force};
use earley_datalog::{Limits, QueryError, datalog};

use crate::costs;

const N: u32 = 50_000;

#[test]
fn a_search_with_a_table_for_each_fact_keeps_its_few_steps() {
    datalog! {
        struct Sheet;
        input cell(u32, Option<(u32, u32)>);
        relation worth(u32, i64);
        worth(C, 2) :- cell(C, Option::None).
        worth(C, A - B) :- cell(C, F), P: (u32, u32) in { F }, worth({ P.0 }, A), worth({ P.1 }, B).
        query shows(C) -> V :- worth(C, V).
    }
    let mut db = Sheet::new();
    db.cell_mut().extend((0..=N).map(|cell| (cell, cell.checked_sub(1).map(|above| (above, 0)))));
    costs(db.shows(N), 1, 15 * N);
}

#[test]
fn a_long_run_of_skipped_rows_is_passed_once() {
    datalog! {
        struct Route;
        input leg(u32, u32);
        input closed(u32);
        open(S) :- leg(S, _), !closed(S).
        through(S, T) :- leg(S, T).
        through(S, U) :- leg(S, T), !open(T), through(T, U).
        query stops() -> (S, T) :- open(S), through(S, T), open(T).
    }
    let mut db = Route::new();
    db.leg_mut().extend((0..N).map(|station| (station, station + 1)));
    db.closed_mut().extend(N / 5..N / 2);
    costs(db.stops(), N - (N / 2 - N / 5) - 1, 40 * N);
}

#[test]
fn a_generator_that_runs_for_each_lookup_loses_the_race() {
    datalog! {
        struct Staff { reports: Vec<(u32, u32)> }
        relation manages(u32, u32);
        manages(A, B) :- (A, B) in { self.reports.iter().copied() }.
        below(0).
        below(B) :- below(A), manages(A, B).
        query everyone() -> A :- below(A).
    }
    let db = Staff::new((1..N).map(|person| (person / 3, person)).collect());
    costs(db.everyone(), N, 50 * N);
}

#[test]
fn a_search_that_does_not_repeat_itself_is_an_error() {
    datalog! {
        struct Moody { calls: AtomicU32 }
        input edge(u32, u32);
        seen(0).
        seen(Y) :- seen(X), edge(X, Y), { self.calls.fetch_add(1, Relaxed) != 2 }.
        query all() -> X :- seen(X).
    }
    let mut db = Moody::new(AtomicU32::new(0));
    db.edge_mut().extend((1..N).map(|node| (node / 2, node)));
    let mut answers = force(db.all(), Policy::Switch(N)).within(Limits::new());
    assert_eq!(answers.find_map(Result::err), Some(QueryError::Unrepeatable));
}

#[test]
fn a_plan_says_what_runs_its_automata() {
    macro_rules! plan {
        ($($coding:ident)?) => {{
            datalog! {
                $($coding)?
                struct Db;
                input edge(u32, u32);
                query after(X) -> Y :- edge(X, Y).
            }
            Db::new().after(0).plan().to_string()
        }};
    }
    assert!(plan!().contains("runs as generated code"));
    assert!(plan!(__code_none).contains("runs in the interpreter"));
}
