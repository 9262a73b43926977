//! Laziness, limits and arithmetic faults.

mod common;

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

use common::sorted;
use earley_datalog::{Limits, QueryError, datalog};

datalog! {
    struct Endless;
    input n(i64);
    relation natural(i64);
    natural(0).
    natural(N + 1) :- natural(N).
    #[table]
    relation tabled(i64);
    tabled(N) :- natural(N).
    negative :- natural(N), N < 0.
    relation text(String);
    text("x").
    text({ T.repeat(2) }) :- text(T).

    query naturals() -> N :- natural(N).
    query unlisted() -> N :- tabled(N), !n(N), K = count(n(N)), K = 0.
    query is_empty() :- !natural(_).
    query silent() :- negative.
    query negated() :- !negative.
    query counted() -> N :- N = count(natural(_)).
    query generated() -> N :- N in { 0.. }, N < 0.
    query product() :- n(A), n(B), n(C), n(D), A + B + C + D < 0.
    query texts() -> T :- text(T).
}

#[test]
fn an_endless_relation_is_read_lazily() {
    let mut db = Endless::new();
    db.n_mut().insert(1);
    assert_eq!(sorted(db.naturals().take(4)), [0, 1, 2, 3]);
    assert_eq!(sorted(db.unlisted().take(3)), [0, 2, 3]);
    assert!(!db.is_empty().exists());
    assert_eq!(db.naturals().stats().steps, 0);
}

#[test]
fn every_limit_ends_every_kind_of_search_with_one_error() {
    let mut db = Endless::new();
    db.n_mut().extend(0..1000);
    let raised = AtomicBool::new(true);
    for (limits, error) in [
        (Limits::new().steps(5000), QueryError::Steps),
        (Limits::new().time(Duration::from_millis(10)), QueryError::Time),
        (Limits::new().memory(1 << 14), QueryError::Memory),
        (Limits::new().cancel(&raised), QueryError::Cancelled),
    ] {
        let errors: Vec<_> = db.naturals().within(limits).filter_map(Result::err).collect();
        assert_eq!(errors, std::slice::from_ref(&error));
        assert_eq!(db.silent().within(limits).exists(), Err(error.clone()));
        assert_eq!(db.negated().within(limits).exists(), Err(error.clone()));
        assert_eq!(db.counted().within(limits).exists(), Err(error.clone()));
        assert_eq!(db.generated().within(limits).exists(), Err(error.clone()));
        assert_eq!(db.product().within(limits).exists(), Err(error.clone()));
        assert_eq!(
            db.counted().within(limits).why().map(Result::err).collect::<Vec<_>>(),
            [Some(error)]
        );
    }
}

#[test]
fn a_limit_on_steps_is_exact_for_a_plain_search() {
    datalog! {
        struct Db;
        input n(u32);
        query all() -> N :- n(N).
    }
    let mut db = Db::new();
    db.n_mut().extend(0..300);
    let count = |steps| {
        let (answers, errors): (Vec<_>, Vec<_>) =
            db.all().within(Limits::new().steps(steps)).partition(Result::is_ok);
        (answers.len(), errors.len())
    };
    assert_eq!([0, 299, 300].map(count), [(0, 1), (299, 1), (300, 0)]);
}

#[test]
fn computed_values_count_as_memory() {
    let db = Endless::new();
    let texts: Vec<_> = db.texts().within(Limits::new().memory(1 << 20)).collect();
    assert_eq!(texts.last(), Some(&Err(QueryError::Memory)));
    assert!(texts.iter().flatten().all(|text| text.len() <= 1 << 20));
}

#[test]
fn a_running_query_can_be_cancelled() {
    let (db, flag) = (Endless::new(), AtomicBool::new(false));
    let mut naturals = db.naturals().within(Limits::new().cancel(&flag));
    assert_eq!(naturals.nth(1000), Some(Ok(1000)));
    flag.store(true, Ordering::Relaxed);
    assert_eq!(naturals.last(), Some(Err(QueryError::Cancelled)));
}

#[test]
fn a_fault_names_its_rule_and_harms_nothing() {
    const LINE: u32 = line!();
    datalog! {
        struct Db;
        input n(u8);
        query doubled() -> Y :- n(X), Y = X * 2.
        query total() -> S :- S = sum(X : n(X)).
        query shares(D) -> Y :- n(X), Y = X / D.
    }
    let mut db = Db::new();
    db.n_mut().extend([90, 180]);
    let place = |line| format!("in the rule at {}:{}", file!(), LINE + line);
    let message = |error: Option<QueryError>| error.unwrap().to_string();
    let limits = Limits::new();
    assert_eq!(
        message(db.doubled().within(limits).find_map(Result::err)),
        format!("integer overflow {}", place(4))
    );
    assert_eq!(
        message(db.total().within(limits).exists().err()),
        format!("integer overflow {}", place(5))
    );
    assert_eq!(
        message(db.shares(0).within(limits).exists().err()),
        format!("division by zero {}", place(6))
    );

    let panic = std::panic::catch_unwind(|| db.doubled().count()).unwrap_err();
    assert!(panic.downcast_ref::<String>().unwrap().ends_with(&place(4)));
    assert_eq!(sorted(db.shares(90)), [1, 2]);
}

#[test]
fn a_limit_is_read_before_every_block() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    static FLAG: AtomicBool = AtomicBool::new(false);
    fn raise() -> bool {
        CALLS.fetch_add(1, Ordering::Relaxed);
        FLAG.swap(true, Ordering::Relaxed)
    }
    datalog! {
        struct Db;
        input n(u32);
        query late() -> N :- n(N), N > 9000, { raise() }.
    }
    let mut db = Db::new();
    db.n_mut().extend(0..20_000);
    assert_eq!(db.late().within(Limits::new().cancel(&FLAG)).exists(), Err(QueryError::Cancelled));
    assert_eq!(CALLS.load(Ordering::Relaxed), 1);
}

#[test]
fn a_limit_that_is_never_reached_leaves_the_order_alone() {
    datalog! {
        struct Db;
        input road(u32, u32, u32);
        relation cost(u32, min u32);
        cost(0, 0).
        cost(Y, C + W) :- cost(X, C), road(X, Y, W).
        query all() -> (X, C) :- cost(X, C).
    }
    let (mut db, flag) = (Db::new(), AtomicBool::new(false));
    db.road_mut().extend((0..20_000).map(|n| (n / 4, n * 7919 % 5000, n % 3)));
    let plain: Vec<_> = db.all().map(Ok).collect();
    assert!(plain.len() > 1000);
    for limits in [Limits::new().time(Duration::from_secs(3600)), Limits::new().cancel(&flag)] {
        assert_eq!(db.all().within(limits).collect::<Vec<_>>(), plain);
    }
}
