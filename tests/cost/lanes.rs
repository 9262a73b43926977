//! Many searches as one.

use earley_datalog::{Limits, datalog};

const N: u32 = 700;
const DEGREE: u32 = 60;

datalog! {
    struct Db;
    input edge(u32, u32);
    input closed(u32);
    path(X, Y) :- edge(X, Y).
    path(X, Z) :- path(X, Y), edge(Y, Z), !closed(Z).
    query closure() -> (X, Y) :- path(X, Y).
    query sizes() -> (X, K) :- edge(X, _), K = count(path(X, _)).
}

/// Each node reaches all but the closed one, to which only its neighbours lead.
fn ring() -> Db {
    let mut db = Db::new();
    db.edge_mut()
        .extend((0..N).flat_map(|from| (1..=DEGREE).map(move |hop| (from, (from + hop) % N))));
    db.closed_mut().insert(DEGREE);
    db
}

/// Plain searches would take a step for each edge and another for its test, for each source.
const PLAIN_STEPS: u64 = 2 * (N * N * DEGREE) as u64;

#[test]
fn searches_that_meet_share_their_steps() {
    let (db, mut seen) = (ring(), vec![false; (N * N) as usize]);
    let mut closure = db.closure();
    assert!(closure.next().is_some() && closure.stats().steps < 200);
    let mut closure = db.closure();
    assert!(
        closure.by_ref().all(|(x, y)| !std::mem::replace(&mut seen[(x * N + y) as usize], true))
    );
    assert!((0..N * N).all(|at| seen[at as usize] == (at % N != DEGREE || at / N < DEGREE)));
    assert!(closure.stats().steps < PLAIN_STEPS / 8, "{:?}", closure.stats());
}

#[test]
fn so_do_the_instances_of_an_aggregate() {
    let db = ring();
    let mut sizes = db.sizes();
    assert_eq!(
        sizes.by_ref().filter(|&(x, size)| size == (N - u32::from(x >= DEGREE)) as usize).count(),
        N as usize
    );
    assert!(sizes.stats().steps < PLAIN_STEPS / 4, "{:?}", sizes.stats());
}

#[test]
fn a_tight_limit_on_memory_leaves_the_searches_apart() {
    let db = ring();
    let limits = Limits::new().memory(100_000).steps(5_000_000);
    assert_eq!(db.closure().within(limits).last(), Some(Err(earley_datalog::QueryError::Steps)));
}
