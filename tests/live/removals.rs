//! What a kept relation does about a removal.

use std::collections::BTreeSet;
use std::time::Duration;

use allocation_counter::measure;
use earley_datalog::{Limits, QueryError, datalog};

use crate::{steps, within};

datalog! {
    #[keep]
    struct Rail;
    input track(u32, u32, u32);
    input closed(u32);
    reaches(X, Y) :- track(X, Y, _).
    reaches(X, Z) :- reaches(X, Y), track(Y, Z, _).
    served(X, Y) :- reaches(X, Y), !closed(Y).
    stops(X, N) :- track(X, _, _), N = count(served(X, _)).
    relation minutes(u32, u32, min u32);
    minutes(X, Y, M) :- track(X, Y, M).
    minutes(X, Z, M + N) :- minutes(X, Y, M), track(Y, Z, N).
    relation ahead(u32, join BTreeSet<u32>);
    ahead(X, S) :- track(X, Y, _), S = { BTreeSet::from([Y]) }.
    ahead(X, S) :- track(X, Y, _), ahead(Y, S).
    query serves(X, Y) :- served(X, Y).
    query stops_from(X) -> N :- stops(X, N).
    query time(X, Y) -> M :- minutes(X, Y, M).
    query stations(X) -> S :- ahead(X, S).
}

/// Rings of four stations.
fn rail(stations: u32) -> Rail {
    let mut db = Rail::new();
    db.track_mut().extend((0..stations).map(|n| (n, n / 4 * 4 + (n + 1) % 4, 10)));
    db
}

#[test]
fn it_costs_what_changes_below_a_negation_an_aggregate_and_each_lattice() {
    let mut db = rail(20_000);
    assert!(steps(db.stops_from(0)) + steps(db.time(0, 1)) + steps(db.stations(0)) > 300_000);
    for first in [0, 400, 800] {
        db.track_mut().remove((first + 2, first + 3, 10));
        assert_eq!(within(1000, db.stops_from(first)), [2]);
        assert_eq!(within(1000, db.time(first, first + 3)), []);
        assert_eq!(within(1000, db.stations(first)), [BTreeSet::from([first + 1, first + 2])]);

        db.closed_mut().insert(first + 1);
        assert_eq!(within(100, db.serves(first, first + 1)), []);
        db.closed_mut().remove(first + 1);
        db.track_mut().insert((first, first + 2, 5));
        assert_eq!(within(1000, db.time(first, first + 2)), [5]);
        db.track_mut().remove((first, first + 2, 5));
        assert_eq!(within(1000, db.time(first, first + 2)), [20]);
        assert_eq!(within(1000, db.stops_from(first)), [2]);
    }
}

#[test]
fn a_large_aggregate_follows_one_term() {
    datalog! {
        #[keep] struct Db;
        input sale(u32, u32);
        totals(N, S, M) :- N = count(sale(_, _)), S = sum(P : sale(_, P)), M = max(P : sale(_, P)).
        query all() -> (N, S, M) :- totals(N, S, M).
    }
    let mut db = Db::new();
    db.sale_mut().extend((0..10_000).map(|n| (n, n % 10)));
    assert!(db.all().eq([(10_000, 45_000, 9)]));
    db.sale_mut().remove((7, 7));
    db.sale_mut().insert((10_000, 20));
    assert_eq!(within(200, db.all()), [(10_000, 45_013, 20)]);
    db.sale_mut().remove((10_000, 20));
    assert!(db.all().eq([(9_999, 44_993, 9)]));
}

#[test]
fn a_value_that_has_climbed_does_not_hold_itself_up() {
    datalog! {
        struct Db;
        input spark(u32);
        #[keep] relation heat(u32, max u32);
        heat(X, 1) :- spark(X).
        heat(X, H) :- heat(X, G), H = { (G + 1).min(5) }.
        query of(X) -> H :- heat(X, H).
    }
    let mut db = Db::new();
    db.spark_mut().extend([1, 2]);
    assert!(db.of(1).eq([5]));
    db.spark_mut().remove(1);
    assert!(!db.of(1).exists() && db.of(2).eq([5]));
}

#[test]
fn the_worst_costs_under_twice_deriving_afresh() {
    let mut db = Rail::new();
    db.track_mut().extend((0..200).flat_map(|n| [1, 2].map(|far| (n, (n + far) % 200, 1))));
    let afresh = steps(db.serves(0, 1));
    db.track_mut().remove((7, 8, 1));
    assert_eq!(within(2 * afresh, db.serves(7, 8)), [()]);
}

#[test]
fn hurried_queries_finish_it_between_them_while_rows_go() {
    for limits in [Limits::new().steps(3000), Limits::new().time(Duration::from_millis(1))] {
        let mut db = rail(20_000);
        let mut verdicts = (1..5000).map(|ring| {
            db.track_mut().remove((4 * ring, 4 * ring + 1, 10));
            db.serves(0, 3).within(limits).exists()
        });
        assert_eq!(verdicts.find(Result::is_ok), Some(Ok(true)));
    }
}

#[test]
fn a_derivation_without_end_is_left_when_its_cause_goes() {
    datalog! {
        struct Db;
        input next(u32, u32);
        #[keep] relation walk(u32, u64);
        walk(0, 0).
        walk(Y, N + 1) :- walk(X, N), next(X, Y).
        query walks() -> N :- walk(_, N).
    }
    let mut db = Db::new();
    db.next_mut().extend([(0, 1), (1, 0)]);
    assert_eq!(db.walks().within(Limits::new().steps(50)).exists(), Err(QueryError::Steps));
    db.next_mut().remove((1, 0));
    assert_eq!(within(20_000, db.walks()), [0, 1]);
}

#[test]
fn one_relation_does_not_fail_for_another_that_calls_the_same_function() {
    datalog! {
        struct Db;
        input safe(u8);
        input risky(u8);
        relation twice(in u8, u8);
        twice(X, X * 2).
        #[keep] relation a(u8);
        #[keep] relation b(u8);
        a(Y) :- safe(X), twice(X, Y).
        b(Y) :- risky(X), twice(X, Y).
        query all_a() -> Y :- a(Y).
        query all_b() -> Y :- b(Y).
    }
    let mut db = Db::new();
    db.safe_mut().insert(1);
    assert!(!db.all_b().exists());
    db.risky_mut().insert(200);
    assert!(db.all_a().eq([2]));
    assert!(matches!(db.all_b().within(Limits::new()).exists(), Err(QueryError::Overflow(_))));
    db.risky_mut().remove(200);
    assert!(!db.all_b().exists());
}

#[test]
fn memory_follows_the_facts_and_not_their_history() {
    datalog! {
        #[keep] struct Db;
        input user(String);
        input guest(String);
        label(U, L) :- user(U), L = { format!("<{U}>") }.
        both(U) :- user(U), guest(U).
        query labels(U) -> L :- label(U, L).
        query twice() -> U :- both(U).
    }
    let mut db = Db::new();
    let mut snapshot = db.clone();
    let mut churn = |users: std::ops::Range<u32>| {
        for n in users {
            db.user_mut().insert(n.to_string());
            db.user_mut().remove(n.wrapping_sub(500).to_string());
            assert_eq!(db.labels(n.to_string()).count(), 1);
            if n == 600 {
                assert_eq!(db.twice().count(), 0);
            } else if n > 10_000 && n % 7 == 0 {
                snapshot = db.clone();
            }
        }
    };
    let early = measure(|| churn(0..2000)).bytes_current;
    let late = early + measure(|| churn(2000..30_000)).bytes_current;
    assert!(late < 5 * early, "{late} bytes after {early}");
}
