//! Kept relations: what they cost, and how long their values live. That no answer is ever stale is
//! also held by the random programs.

use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicU32};
use std::sync::{Arc, Barrier};
use std::time::Duration;

use earley_datalog::{Answers, Keep, Limits, Query, QueryError, datalog};

/// The sorted answers, and the steps that they took.
fn ask<T: Ord, Q: Query<T>>(mut query: Answers<T, Q>) -> (Vec<T>, u64) {
    let mut answers = Vec::from_iter(&mut query);
    answers.sort();
    (answers, query.stats().steps)
}

datalog! {
    #[keep]
    struct Plant;
    input pipe(u32, u32);
    input valve(u32);
    input shut(u32);
    input note(u32);
    wet(0).
    wet(Y) :- wet(X), pipe(X, Y).
    open(X) :- valve(X), wet(X), !shut(X).
    query is_wet(X) :- wet(X).
    query opened() -> X :- open(X).
    query noted() -> X :- note(X), wet(X).
}

fn plant() -> Plant {
    let mut db = Plant::new();
    db.pipe_mut().extend((0..5000).map(|n| (n, n + 1)));
    db.valve_mut().extend([10, 20, 6000]);
    db
}

#[test]
fn a_change_costs_only_what_it_reaches() {
    let mut db = plant();
    assert!(ask(db.is_wet(5000)).1 > 5000);
    assert!(matches!(ask(db.opened()), (open, ..50) if open == [10, 20]));

    db.note_mut().insert(3);
    assert_eq!((ask(db.noted()), ask(db.opened()).1), ((vec![3], 2), 2));
    db.pipe_mut().insert((4000, 6000));
    assert!(matches!(ask(db.opened()), (open, ..50) if open == [10, 20, 6000]));
    db.shut_mut().insert(20);
    assert!(matches!(ask(db.opened()), (open, ..50) if open == [10, 6000]));
    db.valve_mut().remove(10);
    assert!(matches!(ask(db.opened()), (open, ..50) if open == [6000]));
    db.pipe_mut().remove((30, 31));
    assert_eq!(ask(db.opened()).0, []);
}

#[test]
fn a_derivation_that_a_limit_cuts_short_goes_on_later() {
    let db = plant();
    let ask = || db.is_wet(5000).within(Limits::new().steps(6000)).exists();
    assert_eq!(ask(), Err(QueryError::Steps));
    assert_eq!((0..5).map(|_| ask()).find(Result::is_ok), Some(Ok(true)));
}

#[test]
fn debug_shows_what_is_kept_and_a_method_drops_it() {
    let mut db = plant();
    assert!(db.is_wet(1).exists());
    let text = format!("{db:?}");
    assert!(
        text.contains("wet: 5001 rows, kept") && text.contains("open: kept once a query needs it"),
        "{text}"
    );
    assert!(text.ends_with(" bytes }"), "{text}");
    let copy = db.clone();
    db.drop_kept();
    assert_eq!(format!("{db:?}"), format!("{:?}", plant()));
    assert!(ask(db.is_wet(1)).1 > 5000 && ask(copy.is_wet(1)).1 == 1);
}

#[test]
fn a_proof_goes_through_a_kept_relation_to_the_inputs() {
    let mut db = plant();
    db.note_mut().insert(2);
    let (_, proof) = db.noted().why().next().unwrap();
    let facts = Vec::from_iter(proof.facts().iter().map(ToString::to_string));
    assert_eq!(facts, ["note(2)", "pipe(0, 1)", "pipe(1, 2)"]);
    assert!(proof.to_string().contains("by wet(Y) :- wet(X), pipe(X, Y)."), "{proof}");
}

#[test]
fn computed_values_keep_their_meaning_through_changes() {
    datalog! {
        struct Db;
        input name(String);
        input banned(String);
        #[keep] relation loud(String);
        loud(L) :- name(N), L = { N.to_uppercase() }.
        query shouts() -> L :- loud(L), !banned(L).
        query is_loud(L) :- loud(L).
    }
    let mut db = Db::new();
    db.name_mut().extend(["a", "b"]);
    db.banned_mut().insert("B");
    // These have ids for their arguments before any value is kept.
    let (early, other) = (db.is_loud("A"), db.is_loud("Z"));
    assert_eq!(
        (ask(db.shouts()).0, early.exists(), other.exists()),
        (vec!["A".to_owned()], true, false)
    );
    db.banned_mut().remove("B");
    db.banned_mut().extend(["A", "C"]);
    assert_eq!(ask(db.shouts()), (vec!["B".to_owned()], 3));
    db.name_mut().extend(["c", "d"]);
    assert_eq!(ask(db.clone().shouts()).0, ["B", "D"]);
    db.banned_mut().clear();
    assert_eq!(ask(db.shouts()).0, ["A", "B", "C", "D"]);
}

#[test]
fn computed_values_are_freed_with_their_rows() {
    type Token = (u32, Arc<()>);
    datalog! {
        struct Db;
        input seed(Arc<()>);
        input number(u32);
        #[keep] relation token(Token);
        token(T) :- seed(S), number(N), T = { (N, S) }.
        query tokens() -> T :- token(T).
    }
    let (mut db, seed) = (Db::new(), Arc::new(()));
    db.seed_mut().insert(seed.clone());
    for round in 0..20 {
        db.number_mut().clear();
        db.number_mut().extend(round * 100..round * 100 + 100);
        assert_eq!(db.tokens().count(), 100);
        assert_eq!(Arc::strong_count(&seed), 2 + 100);
    }
    db.drop_kept();
    assert_eq!(Arc::strong_count(&seed), 2);
}

#[test]
fn threads_derive_once_and_one_that_waits_obeys_its_limits() {
    static CALLS: AtomicU32 = AtomicU32::new(0);
    static GATE: Barrier = Barrier::new(2);
    datalog! {
        struct Db;
        input item(u32);
        #[keep] relation slow(u32);
        slow(X) :- item(X), { CALLS.fetch_add(1, SeqCst); GATE.wait(); GATE.wait(); X > 0 }.
        query all() -> X :- slow(X).
    }
    let (mut db, cancel) = (Db::new(), AtomicBool::new(true));
    db.item_mut().insert(1);
    std::thread::scope(|scope| {
        let threads = [(); 3].map(|()| scope.spawn(|| db.all().count()));
        GATE.wait();
        let time = Limits::new().time(Duration::from_millis(2));
        let waited =
            [time, Limits::new().cancel(&cancel)].map(|limits| db.all().within(limits).exists());
        GATE.wait();
        assert_eq!(waited, [Err(QueryError::Time), Err(QueryError::Cancelled)]);
        assert_eq!(threads.map(|thread| thread.join().unwrap()), [1; 3]);
    });
    assert_eq!(CALLS.load(SeqCst), 1);
}

#[test]
fn an_overflow_is_never_taken_for_the_whole() {
    datalog! {
        struct Db;
        input size(u8);
        #[keep] relation double(u8);
        double(S * 2) :- size(S).
        query doubles() -> D :- double(D).
    }
    let mut db = Db::new();
    db.size_mut().extend([1, 200]);
    for _ in 0..2 {
        assert!(matches!(
            db.doubles().within(Limits::new()).next(),
            Some(Err(QueryError::Overflow(_)))
        ));
    }
    db.size_mut().remove(200);
    assert_eq!(ask(db.doubles()).0, [2]);
}
