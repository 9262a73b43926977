//! What must hold while whole evaluation races the search, and after it has won.

use std::collections::HashSet;
use std::sync::atomic::AtomicBool;

use earley_datalog::{Limits, QueryError, datalog};

use crate::{costs, sorted};

const N: u32 = 5000;

datalog! {
    struct Flow;
    input next(u32, u32);
    input reads(variable: u32, at: u32);
    input writes(variable: u32, at: u32);
    input extra(u32, u32);
    needed(V, P) :- reads(V, P).
    needed(V, P) :- needed(V, Q), next(P, Q), !writes(V, P).
    wasted(V, P) :- extra(V, P).
    wasted(V, P) :- writes(V, P), next(P, Q), !needed(V, Q).
    query waste() -> (V, P) :- wasted(V, P).
}

/// Asked on demand, each wasted write walks to the end of the program.
fn flow(extras: u32) -> Flow {
    let mut db = Flow::new();
    db.next_mut().extend((0..=N).map(|at| (at, at + 1)));
    db.writes_mut().extend((0..N).map(|at| (at, at)));
    db.reads_mut().extend((0..N).filter(|at| at % 4 > 0).map(|at| (at, at + 1)));
    db.extra_mut().extend((0..extras).map(|n| (N + n, 0)));
    db
}

#[test]
fn demand_that_is_dearer_than_the_whole_loses_the_race() {
    costs(flow(0).waste(), N / 4, 60 * N);
}

#[test]
fn no_answer_comes_twice_and_the_order_repeats() {
    // Enough that the search has forgotten the first when it loses.
    let db = flow(4 * N);
    let answers = Vec::from_iter(db.waste());
    assert!(db.waste().profile().to_string().contains("overtook"));
    assert_eq!(
        (answers.len() as u32, HashSet::<_>::from_iter(&answers).len() as u32),
        (4 * N + N / 4, 4 * N + N / 4)
    );
    assert_eq!(Vec::from_iter(db.waste()), answers);
}

#[test]
fn limits_hold_at_every_stage_of_a_race() {
    let db = flow(0);
    let (mut whole, all) = (db.waste(), HashSet::<_>::from_iter(db.waste()));
    whole.by_ref().for_each(drop);
    for limit in (1..20).map(|part| whole.stats().steps * part / 20) {
        let mut query = db.waste().within(Limits::new().steps(limit));
        let mut answers = Vec::from_iter(&mut query);
        assert_eq!(answers.pop(), Some(Err(QueryError::Steps)));
        assert!(answers.into_iter().all(|answer| all.contains(&answer.unwrap())));
        assert!(query.stats().steps < limit + 2000, "{limit}: {:?}", query.stats());
    }
    assert_eq!(db.waste().within(Limits::new().memory(1000)).last(), Some(Err(QueryError::Memory)));
    let cancel = AtomicBool::new(true);
    assert_eq!(
        db.waste().within(Limits::new().cancel(&cancel)).next(),
        Some(Err(QueryError::Cancelled))
    );
}

#[test]
fn why_races_too() {
    let db = flow(0);
    let proofs: Result<Vec<_>, _> =
        db.waste().within(Limits::new().steps(60 * u64::from(N))).why().collect();
    let proofs = proofs.unwrap();
    assert_eq!(sorted(proofs.iter().map(|(answer, _)| *answer)), sorted(db.waste()));
    let (_, last) = proofs.iter().find(|(answer, _)| *answer == (4000, 4000)).unwrap();
    assert_eq!(
        last.to_string(),
        "waste(4000, 4000)
  by query waste() -> (V, P) :- wasted(V, P).
  wasted(4000, 4000)
    by wasted(V, P) :- writes(V, P), next(P, Q), !needed(V, Q).
    writes(4000, 4000)
    next(4000, 4001)
    no such row: needed(4000, 4001)"
    );
}

#[test]
fn a_rival_that_fails_or_never_ends_drops_out() {
    datalog! {
        struct Db;
        input item(u32);
        input asked(u32);
        input wild(u32);
        square(X, X * X) :- wild(X).
        picked(X, Y) :- wild(X), Y: u32 = { [7_u32][X as usize] }.
        counted(0).
        counted(X + 1) :- counted(X), X < 4000000000.
        // Each pair of items is tried, which starts the race.
        slow(X) :- item(A), item(B), A * B = 1, asked(X).
        query overflows() -> Y :- slow(X), square(X, Y).
        query panics() -> Y :- slow(X), picked(X, Y).
        query is_counted() :- slow(X), counted(X).
    }
    let mut db = Db::new();
    db.item_mut().extend(0..400);
    db.asked_mut().insert(0);
    db.wild_mut().extend([0, 1 << 20]);
    assert_eq!(Vec::from_iter(db.overflows()), [0]);
    assert_eq!(Vec::from_iter(db.panics()), [7]);
    assert!(db.is_counted().exists());
    assert!(db.overflows().profile().to_string().contains("beside it"));
}

#[test]
fn a_last_try_that_panics_leaves_the_error_of_the_search() {
    datalog! {
        struct Db;
        input edge(u32, u32);
        input wild(u32);
        picked(X, Y) :- wild(X), Y: u32 = { [7_u32][X as usize] }.
        twin(A, A) :- edge(A, _).
        twin(A, B) :- edge(A, C), twin(C, D), edge(B, D).
        query picks(A) -> Y :- twin(A, X), X < 1, picked(X, Y).
    }
    let mut db = Db::new();
    db.edge_mut().extend((0..N).map(|node| (node, node + 1)));
    db.wild_mut().extend([0, 1 << 20]);
    assert_eq!(Vec::from_iter(db.picks(0)), [7]);
    let last = db.picks(0).within(Limits::new().memory(300_000)).last();
    assert_eq!(last, Some(Err(earley_datalog::QueryError::Memory)));
}

datalog! {
    struct Kin;
    input parent(u32, u32);
    kin(A, B) :- parent(A, B).
    kin(A, C) :- kin(A, B), kin(C, B).
    query all() -> (A, B) :- kin(A, B).
}

#[test]
fn a_query_that_is_derived_whole_is_lazy_and_can_be_traced() {
    let mut db = Kin::new();
    db.parent_mut().extend((1..N).map(|child| (child, child / 100)));
    let mut all = db.all();
    assert!(all.plan().to_string().contains("derived whole"));
    assert!(all.next().is_some() && all.stats().steps < 4 * u64::from(N), "{:?}", all.stats());

    db.parent_mut().clear();
    db.parent_mut().insert((1, 0));
    let steps = Vec::from_iter(db.all().trace().map(|step| step.to_string()));
    assert!(
        steps.contains(
            &"kin(1, 0) leads to kin(1, 1)\n    kin(A, C) :- kin(A, B), kin(C, B).".into()
        ),
        "{steps:?}"
    );
}

#[test]
#[cfg(feature = "rayon")]
fn threads_give_each_answer_once_whichever_way_answers() {
    use rayon::iter::ParallelIterator;

    let db = flow(100);
    assert_eq!(sorted(db.waste().into_par_iter().collect::<Vec<_>>()), sorted(db.waste()));
    let mut begun = db.waste();
    let mut answers = Vec::from_iter(begun.by_ref().take(150));
    answers.extend(begun.into_par_iter().collect::<Vec<_>>());
    assert_eq!(sorted(answers), sorted(db.waste()));
}

#[test]
#[cfg(feature = "rayon")]
fn a_thread_derives_a_table_once_and_stops_when_the_consumer_is_full() {
    use std::sync::atomic::AtomicU32;
    use std::sync::atomic::Ordering::Relaxed;

    use rayon::iter::ParallelIterator;

    static CALLS: AtomicU32 = AtomicU32::new(0);
    datalog! {
        struct Db;
        input edge(u32, u32);
        input spreads(u32, u32);
        sick(0).
        sick(Y) :- sick(X), spreads(X, Y), { CALLS.fetch_add(1, Relaxed); Y > 0 }.
        path(X, Y) :- edge(X, Y).
        path(X, Z) :- path(X, Y), edge(Y, Z).
        query well() -> (X, Y) :- path(X, Y), !sick(Y).
        query heard() -> (X, Y) :- path(X, Y), { CALLS.fetch_add(1, Relaxed); X == 0 }.
    }
    let (mut db, pool) =
        (Db::new(), rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap());
    db.edge_mut().extend((0..500).map(|node| (node, 1000)));
    db.spreads_mut().extend((0..1000).map(|node| (node, node + 1)));
    assert_eq!(pool.install(|| db.well().into_par_iter().count()), 0);
    assert!(CALLS.swap(0, Relaxed) <= 2 * 1000);

    db.edge_mut().extend((0..20_000).map(|node| (node, node + 1)));
    assert!(pool.install(|| db.heard().into_par_iter().any(|_| true)));
    assert!(CALLS.load(Relaxed) < 50_000_000, "a whole share is twice that");
}
