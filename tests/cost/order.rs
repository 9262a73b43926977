//! Searches that use the order of values.

use std::collections::BTreeSet;

use earley_datalog::datalog;

use crate::{costs, sorted};

const N: u32 = 10_000;

#[test]
fn a_comparison_reads_a_range() {
    datalog! {
        struct Db;
        input shift(from: u32, to: u32);
        input call(at: u32);
        query during() -> (F, T) :- shift(F, U), call(T), F <= T, T < U.
        query next() -> (T, U) :- call(T), U = min(L : call(L), T < L).
        query last_before(T) -> U :- U = max(L : call(L), L < T).
        query late(Hour) -> T :- call(T), T >= Hour.
    }
    let mut db = Db::new();
    db.shift_mut().extend((0..N).map(|n| (n * 4, n * 4 + 2)));
    db.call_mut().extend((0..N).map(|n| n * 4 + 1));
    costs(db.late(4 * N - 8), 2, 10);
    costs(db.during(), N, 10 * N);
    costs(db.next(), N - 1, 10 * N);
    costs(db.last_before(N), 1, 10);
    assert_eq!((db.last_before(N).next(), db.last_before(1).next()), (Some(N - 3), None));
    assert!(db.next().all(|(at, next)| next == at + 4));
}

#[test]
fn a_range_follows_changes_to_interned_values() {
    datalog! {
        struct Db;
        input word(String, u8);
        query between(A, B) -> (W, K) :- word(W, K), A <= W, W < B.
    }
    let row = |n: u32| (format!("{:04}", n * 7919 % 5000), (n % 3) as u8);
    let (mut db, mut rows) = (Db::new(), BTreeSet::from_iter((0..1000).map(row)));
    db.word_mut().extend(&rows);
    for n in 0..400 {
        // A removal frees an id, and the next insertion takes it for another value.
        assert_eq!(db.word_mut().remove(row(n * 3)), rows.remove(&row(n * 3)));
        assert_eq!(db.word_mut().insert(row(1000 + n)), rows.insert(row(1000 + n)));
        if n % 5 < 3 && !(100..300).contains(&n) {
            let (from, to) = (format!("{:04}", n * 10), format!("{:04}", n * 10 + 900));
            let expected = rows.iter().filter(|(word, _)| (&from..&to).contains(&word)).cloned();
            assert_eq!(sorted(db.between(&from, &to)), Vec::from_iter(expected));
        }
    }
}

#[test]
fn shortest_paths_stop_when_they_are_settled() {
    datalog! {
        struct Db;
        input road(u32, u32, u32);
        relation trip(u32, u32, min u32);
        trip(A, B, K) :- road(A, B, K).
        trip(A, C, K + L) :- trip(A, B, K), road(B, C, L).
        query length(A, B) -> K :- trip(A, B, K).
        query within(A, Most) -> B :- trip(A, B, K), K < Most.
        query from(A) -> (B, K) :- trip(A, B, K).
        query to(B) -> (A, K) :- trip(A, B, K).
    }
    let mut db = Db::new();
    db.road_mut().extend((0..N).flat_map(|n| [(n, n + 1, 3), (n, n + 2, 7)]));
    costs(db.length(0, 5), 1, 200);
    costs(db.within(0, 13), 4, 200);
    costs(db.to(N), N, 30 * N);
    assert_eq!(Vec::from_iter(db.length(0, N)), [3 * N]);
    assert!(db.to(N).all(|(from, length)| length == 3 * (N - from)));
    let mut nearest = db.from(0);
    assert_eq!(nearest.next(), Some((1, 3)));
    assert!(nearest.stats().steps < 200);
}
