//! Many searches as one.

use earley_datalog::__private::{Policy, Way, force};
use earley_datalog::{Answers, Limits, Query, datalog};

use crate::sorted;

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

/// Few steps show lanes only if the plan has them, and whole evaluation did not answer instead.
#[track_caller]
fn assert_searched_with_lanes<T, Q: Query<T>>(query: Answers<T, Q>) {
    assert!(query.plan().to_string().contains("of them run as one"), "{}", query.plan());
    assert!(query.profile().way() == Way::Search);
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
    assert_searched_with_lanes(db.closure());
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
    assert_searched_with_lanes(db.sizes());
}

#[test]
fn a_tight_limit_on_memory_leaves_the_searches_apart() {
    let db = ring();
    let steps = Limits::new().steps(5_000_000);
    assert!(db.closure().within(steps).all(|answer| answer.is_ok()), "lanes need no more");
    let limits = steps.memory(100_000);
    assert_eq!(db.closure().within(limits).last(), Some(Err(earley_datalog::QueryError::Steps)));
}

/// Later blocks find new nodes, and cycles that lead into the parts that earlier ones have merged.
#[test]
fn blocks_agree_with_plain_searches_whatever_the_form_of_an_answer() {
    datalog! {
        struct Lines;
        input edge(u32, u32, u32);
        path(X, Y, L) :- edge(X, Y, L).
        path(X, Z, L) :- path(X, Y, L), edge(Y, Z, L).
        query first() -> (X, Y, L) :- path(X, Y, L).
        query labelled() -> (L, Y, X) :- path(X, Y, L).
        query last() -> (M, Y, X) :- path(X, Y, 0), edge(Y, Y, M).
        query second() -> (Y, X) :- path(X, Y, 0).
        query wide() -> (Y, X, L, M) :- path(X, Y, 0), edge(Y, Y, L), edge(Y, Y, M).
        query tabled() -> (Y, X, L, M) :- path(X, Y, L), edge(Y, Y, M).
        query sums() -> (X, S) :- edge(X, _, _), S = sum(Y : path(X, Y, 1)).
    }
    let mut db = Lines::new();
    for (node, label) in (0..900_u32).flat_map(|node| [(node, 0), (node, 1)]) {
        let near = (node + label).wrapping_mul(0x9e37_79b9) >> 29;
        db.edge_mut().extend([node / 8 * 8 + near, node / (2 + label)].map(|to| (node, to, label)));
    }
    macro_rules! agree {
        ($query:ident) => {{
            let mut alone = force(db.$query(), Policy::Search);
            let mut blocks = force(db.$query(), Policy::Switch(u32::MAX));
            let plain = sorted(alone.by_ref());
            assert!(plain.len() >= 900);
            assert!(sorted(blocks.by_ref()) == plain);
            (blocks.stats().steps, alone.stats().steps)
        }};
    }
    macro_rules! agree_in_lanes {
        ($($query:ident)*) => {$(
            assert_searched_with_lanes(force(db.$query(), Policy::Switch(u32::MAX)));
            let (in_blocks, alone) = agree!($query);
            assert_ne!(in_blocks, alone, "no block of `{}` ran", stringify!($query));
        )*};
    }
    agree_in_lanes!(first last second wide sums);
    // These have no lanes: one splits on the label, and the other reads tables.
    agree!(labelled);
    agree!(tabled);
}
