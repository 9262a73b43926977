//! What differs where `usize` has 32 bits, there is no clock, and a panic aborts.
//! `.ci/wasm` runs these on wasm32.

mod common;

use std::collections::BTreeSet;
use std::sync::atomic::AtomicBool;

use common::sorted;
use earley_datalog::{Limits, QueryError, datalog};

datalog! {
    struct Db;
    input edge(u32, u32);
    input wide(u32, u32, u32, u32, u32);
    query after(X) -> Y :- edge(X, Y).
    query before(Y) -> X :- edge(X, Y).
    query rest(K) -> (A, B, C, D) :- wide(K, A, B, C, D).
    query pairs() -> (A, B) :- edge(0, K), edge(K, L), wide(L, A, B, _, _).
}

#[test]
fn a_far_key_does_not_find_the_row_of_a_near_one() {
    let mut db = Db::new();
    db.wide_mut().extend((0..100).map(|n| (n, n, n, n, n)));
    // Times the four other columns, this is 2³² and a little.
    assert_eq!(db.rest((1 << 30) + 5).next(), None);
    assert!(!db.wide().contains(((1 << 30) + 5, 5, 5, 5, 5)));
    assert_eq!(db.rest(5).collect::<Vec<_>>(), [(5, 5, 5, 5)]);
}

#[test]
fn a_key_just_below_the_lowest_finds_nothing() {
    for rows_per_key in [1, 2] {
        let mut db = Db::new();
        db.edge_mut().extend((0..100).map(|n| (10 + n / rows_per_key, n)));
        assert!((0..10).all(|key| !db.after(key).exists()));
        assert!(db.after(10).exists());
    }
}

#[test]
fn pairs_that_lie_far_apart_are_each_answered_once() {
    let far = |n: u32| n.wrapping_mul(2_654_435_761) >> 1;
    let pair = |n: u32| (far(n % 500), far(n % 500 + 7));
    let mut db = Db::new();
    db.wide_mut().extend((0..1000).map(|n| (n, pair(n).0, pair(n).1, 0, 0)));
    db.edge_mut().extend((1..1000).map(|n| (1, n)).chain([(0, 1)]));
    assert!(sorted(db.pairs()).into_iter().eq((0..1000).map(pair).collect::<BTreeSet<_>>()));
}

#[test]
fn values_at_the_ends_of_their_types_are_told_apart() {
    datalog! {
        struct Ends;
        input end(usize, isize, u64);
        query with(A) -> (B, C) :- end(A, B, C).
    }
    let rows = [
        (0, isize::MIN, 1 << 32),
        ((1 << 31) - 1, -1, 0),
        (1 << 31, 0, 1 << 33),
        (usize::MAX, isize::MAX, u64::MAX),
    ];
    let mut db = Ends::new();
    db.end_mut().extend(rows.repeat(3));
    assert_eq!(sorted(db.end()), rows);
    assert!(rows.iter().all(|&(a, b, c)| db.with(a).eq([(b, c)])));
}

#[test]
fn limits_other_than_time_read_no_clock() {
    let mut db = Db::new();
    db.edge_mut().extend((0..20_000).map(|n| (n, n % 2)));
    let (go, stop) = (AtomicBool::new(false), AtomicBool::new(true));
    for limits in [Limits::new().cancel(&go), Limits::new().steps(1 << 40).memory(usize::MAX)] {
        assert_eq!(db.before(1).within(limits).flatten().count(), 10_000);
        assert_eq!(db.after(1).within(limits).why().flatten().count(), 1);
        assert_eq!(db.after(1).within(limits).trace().flatten().count(), 1);
    }
    assert_eq!(
        db.after(1).within(Limits::new().cancel(&stop)).exists(),
        Err(QueryError::Cancelled)
    );
}

#[test]
fn a_block_that_would_panic_on_values_that_are_not_needed_ends_nothing() {
    datalog! {
        struct Picks;
        input item(u32);
        input wild(u32);
        picked(X, Y) :- wild(X), Y: u32 = { [7_u32][X as usize] }.
        // Each pair of items is tried, which would start a race.
        query picks() -> Y :- item(A), item(B), A + B = 1, X = A * B, picked(X, Y).
    }
    let mut db = Picks::new();
    db.item_mut().extend(0..400);
    db.wild_mut().extend([0, 1 << 20]);
    assert_eq!(sorted(db.picks()), [7]);
}
